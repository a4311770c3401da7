// Package ns2 is the ns-2 stack: it sends the packets that ns-2.35's one-way TCP agents send, oddities included.
//
//	sender.go    the ordinary ACK, and sending
//	window.go    growth, and the cut for a loss or a timeout
//	rtt.go       the coarse clock and the retransmission timeout
//	recovery.go  what a recovery is, and the list of them. Each has a file: tahoe.go, reno.go, newreno.go, sack.go,
//	             vegas.go with sendlog.go, and modules.go for the Westwood authors' modules
//	ecn.go       explicit congestion notification, at both ends
//	eln.go       explicit loss notification, at the sender
//	receiver.go  when to acknowledge
package ns2

import (
	"errors"
	"fmt"
	"unsafe"

	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/tcp/internal/endpoint"
)

// Go puts a header in front of an object as large as a Conn.
const cacheLine, objectHeader = 64, 8

// Conn is a connection on the ns-2 stack. Package stack describes its methods.
type Conn struct {
	receiver receiver
	_        [(cacheLine - (objectHeader+unsafe.Sizeof(receiver{}))%cacheLine) % cacheLine]byte // the sender begins a line
	sender   sender
	endpoint.Conn
	options tcp.Options // the connection's own copy, which its recovery may change
}

// Connect adds a connection to a network.
func Connect(n *netsim.Network, config tcp.Config) (*Conn, error) {
	if err := check(config); err != nil {
		return nil, err
	}
	c := &Conn{}
	return c, c.open(n, &config)
}

// Reopen makes a Reusable connection a new one between the same nodes.
func (c *Conn) Reopen(config *tcp.Config) error {
	n, left := c.sender.Net, c.Leftovers()
	*c = Conn{}
	left.Give(&c.sender.Sender, &c.receiver.Receiver)
	return c.open(n, config)
}

func (c *Conn) open(n *netsim.Network, config *tcp.Config) error {
	c.options = config.Options
	s, r := &c.sender, &c.receiver
	ends := endpoint.Ends{Sender: &s.Sender, Receiver: &r.Receiver, TakesAcks: s, TakesData: r}
	if config.Options.ECN && config.Recovery != tcp.Vegas { // other connections pay nothing for ECN
		ends.TakesAcks, ends.TakesData = &ecnSender{s: s}, &ecnReceiver{r: r}
		s.OffersECN, s.flags = true, netsim.Markable
	}
	if err := c.Join(n, *config, ends); err != nil {
		return err
	}
	if config.Options.ELN {
		data, _ := c.Paths()
		for _, path := range data {
			path.DeliverCorrupted()
		}
	}
	s.init(n, *config, &c.options)
	r.init(n, *config)
	if r.delay != nil {
		c.RunAhead(&r.delay.timer)
	} else {
		c.RunAhead()
	}
	return nil
}

func check(c tcp.Config) error {
	switch c.Controller.(type) {
	case tcp.Pacer, tcp.Steerer, tcp.Waker:
		return fmt.Errorf("its controller paces, steers or sets timers, which needs the Linux stack and not %s", c.Recovery)
	}
	switch {
	case c.Recovery == tcp.RACK:
		return errors.New("only the Linux stack has RACK; start from LinuxDefaults")
	case recoveries[c.Recovery] == nil:
		return fmt.Errorf("unknown recovery %q", c.Recovery)
	case c.Recovery == tcp.Vegas && c.Controller != nil:
		return fmt.Errorf("%s takes no controller", c.Recovery)
	}
	return nil
}

// State returns the sender's state.
func (c *Conn) State() tcp.State { return c.sender.State(c.sender.window(), c.sender.clock.measured) }

// Err reports the first answer of the controller that made no sense.
func (c *Conn) Err() error { return c.sender.fault }
