package ns2

import (
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/tcp/internal/endpoint"
)

// tahoe answers three duplicate ACKs as it does a timeout: by slow start from the missing segment (Jacobson, 1988).
type tahoe struct{}

func startTahoe(*sender) recovery { return tahoe{} }

func (r tahoe) onAck(s *sender, p *netsim.Packet) bool {
	if p.Seq > s.Acked {
		return true
	}
	s.dupAcks++
	switch {
	case s.dupAcks < endpoint.DupThresh:
		s.limitedTransmit()
	case s.dupAcks > endpoint.DupThresh:
	case hasLossNotice(p):
		s.beforeRetransmit()
		s.transmit(s.Acked + 1)
	case s.mayCut():
		s.cut(tcp.Loss{}, 1)
		s.cwnd = 1
		s.goBack()
	case s.markCoversLoss():
		s.cwnd, s.flags, s.Next = 1, s.flags|s.cutFlag, s.Acked+1
		s.beforeRetransmit()
	}
	r.send(s)
	return false
}

func (tahoe) onTimeout(s *sender) { s.timeOut() }

func (tahoe) send(s *sender) { s.fill(0, anyBurst) }
