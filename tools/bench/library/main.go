// Command library uses netsim as a Go library, for the benchmark to time. Its argument is the seconds to simulate.
package main

import (
	"context"
	"fmt"
	"log"
	"os"
	"strconv"

	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/tcp/stack"
	"github.com/westbench/westbench/netsim/units"
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: library SECONDS")
	}
	duration, err := strconv.ParseFloat(os.Args[1], 64)
	if err != nil {
		log.Fatal(err)
	}
	network := netsim.New(units.Seconds(duration), 1)
	if _, _, err := network.AddLink("l", netsim.LinkConfig{From: "a", To: "b", Rate: 27e6, Delay: 0.017, Queue: 90}); err != nil {
		log.Fatal(err)
	}
	conn, err := stack.Connect(network, tcp.Config{From: "a", To: "b", Options: tcp.Defaults(), Recovery: tcp.SACK})
	if err != nil {
		log.Fatal(err)
	}
	if err := network.Run(context.Background()); err != nil {
		log.Fatal(err)
	}
	fmt.Println(conn.State().Sent, "segments")
}
