package tcp

import (
	"cmp"
	"fmt"
	"math"

	"github.com/westbench/westbench/netsim"
)

func (s *sender) currentWindow() Window { return Window{s.cwnd - s.padding, s.ssthresh} }

// adopt takes a controller's window, within bounds that keep the connection alive.
func (s *sender) adopt(w Window) {
	if s.cwnd = w.Cwnd; w.Ssthresh != s.ssthresh || !(w.Cwnd >= 1 && w.Cwnd <= unlimited) {
		s.bound(w)
	}
}

//go:noinline
func (s *sender) bound(w Window) {
	if s.ssthresh = min(max(w.Ssthresh, 1), unlimited); w.Cwnd >= 1 && w.Cwnd <= unlimited && w.Ssthresh >= 0 {
		return
	}
	if _, held := s.grower.(holdWindow); held && w.Cwnd >= 0 && w.Cwnd < 1 {
		return
	}
	s.cwnd = min(max(w.Cwnd, 1), unlimited)
	if !(w.Cwnd >= 0) || math.IsInf(w.Cwnd, 1) || w.Ssthresh < 0 {
		const format = "at %.6g s its controller returned a cwnd of %.6g and an ssthresh of %d; both must be finite and not negative"
		s.cwnd, s.fault = 1, cmp.Or(s.fault, fmt.Errorf(format, float64(s.now.At), w.Cwnd, w.Ssthresh))
	}
}

// grow opens the window once for a new ACK, however much that covers.
func (s *sender) grow() {
	switch {
	case s.grower != nil:
		s.adopt(s.grower.Grow(Window{s.cwnd, s.ssthresh}, &s.ack))
	case s.cwnd < float64(s.ssthresh):
		s.cwnd++
	default:
		s.cwnd += 1 / s.cwnd
	}
	if s.acked == 0 && s.handshake {
		s.cwnd = float64(s.options.InitialWindow)
	}
}

// half is based on the window, not on the data in flight.
func (s *sender) half() float64 {
	if s.options.PreciseHalving {
		return min(s.cwnd, float64(s.window)) / 2
	}
	return float64(min(int(s.cwnd), s.window) / 2)
}

// reduce reacts to a loss, after which Reno would have the given cwnd.
func (s *sender) reduce(renoCwnd float64, timeout bool) { s.react(Loss{Timeout: timeout}, renoCwnd) }

func (s *sender) react(l Loss, renoCwnd float64) {
	if s.ecn != nil {
		s.ecn.cutForMark, s.ecn.timedOut = l.Marked, l.Timeout
	}
	before, halved := s.currentWindow(), Window{renoCwnd, max(2, int(s.half()))}
	if s.controller == nil {
		s.cwnd, s.ssthresh = halved.Cwnd, halved.Ssthresh
	} else {
		l.At, l.RTT, l.Halved = s.now.At, s.clock.measured, halved
		s.adopt(s.controller.OnLoss(before, l))
	}
	s.flags, s.padding = s.flags|s.cutFlag, 0
	s.tellLoss(before)
}

func (s *sender) mayCut() bool {
	marked := s.ecn != nil && s.ecn.cutForMark // that answers a loss in its window in any case
	return s.acked > s.recover || !s.options.OneCutPerWindow && !marked || s.acked == 0 && s.options.FirstWindowFix
}

// fastRetransmit answers a third duplicate, and reports whether it did. A loss notice spares the window.
func (s *sender) fastRetransmit(p *netsim.Packet, cutAgain bool) bool {
	mayCut := cutAgain || s.mayCut()
	switch {
	case noticed(p):
		s.recover, s.spared = s.highest, mayCut
	case mayCut:
		s.recover, s.spared = s.highest, false
		s.reduce(s.half(), false)
	case !s.ecn.coversLoss():
		return false
	}
	s.retime()
	s.transmit(s.acked + 1)
	return true
}

// timeOut is the usual answer to a timeout.
func (s *sender) timeOut() {
	if s.acked < s.highest && s.ecn != nil && s.ecn.cutForMark {
		s.cwnd, s.ssthresh, s.flags = 1, max(2, s.ssthresh), s.flags|s.cutFlag
		s.clock.backOff()
	} else if s.acked < s.highest {
		s.timeouts++
		if s.acked < 0 && s.options.FirstWindowFix {
			s.options.InitialWindow = 1
		}
		s.reduce(1, true)
		s.clock.backOff()
	} else { // an idle sender times out too, but only its window shrinks
		s.cwnd, s.ssthresh, s.flags = 1, max(2, s.ssthresh), s.flags|netsim.AfterCut
		if c, listens := s.controller.(IdleObserver); listens {
			c.OnIdle(s.now.At)
		}
	}
	if s.ecn != nil {
		s.ecn.cutForMark, s.ecn.timedOut = false, true
	}
	s.goBack()
}

// goBack sends again from the first segment that is not acknowledged.
func (s *sender) goBack() {
	s.recover, s.next = s.highest, s.acked+1
	s.retime()
	s.recovery.send(s)
}
