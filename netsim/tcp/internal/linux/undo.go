package linux

import (
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
)

// undo is what it takes to find out that a recovery was needless, and to reverse its reduction. There are three signs:
// the timestamp of a first transmission (RFC 3522), a D-SACK for every retransmission (RFC 3708), and after a timeout
// an ACK for a segment that was never retransmitted (F-RTO, RFC 5682).
type undo struct {
	possible    bool       // the last recovery has not been undone, and no mark has followed it
	frto        bool       // F-RTO is examining the last timeout
	priorWindow tcp.Window // to go back to; zero if the reduction must stand
	from        int        // the first segment that was outstanding when the recovery began
	copies      int        // retransmissions since then
	needless    int        // those of them that a D-SACK has reported
	// RFC 3522's RetransmitTS: when the first retransmission left that an ACK may still answer; Never without one.
	retransmitTS units.Seconds
}

func (u *undo) forget() { u.possible, u.priorWindow = false, tcp.Window{} }

// prepareUndo comes before the reduction (RFC 4015, step 0).
func (s *sender) prepareUndo() {
	u := &s.undo
	u.possible, u.from, u.copies, u.needless = true, s.Acked+1, s.board.repairing, 0
	if s.tlp.endSeq > 0 && s.tlp.isRetrans {
		u.copies++
	}
	u.priorWindow = tcp.Window{Cwnd: s.cc.Window.Cwnd, Ssthresh: s.ssthreshToKeep()}
}

// applyDSACK takes the report that a segment has arrived twice. The needless copy has left the network, so it counts
// as delivered.
func (s *sender) applyDSACK(a *ackNews, number int) {
	a.dsack, a.reportsProbe = true, number+1 == s.tlp.endSeq
	a.delivered++
	if u := &s.undo; number >= u.from && u.needless < u.copies {
		u.needless++
	}
	// A first transmission has come after its SACKed copy.
	if b := &s.board; number >= b.segments.First && b.segments.At(number).is(sacked) && number < b.rack.fack {
		b.rack.noteReordering(number)
	}
}

// firstCopyArrived reports whether an ACK answers a segment that was sent before any retransmission
// (RFC 3522, Section 3.2).
func (s *sender) firstCopyArrived(a *ackNews) bool {
	u := &s.undo
	return u.possible && (a.echo < u.retransmitTS || u.retransmitTS == netsim.Never)
}

func (s *sender) allCopiesNeedless() bool {
	u := &s.undo
	return u.possible && u.copies > 0 && u.needless == u.copies
}

func (s *sender) wasNeedless(a *ackNews) bool { return s.firstCopyArrived(a) || s.allCopiesNeedless() }

// undoReduction restores the window (RFC 4015, step 9). Like Linux, it goes back to the whole of the earlier cwnd.
func (s *sender) undoReduction() {
	if w, prior := &s.cc.Window, s.undo.priorWindow; prior.Cwnd > 0 {
		s.cc.OnUndo()
		w.Cwnd = max(w.Cwnd, prior.Cwnd)
		if prior.Ssthresh > w.Ssthresh {
			w.Ssthresh, s.cwrFlag = prior.Ssthresh, 0
		}
	}
	s.undo.forget()
}

// continueFRTO takes an ACK that neither ends the recovery from a timeout nor shows that it was needless
// (RFC 5682, Section 3.1).
func (s *sender) continueFRTO(a *ackNews) {
	switch {
	case s.Highest > s.recoveryPoint: // step 3a: a duplicate ACK for the new data shows that the loss was real
		s.undo.frto = a.advanced && !a.sacked
	case a.advanced: // step 2b: send new data, so that the next ACK tells
		s.newDataFirst = true
	}
}
