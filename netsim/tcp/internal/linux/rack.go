package linux

import (
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/internal/fast"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/tcp/internal/endpoint"
	"github.com/westbench/westbench/netsim/units"
)

// This file is RACK (RFC 8985, Section 6). A segment is lost once a segment sent after it has been delivered, and it
// has itself been in flight for a round trip and a reordering window. Step 1, RACK.min_RTT, is in rto.go.

// rack has the variables of Section 5.3. RACK.segment is the most recently sent of the delivered segments.
type rack struct {
	xmitTS units.Seconds // RACK.xmit_ts: when RACK.segment was sent
	endSeq int           // RACK.end_seq: here the number of RACK.segment itself
	// RACK.rtt is rttEnd - rttStart. With its ends apart, a segment sent at rttStart is due at exactly rttEnd,
	// without a rounding error.
	rttStart, rttEnd units.Seconds
	fack             int  // RACK.fack: the highest segment delivered
	reorderingSeen   bool // RACK.reordering_seen
}

// update takes a newly delivered segment (Section 6.2, step 2).
func (r *rack) update(number int, g *segment, now units.Seconds) {
	r.fack, r.rttStart, r.rttEnd = max(r.fack, number), g.sent.At, now
	if !r.sentAfter(number, g) {
		r.endSeq, r.xmitTS = number, g.sent.At
	}
}

// sentAfter reports whether RACK.segment was sent after the given segment: RACK_sent_after.
func (r *rack) sentAfter(number int, g *segment) bool {
	return g.sent.At < r.xmitTS || g.sent.At == r.xmitTS && number < r.endSeq
}

// detectReordering takes the lowest segment that an ACK delivers and that was sent only once, and RACK.fack as it was
// before that ACK (Section 6.2, step 3).
func (r *rack) detectReordering(lowestOriginal, fack int) {
	if lowestOriginal < fack {
		r.reorderingSeen = true
	}
}

// reoWnd returns the reordering window, RACK.reo_wnd (Section 6.2, step 4).
func (s *sender) reoWnd() units.Seconds {
	if !s.board.rack.reorderingSeen && (s.phase >= tcp.Recovering || s.board.sacked >= endpoint.DupThresh) {
		return 0
	}
	return fast.Min(s.rtt.minRTT/4, s.rtt.srtt)
}

// lostAt returns Segment.xmit_ts + RACK.rtt + RACK.reo_wnd, the time from which a segment counts as lost.
func (r *rack) lostAt(g *segment, reoWnd units.Seconds) units.Seconds {
	return r.rttEnd + (g.sent.At - r.rttStart) + reoWnd
}

// detectLosses marks the lost segments, sets the reordering timer, and begins a recovery if one is needed
// (Section 6.2, step 5: RACK_detect_loss_and_arm_timer). It returns how many segments it marked.
func (s *sender) detectLosses() int {
	b := &s.board
	before := b.lost
	s.reorderAt = netsim.Never
	if number, g := b.oldestInFlight(); g != nil && b.rack.sentAfter(number, g) {
		now := s.Now.At
		if next := b.markOverdue(now, s.reoWnd()); next != netsim.Never {
			s.reorderAt = onKernelTick(now, next-now+timerSlack)
		}
	}
	marked := b.lost - before
	if b.missing > 0 && s.phase < tcp.Recovering {
		s.enterPhase(tcp.Recovering)
	}
	return marked
}

// markOverdue is RACK_detect_loss. It goes through the segments in the order of sending, so it can stop at the first
// that is not lost. It returns when that one will be, or Never.
func (b *scoreboard) markOverdue(now, reoWnd units.Seconds) units.Seconds {
	for {
		number, g := b.oldestInFlight()
		if g == nil || !b.rack.sentAfter(number, g) {
			return netsim.Never
		}
		if at := b.rack.lostAt(g, reoWnd); at > now {
			return at
		}
		b.markLost(number, g)
	}
}

// onReorderTimer marks what has become overdue since the last ACK.
func (s *sender) onReorderTimer() {
	wasRecovering := s.phase >= tcp.Recovering
	s.detectLosses()
	if !wasRecovering && s.phase == tcp.Recovering && !s.cc.Steers() {
		s.reduceProportionally(1, false) // no ACK is at hand to release the fast retransmit
	}
}

// markLossesOnRTO marks the first outstanding segment, and all that are overdue (Section 6.3).
func (b *scoreboard) markLossesOnRTO(now, reoWnd units.Seconds) {
	for number := b.segments.First; number < b.segments.End; number++ {
		g := b.segments.At(number)
		if g.state == inFlight && (number == b.segments.First || b.rack.lostAt(g, reoWnd) <= now) {
			b.markLost(number, g)
		}
	}
}
