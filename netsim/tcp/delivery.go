package tcp

import "github.com/westbench/westbench/netsim/units"

// Delivery is what an ACK tells of the data that has arrived (draft-ietf-ccwg-bbr, "Delivery Rate Samples").
// All counts are of segments.
type Delivery struct {
	Segments int // newly acknowledged, selectively or not
	Total    int // so far, these included

	// The rest concerns the last of them to be sent.
	TotalWhenSent int
	Interval      units.Seconds // over which the difference of the totals arrived; 0 if there is no sample
	RTT           units.Seconds // unrounded; 0 if there is no sample
	AppLimited    bool          // the application had too little to send, so the rate may be below the path's
}

// Rate returns the sample of the delivery rate, if the ACK gave one.
func (d *Delivery) Rate(segment units.Bytes) (units.BitsPerSecond, bool) {
	return units.RateOf(units.Bytes(d.Total-d.TotalWhenSent)*segment, d.Interval)
}

// progress is a point on the curve of deliveries.
type progress struct {
	total  int
	at     units.Seconds // of the last delivery
	sentAt units.Seconds // of the last segment delivered
}

// sending is what a rate sample needs to know of a transmission.
type sending struct {
	at     units.Seconds
	before progress
}

// restart begins a flight after a pause, which must not count as time spent delivering.
func (p *progress) restart(now units.Seconds) { p.at, p.sentAt = now, now }

// sample fills in d for an ACK whose newest segment was last. The slower of sending and acknowledging
// sets the interval, so that compressed ACKs cannot inflate the rate.
func (p *progress) sample(d *Delivery, last *sending, now, minRTT units.Seconds) {
	d.TotalWhenSent, d.Interval = last.before.total, last.at-last.before.sentAt
	if acking := now - last.before.at; acking > d.Interval {
		d.Interval = acking
	}
	if d.Interval < minRTT { // the ACK was for an earlier copy
		d.Interval = 0
	}
	p.sentAt = last.at
}

// A Sampler gives delivery samples where the sender takes none: on ns-2's senders and on captures. It sees no SACK
// blocks, so it counts a duplicate as one segment and samples only on new ACKs. The zero value is ready.
type Sampler struct {
	progress
	segments ring[sending]
	unplaced []units.Seconds // transmissions since the last ACK
	credit   int             // segments counted through duplicates
	lastAt   units.Seconds
	news     Delivery
	started  bool
	needless bool
}

// OnSend takes each transmission. Without it, segments count as sent at the ACK before them.
func (s *Sampler) OnSend(at units.Seconds) {
	if !s.needless {
		s.unplaced = append(s.unplaced, at)
	}
}

// OnAck takes each ACK, and returns a.Delivery or, if that is nil, its own. The next call reuses the value.
func (s *Sampler) OnAck(a *Ack) *Delivery {
	if s.needless = a.Delivery != nil; s.needless {
		return a.Delivery
	}
	return s.infer(a)
}

//go:noinline
func (s *Sampler) infer(a *Ack) *Delivery {
	if !s.started && a.Highest <= a.Number && a.Window.Cwnd == 0 {
		return s.onBareAck(a)
	}
	s.place(a)
	counted := min(s.credit, max(a.Advance-1, 0))
	d := &s.news
	*d = Delivery{Segments: max(a.Advance, 1) - counted}
	if s.credit -= counted; a.Advance == 0 {
		s.credit++
	}
	s.total, s.at, s.lastAt = s.total+d.Segments, a.At, a.At
	d.Total = s.total
	if a.Advance > 0 && s.segments.first <= a.Number && a.Number < s.segments.end {
		last := s.segments.At(a.Number)
		s.sample(d, last, a.At, 0)
		if counted == 0 {
			d.RTT = a.At - last.at
		}
	}
	s.segments.first = min(max(s.segments.first, a.Number+1), s.segments.end)
	s.credit = min(s.credit, s.segments.length())
	return d
}

// onBareAck serves a stream of ACKs with nothing in flight so far: each answers what an ACK one round trip earlier released.
func (s *Sampler) onBareAck(a *Ack) *Delivery {
	d, sent := &s.news, &s.segments
	*d = Delivery{Segments: max(a.Advance, 1), RTT: a.RTT.Latest}
	s.total += d.Segments
	d.Total = s.total
	for sent.length() > 1 && sent.At(sent.first+1).at <= a.At-d.RTT {
		sent.first++
	}
	if sent.length() > 0 {
		s.sample(d, sent.At(sent.first), a.At, d.RTT)
	}
	*sent.push() = sending{a.At, progress{s.total, a.At, a.At}}
	return d
}

// place records the segments that are new since the last ACK. Retransmissions come first, so they were sent last.
func (s *Sampler) place(a *Ack) {
	if !s.started { // what was sent before the first ACK has no point of the curve to start from
		s.started, s.segments.first, s.segments.end = true, a.Highest+1, a.Highest+1
	}
	for s.segments.end <= a.Highest {
		at := s.lastAt
		if i := len(s.unplaced) - 1 - (a.Highest - s.segments.end); i >= 0 {
			at = s.unplaced[i]
		}
		if s.segments.length() == 0 || s.sentAt == 0 {
			s.restart(at)
		}
		*s.segments.push() = sending{at, s.progress}
	}
	s.unplaced = s.unplaced[:0]
}
