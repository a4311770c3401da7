package tcp

import (
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/units"
)

// State is a snapshot of a sender.
type State struct {
	Window        Window
	Unlimited     bool // Window.Ssthresh has no limit yet
	RTT           RTT
	LastAck       int // ns-2's ack_
	Sent          int // ndatapack_
	Retransmitted int // nrexmitpack_
	Timeouts      int // nrexmit_
}

// An Observer watches a sender without steering it. Any of its functions may be nil.
type Observer struct {
	Ack     func(a *Ack)           // as Controller.OnAck
	Send    func(at units.Seconds) // as SendObserver.OnSend
	Loss    func(at units.Seconds, before, after Window)
	Changed func(at units.Seconds) // after an ACK, a timeout, a start or a stop
}

// State returns the sender's state. During a run, call it only from an Observer or a probe of the sender.
func (c *Conn) State() State {
	s := &c.sender
	return State{
		Window: s.currentWindow(), Unlimited: s.ssthresh >= unlimited, RTT: s.clock.measured,
		LastAck: s.acked, Sent: s.sent, Retransmitted: s.retransmitted, Timeouts: s.timeouts,
	}
}

// Delivered returns the payload that the receiver has got in order. During a run, call it only from a
// probe of the receiver.
func (c *Conn) Delivered() units.Bytes {
	segments := c.receiver.next
	if c.sender.handshake && segments > 0 {
		segments--
	}
	return units.Bytes(segments) * c.options.Segment
}

// Finished reports when a transfer with a size got its last ACK.
func (c *Conn) Finished() (at units.Seconds, ok bool) { return c.sender.app.doneAt, c.sender.app.done }

// ProbeSender reads the sender at first, and then whenever the probe asks.
func (c *Conn) ProbeSender(first units.Seconds, p netsim.Probe) { c.sender.probes.Add(first, p) }

// ProbeReceiver reads the receiver at first, and then whenever the probe asks.
func (c *Conn) ProbeReceiver(first units.Seconds, p netsim.Probe) { c.receiver.probes.Add(first, p) }

// Observe adds an observer. Call it before the run.
func (c *Conn) Observe(o Observer) {
	s := &c.sender
	s.observers = append(s.observers, o)
	s.tellsAcks = s.tellsAcks || o.Ack != nil || o.Changed != nil
	s.tellsSend = s.tellsSend || o.Send != nil
}

func (s *sender) attach(c Controller) {
	s.controller = c
	s.grower, _ = c.(Grower)
	s.sends, _ = c.(SendObserver)
	s.tellsAcks, s.tellsSend = c != nil, s.sends != nil
	_, s.usesShare = c.(ShareUser)
}

func (s *sender) tellAck(p *netsim.Packet) {
	a := &s.ack
	a.At, a.Number, a.Advance, a.Highest = s.now.At, p.Seq, p.Seq-s.acked, s.highest
	a.Window, a.RTT = s.currentWindow(), s.clock.measured
	if s.usesShare {
		a.Share = units.BitsPerSecond(p.Share)
	}
	if s.controller != nil {
		s.controller.OnAck(a)
	}
	if len(s.observers) > 0 {
		s.showAck()
	}
}

//go:noinline
func (s *sender) showAck() {
	for i := range s.observers {
		if f := s.observers[i].Ack; f != nil {
			f(&s.ack)
		}
	}
}

//go:noinline
func (s *sender) showSend() {
	for i := range s.observers {
		if f := s.observers[i].Send; f != nil {
			f(s.now.At)
		}
	}
}

func (s *sender) tellLoss(before Window) {
	for i := range s.observers {
		if f := s.observers[i].Loss; f != nil {
			f(s.now.At, before, s.currentWindow())
		}
	}
}

func (s *sender) tellChange() {
	if len(s.observers) > 0 {
		s.showChange()
	}
}

//go:noinline
func (s *sender) showChange() {
	for i := range s.observers {
		if f := s.observers[i].Changed; f != nil {
			f(s.now.At)
		}
	}
}
