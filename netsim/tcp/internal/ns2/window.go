package ns2

import (
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/tcp/control"
)

// window returns the window as controllers and observers see it.
func (s *sender) window() tcp.Window {
	return tcp.Window{Cwnd: s.cwnd - s.inflationInCwnd, Ssthresh: s.ssthresh}
}

// adopt takes a controller's answer. Most answers only move cwnd within its bounds, and need no further check.
func (s *sender) adopt(w tcp.Window) {
	s.cwnd = w.Cwnd
	if w.Ssthresh != s.ssthresh || !(w.Cwnd >= 1 && w.Cwnd <= tcp.NoLimit) {
		s.bound(w)
	}
}

//go:noinline
func (s *sender) bound(w tcp.Window) {
	bounded := control.Bound(w, s.Now.At, &s.fault)
	s.cwnd, s.ssthresh = bounded.Cwnd, bounded.Ssthresh
	if s.windowHeld && w.Cwnd >= 0 && w.Cwnd < 1 { // see ecnSender
		s.cwnd = w.Cwnd
	}
}

// grow opens the window once for a new ACK, however much that covers.
func (s *sender) grow() {
	switch {
	case s.windowHeld:
	case s.grower != nil:
		s.adopt(s.grower.Grow(tcp.Window{Cwnd: s.cwnd, Ssthresh: s.ssthresh}, &s.ack))
	case s.cwnd < float64(s.ssthresh):
		s.cwnd++
	default:
		s.cwnd += 1 / s.cwnd
	}
	if s.Acked == 0 && s.SendsSYN {
		s.cwnd = float64(s.options.InitialWindow)
	}
}

// half returns half of the window. Unlike RFC 5681, ns-2 does not look at the data in flight.
func (s *sender) half() float64 {
	if s.options.PreciseHalving {
		return min(s.cwnd, float64(s.ReceiverWindow)) / 2
	}
	return float64(min(int(s.cwnd), s.ReceiverWindow) / 2)
}

// cut reduces the window for a loss or a mark, after which Reno would have the given cwnd.
func (s *sender) cut(l tcp.Loss, renoCwnd float64) {
	s.cutForMark, s.cutForTimeout = l.Marked, l.Timeout
	before, halved := s.window(), tcp.Window{Cwnd: renoCwnd, Ssthresh: max(2, int(s.half()))}
	if s.controller == nil {
		s.cwnd, s.ssthresh = halved.Cwnd, halved.Ssthresh
	} else {
		l.At, l.RTT, l.Halved = s.Now.At, s.clock.measured, halved
		s.adopt(s.controller.OnLoss(before, l))
	}
	s.flags |= s.cutFlag
	s.inflationInCwnd = 0
	s.ShowLoss(before, s.window())
}

// mayCut reports whether a third duplicate ACK may reduce the window.
func (s *sender) mayCut() bool {
	switch {
	case s.Acked > s.recover: // the loss is in a later window than the last cut
		return true
	case s.Acked == 0 && s.options.FirstWindowFix:
		return true
	}
	return !s.options.OneCutPerWindow && !s.cutForMark
}

// fastRetransmit answers a third duplicate ACK, and reports whether it resent the missing segment.
// cutAgain allows a second reduction within one window.
func (s *sender) fastRetransmit(p *netsim.Packet, cutAgain bool) bool {
	mayCut := cutAgain || s.mayCut()
	switch {
	case hasLossNotice(p):
		s.recover, s.elnSkippedCut = s.Highest, mayCut
	case mayCut:
		s.recover, s.elnSkippedCut = s.Highest, false
		s.cut(tcp.Loss{}, s.half())
	case !s.markCoversLoss():
		return false
	}
	s.beforeRetransmit()
	s.transmit(s.Acked + 1)
	return true
}

// timeOut is the usual answer to a timeout.
func (s *sender) timeOut() {
	switch {
	case s.Acked >= s.Highest: // an idle sender times out too, but only its window shrinks
		s.cwnd, s.ssthresh = 1, max(2, s.ssthresh)
		s.flags |= netsim.AfterCut
		if c, ok := s.controller.(tcp.IdleObserver); ok {
			c.OnIdle(s.Now.At)
		}
	case s.cutForMark: // ssthresh has been cut already, and ns-2 does not count this timeout
		s.cwnd, s.ssthresh = 1, max(2, s.ssthresh)
		s.flags |= s.cutFlag
		s.clock.backOff()
	default:
		s.Timeouts++
		if s.Acked < 0 && s.options.FirstWindowFix {
			s.options.InitialWindow = 1
		}
		s.cut(tcp.Loss{Timeout: true}, 1)
		s.clock.backOff()
	}
	s.cutForMark, s.cutForTimeout = false, true
	s.goBack()
}

// goBack sends again from the first segment that is not acknowledged.
func (s *sender) goBack() {
	s.recover, s.Next = s.Highest, s.Acked+1
	s.beforeRetransmit()
	s.recovery.send(s)
}
