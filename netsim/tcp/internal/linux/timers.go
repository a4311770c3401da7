package linux

import (
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/internal/fast"
	"github.com/westbench/westbench/netsim/units"
)

const (
	// timerSlack lets an ACK that is just on time come before a probe is sent or a segment is marked lost.
	timerSlack units.Seconds = 0.002
	// An ACK often comes just as the bottleneck finishes a packet. A real host sends the later segments of a burst
	// after the first, so they find that place in the queue free. burstLag does the same; without it, rounding
	// would decide.
	burstLag units.Seconds = 1e-9
	// The lag costs an event, so it is left out from this cwnd on, where one place in a queue matters little,
	// and where the random hold of tcp.Config.SendJitter decides such ties.
	smallWindow = 32
)

// timerKind is what the loss timer is set for. Setting it for one thing cancels the others (RFC 8985, Section 8).
type timerKind uint8

const (
	stopped timerKind = iota
	retransmissionTimeout
	probeTimeout
	reorderingTimeout
)

// lossTimer is the timer that finds a loss when no ACK does. Nearly every ACK sets it anew, so it is rounded to the
// kernel's ticks only once its delay has passed.
type lossTimer struct {
	kind         timerKind
	setAt, delay units.Seconds
	paceUntil    units.Seconds // the time that the pace still had to wait is added to the delay
	dueAt        units.Seconds // when to look at the timer next; Never if it is stopped
}

func (s *sender) setLossTimer(kind timerKind, delay units.Seconds) {
	t := &s.lossTimer
	t.kind, t.setAt, t.delay, t.paceUntil, t.dueAt = kind, s.Now.At, delay, s.earliestSend, s.Now.At+delay
}

func (s *sender) stopLossTimer() { s.lossTimer.kind, s.lossTimer.dueAt = stopped, netsim.Never }

// onLossTimer acts if the timer has run out on the kernel's clock too.
func (s *sender) onLossTimer() {
	t := &s.lossTimer
	if t.kind == reorderingTimeout {
		t.delay = max(t.delay, s.lastLossDeadline()-t.setAt+timerSlack)
	}
	delay := ticksIn(t.delay)
	if s.cc.Paces() {
		delay += ticksIn(max(0, t.paceUntil-t.setAt))
	}
	t.dueAt = s.clock.expiry(s.clock.read(t.setAt), delay)
	if s.Now.At < t.dueAt {
		return
	}
	s.newDataFirst = false
	switch t.kind {
	case reorderingTimeout:
		s.onReorderingTimeout()
	case probeTimeout:
		s.onProbeTimeout()
	default:
		s.onRTO()
	}
}

// setTimer follows every event. The engine's one timer serves the loss timer, the pace and the controller.
func (s *sender) setTimer(paceAt units.Seconds) {
	at := fast.Min(s.lossTimer.dueAt, paceAt)
	if s.cc.Wakes() && !s.Done() {
		s.wakeAt = s.cc.NextWake()
		at = fast.Min(at, s.wakeAt)
	}
	if at >= netsim.Never {
		s.Timer.Stop()
	} else {
		s.Timer.SetAt(netsim.Instant{At: fast.Max(at, s.Now.At), Scheduled: s.Now.At})
	}
}

func (s *sender) onTimer(now netsim.Instant) {
	s.Probes.CatchUp(now.At)
	s.Now = now
	if s.lossTimer.dueAt <= now.At {
		s.onLossTimer()
	} else if s.wakeAt <= now.At {
		s.cc.OnWake(now.At)
	}
	s.send()
	s.ShowChange()
}

// pace follows a transmission, and sets the time of the next. A segment that left late shortens the gap, by up to half.
func (s *sender) pace() {
	now := s.Now.At
	rate := s.cc.PacingRate(now)
	if rate == 0 {
		s.earliestSend = now
		return
	}
	gap, late := rate.TimeFor(s.options.Segment), fast.Max(now-s.earliestSend, 0)
	s.earliestSend = fast.Max(now, s.earliestSend) + gap - fast.Min(gap/2, late)
}
