// Package linux is the Linux stack: a TCP that behaves as Linux's does, written from the RFCs and from the kernel's packets.
//
//	sender.go      what an ACK sets off, in order, and what is sent next
//	scoreboard.go  the state of each outstanding segment, and what an ACK changes in it
//	rack.go        which segments are lost (RFC 8985, Section 6)
//	tlp.go         the tail loss probe (RFC 8985, Section 7)
//	congestion.go  when a reduction begins, ends or is undone, and the restart after a pause
//	rto.go         the round trip and the retransmission timeout (RFC 6298)
//	timers.go      all the sender's deadlines, and pacing
//	receiver.go    when to acknowledge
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
	c := &Conn{options: config.Options.CommonOptions}
	s, r := &c.sender, &c.receiver
	if err := c.Join(n, config, endpoint.Ends{Sender: &s.Sender, Receiver: &r.Receiver, TakesAcks: s, TakesData: r}); err != nil {
		return nil, err
	}
	s.init(n, config, &c.options)
	r.init(n, &c.options, s.WireSize-c.options.Segment)
	c.RunAhead(&r.timer)
	return c, nil
}

// State returns the sender's state.
func (c *Conn) State() tcp.State { return c.sender.State(c.sender.cc.Window, c.sender.cc.RTT) }

// Err reports the first answer of the controller that made no sense.
func (c *Conn) Err() error { return c.sender.cc.Err() }
