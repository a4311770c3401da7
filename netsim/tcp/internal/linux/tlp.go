package linux

import (
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
)

// tailLossProbe is the state of TLP (RFC 8985, Section 7). When the ACKs stop, a probe draws one more, from which
// RACK finds the losses at the end of a flight without waiting for the retransmission timeout.
type tailLossProbe struct {
	endSeq    int           // TLP.end_seq: SND.NXT after the probe was sent; 0 if no probe is outstanding
	isRetrans bool          // TLP.is_retrans: the probe was a retransmission
	timedFrom units.Seconds // the last new segment or new ACK, from which the probe timeout runs
}

// mayProbe reports whether a probe is to be scheduled (Section 7.2).
func (s *sender) mayProbe() bool {
	return s.board.sacked|s.tlp.endSeq == 0 && s.phase < tcp.Recovering && s.rtt.srtt > 0
}

// ptoExpiry returns when the probe timeout ends (Section 7.2: TLP_calc_PTO).
func (s *sender) ptoExpiry() units.Seconds {
	slack := timerSlack
	if s.board.segments.Len() == 1 { // the receiver may delay the ACK of a lone segment: TLP.max_ack_delay
		slack = s.options.MinRTO
	}
	return s.tlp.timedFrom + 2*s.rtt.srtt + slack
}

// tlpSendProbe sends a new segment whatever cwnd is, or failing that the last one again (Section 7.3).
func (s *sender) tlpSendProbe() {
	seq := s.Next
	s.tlp.isRetrans = !s.maySendNew()
	if s.tlp.isRetrans {
		seq--
	}
	s.transmit(seq)
	s.tlp.endSeq = s.Next
	s.restartRTO()
}

// tlpProcessAck reduces the window if the probe itself has repaired a loss (Section 7.4.2).
func (s *sender) tlpProcessAck(p *netsim.Packet, advanced bool) {
	switch ack := p.Seq + 1; { // as TCP numbers it: the next segment expected
	case ack < s.tlp.endSeq:
	case !s.tlp.isRetrans || !advanced: // a duplicate ACK shows that both copies arrived
		s.tlp.endSeq = 0
	case ack > s.tlp.endSeq:
		s.tlp.endSeq = 0
		if s.phase == tcp.Open {
			s.enterPhase(tcp.Recovering)
			s.endReduction()
		}
	}
}
