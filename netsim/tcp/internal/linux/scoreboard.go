package linux

import (
	"math"

	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/internal/fast"
	"github.com/westbench/westbench/netsim/tcp/internal/rate"
	"github.com/westbench/westbench/netsim/tcp/internal/seq"
	"github.com/westbench/westbench/netsim/units"
)

// segmentState is what the sender believes of a segment's latest transmission.
type segmentState uint8

const (
	inFlight  segmentState = iota
	lost                   // and waiting to be retransmitted: Segment.lost
	delivered              // and SACKed, if the segment is still outstanding
)

// segment is the record of an outstanding segment (RFC 8985, Section 5.2).
type segment struct {
	sent rate.Transmission // the latest; sent.At is Segment.xmit_ts
	// The place of that transmission in scoreboard.retransmissions, or original.
	retransmission int
	// If the segment is SACKed, so are all from it up to below this. A repeated block is thus skipped in one step.
	sackedUntil   int
	state         segmentState
	retransmitted bool // ever: Segment.retransmitted
	missing       bool // it was marked lost, and has not been delivered since
	appLimited    bool // P.is_app_limited, for the rate sample
}

// original is the segment.retransmission of a first transmission.
const original = -1

// retransmission places a retransmitted segment in the order of sending.
// It is stale unless that segment's record points back at it.
type retransmission struct {
	seq     int
	nextNew int // the first new segment that was sent after it
}

// scoreboard keeps the state of each outstanding segment. A segment costs the same however large the window is.
type scoreboard struct {
	segments        seq.Ring[segment]
	retransmissions seq.Ring[retransmission] // in the order of sending
	lostSegments    seq.Spans                // all the lost ones, and some that have been resent or delivered since

	firstOriginal      int // no segment below this is in flight for the first time
	retransmittedBelow int // no segment from this one on has been retransmitted

	inFlight int // RFC 6675's pipe
	sacked   int // RACK.segs_sacked
	lost     int // waiting to be retransmitted
	missing  int // those, and the ones whose retransmission is in flight

	rack rack
}

// recordTransmission takes a segment to be in flight, and returns its record for the caller to complete.
func (b *scoreboard) recordTransmission(number int) *segment {
	if number != b.segments.End {
		return b.recordRetransmission(number)
	}
	if b.segments.Full() { // Push would not be inlined
		b.segments.Enlarge()
	}
	g := b.segments.At(number)
	b.segments.End++
	g.retransmission, g.sackedUntil, g.state, g.retransmitted, g.missing = original, 0, inFlight, false, false
	b.inFlight++
	return g
}

func (b *scoreboard) recordRetransmission(number int) *segment {
	g := b.segments.At(number)
	g.retransmitted = true
	b.retransmittedBelow = max(b.retransmittedBelow, number+1)
	if g.state == lost { // a tail loss probe resends a segment that is not
		b.lost--
		b.inFlight++
	}
	b.putBackInFlight(number, g)
	return g
}

// putBackInFlight makes a segment the last in the order of sending.
func (b *scoreboard) putBackInFlight(number int, g *segment) {
	g.state, g.retransmission = inFlight, b.retransmissions.End
	*b.retransmissions.Push() = retransmission{number, b.segments.End}
}

// newlyDelivered sums up the segments that one ACK delivers. An original is one that was sent only once.
type newlyDelivered struct {
	count           int
	lastSent        *segment
	firstOriginalAt units.Seconds // when the first original was sent
	lastOriginalAt  units.Seconds // and the last; negative if there is none
	lowestOriginal  int
	retransmitted   bool // one of the segments is no original
}

// applyAck applies an ACK's blocks and then its number. So, as in Linux, it is the cumulative part of a delayed ACK
// that sets RACK.rtt.
func (b *scoreboard) applyAck(got *newlyDelivered, p *netsim.Packet, now, minRTT units.Seconds) {
	advances := b.segments.First <= p.Seq
	if p.Blocks == 0 && b.allInOrder() && advances {
		b.applyInOrder(got, p.Seq, now)
		return
	}
	got.firstOriginalAt, got.lastOriginalAt, got.lowestOriginal = netsim.Never, -1, math.MaxInt
	fack := b.rack.fack
	for i := range min(int(p.Blocks), len(p.SACK)) {
		block := seq.Span{Lo: p.Seq + int(p.SACK[i].From), Hi: p.Seq + int(p.SACK[i].To)}
		if b.segments.At(block.Lo).sackedUntil < block.Hi && block.Lo > p.Seq { // most blocks repeat an earlier ACK's
			b.applyBlock(got, block, now, minRTT)
		}
	}
	if advances {
		b.applyCumulative(got, p.Seq, now, minRTT)
	}
	b.rack.detectReordering(got.lowestOriginal, fack)
}

// allInOrder reports whether each outstanding segment was sent once, and is still in flight.
func (b *scoreboard) allInOrder() bool {
	return b.sacked|b.missing == 0 && b.segments.First >= b.retransmittedBelow
}

// applyInOrder is applyAck while all is in order, when only the first and the last segment matter.
func (b *scoreboard) applyInOrder(got *newlyDelivered, last int, now units.Seconds) {
	first, g := b.segments.First, b.segments.At(last)
	got.count, got.lastSent = last+1-first, g
	got.firstOriginalAt, got.lastOriginalAt = b.segments.At(first).sent.At, g.sent.At
	b.inFlight -= got.count
	b.segments.First = last + 1
	b.rack.update(last, g, now)
}

//go:noinline
func (b *scoreboard) applyCumulative(got *newlyDelivered, last int, now, minRTT units.Seconds) {
	b.sacked -= last + 1 - b.segments.First // deliver counts those that were not SACKed
	for ; b.segments.First <= last; b.segments.First++ {
		if g := b.segments.At(b.segments.First); g.state != delivered {
			b.deliver(b.segments.First, g, got, now, minRTT)
		}
	}
}

//go:noinline
func (b *scoreboard) applyBlock(got *newlyDelivered, block seq.Span, now, minRTT units.Seconds) {
	first := b.segments.At(block.Lo)
	for number := max(block.Lo, first.sackedUntil); number < block.Hi; {
		g := b.segments.At(number)
		if g.state != delivered {
			b.deliver(number, g, got, now, minRTT)
		}
		number = max(number+1, g.sackedUntil)
	}
	first.sackedUntil = block.Hi
}

// deliver takes note of one newly delivered segment.
func (b *scoreboard) deliver(number int, g *segment, got *newlyDelivered, now, minRTT units.Seconds) {
	if g.state == lost {
		b.lost--
	} else {
		b.inFlight--
	}
	if g.missing {
		g.missing = false
		b.missing--
	}
	g.state = delivered
	b.sacked++

	got.count++
	if got.lastSent == nil || g.sent.At >= got.lastSent.sent.At {
		got.lastSent = g
	}
	if g.retransmitted {
		got.retransmitted = true
		if now-g.sent.At < minRTT { // RFC 8985, Section 6.2, step 2: the ACK is for an earlier copy
			return
		}
	} else {
		got.firstOriginalAt = fast.Min(got.firstOriginalAt, g.sent.At)
		got.lastOriginalAt = fast.Max(got.lastOriginalAt, g.sent.At)
		got.lowestOriginal = min(got.lowestOriginal, number)
	}
	b.rack.update(number, g, now)
}

// oldestInFlight returns the segment that has been in flight the longest, or nil. Originals are in the order of their
// numbers and retransmissions in that of their ring, so it is the first of either.
func (b *scoreboard) oldestInFlight() (number int, g *segment) {
	for number = max(b.firstOriginal, b.segments.First); ; number++ {
		if number >= b.segments.End {
			g = nil
			break
		}
		g = b.segments.At(number)
		if g.state == inFlight && g.retransmission == original {
			break
		}
	}
	b.firstOriginal = number
	for ; b.retransmissions.Len() > 0; b.retransmissions.First++ {
		r := b.retransmissions.At(b.retransmissions.First)
		if r.nextNew > number {
			break
		}
		resent := b.segments.At(r.seq)
		if r.seq >= b.segments.First && resent.state == inFlight && resent.retransmission == b.retransmissions.First {
			return r.seq, resent
		}
	}
	return number, g
}

func (b *scoreboard) markLost(number int, g *segment) {
	if !g.missing {
		g.missing = true
		b.missing++
	}
	g.state = lost
	b.inFlight--
	b.lost++
	b.lostSegments.Add(seq.Span{Lo: number, Hi: number + 1})
}

// firstLost returns the lowest segment that waits to be retransmitted. There must be one.
func (b *scoreboard) firstLost() int {
	for number := b.segments.First; ; number++ {
		b.lostSegments.DropBelow(number)
		number = b.lostSegments.Runs()[0].Lo
		if b.segments.At(number).state == lost {
			return number
		}
	}
}

// undoLoss takes the lost segments to be in flight after all.
func (b *scoreboard) undoLoss() {
	for number := b.segments.First; number < b.segments.End; number++ {
		b.segments.At(number).missing = false
	}
	b.missing = 0
	for ; b.lost > 0; b.lost-- {
		number := b.firstLost()
		b.putBackInFlight(number, b.segments.At(number))
		b.inFlight++
	}
}
