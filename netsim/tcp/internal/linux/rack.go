package linux

import (
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/internal/fast"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/tcp/internal/endpoint"
	"github.com/westbench/westbench/netsim/units"
)

// This file is RACK (RFC 8985, Section 6). A segment is lost once a segment sent after it has been delivered, and it
// has itself been in flight for a round trip and a reordering window. detectLosses looks for such segments after an ACK,
// and markOverdue marks them.
// Step 1, RACK.min_RTT, is in rto.go.

// rack has the variables of Section 5.3. RACK.segment is the most recently sent of the delivered segments.
type rack struct {
	xmitTS units.Seconds // RACK.xmit_ts: when RACK.segment was sent
	endSeq int           // RACK.end_seq: here the number of RACK.segment itself
	// RACK.rtt is rttEnd - rttStart. With its ends apart, a segment sent at rttStart is due at exactly rttEnd,
	// without a rounding error.
	rttStart, rttEnd units.Seconds
	rttSeq           int  // the segment that gave it
	updated          bool // since losses were last looked for

	reorderingSeen bool // RACK.reordering_seen
	farReordering  bool // a segment has been overtaken by DupThresh or more
	fack           int  // RACK.fack: the highest segment delivered

	extraReoWnds  int // RACK.reo_wnd_mult less 1
	reoWndPersist int // RACK.reo_wnd_persist: recoveries for which those are kept
	dsackRound    int // RACK.dsack_round, as the count of segments delivered when the window last grew
}

// reoWndRecoveries is the first value of reoWndPersist.
const reoWndRecoveries = 16

// update takes a newly delivered segment (Section 6.2, step 2).
func (r *rack) update(number int, g *segment, now units.Seconds) {
	r.rttStart, r.rttEnd, r.rttSeq, r.updated = g.sent.At, now, number, true
	if !r.sentAfter(number, g) {
		r.endSeq, r.xmitTS = number, g.sent.At
	}
}

// sentAfter reports whether RACK.segment was sent after the given segment: RACK_sent_after.
func (r *rack) sentAfter(number int, g *segment) bool {
	return g.sent.At < r.xmitTS || g.sent.At == r.xmitTS && number < r.endSeq
}

// noteReordering takes a segment whose first transmission arrived after a higher one (Section 6.2, step 3).
func (r *rack) noteReordering(number int) {
	r.reorderingSeen = true
	if r.fack-number >= endpoint.DupThresh {
		r.farReordering = true
	}
}

// adaptReoWnd widens the reordering window once in each round trip that has a D-SACK, and narrows it again after
// 16 recoveries (Section 6.2, step 4). As in Linux, a D-SACK counts only once reordering has been seen, and only on
// an ACK that also delivers something or on the next that does.
func (s *sender) adaptReoWnd(a *ackNews) {
	r, d := &s.board.rack, &s.cc.Delivery
	if a.dsack && !a.reportsProbe && r.reorderingSeen {
		s.dsackPending = true
	}
	if a.lastSent == nil {
		return
	}
	if s.dsackPending && d.TotalWhenSent >= r.dsackRound {
		r.extraReoWnds++
		r.dsackRound, r.reoWndPersist = d.Total, reoWndRecoveries
	} else if r.reoWndPersist == 0 {
		r.extraReoWnds = 0
	}
	s.dsackPending = false
}

// reoWnd returns the reordering window, RACK.reo_wnd (Section 6.2, step 4).
func (s *sender) reoWnd() units.Seconds {
	r := &s.board.rack
	if !r.reorderingSeen && (s.phase >= tcp.Recovering || s.board.sacked >= endpoint.DupThresh) {
		return 0
	}
	return fast.Min(units.Seconds(units.Seconds(1+r.extraReoWnds)*s.rtt.minRTT)/4, s.rtt.srtt)
}

// lostAt returns Segment.xmit_ts + RACK.rtt + RACK.reo_wnd, the time from which a segment counts as lost.
func (r *rack) lostAt(number int, g *segment, reoWnd units.Seconds) units.Seconds {
	later := g.sent.At - r.rttStart
	if later == 0 && number > r.rttSeq { // a real host sends the segments of a burst one after another
		later = burstLag
	}
	return r.rttEnd + later + reoWnd
}

// detectLosses marks the lost segments, and sets the reordering timer if others may soon be
// (Section 6.2, step 5: RACK_detect_loss_and_arm_timer).
func (s *sender) detectLosses(a *ackNews) {
	if !s.board.rack.updated {
		return
	}
	s.board.rack.updated = false
	if next := s.markOverdue(); next != netsim.Never {
		s.setLossTimer(reorderingTimeout, next-s.Now.At+timerSlack)
		a.restartsTimer = false
	}
}

// markOverdue is RACK_detect_loss. It goes through the segments in the order of sending, so it can stop at the first
// that is not lost. It returns when that one will be, or Never.
func (s *sender) markOverdue() units.Seconds {
	b := &s.board
	for {
		number, g := b.oldestInFlight()
		if g == nil || !b.rack.sentAfter(number, g) {
			return netsim.Never
		}
		if at := b.rack.lostAt(number, g, s.reoWnd()); at > s.Now.At {
			return at
		}
		b.markLost(number, g)
		g.flags |= overdue
	}
}

// lastLossDeadline returns when all the segments in flight that were sent before RACK.segment will be lost.
// The reordering timer waits for that. This may go through the whole window, but only when the ACKs have paused.
func (s *sender) lastLossDeadline() (last units.Seconds) {
	b, reoWnd := &s.board, s.reoWnd()
	for number := b.segments.First; number < b.segments.End; number++ {
		g := b.segments.At(number)
		sentBefore := b.rack.sentAfter(number, g)
		if !sentBefore && !g.is(retransmitted) {
			break // all higher segments were sent later still
		}
		if sentBefore && g.inFlight() && !g.is(overdue) {
			last = fast.Max(last, b.rack.lostAt(number, g, reoWnd))
		}
	}
	return last
}

// onReorderingTimeout marks what has become overdue since the last ACK.
func (s *sender) onReorderingTimeout() {
	before := s.board.totalLost
	s.markOverdue()
	s.cc.NoteLost(s.board.totalLost - before)
	if s.board.totalLost > before && s.phase != tcp.Recovering {
		s.beginRecovery(false)
		if !s.cc.Steers() {
			s.reduceProportionally(1, false) // no ACK is at hand to release the fast retransmit
		}
	}
	s.send() // first, as the timeout counts from a retransmission of the first segment
	s.restartRTO()
}

// markLossesOnRTO marks the first outstanding segment, and all that have been in flight for RACK.rtt (Section 6.3).
// Linux leaves the reordering window out here.
func (b *scoreboard) markLossesOnRTO(now units.Seconds) {
	for number := b.segments.First; number < b.segments.End; number++ {
		g := b.segments.At(number)
		if g.inFlight() && (number == b.segments.First || b.rack.lostAt(number, g, 0) <= now) {
			b.markLost(number, g)
		}
	}
}
