package ns2

import (
	"math"
	"slices"

	"github.com/westbench/westbench/netsim/units"
)

// sendLog is Vegas's record of when, and how often, each outstanding segment was sent.
//
// ns-2 keeps a ring as long as the receiver's window, and fails to blank acknowledged entries that straddle
// its end; later segments then look retransmitted. A log for a given window copies that. Without a window
// the ring grows with the data in flight and has no such fault.
type sendLog struct {
	ring      []sendEntry
	size      uint
	fixed     bool // the ring has the length of the receiver's window, and ns-2's fault
	roomBelow int  // segments from this one on may need a longer ring
}

type sendEntry struct {
	at    units.Seconds
	count int
}

var blankEntry = sendEntry{at: -1}

// longestFixedRing bounds the memory of a flow; a larger window is treated as none.
const longestFixedRing = 1 << 20

func newSendLog(window int) sendLog {
	if window > 0 && window <= longestFixedRing {
		return sendLog{size: uint(window), fixed: true}
	}
	return growingLog(16)
}

func growingLog(size uint) sendLog {
	return sendLog{size: size, ring: slices.Repeat([]sendEntry{blankEntry}, int(size))}
}

// entry is for a segment that has been noted, or the one after it.
func (l *sendLog) entry(seq int) *sendEntry { return &l.ring[uint(seq)%l.size] }

func (l *sendLog) note(seq, acked int, t units.Seconds) {
	if seq == 0 || seq >= l.roomBelow {
		l.prepare(seq, acked)
	}
	e := l.entry(seq)
	e.at = t
	e.count++
}

// prepare allocates as segments are sent, so that a short flow with a large window stays small.
func (l *sendLog) prepare(seq, acked int) {
	if seq == 0 {
		for i := range l.ring {
			l.ring[i] = blankEntry
		}
	}
	if l.fixed {
		l.ring = append(l.ring, slices.Repeat([]sendEntry{blankEntry}, max(0, min(int(l.size), 8*(seq+1))-len(l.ring)))...)
		l.roomBelow = len(l.ring) - 1
		if len(l.ring) == int(l.size) {
			l.roomBelow = math.MaxInt
		}
		return
	}
	if old := *l; seq-acked >= int(old.size) {
		*l = growingLog(2 * old.size)
		for i := acked + 1; i < acked+int(old.size); i++ {
			*l.entry(i) = *old.entry(i)
		}
	}
	l.roomBelow = acked + int(l.size)
}

// acknowledge blanks the entries from first to last, and returns what the last one was.
func (l *sendLog) acknowledge(first, last int) sendEntry {
	e := l.entry(last)
	sent := *e
	if first == last {
		*e = blankEntry
	} else {
		l.blank(first, last)
	}
	return sent
}

func (l *sendLog) blank(first, last int) {
	if l.fixed && uint(first)%l.size > uint(last)%l.size {
		return
	}
	for seq := first; seq <= last; seq++ {
		*l.entry(seq) = blankEntry
	}
}
