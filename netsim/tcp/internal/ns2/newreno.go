package ns2

import "github.com/westbench/westbench/netsim"

// newRenoBurst bounds what NewReno sends on one ACK during recovery.
const newRenoBurst = 2

// newReno stays in fast recovery until all that was sent before it is acknowledged (RFC 2582).
type newReno struct{ *fastRecovery }

func startNewReno(s *sender) recovery { return newReno{startFastRecovery(s)} }

func (r newReno) onAck(s *sender, p *netsim.Packet) bool {
	switch {
	case p.Seq == s.Acked:
		r.onDuplicate(s, p, newRenoBurst)
	case r.resendNoticed(s, p):
	case r.recovering && p.Seq < s.recover:
		s.cutIfSkipped(p)
		r.partialAck(s, p.Seq)
	default:
		r.deflate(r.inflation == 0)
		return true
	}
	return false
}

// partialAck resends the next missing segment. It takes no RTT sample and does not grow the window.
func (r *fastRecovery) partialAck(s *sender, seq int) {
	if !r.seenPartial || !s.options.Impatient {
		s.restartTimer()
	}
	r.seenPartial = true
	switch covered := seq - s.Acked; {
	case !s.options.PartialDeflation:
		r.inflation = 0
	case r.inflation > covered:
		r.inflation -= covered - 1
		s.cwnd = max(1, s.cwnd)
	default:
		s.cwnd = max(1, s.cwnd-float64(covered-r.inflation))
		r.inflation = 1
	}
	s.Acked, s.Next = seq, max(s.Next, seq+1)
	s.transmit(seq + 1)
	s.fill(r.inflation, newRenoBurst)
}
