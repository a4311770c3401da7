// Package linux is the Linux stack: a TCP that behaves as Linux's does, written from the RFCs and from the kernel's packets.
//
//	sender.go      what an ACK sets off, in order
//	send.go        what is sent next
//	ack.go         what an ACK tells: deliveries, and samples of the round trip and the rate
//	scoreboard.go  the state of each outstanding segment
//	rack.go        which segments are lost (RFC 8985, Section 6)
//	tlp.go         the tail loss probe (RFC 8985, Section 7)
//	recovery.go    when a reduction of the window begins and ends
//	undo.go        reductions that prove needless: timestamps, D-SACK and F-RTO (RFCs 3522, 3708 and 5682)
//	validation.go  a window that is not in use, and the restart after a pause (RFC 2861)
//	rto.go         the round trip and the retransmission timeout (RFC 6298)
//	timers.go      the sender's timer, and pacing
//	clock.go       the kernel's ticks, on which timers expire
//	receiver.go    what to acknowledge, and when
//	ackdelay.go    how long an ACK may wait
//
// Package control calls the congestion controller, and has Reno's rules and proportional rate reduction.
package linux

import (
	"errors"

	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/tcp/internal/endpoint"
)

// Conn is a connection on the Linux stack. Package stack describes its methods.
type Conn struct {
	endpoint.Conn
	sender   sender
	receiver receiver
	options  tcp.CommonOptions // this stack has none of ns-2's switches
}

// Connect adds a connection to a network.
func Connect(n *netsim.Network, config tcp.Config) (*Conn, error) {
	switch {
	case config.Options.ELN:
		return nil, errors.New("the Linux stack does not act on loss notices")
	case config.Recovery == tcp.Vegas && config.Controller == nil:
		return nil, errors.New("on the Linux stack Vegas is a controller; take it from package variants")
	}
	c := &Conn{}
	return c, c.open(n, &config)
}

// Reopen makes a Reusable connection a new one between the same nodes.
func (c *Conn) Reopen(config *tcp.Config) error {
	n, left, segments := c.sender.Net, c.Leftovers(), c.sender.board.segments
	*c = Conn{}
	left.Give(&c.sender.Sender, &c.receiver.Receiver)
	segments.First, segments.End = 0, 0
	c.sender.board.segments = segments
	return c.open(n, config)
}

func (c *Conn) open(n *netsim.Network, config *tcp.Config) error {
	c.options = config.Options.CommonOptions
	s, r := &c.sender, &c.receiver
	if err := c.Join(n, *config, endpoint.Ends{Sender: &s.Sender, Receiver: &r.Receiver, TakesAcks: s, TakesData: r}); err != nil {
		return err
	}
	clock := newKernelClock(config.SendJitter)
	s.init(n, *config, &c.options, clock)
	r.init(n, &c.options, s.WireSize-c.options.Segment, clock)
	c.RunAhead(&r.timer)
	return nil
}

// State returns the sender's state.
func (c *Conn) State() tcp.State { return c.sender.State(c.sender.cc.Window, c.sender.cc.RTT) }

// Err reports the first answer of the controller that made no sense.
func (c *Conn) Err() error { return c.sender.cc.Err() }
