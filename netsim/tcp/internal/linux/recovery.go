package linux

import (
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/tcp/control"
)

// congestion is what the sender is doing about congestion. A phase other than Open lasts until all that was sent
// before it is acknowledged, unless it proves needless and is undone.
type congestion struct {
	phase tcp.Phase
	// The phase is Open, but a segment is SACKed or a retransmission is outstanding, so a recovery may be near.
	disordered    bool
	cwrFlag       netsim.Flags // for the next new segment: AfterCut, which is RFC 3168's CWR, or none
	recoveryPoint int          // RFC 6675: the highest segment sent when the phase began
	prr           control.PRR
	stalled       bool // nothing has been acknowledged since the last timeout
}

// isOpen reports whether nothing is amiss.
func (c *congestion) isOpen() bool { return c.phase == tcp.Open && !c.disordered }

// changePhase takes an ACK that is not plain: one that comes outside the open state, or that has blocks or a mark.
func (s *sender) changePhase(a *ackNews, ackedBefore int) {
	if a.marked {
		s.undo.priorWindow = tcp.Window{} // RFC 4015, step 9: no undo reverses the answer to a mark
	}
	switch {
	case s.phase == tcp.Marked && s.Acked > s.recoveryPoint: // one segment more, which carried the CWR flag
		s.endReduction()
	case s.phase == tcp.Recovering && s.Acked >= s.recoveryPoint:
		s.endRecovery(a)
	case s.phase == tcp.Recovering && a.advanced && s.firstCopyArrived(a):
		s.board.rack.noteReordering(ackedBefore + 1)
		if s.board.repairing > 0 { // other losses may be real, but resend no more until that is known
			s.newDataFirst = true
			return
		}
		s.board.unmarkLosses()
		s.undoReduction()
		s.reopen()
	case s.phase == tcp.TimedOut:
		s.continueTimeoutRecovery(a)
	}
	if s.phase != tcp.TimedOut && s.allCopiesNeedless() { // RFC 3708, Section 3
		r := &s.board.rack
		r.reoWndPersist = min(r.reoWndPersist+1, reoWndRecoveries)
		s.undoReduction()
		s.reopen()
	}

	repairing := s.board.repairing
	s.detectLosses(a)
	switch {
	case s.phase == tcp.Recovering:
	case s.phase == tcp.TimedOut && s.board.repairing == repairing: // only a lost retransmission reduces further
	case s.board.lost > 0:
		s.beginRecovery(a.marked)
	case s.phase == tcp.Open && a.marked:
		s.undo.forget()
		s.beginReduction(tcp.Marked)
	case s.phase == tcp.Open:
		s.reopen()
	}
}

// reopen enters the phase Open, or stays in it.
func (s *sender) reopen() {
	hasRetransmitted := s.board.hasRetransmitted()
	s.phase, s.disordered = tcp.Open, s.board.sacked > 0 || hasRetransmitted
	if !hasRetransmitted {
		s.undo.retransmitTS = netsim.Never
	}
}

// beginRecovery begins fast recovery. There is one reduction for each window of data, so one for a mark carries on.
func (s *sender) beginRecovery(marked bool) {
	s.prepareUndo()
	if !s.board.hasRetransmitted() {
		s.undo.retransmitTS = netsim.Never
	}
	if marked || s.phase == tcp.Marked {
		s.undo.priorWindow = tcp.Window{}
	}
	if s.phase != tcp.Marked {
		s.beginReduction(tcp.Recovering)
	}
	s.phase = tcp.Recovering
}

// beginReduction asks the controller for the window that proportional rate reduction is to reach.
func (s *sender) beginReduction(phase tcp.Phase) {
	before := s.cc.Window
	s.enterPhase(phase, true)
	s.prr = control.PRR{RecoverFS: int(before.Cwnd)}
	if !s.cc.Steers() {
		s.cc.Window.Cwnd = before.Cwnd
	}
}

func (s *sender) enterPhase(phase tcp.Phase, setsSsthresh bool) {
	before := s.cc.Window
	s.phase, s.disordered, s.recoveryPoint, s.tlp.endSeq, s.cwrFlag = phase, false, s.Highest, 0, netsim.AfterCut
	s.cc.OnLoss(s.Now.At, phase, setsSsthresh)
	s.ShowLoss(before, s.cc.Window)
}

// reduceProportionally sets cwnd for one ACK of a reduction (RFC 6937).
func (s *sender) reduceProportionally(delivered int, safe bool) {
	if delivered > 0 {
		s.cc.Window.Cwnd = float64(s.prr.OnAck(s.cc.Target, s.board.pipe, delivered, safe))
	}
}

func (s *sender) endReduction() {
	s.cc.Settle()
	s.reopen()
}

// endRecovery takes the ACK that reaches the recovery point, after a fast retransmit or a timeout.
func (s *sender) endRecovery(a *ackNews) {
	if s.wasNeedless(a) {
		s.undoReduction()
		s.cc.Target = int(s.cc.Window.Cwnd)
	} else {
		r := &s.board.rack
		r.reoWndPersist = max(r.reoWndPersist-1, 0)
	}
	if s.phase == tcp.Recovering {
		s.cc.Settle()
	}
	s.reopen()
}

// beginTimeoutRecovery follows a timeout, once its losses are marked (RFC 5681, Section 3.1). ssthresh stays as it is
// during a reduction, and at a further timeout of the same segment.
func (s *sender) beginTimeoutRecovery() {
	setsSsthresh := s.phase == tcp.Open || s.Acked >= s.recoveryPoint || s.phase == tcp.TimedOut && !s.stalled
	if setsSsthresh {
		s.prepareUndo()
	}
	s.undo.frto = s.phase < tcp.Recovering || s.stalled // RFC 5682, Section 3.1, step 1
	s.stalled = true
	s.enterPhase(tcp.TimedOut, setsSsthresh)
	s.cc.Window.Cwnd += float64(s.board.pipe) // what RACK has not marked must not block the retransmission
}

// continueTimeoutRecovery takes an ACK in the phase TimedOut.
func (s *sender) continueTimeoutRecovery(a *ackNews) {
	switch {
	case a.advanced && s.wasNeedless(a), s.undo.frto && a.lowestOriginal <= s.recoveryPoint: // RFC 5682, step 3b
		s.board.unmarkLosses()
		s.undoReduction()
		s.stalled = false
		s.reopen()
	case s.Acked >= s.recoveryPoint:
		s.endRecovery(a)
	case s.undo.frto:
		s.continueFRTO(a)
	}
}
