package linux

import (
	"github.com/westbench/westbench/netsim/tcp/internal/rate"
	"github.com/westbench/westbench/netsim/tcp/internal/seq"
)

// segmentFlags are what the sender believes of a segment.
type segmentFlags uint8

const (
	sacked        segmentFlags = 1 << iota
	lost                       // its first transmission is taken to be lost: Segment.lost
	repairing                  // a retransmission of it is in flight
	retransmitted              // ever, if only as a probe: Segment.retransmitted
	appLimited                 // P.is_app_limited, for the rate sample
)

// segment is the record of an outstanding segment (RFC 8985, Section 5.2).
type segment struct {
	sent rate.Transmission // the latest; sent.At is Segment.xmit_ts
	// The place of that transmission in scoreboard.retransmissions, if the segment is retransmitted.
	retransmission int
	// If the segment is SACKed, so are this many from it on. A repeated block is thus skipped in one step.
	sackedRun int32
	flags     segmentFlags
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

	rack            rack
	firstOriginal   int                      // no segment below this is in flight for the first time
	retransmissions seq.Ring[retransmission] // in the order of sending
	repairQueue     seq.Spans                // those that await repair, and some that have been resent or delivered since
}

// first returns the first outstanding segment. There must be one.
func (b *scoreboard) first() *segment { return b.segments.At(b.segments.First) }

// recordNew, recordRetransmission and recordProbe return the record for the caller to complete.
func (b *scoreboard) recordNew() *segment {
	if b.segments.Full() { // Push would not be inlined
		b.segments.Enlarge()
	}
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
	g.flags |= retransmitted
	g.retransmission = b.retransmissions.End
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
	b.repairQueue.Add(seq.Span{Lo: number, Hi: number + 1})
}

// unmarkLosses takes the first transmissions of all lost segments to be in flight after all.
func (b *scoreboard) unmarkLosses() {
	b.pipe += b.lost
	b.firstOriginal = b.segments.First
	for number := b.segments.First; b.lost > 0; number++ {
		g := b.segments.At(number)
		if g.awaitsRepair() && g.is(retransmitted) { // it had left the order of sending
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
	for number < b.segments.End && b.segments.At(number).is(sacked|lost|retransmitted) {
		number++
	}
	b.firstOriginal = number
	for ; b.retransmissions.Len() > 0; b.retransmissions.First++ {
		r := b.retransmissions.At(b.retransmissions.First)
		if r.nextNew > number {
			break
		}
		resent := b.segments.At(r.seq)
		if r.seq >= b.segments.First && resent.inFlight() && resent.retransmission == b.retransmissions.First {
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

// firstToRepair returns the lowest segment that awaits repair. There must be one.
func (b *scoreboard) firstToRepair() int {
	for number := b.segments.First; ; number++ {
		b.repairQueue.DropBelow(number)
		number = b.repairQueue.Runs()[0].Lo
		if b.segments.At(number).awaitsRepair() {
			return number
		}
	}
}
