package measure

import (
	"sort"

	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/units"
)

// deliveries is how much payload a receiver had got by some times. Rates are worked out from it after
// the run, because only then is it known when each flow ended.
type deliveries struct{ marks []mark }

// mark is the payload delivered by any time that was read, from the mark before it up to its own.
type mark struct {
	until   units.Seconds
	payload units.Bytes
}

// recordDeliveries reads the receiver at the given times, which are in order, and whenever the flow starts or stops.
// From allAfter on it notes every delivery.
func (f *TCPFlow) recordDeliveries(times []units.Seconds, allAfter units.Seconds) *deliveries {
	d, edges := &deliveries{}, edgesOf(f.During)
	f.Counters().ProbeReceiver(edges[0], func(at units.Seconds) units.Seconds {
		d.note(mark{at, f.Delivered()})
		if at >= allAfter {
			return netsim.NextChange
		}
		return min(takeNext(&times, at), takeNext(&edges, at))
	})
	return d
}

func edgesOf(periods []netsim.Interval) []units.Seconds {
	edges := make([]units.Seconds, 0, 2*len(periods))
	for _, p := range periods {
		edges = append(edges, p.From, p.To)
	}
	return edges
}

// takeNext drops the times up to now, and returns the first that is left.
func takeNext(times *[]units.Seconds, now units.Seconds) units.Seconds {
	for ; len(*times) > 0; *times = (*times)[1:] {
		if next := (*times)[0]; next > now {
			return next
		}
	}
	return netsim.Never
}

func (d *deliveries) note(m mark) {
	if last := len(d.marks) - 1; last >= 0 && d.marks[last].payload == m.payload {
		d.marks[last] = m
	} else {
		d.marks = append(d.marks, m)
	}
}

// by returns the payload delivered by a time. It is exact at the times that were read, and at any time after the flow has finished.
func (d *deliveries) by(at units.Seconds) units.Bytes {
	if len(d.marks) == 0 {
		return 0
	}
	return d.marks[sort.Search(len(d.marks)-1, func(i int) bool { return d.marks[i].until >= at })].payload
}

func (d *deliveries) during(periods []netsim.Interval) units.Bytes {
	var sum units.Bytes
	for _, p := range periods {
		sum += d.by(p.To) - d.by(p.From)
	}
	return sum
}
