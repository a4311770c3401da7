package linux

import (
	"math"

	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/internal/fast"
	"github.com/westbench/westbench/netsim/units"
)

const (
	// timerSlack lets an ACK that is just on time come before a probe is sent or a segment is marked lost.
	timerSlack units.Seconds = 0.002
	// kernelTick is the jiffy of Debian's kernels.
	kernelTick units.Seconds = 0.004
	// An ACK often comes just as the bottleneck finishes a packet. A real host sends the later segments of a burst
	// after the first, so they find that place in the queue free. burstLag does the same; without it, rounding
	// would decide.
	burstLag units.Seconds = 1e-9
	// The lag costs an event, so it is left out from this cwnd on, where one place in a queue matters little.
	smallWindow = 32
)

// onKernelTick returns when a kernel's timer expires: it counts whole ticks, from the next one.
func onKernelTick(now, delay units.Seconds) units.Seconds {
	return units.Seconds(math.Floor(float64(now/kernelTick))+1+math.Ceil(float64(delay/kernelTick))) * kernelTick
}

// deadlines are the times at which the sender acts without an ACK. Each is Never if it is not set.
// One timer serves them all (RFC 8985, Section 8).
type deadlines struct {
	rtoAt     units.Seconds
	reorderAt units.Seconds // RACK's reordering timer
	probeAt   units.Seconds // the tail loss probe
	wakeAt    units.Seconds // the controller's own timer
	firstAt   units.Seconds // the first of those four

	paceAt       units.Seconds // earliestSend, if a segment is waiting for it
	earliestSend units.Seconds // the pace allows no segment before this; 0 at first
}

var noDeadlines = deadlines{
	rtoAt: netsim.Never, reorderAt: netsim.Never, probeAt: netsim.Never, wakeAt: netsim.Never, paceAt: netsim.Never,
}

// setTimer follows every event, and sets the timer to the first deadline.
func (s *sender) setTimer() {
	s.probeAt = netsim.Never
	first := s.rtoAt
	if s.board.segments.Len() == 0 {
		s.rtoAt, first = netsim.Never, netsim.Never
	} else if s.mayProbe() {
		s.probeAt = fast.Min(s.ptoExpiry(), s.rtoAt)
		first = s.probeAt
	}
	if s.cc.Wakes() {
		s.wakeAt = s.cc.NextWake()
		if s.Done() {
			s.wakeAt = netsim.Never
		}
		first = fast.Min(first, s.wakeAt)
	}
	s.firstAt = fast.Min(first, s.reorderAt)
	if at := fast.Min(s.firstAt, s.paceAt); at >= netsim.Never {
		s.Timer.Stop()
	} else {
		s.Timer.Set(s.Now.At, fast.Max(at-s.Now.At, 0)) // if rounding makes it expire early, it is set again
	}
}

func (s *sender) onTimer(now netsim.Instant) {
	s.Probes.CatchUp(now.At)
	s.Now = now
	switch {
	case now.At < s.firstAt: // only the pace was waited for
	case s.reorderAt <= now.At:
		s.onReorderTimer()
	case s.probeAt <= now.At:
		s.tlpSendProbe()
	case s.rtoAt <= now.At:
		s.onRTO()
	case s.wakeAt <= now.At:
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
	s.earliestSend = now + gap - fast.Min(gap/2, late)
}
