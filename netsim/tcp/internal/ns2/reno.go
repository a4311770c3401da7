package ns2

import (
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp/internal/endpoint"
)

// reno leaves fast recovery on the first new ACK (RFC 2581).
type reno struct{ *fastRecovery }

func startReno(s *sender) recovery {
	r := reno{startFastRecovery(s)}
	r.cutsAgain = s.options.RepeatedHalving
	return r
}

func (r reno) onAck(s *sender, p *netsim.Packet) bool {
	if p.Seq > s.Acked {
		if r.resendNoticed(s, p) {
			return false
		}
		r.deflate(r.cutsAgain)
		return true
	}
	before := s.recover
	r.onDuplicate(s, p, anyBurst)
	if hasLossNotice(p) { // Reno keeps recover only to bar a second reduction, and there was no first
		s.recover = before
	}
	return false
}

// fastRecovery is what Reno and NewReno share: each duplicate ACK inflates the window by a segment.
type fastRecovery struct {
	inflation   int // segments that may be sent beyond cwnd
	recovering  bool
	seenPartial bool // a partial ACK has come in this recovery

	// These follow from the options and the kind of recovery.
	inflates       bool // duplicate ACKs inflate the window after a fast retransmit
	inflatesAlways bool // they do so even without one
	inflatesLate   bool // the three that cause the fast retransmit do not
	cutsAgain      bool // the window may be cut again within one window of data
}

func startFastRecovery(s *sender) *fastRecovery {
	o := s.options
	s.fast = fastRecovery{inflates: o.FastRecovery, inflatesAlways: o.FastRecovery && !o.InflateInRecoveryOnly}
	return &s.fast
}

func (r *fastRecovery) onDuplicate(s *sender, p *netsim.Packet, burst int) {
	s.dupAcks++
	switch {
	case s.dupAcks < endpoint.DupThresh:
		s.limitedTransmit()
		return
	case s.dupAcks == endpoint.DupThresh:
		resent := s.fastRetransmit(p, r.cutsAgain && r.recovering)
		r.recovering = r.recovering || resent
		if resent && r.inflates && !r.inflatesLate || r.inflatesAlways {
			r.inflation = endpoint.DupThresh
		}
	case r.recovering && r.inflates || r.inflatesAlways:
		r.inflation++
	}
	s.fill(r.inflation, burst)
}

// deflate prepares for an ordinary ACK. With staysRecovering the sender still counts as being in recovery, which
// matters at its next duplicate ACKs.
func (r *fastRecovery) deflate(staysRecovering bool) {
	r.inflation, r.seenPartial, r.recovering = 0, false, r.recovering && staysRecovering
}

func (r *fastRecovery) onTimeout(s *sender) {
	s.dupAcks, r.inflation, r.recovering = 0, 0, false
	s.timeOut()
}

func (r *fastRecovery) send(s *sender) { s.fill(r.inflation, anyBurst) }
