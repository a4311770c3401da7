package endpoint

import (
	"cmp"
	"math"

	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
)

// NoShareYet is the Share of a segment that no router has seen.
const NoShareYet = math.MaxFloat32

// Sender is the part of a sender that does not depend on its stack. The fields that every ACK touches come first,
// up to the start of Timer, so that with thousands of flows an ACK costs few cache lines.
type Sender struct {
	Now            netsim.Instant // of the event being handled
	Acked          int            // the highest segment acknowledged in order; -1 at first
	Highest        int            // the highest segment ever sent; -1 at first
	Next           int            // the next segment to send in sequence
	Written        int            // the application has supplied the segments below this
	ReceiverWindow int            // in segments
	Sent           int            // transmissions, retransmissions included
	WireSize       units.Bytes    // of a data segment
	Net            *netsim.Network
	Path           *netsim.Path
	nextOwnEvent   units.Seconds // when the application or the hold next acts
	hold           *hold         // nil without jitter

	TellsAcks    bool // a controller or an observer wants to hear of each ACK
	WatchesSends bool // a controller, an observer or the hold needs each transmission to go through Emit
	SendsSYN     bool // segment 0 is a SYN, with no payload
	OffersECN    bool // segment 0 asks the receiver for ECN

	Probes netsim.Probes
	Timer  netsim.Timer // the stack's only one

	sends         tcp.SendObserver // the controller, if it is one
	observers     []tcp.Observer
	firstWireSize units.Bytes // of segment 0
	retransmitted int
	Timeouts      int
	app           application
}

// Init prepares a sender whose path is laid. onTimer runs when Timer expires, and send whenever the application
// has changed Written.
func (s *Sender) Init(n *netsim.Network, c tcp.Config, onTimer func(now netsim.Instant), send func()) {
	o := c.Options
	s.Net = n
	s.Acked, s.Highest, s.ReceiverWindow = -1, -1, cmp.Or(o.Window, tcp.NoLimit)
	s.WireSize, s.firstWireSize, s.SendsSYN = o.WireSize(c.Recovery), o.FirstWireSize(c.Recovery), o.SendsSYN(c.Recovery)
	s.sends, _ = c.Controller.(tcp.SendObserver)
	s.TellsAcks, s.WatchesSends = c.Controller != nil, s.sends != nil
	s.Timer.Init(n, onTimer)
	s.Probes.Init(n)
	if c.SendJitter.Longest > 0 {
		s.addHold(c.SendJitter)
	}
	s.app.init(s, c, send)
}

// noteDeadlines follows a change of the application's timer or the hold's.
func (s *Sender) noteDeadlines() {
	s.nextOwnEvent = s.app.dueAt
	if s.hold != nil && s.hold.dueAt < s.nextOwnEvent {
		s.nextOwnEvent = s.hold.dueAt
	}
}

// State returns a snapshot, given the parts that the stack keeps.
func (s *Sender) State(w tcp.Window, rtt tcp.RTT) tcp.State {
	return tcp.State{
		Window: w, Unlimited: w.Ssthresh >= tcp.NoLimit, RTT: rtt,
		LastAck: s.Acked, Sent: s.Sent, Retransmitted: s.retransmitted, Timeouts: s.Timeouts,
	}
}

// Behind reports whether CatchUp may have something to do.
func (s *Sender) Behind(now netsim.Instant) bool {
	return now.At >= s.nextOwnEvent || s.Timer.Due(now) || s.Probes.Due(now.At)
}

// CatchUp runs the timers and probes that are due before an ACK. The engine may deliver the ACK ahead of them
// (see netsim.Network.RunAhead).
//
//go:noinline
func (s *Sender) CatchUp(now netsim.Instant) {
	if now.At >= s.nextOwnEvent {
		s.app.timer.CatchUp(now)
	}
	s.Timer.CatchUp(now)
	if s.hold != nil {
		s.hold.timer.CatchUp(now)
	}
	s.Probes.CatchUp(now.At)
	s.Now = now
}

// Emit puts a segment on the path and counts it. departure comes from Departure. Next and the timer are left alone.
func (s *Sender) Emit(seq int, flags netsim.Flags, departure units.Seconds) {
	p := s.Net.NewPacket()
	p.Size, p.Seq, p.Stamp, p.Flags, p.Share = s.WireSize, seq, departure, flags, NoShareYet
	if seq == 0 {
		p.Size = s.firstWireSize
		if s.OffersECN { // RFC 3168, Section 6.1.1: a SYN itself must not be marked
			p.Flags = flags&^netsim.Markable | netsim.MarkEcho
		}
	}
	s.Sent++
	if seq > s.Highest {
		s.Highest = seq
	} else {
		s.retransmitted++
	}
	if s.WatchesSends {
		if s.sends != nil {
			s.sends.OnSend(s.Now.At)
		}
		if len(s.observers) > 0 {
			s.showSend()
		}
		if s.hold != nil && !s.Path.TakesPacketsEarly() {
			s.hold.send(p)
			return
		}
	}
	at := s.Now
	if departure > at.At {
		at = netsim.Instant{At: departure, Scheduled: at.At}
	}
	s.Net.Send(at, p, s.Path)
}

// The loops over the observers are never inlined, so that a sender without any pays for one comparison.

// ShowAck tells the observers of an ACK.
func (s *Sender) ShowAck(a *tcp.Ack) {
	if len(s.observers) > 0 {
		s.showAck(a)
	}
}

//go:noinline
func (s *Sender) showAck(a *tcp.Ack) {
	for i := range s.observers {
		if f := s.observers[i].Ack; f != nil {
			f(a)
		}
	}
}

//go:noinline
func (s *Sender) showSend() {
	for i := range s.observers {
		if f := s.observers[i].Send; f != nil {
			f(s.Now.At)
		}
	}
}

// ShowLoss tells the observers of a reduction of the window.
func (s *Sender) ShowLoss(before, after tcp.Window) {
	for i := range s.observers {
		if f := s.observers[i].Loss; f != nil {
			f(s.Now.At, before, after)
		}
	}
}

// ShowChange tells the observers that an event has been handled.
func (s *Sender) ShowChange() {
	if len(s.observers) > 0 {
		s.showChange()
	}
}

//go:noinline
func (s *Sender) showChange() {
	for i := range s.observers {
		if f := s.observers[i].Changed; f != nil {
			f(s.Now.At)
		}
	}
}
