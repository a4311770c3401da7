package tcp

import (
	"math"

	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/internal/fast"
	"github.com/westbench/westbench/netsim/units"
)

type fate uint8

const (
	underWay fate = iota
	lost
	delivered
)

// segment is the record of an outstanding segment and its latest transmission.
type segment struct {
	sending
	turn       int // of that transmission in rack.repeats, or firstTurn
	runEnd     int // if it is delivered, so is all from here to below this
	fate       fate
	resent     bool
	missed     bool // it was found lost, and has not arrived since
	appLimited bool
}

const firstTurn = -1

// repeat is a segment that is under way for a further time. It is stale unless that segment's turn points back at it.
type repeat struct {
	seq    int
	before int // the first new segment to follow it
}

// rack keeps the fate of each outstanding segment. One is lost once a later one has arrived and
// its own time is up (RFC 8985, Section 6). Each segment costs the same however large the window is.
type rack struct {
	segments ring[segment]
	repeats  ring[repeat] // as sent
	awaiting spans        // the lost segments, and some that have arrived after all

	unheard     int // no segment below this is under way for the first time
	resentBelow int // none from this one on has been sent twice

	inFlight, sacked, lost int
	missing                int // the lost, and those under way again after a loss

	newest           int // the last segment sent of those delivered
	newestAt         units.Seconds
	timedAt, ackedAt units.Seconds // the ends of the latest round trip
	furthest         int
	reordered        bool
}

// note records a transmission, and returns the record for the caller to complete.
func (r *rack) note(seq int) *segment {
	if seq != r.segments.end {
		return r.noteAgain(seq)
	}
	if r.segments.full() { // push would not be inlined
		r.segments.enlarge()
	}
	g := r.segments.At(seq)
	r.segments.end++
	g.turn, g.runEnd, g.fate, g.resent, g.missed = firstTurn, 0, underWay, false, false
	r.inFlight++
	return g
}

func (r *rack) noteAgain(seq int) *segment {
	g := r.segments.At(seq)
	if g.resent, r.resentBelow = true, max(r.resentBelow, seq+1); g.fate == lost {
		r.lost--
		r.inFlight++
	}
	r.repeat(seq, g)
	return g
}

func (r *rack) repeat(seq int, g *segment) {
	g.fate, g.turn = underWay, r.repeats.end
	*r.repeats.push() = repeat{seq, r.segments.end}
}

// arrivals sums up the segments that one ACK delivers.
type arrivals struct {
	count         int
	last          *segment      // to be sent
	oldest, fresh units.Seconds // the first and the last sending of those sent only once; fresh is negative without any
	lowest        int           // of those
	resent        bool
}

// take applies an ACK's blocks and then its number. So, as in Linux, an ACK that was held back times the round trip.
func (r *rack) take(got *arrivals, p *netsim.Packet, now, minRTT units.Seconds) {
	first := r.segments.first
	if p.Blocks == 0 && r.allInOrder() && first <= p.Seq {
		r.takeInOrder(got, p.Seq, now)
		return
	}
	got.oldest, got.fresh, got.lowest = netsim.Never, -1, math.MaxInt
	furthest := r.furthest
	for i := range min(int(p.Blocks), len(p.SACK)) {
		b := &p.SACK[i]
		if run := r.segments.At(p.Seq + int(b.From)); run.runEnd < p.Seq+int(b.To) && b.From > 0 { // most blocks repeat an earlier ACK's
			r.takeBlock(got, span{p.Seq + int(b.From), p.Seq + int(b.To)}, now, minRTT)
		}
	}
	if first <= p.Seq {
		r.takeThrough(got, p.Seq, now, minRTT)
	}
	r.reordered = r.reordered || got.lowest < furthest
}

//go:noinline
func (r *rack) takeThrough(got *arrivals, last int, now, minRTT units.Seconds) {
	r.sacked -= last + 1 - r.segments.first
	for ; r.segments.first <= last; r.segments.first++ {
		if g := r.segments.At(r.segments.first); g.fate != delivered {
			r.deliver(r.segments.first, g, got, now, minRTT)
		}
	}
}

// allInOrder reports whether each outstanding segment was sent once, and is still under way.
func (r *rack) allInOrder() bool { return r.sacked|r.missing == 0 && r.segments.first >= r.resentBelow }

// takeInOrder is take while all is in order.
func (r *rack) takeInOrder(got *arrivals, last int, now units.Seconds) {
	first, g := r.segments.first, r.segments.At(last)
	got.count, got.last, got.oldest, got.fresh = last+1-first, g, r.segments.At(first).at, g.at
	r.inFlight -= got.count
	r.segments.first = last + 1
	r.noteNewest(last, g, now)
}

//go:noinline
func (r *rack) takeBlock(got *arrivals, block span, now, minRTT units.Seconds) {
	run := r.segments.At(block.lo)
	for seq := max(block.lo, run.runEnd); seq < block.hi; {
		g := r.segments.At(seq)
		if g.fate != delivered {
			r.deliver(seq, g, got, now, minRTT)
		}
		seq = max(seq+1, g.runEnd)
	}
	run.runEnd = block.hi
}

func (r *rack) deliver(seq int, g *segment, got *arrivals, now, minRTT units.Seconds) {
	if g.fate == lost {
		r.lost--
	} else {
		r.inFlight--
	}
	if g.missed {
		g.missed = false
		r.missing--
	}
	g.fate = delivered
	r.sacked++
	got.count++
	if got.last == nil || g.at >= got.last.at {
		got.last = g
	}
	if g.resent {
		if got.resent = true; now-g.at < minRTT { // the ACK is for an earlier copy
			return
		}
	} else {
		if got.oldest, got.lowest = fast.Min(got.oldest, g.at), min(got.lowest, seq); g.at > got.fresh {
			got.fresh = g.at
		}
	}
	r.noteNewest(seq, g, now)
}

func (r *rack) noteNewest(seq int, g *segment, now units.Seconds) {
	r.furthest, r.timedAt, r.ackedAt = max(r.furthest, seq), g.at, now
	if !r.sentBefore(seq, g) {
		r.newest, r.newestAt = seq, g.at
	}
}

func (r *rack) sentBefore(seq int, g *segment) bool {
	return g.at < r.newestAt || g.at == r.newestAt && seq < r.newest
}

// deadline is when g's ACK is overdue, given the allowance for reordering.
func (r *rack) deadline(g *segment, allowance units.Seconds) units.Seconds {
	return r.ackedAt + (g.at - r.timedAt) + allowance
}

// oldest returns the segment that has been under way the longest, or nil.
func (r *rack) oldest() (seq int, g *segment) {
	for seq = max(r.unheard, r.segments.first); ; seq++ {
		if seq >= r.segments.end {
			g = nil
			break
		}
		if g = r.segments.At(seq); g.fate == underWay && g.turn == firstTurn {
			break
		}
	}
	for r.unheard = seq; r.repeats.length() > 0; r.repeats.first++ {
		again := r.repeats.At(r.repeats.first)
		if again.before > seq {
			break
		}
		if g := r.segments.At(again.seq); again.seq >= r.segments.first && g.fate == underWay && g.turn == r.repeats.first {
			return again.seq, g
		}
	}
	return seq, g
}

// findLosses marks what is overdue, and returns when to look again.
func (r *rack) findLosses(now, allowance units.Seconds) units.Seconds {
	for seq, g := r.oldest(); g != nil && r.sentBefore(seq, g); seq, g = r.oldest() {
		if due := r.deadline(g, allowance); due > now {
			return due
		}
		r.markLost(seq, g)
	}
	return netsim.Never
}

// giveUp marks the first segment and all that are overdue, after a timeout (Section 6.3).
func (r *rack) giveUp(now, allowance units.Seconds) {
	for seq := r.segments.first; seq < r.segments.end; seq++ {
		if g := r.segments.At(seq); g.fate == underWay && (seq == r.segments.first || r.deadline(g, allowance) <= now) {
			r.markLost(seq, g)
		}
	}
}

func (r *rack) markLost(seq int, g *segment) {
	if !g.missed {
		g.missed = true
		r.missing++
	}
	g.fate = lost
	r.inFlight--
	r.lost++
	r.awaiting.add(span{seq, seq + 1})
}

// firstLost needs r.lost to be above 0.
func (r *rack) firstLost() int {
	for seq := r.segments.first; ; seq++ {
		r.awaiting.dropBelow(seq)
		if seq = r.awaiting.all()[0].lo; r.segments.At(seq).fate == lost {
			return seq
		}
	}
}

// acquit takes the lost segments to be under way again.
func (r *rack) acquit() {
	for seq := r.segments.first; seq < r.segments.end; seq++ {
		r.segments.At(seq).missed = false
	}
	r.missing = 0
	for ; r.lost > 0; r.lost-- {
		seq := r.firstLost()
		r.repeat(seq, r.segments.At(seq))
		r.inFlight++
	}
}
