package capture

import (
	"sort"
	"time"

	"github.com/westbench/westbench/netsim/units"
)

// maxTimed bounds a flow's memory. In a larger window the other packets give no sample.
const maxTimed = 4096

// timing measures round trips, and takes no sample that a retransmission makes ambiguous (Karn's rule).
type timing struct {
	inFlight []transmission
	room     []transmission // from the start of its array
	doubtful position       // nothing from here on was sent twice
	sacked   position       // the highest edge of a SACK block that gave a sample
	syn      transmission
	synOnce  bool // the SYN was not repeated
	least    units.Seconds
	split    bool // the data and the ACKs are seen in different places, so there is no sample

	// What the samples show of the capture's clock.
	samples  int
	instant  int // samples of no time, which are not used
	aboveMin int // samples above the least so far
}

type transmission struct {
	from, to position
	at       time.Duration
}

func (t *timing) open(first position, now time.Duration, again bool) {
	t.syn, t.synOnce = transmission{to: first, at: now}, !again
}

func (t *timing) opened(upTo position, now time.Duration) units.Seconds {
	if !t.synOnce || upTo != t.syn.to {
		return 0
	}
	return t.sample(now - t.syn.at)
}

func (t *timing) send(from, to, highest position, now time.Duration, answered bool) {
	if from < highest {
		t.doubtful = max(t.doubtful, min(to, highest))
	}
	if to > highest && len(t.inFlight) < maxTimed && (answered || len(t.inFlight) < warmUp) {
		t.makeRoom()
		t.inFlight = append(t.inFlight, transmission{max(from, highest), to, now})
	}
}

// makeRoom uses the place of acknowledged packets again, so that a steady flow makes no garbage.
func (t *timing) makeRoom() {
	n := len(t.inFlight)
	if n < cap(t.inFlight) {
		return
	}
	if wanted := n + n/2 + 1; cap(t.room) < wanted || cap(t.room) > max(4*wanted, warmUp) {
		t.room = make([]transmission, 0, 2*n+1)
	}
	t.inFlight = append(t.room, t.inFlight...)
}

// acked times the last byte of a cumulative ACK.
func (t *timing) acked(before, upTo position, now time.Duration) (rtt units.Seconds) {
	if before >= t.doubtful && upTo > t.sacked {
		rtt = t.since(upTo, now)
	}
	for len(t.inFlight) > 0 && t.inFlight[0].to <= upTo {
		t.inFlight = t.inFlight[1:]
	}
	return rtt
}

// selected times the last byte of a SACK block.
func (t *timing) selected(edge position, now time.Duration) units.Seconds {
	if edge <= max(t.sacked, t.doubtful) {
		return 0
	}
	rtt := t.since(edge, now)
	if rtt > 0 {
		t.sacked = edge
	}
	return rtt
}

func (t *timing) since(end position, now time.Duration) units.Seconds {
	i := 0
	if len(t.inFlight) > 0 && t.inFlight[0].to < end { // most ACKs are for the first
		i = sort.Search(len(t.inFlight), func(i int) bool { return t.inFlight[i].to >= end })
	}
	if i == len(t.inFlight) || t.inFlight[i].from >= end {
		return 0
	}
	return t.sample(now - t.inFlight[i].at)
}

func (t *timing) sample(d time.Duration) units.Seconds {
	if t.split {
		return 0
	}
	t.samples++
	if d == 0 {
		t.instant++
		return 0
	}
	rtt := seconds(d)
	if t.least == 0 || rtt < t.least {
		t.least = rtt
	} else if rtt > t.least {
		t.aboveMin++
	}
	return rtt
}

// forget drops what the samples so far have shown.
func (t *timing) forget() {
	t.least = 0
	t.samples = 0
	t.instant = 0
	t.aboveMin = 0
}
