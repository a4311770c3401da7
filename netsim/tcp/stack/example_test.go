package stack_test

import (
	"context"
	"fmt"
	"log"

	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/tcp/stack"
)

// A NewReno flow loses three segments of one window, and recovers without a timeout.
func Example() {
	network := netsim.New(10, 1)
	if _, _, err := network.AddLink("radio", netsim.LinkConfig{
		From: "base", To: "mobile", Rate: 2e6, Delay: 0.035, Queue: 30,
		Loss: &netsim.Loss{Drop: []int{60, 62, 64}},
	}); err != nil {
		log.Fatal(err)
	}
	options := tcp.Defaults()
	options.Window = 20
	conn, err := stack.Connect(network, tcp.Config{From: "base", To: "mobile", Options: options, Recovery: tcp.NewReno})
	if err != nil {
		log.Fatal(err)
	}
	if err := network.Run(context.Background()); err != nil {
		log.Fatal(err)
	}
	state := conn.State()
	fmt.Println(state.Retransmitted, "retransmissions,", state.Timeouts, "timeouts")
	// Output: 3 retransmissions, 0 timeouts
}
