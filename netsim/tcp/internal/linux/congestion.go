package linux

import (
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/tcp/control"
	"github.com/westbench/westbench/netsim/units"
)

// congestion is what the sender is doing about congestion. A phase other than Open lasts until all that was sent
// before it is acknowledged.
type congestion struct {
	phase            tcp.Phase
	cwrFlag          netsim.Flags // for the next new segment: AfterCut, which is RFC 3168's CWR, or none
	cwndLimitedUntil int          // cwnd was in full use when the segments below this were in flight
	recoveryPoint    int          // RFC 6675: the highest segment sent when the phase began
	prr              control.PRR

	priorWindow tcp.Window // before the reduction, for undoing it
	// RFC 3522's RetransmitTS: when the reduction's first retransmission left. It is Never until then,
	// and cannotUndo once the reduction is known to stand.
	retransmitTS units.Seconds
}

// cannotUndo is a retransmitTS that no echoed timestamp precedes.
const cannotUndo units.Seconds = -1

// isCwndLimited reports whether the window may grow, given SND.UNA and the outstanding segments before an ACK.
// A window that is not in use stays as it is (RFC 2861), except that slow start may reach twice what is in use.
func (s *sender) isCwndLimited(acked, outstanding int) bool {
	w := &s.cc.Window
	return acked < s.cwndLimitedUntil || w.Cwnd < float64(min(w.Ssthresh, 2*outstanding))
}

// enterPhase reacts to a mark, a loss or a timeout. There is one reduction for each window of data: only a timeout
// cuts cwnd again within it.
func (s *sender) enterPhase(phase tcp.Phase) {
	before, first := s.cc.Window, s.phase == tcp.Open
	s.phase, s.recoveryPoint, s.tlp.endSeq = phase, s.Highest, 0
	if !first && phase != tcp.TimedOut {
		return
	}
	if first {
		s.priorWindow, s.cwrFlag = before, netsim.AfterCut
		s.prr = control.PRR{RecoverFS: int(before.Cwnd)}
		s.retransmitTS = netsim.Never
		if s.board.missing > s.board.lost { // an earlier retransmission is in flight, and may bring the next ACK
			s.retransmitTS = cannotUndo
		}
	}
	s.cc.OnLoss(s.Now.At, phase, first)
	s.ShowLoss(before, s.cc.Window)
	switch {
	case phase == tcp.TimedOut:
		s.cc.Window.Cwnd += float64(s.board.inFlight) // what RACK has not marked must not block the retransmission
	case !s.cc.Steers():
		s.cc.Window.Cwnd = before.Cwnd // PRR brings it down to the target
	}
}

// reduceProportionally sets cwnd for one ACK of a reduction (RFC 6937).
func (s *sender) reduceProportionally(delivered int, safe bool) {
	if delivered > 0 {
		s.cc.Window.Cwnd = float64(s.prr.OnAck(s.cc.Target, s.board.inFlight, delivered, safe))
	}
}

// endPhaseIfDue takes a new ACK. The phase ends if the ACK reaches the recovery point. It is undone if the ACK echoes
// a segment older than the first retransmission, which shows that nothing was lost (RFC 3522, Section 3.2).
func (s *sender) endPhaseIfDue(p *netsim.Packet) {
	hasRetransmitted := s.phase >= tcp.Recovering && s.retransmitTS != netsim.Never
	switch {
	case hasRetransmitted && p.Stamp < s.retransmitTS:
		s.undoReduction()
	case s.phase == tcp.Marked && s.Acked > s.recoveryPoint, s.phase == tcp.Recovering && s.Acked >= s.recoveryPoint:
		s.endReduction()
	case s.phase == tcp.TimedOut && s.Acked >= s.recoveryPoint:
		s.phase = tcp.Open
	case hasRetransmitted:
		s.retransmitTS = cannotUndo // the loss was real
	}
}

func (s *sender) endReduction() {
	s.phase = tcp.Open
	s.cc.Settle()
}

func (s *sender) undoReduction() {
	s.board.undoLoss()
	s.phase = tcp.Open
	w := &s.cc.Window
	w.Cwnd, w.Ssthresh = max(w.Cwnd, s.priorWindow.Cwnd), max(w.Ssthresh, s.priorWindow.Ssthresh)
}

// restartAfterIdle halves cwnd for each timeout that a pause has lasted, down to the initial window
// (RFC 2861, Section 3.2).
func (s *sender) restartAfterIdle() {
	idle := s.Now.At - s.lastSentAt
	if s.Sent == 0 || s.appLimitedUntil == 0 || idle <= s.rtt.rto {
		return
	}
	s.cc.OnIdle(s.Now.At)
	if s.cc.Steers() {
		return
	}
	w, initial := &s.cc.Window, float64(s.options.InitialWindow)
	w.Ssthresh = max(w.Ssthresh, 3*int(w.Cwnd)/4)
	for ; idle > s.rtt.rto && w.Cwnd > initial; idle -= s.rtt.rto {
		w.Cwnd = max(float64(int(w.Cwnd)/2), initial)
	}
}
