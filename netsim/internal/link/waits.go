package link

import (
	"sort"

	"github.com/westbench/westbench/netsim/internal/ring"
	"github.com/westbench/westbench/netsim/units"
)

// Waits counts the packets whose transmission has begun, and sums their times in the queue.
// A drop-tail link knows each beginning when the packet arrives, so Waits lists those that lie ahead.
type Waits struct {
	ahead ring.Ring[beginning] // in order of time
	total Waited
}

// Waited is a number of packets and the sum of their waits.
type Waited struct {
	Packets int
	Marked  int // those of them that the queue marked for ECN
	Time    units.Seconds
}

type beginning struct {
	at     units.Seconds
	before Waited // of all earlier packets
}

// Add notes a packet that came at one time and is sent at another. The caller promises not to ask Before about a time before next.
func (w *Waits) Add(next, came, begins units.Seconds, marked bool) {
	for w.ahead.Len() > 0 && w.ahead.At(0).at < next {
		w.ahead.Drop()
	}
	if begins >= next {
		w.ahead.Push(beginning{begins, w.total})
	}
	w.total.Packets++
	if marked {
		w.total.Marked++
	}
	w.total.Time += begins - came
}

// Before returns the waits of the packets whose transmission began before a time.
func (w *Waits) Before(at units.Seconds) Waited {
	i := sort.Search(w.ahead.Len(), func(i int) bool { return w.ahead.At(i).at >= at })
	if i == w.ahead.Len() {
		return w.total
	}
	return w.ahead.At(i).before
}
