// Package replay tells bandwidth estimators of a captured flow's transmissions and ACKs, as the simulator's sender
// would, and integrates their estimates over the flow's life.
package replay

import (
	"cmp"
	"math"

	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
)

// Event is a transmission or an ACK, in bytes.
type Event struct {
	Kind        Kind
	At          units.Seconds // from the flow's start
	Bytes       int64         // sent, or newly acknowledged
	Outstanding int64         // before an ACK
	RTT         units.Seconds // 0 if the ACK gave no sample
}

// Kind says what an event is.
type Kind uint8

// The kinds of event.
const (
	SYNSent Kind = iota
	DataSent
	SYNAcked
	DataAcked
	DuplicateACK
	// Restart says that the round trips so far were not the flow's. The estimators start afresh.
	Restart
)

// Result is what the estimators made of a flow. It has no estimates if no data that they heard of was acknowledged.
type Result struct {
	Segment   units.Bytes // what the estimators counted in
	Estimates []Estimate  // in the order of the estimators
	Curve     []Interval  // from the flow's start
	Resized   bool        // small messages gave way to bulk data, and the estimators started afresh there
}

const (
	// maxFlight bounds, in segments, what an estimator is asked to remember.
	maxFlight = 1 << 17
	// bulkRun is how many large packets in a row show that a flow of small messages has turned to bulk data.
	bulkRun = 8
)

// player replays one flow. It takes events in batches, and runs one estimator through a whole batch before the next,
// which keeps each estimator in the processor's cache.
type player struct {
	estimators []Estimator
	sizes      Sizes
	riders     []rider
	meter      meter
	rtt        tcp.RTT
	large      []Event // the latest packets, while each is several segments long
	resized    bool
	segmentCount
}

// segmentCount turns bytes into whole segments. Bytes that do not fill one are carried over, so none is lost or counted twice.
type segmentCount struct {
	segment    units.Bytes
	acked      int // the highest segment that is acknowledged
	highest    int // and the highest that was sent
	sentRest   int64
	ackedRest  int64
	duplicates int // segments that have left the network but are not acknowledged
	repairedAt int // the highest segment at the first of those
	unanswered int // transmissions since the last ACK
}

// script is a batch of events as the estimators hear of them.
type script struct {
	acks  []ackStep
	sends []sendStep
	end   units.Seconds
}

type ackStep struct {
	tcp.Ack
	told        bool  // it covers a whole segment or is a duplicate, so the estimators hear of it
	newBytes    int64 // that it acknowledges
	sendsBefore int   // how many of the script's sends come before it
}

type sendStep struct {
	at       units.Seconds
	segments int
}

func newPlayer(estimators []Estimator, sizes Sizes, first []Event, curves bool) *player {
	p := &player{estimators: estimators, sizes: sizes, meter: newMeter(len(estimators), curves)}
	p.startEstimators(sizes.segmentOf(first))
	return p
}

func (p *player) startEstimators(segment units.Bytes) {
	p.segmentCount = segmentCount{segment: segment, acked: -1, highest: -1}
	p.riders = make([]rider, len(p.estimators))
	for i, e := range p.estimators {
		p.riders[i] = e.rider(segment)
	}
}

// play replays a batch. s is room to work in, and flows is the number that share the memory for curves.
func (p *player) play(events []Event, s *script, flows int) {
	for i := range events {
		e := &events[i]
		p.write(e, s)
		if segment := p.segmentAfter(e); segment > p.segment || e.Kind == Restart {
			p.meter.run(s, p.riders, flows, true)
			p.resized = p.resized || segment > p.segment
			p.startEstimators(segment)
		}
	}
	p.meter.run(s, p.riders, flows, false)
}

// segmentAfter returns the size to count in from this event on. It grows where small messages give way to bulk data.
func (p *player) segmentAfter(e *Event) units.Bytes {
	if e.Kind != DataSent || 2*int64(p.segment) > min(p.sizes.full(), ethernetMSS) {
		return p.segment
	}
	if e.Bytes < 2*int64(p.segment) {
		p.large = p.large[:0]
		return p.segment
	}
	p.large = append(p.large, *e)
	if len(p.large) < bulkRun {
		return p.segment
	}
	segment := p.sizes.segmentOf(p.large)
	p.large = p.large[:0]
	return max(segment, p.segment)
}

// write adds an event to the script.
func (p *player) write(e *Event, s *script) {
	s.end = e.At
	if e.RTT > 0 {
		mean := cmp.Or(p.rtt.Smoothed, e.RTT)
		p.rtt = tcp.RTT{Latest: e.RTT, Smoothed: mean + (e.RTT-mean)/8, Min: min(cmp.Or(p.rtt.Min, e.RTT), e.RTT)}
	}
	switch e.Kind {
	case SYNSent: // a segment, as in the simulator
		p.writeSend(s, e.At, 1)
	case DataSent:
		p.writeSend(s, e.At, p.whole(&p.sentRest, e.Bytes))
	case SYNAcked:
		p.writeAck(s, e.At, 1, 1+p.segmentsIn(e.Outstanding))
	case DuplicateACK:
		p.writeAck(s, e.At, 0, p.segmentsIn(p.ackedRest+e.Outstanding))
	case DataAcked:
		flight := p.segmentsIn(p.ackedRest + e.Outstanding)
		if advance := p.whole(&p.ackedRest, e.Bytes); advance > 0 {
			p.writeAck(s, e.At, advance, flight)
		} else {
			s.newAck(e.At)
		}
		s.acks[len(s.acks)-1].newBytes = e.Bytes
	case Restart:
		p.rtt = tcp.RTT{}
	}
}

func (c *segmentCount) segmentsIn(bytes int64) int {
	return int(min(bytes/int64(c.segment), maxFlight))
}

// whole adds bytes to a remainder, and takes the whole segments out of it.
func (c *segmentCount) whole(rest *int64, bytes int64) int {
	if bytes == int64(c.segment) { // the usual case needs no division
		return 1
	}
	n := c.segmentsIn(*rest + bytes)
	*rest = (*rest + bytes) % int64(c.segment)
	return n
}

func (c *segmentCount) writeSend(s *script, at units.Seconds, segments int) {
	segments = min(segments, maxFlight-c.unanswered)
	c.unanswered += segments
	s.sends = append(s.sends, sendStep{at, segments})
}

func (s *script) newAck(at units.Seconds) *ackStep {
	s.acks = append(s.acks, ackStep{})
	a := &s.acks[len(s.acks)-1]
	a.At = at
	a.sendsBefore = len(s.sends)
	return a
}

// writeAck gives the data in flight as the congestion window, which no packet shows.
func (p *player) writeAck(s *script, at units.Seconds, advance, flight int) {
	p.highest = max(p.highest, p.acked+max(flight, advance))
	p.acked += advance

	a := s.newAck(at)
	a.told = true
	a.Number = p.acked
	a.Highest = p.highest
	a.Advance = advance
	a.RTT = p.rtt
	a.Window = tcp.Window{Cwnd: float64(max(flight-p.duplicates, 1)), Ssthresh: math.MaxInt32}

	if p.duplicates == 0 {
		p.repairedAt = p.highest
	}
	p.duplicates = max(p.duplicates+1-advance, 0)
	p.unanswered = 0
	if p.acked >= p.repairedAt { // what is left came of needless retransmissions
		p.duplicates = 0
	}
}

func (p *player) result() Result {
	if p.meter.end == 0 {
		return Result{}
	}
	return Result{Segment: p.segment, Estimates: p.meter.estimates(), Curve: p.meter.curve(), Resized: p.resized}
}
