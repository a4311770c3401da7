package tcp

import (
	"github.com/westbench/westbench/netsim/tcp/internal/rate"
	"github.com/westbench/westbench/netsim/tcp/internal/seq"
	"github.com/westbench/westbench/netsim/units"
)

// Delivery is what an ACK tells of the data that has arrived (draft-ietf-ccwg-bbr, "Delivery Rate Samples").
// All counts are of segments.
type Delivery struct {
	Segments int // newly acknowledged, selectively or not
	Total    int // so far, these included

	// The other fields concern the most recently sent of those segments.
	TotalWhenSent int           // Total when it was sent
	Interval      units.Seconds // over which the difference of the totals arrived; 0 if there is no sample
	RTT           units.Seconds // unrounded; 0 if there is no sample
	AppLimited    bool          // the application had too little to send, so the rate may be below the path's
}

// Rate returns the sample of the delivery rate, if the ACK gave one.
func (d *Delivery) Rate(segment units.Bytes) (units.BitsPerSecond, bool) {
	return units.RateOf(units.Bytes(d.Total-d.TotalWhenSent)*segment, d.Interval)
}

// A Sampler gives delivery samples where the sender takes none: on the ns-2 stack and on captures. It sees no SACK
// blocks, so it counts a duplicate ACK as one segment and samples only on new ACKs. The zero value is ready.
type Sampler struct {
	progress      rate.Progress
	segments      seq.Ring[rate.Transmission] // the outstanding ones
	sendTimes     []units.Seconds             // of the transmissions since the last ACK
	credit        int                         // segments already counted through duplicate ACKs
	lastAckAt     units.Seconds
	delivery      Delivery
	started       bool
	senderSamples bool // the ACKs come with a Delivery, so there is nothing to infer
}

// OnSend takes each transmission. Without it, segments count as sent at the ACK before them.
func (s *Sampler) OnSend(at units.Seconds) {
	if !s.senderSamples {
		s.sendTimes = append(s.sendTimes, at)
	}
}

// OnAck takes each ACK, and returns a.Delivery or, if that is nil, its own. The next call reuses the value.
func (s *Sampler) OnAck(a *Ack) *Delivery {
	s.senderSamples = a.Delivery != nil
	if s.senderSamples {
		return a.Delivery
	}
	return s.infer(a)
}

//go:noinline
func (s *Sampler) infer(a *Ack) *Delivery {
	if !s.started && a.Highest <= a.Number && a.Window.Cwnd == 0 {
		return s.inferWithoutSender(a)
	}
	s.recordNewSegments(a)
	counted := min(s.credit, max(a.Advance-1, 0))
	s.credit -= counted
	if a.Advance == 0 {
		s.credit++
	}
	d := &s.delivery
	*d = Delivery{Segments: max(a.Advance, 1) - counted}
	s.progress.Delivered += d.Segments
	s.progress.DeliveredAt, s.lastAckAt = a.At, a.At
	d.Total = s.progress.Delivered
	if a.Advance > 0 && s.segments.First <= a.Number && a.Number < s.segments.End {
		last := s.segments.At(a.Number)
		d.TotalWhenSent, d.Interval = last.Before.Delivered, s.progress.Sample(last, a.At, 0)
		if counted == 0 {
			d.RTT = a.At - last.At
		}
	}
	s.segments.First = min(max(s.segments.First, a.Number+1), s.segments.End)
	s.credit = min(s.credit, s.segments.Len())
	return d
}

// inferWithoutSender serves a synthetic stream of ACKs, which has no window and nothing in flight. It takes each ACK
// to answer the segment that the ACK one round trip earlier released.
func (s *Sampler) inferWithoutSender(a *Ack) *Delivery {
	d, sent := &s.delivery, &s.segments
	*d = Delivery{Segments: max(a.Advance, 1), RTT: a.RTT.Latest}
	s.progress.Delivered += d.Segments
	d.Total = s.progress.Delivered
	for sent.Len() > 1 && sent.At(sent.First+1).At <= a.At-d.RTT {
		sent.First++
	}
	if sent.Len() > 0 {
		last := sent.At(sent.First)
		d.TotalWhenSent, d.Interval = last.Before.Delivered, s.progress.Sample(last, a.At, d.RTT)
	}
	*sent.Push() = rate.Transmission{At: a.At, Before: rate.Progress{Delivered: d.Total, DeliveredAt: a.At, FirstSentAt: a.At}}
	return d
}

// recordNewSegments records the segments first sent since the last ACK. A sender retransmits before it sends new
// data, so the new segments are the last of the transmissions.
func (s *Sampler) recordNewSegments(a *Ack) {
	if !s.started { // segments sent before the first ACK have no earlier delivery to be measured from
		s.started, s.segments.First, s.segments.End = true, a.Highest+1, a.Highest+1
	}
	for s.segments.End <= a.Highest {
		at := s.lastAckAt
		if i := len(s.sendTimes) - 1 - (a.Highest - s.segments.End); i >= 0 {
			at = s.sendTimes[i]
		}
		if s.segments.Len() == 0 || s.progress.FirstSentAt == 0 {
			s.progress.Restart(at)
		}
		*s.segments.Push() = rate.Transmission{At: at, Before: s.progress}
	}
	s.sendTimes = s.sendTimes[:0]
}
