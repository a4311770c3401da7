package linux

import (
	"container/heap"

	"github.com/westbench/westbench/netsim/tcp/internal/rate"
	"github.com/westbench/westbench/netsim/tcp/internal/seq"
)

// segmentFlags are what the sender believes of a segment.
type segmentFlags uint8

const (
	sacked        segmentFlags = 1 << iota
	lost                       // its first transmission is taken to be lost: Segment.lost
	repairing                  // a retransmission of it is in flight
	overdue                    // RACK has marked its latest transmission, and will not look at that again
	retransmitted              // ever, if only as a probe: Segment.retransmitted
)

// segment is the record of an outstanding segment (RFC 8985, Section 5.2).
type segment struct {
	sent rate.Transmission // the latest; sent.At is Segment.xmit_ts
	// The place of that transmission in scoreboard.retransmissions, if the segment is retransmitted.
	retransmission int
	// If the segment is SACKed, so are this many from it on. A repeated block is thus skipped in one step.
	sackedRun  int32
	flags      segmentFlags
	appLimited bool // P.is_app_limited, for the rate sample
}

func (g *segment) is(f segmentFlags) bool { return g.flags&f != 0 }

// awaitsRepair reports whether the segment is lost and has yet to be retransmitted.
func (g *segment) awaitsRepair() bool { return g.flags&(lost|repairing) == lost }

// inFlight reports whether the segment's latest transmission is taken to be in the network.
func (g *segment) inFlight() bool { return !g.is(sacked) && !g.awaitsRepair() }

// retransmission places a retransmitted segment in the order of sending.
// It is stale unless that segment's record points back at it.
type retransmission struct {
	seq     int
	nextNew int // the first new segment that was sent after it
}

// scoreboard keeps the state of each outstanding segment. A segment costs the same however large the window is.
type scoreboard struct {
	segments seq.Ring[segment]
	pipe     int // RFC 6675: the transmissions that are taken to be in the network

	sacked, lost, repairing int // the segments with each flag
	totalLost               int // transmissions ever marked lost

	rack               rack
	firstOriginal      int                      // no segment below this is in flight for the first time
	retransmittedBelow int                      // no segment from this one on has been retransmitted
	retransmissions    seq.Ring[retransmission] // in the order of sending
	// The search for segments to repair goes up from repairFrom, and never back. A segment below that which is marked
	// lost, as a rule for the second time, waits in lostAgain.
	repairFrom int
	lostAgain  numberHeap
}

// first returns the first outstanding segment. There must be one.
func (b *scoreboard) first() *segment { return b.segments.At(b.segments.First) }

// recordNew needs room in segments. It returns the record for the caller to complete, as do the next two.
func (b *scoreboard) recordNew() *segment {
	g := b.segments.At(b.segments.End)
	b.segments.End++
	g.sackedRun, g.flags = 0, 0
	b.pipe++
	return g
}

// recordRetransmission takes a segment that awaits repair.
func (b *scoreboard) recordRetransmission(number int) *segment {
	g := b.recordProbe(number)
	g.flags |= repairing
	b.repairing++
	b.pipe++
	return g
}

// recordProbe takes a retransmission that does not count in the pipe.
func (b *scoreboard) recordProbe(number int) *segment {
	g := b.segments.At(number)
	g.flags = g.flags&^overdue | retransmitted
	g.retransmission, b.retransmittedBelow = b.retransmissions.End, max(b.retransmittedBelow, number+1)
	*b.retransmissions.Push() = retransmission{number, b.segments.End}
	return g
}

// takeOutOfPipe counts a segment out that has just been SACKed or acknowledged.
func (b *scoreboard) takeOutOfPipe(g *segment) {
	if g.is(lost) {
		b.lost--
	} else {
		b.pipe--
	}
	if g.is(repairing) {
		b.repairing--
		b.pipe--
	}
	g.flags &^= lost | repairing
}

// markLost takes a segment that is in flight.
func (b *scoreboard) markLost(number int, g *segment) {
	b.takeOutOfPipe(g)
	g.flags |= lost
	b.lost++
	b.totalLost++
	if number < b.repairFrom {
		b.lostAgain.add(number)
	}
}

// unmarkLosses takes the first transmissions of all lost segments to be in flight after all. As in Linux 6.12, RACK
// looks again only at those that a timeout marked. If one that it marked itself is really lost, only a timeout finds it.
func (b *scoreboard) unmarkLosses() {
	b.pipe += b.lost
	b.firstOriginal = b.segments.First
	for number := b.segments.First; b.lost > 0; number++ {
		g := b.segments.At(number)
		if g.awaitsRepair() && g.is(retransmitted) && !g.is(overdue) { // it had left the order of sending
			b.recordProbe(number)
		}
		if g.is(lost) {
			g.flags &^= lost
			b.lost--
		}
	}
}

// hasRetransmitted reports whether the next ACK could answer a retransmission.
func (b *scoreboard) hasRetransmitted() bool {
	return b.repairing > 0 || b.segments.Len() > 0 && b.first().is(retransmitted)
}

// oldestInFlight returns the segment that has been in flight the longest, or nil. Originals are in the order of their
// numbers and retransmissions in that of their ring, so it is the first of either.
func (b *scoreboard) oldestInFlight() (number int, g *segment) {
	number = max(b.firstOriginal, b.segments.First)
	for number < b.segments.End && b.segments.At(number).is(sacked|lost|overdue|retransmitted) {
		number++
	}
	b.firstOriginal = number
	for ; b.retransmissions.Len() > 0; b.retransmissions.First++ {
		r := b.retransmissions.At(b.retransmissions.First)
		if r.nextNew > number {
			break
		}
		resent := b.segments.At(r.seq)
		if r.seq >= b.segments.First && resent.inFlight() && !resent.is(overdue) && resent.retransmission == b.retransmissions.First {
			return r.seq, resent
		}
	}
	if number == b.segments.End {
		return number, nil
	}
	return number, b.segments.At(number)
}

// needsRepair reports whether a retransmission is due. After an undo, Linux also counts a needless retransmission that
// is still in flight against the next loss.
func (b *scoreboard) needsRepair() bool { return b.lost > b.repairing }

// nextToRepair returns the lowest segment that awaits repair, for the caller to retransmit. There must be one.
func (b *scoreboard) nextToRepair() int {
	for len(b.lostAgain) > 0 {
		if number := b.lostAgain.take(); number >= b.segments.First && b.segments.At(number).awaitsRepair() {
			return number
		}
	}
	b.repairFrom = max(b.repairFrom, b.segments.First)
	for !b.segments.At(b.repairFrom).awaitsRepair() {
		b.repairFrom++
	}
	return b.repairFrom
}

// numberHeap holds segment numbers, and gives the lowest first.
type numberHeap []int

func (h *numberHeap) Len() int           { return len(*h) }
func (h *numberHeap) Less(i, j int) bool { return (*h)[i] < (*h)[j] }
func (h *numberHeap) Swap(i, j int)      { (*h)[i], (*h)[j] = (*h)[j], (*h)[i] }

func (h *numberHeap) Push(number any) { *h = append(*h, number.(int)) }

func (h *numberHeap) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}

// add and take avoid heap.Push and heap.Pop, which would allocate for each number.
func (h *numberHeap) add(number int) {
	*h = append(*h, number)
	heap.Fix(h, len(*h)-1)
}

func (h *numberHeap) take() int {
	lowest, last := (*h)[0], len(*h)-1
	(*h)[0] = (*h)[last]
	*h = (*h)[:last]
	if last > 0 {
		heap.Fix(h, 0)
	}
	return lowest
}
