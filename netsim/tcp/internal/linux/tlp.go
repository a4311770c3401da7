package linux

import (
	"github.com/westbench/westbench/netsim/internal/fast"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
)

// tailLossProbe is the state of TLP (RFC 8985, Section 7). When the ACKs stop, a probe draws one more, from which
// RACK finds the losses at the end of a flight without waiting for the retransmission timeout.
type tailLossProbe struct {
	endSeq    int  // TLP.end_seq: SND.NXT after the probe was sent; 0 if no probe is outstanding
	isRetrans bool // TLP.is_retrans: the probe was a retransmission
}

// mayProbe reports whether a probe is to be scheduled (Section 7.2).
func (s *sender) mayProbe() bool {
	return (s.isOpen() || s.phase == tcp.Marked) && s.board.segments.Len() > 0 && !s.awaitsSYNACK()
}

// scheduleProbe sets the probe timeout, to no later than the retransmission timeout (Section 7.2: TLP_calc_PTO).
func (s *sender) scheduleProbe(untilRTO units.Seconds) {
	pto := 2*s.rtt.srtt + timerSlack
	if s.rtt.srtt == 0 {
		pto = s.options.InitialRTO
	} else if s.board.segments.Len() == 1 { // the receiver may delay the ACK of a lone segment: TLP.max_ack_delay
		pto = 2*s.rtt.srtt + s.options.MinRTO
	}
	if untilRTO > 0 {
		pto = fast.Min(pto, untilRTO)
	}
	s.setLossTimer(probeTimeout, pto)
	s.probeIsDue = false
}

// onProbeTimeout sends a new segment whatever cwnd is, or failing that the last one again (Section 7.3).
func (s *sender) onProbeTimeout() {
	if s.tlp.endSeq > 0 { // one probe at a time
		s.restartRTO()
		return
	}
	s.tlp.isRetrans = s.newSegments() <= 0
	if s.tlp.isRetrans {
		s.transmit(s.Highest, s.board.recordProbe(s.Highest), 0, s.Departure(s.Highest, s.rtt.srtt))
	} else {
		s.sendNew(s.Next + 1)
	}
	s.tlp.endSeq = s.Next
	s.setLossTimer(retransmissionTimeout, s.rtt.rto)
}

// checkProbe reduces the window if the probe itself has repaired a loss (Section 7.4.2).
func (s *sender) checkProbe(a *ackNews) {
	switch ack := s.Acked + 1; { // as TCP numbers it: the next segment expected
	case ack < s.tlp.endSeq:
	case !s.tlp.isRetrans, a.reportsProbe:
		s.tlp.endSeq = 0
	case ack > s.tlp.endSeq:
		s.tlp.endSeq = 0
		if s.phase == tcp.Open {
			s.beginReduction(tcp.Recovering)
			s.endReduction()
		}
	case !a.advanced && !a.sacked: // a duplicate ACK shows that both copies arrived
		s.tlp.endSeq = 0
	}
}
