package ns2

import (
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/tcp/internal/endpoint"
)

// This file is the sender's part of explicit loss notification (Balakrishnan, Padmanabhan, Seshan and Katz,
// 1997). Each missing segment is judged by the ACK that points to it.

func hasLossNotice(p *netsim.Packet) bool { return p.Flags&netsim.LossNotice != 0 }

// cutIfSkipped makes the reduction that a loss notice let the sender skip, when a partial ACK shows a loss to congestion after all.
func (s *sender) cutIfSkipped(p *netsim.Packet) {
	if s.elnSkippedCut && !hasLossNotice(p) {
		s.elnSkippedCut = false
		s.cut(tcp.Loss{}, s.half())
	}
}

// resendNoticed answers a new ACK if it reports a further damaged segment during fast recovery.
// Waiting for three more duplicates, as Reno would, often ends in a timeout.
func (r *fastRecovery) resendNoticed(s *sender, p *netsim.Packet) bool {
	if !hasLossNotice(p) || !r.recovering || s.dupAcks < endpoint.DupThresh {
		return false
	}
	cwnd := s.cwnd
	r.seenPartial = false // restarts the timer
	r.partialAck(s, p.Seq)
	s.cwnd = cwnd
	return true
}
