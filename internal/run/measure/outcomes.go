package measure

import (
	"cmp"
	"math"
	"slices"

	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/units"
)

// Outcome is what became of one transfer.
type Outcome struct {
	Name       func() string
	Size       units.Bytes
	Start, End units.Seconds // the end is Never if it did not finish
}

func (o Outcome) finished() bool { return o.End != netsim.Never }

// OnOutcomes reports the flow's transfers, each once, by the time that the returned function has been called after the run.
func (f *TCPFlow) OnOutcomes(report func(Outcome)) (rest func()) {
	if w := f.Transfers; w != nil {
		return w.OnOutcomes(report)
	}
	return func() {
		o := Outcome{func() string { return f.Name }, f.Flow.Size, f.During[0].From, netsim.Never}
		if at, done := f.Conn.Finished(); done {
			o.End = at
		}
		report(o)
	}
}

// takes reports whether a transfer is one that the measure asks for.
func (t *meter) takes(o Outcome) bool {
	whenever := t.From == 0 && t.To == nil && len(t.During) == 0
	inTime := whenever || slices.ContainsFunc(t.periods, func(p netsim.Interval) bool { return p.From <= o.Start && o.Start < p.To })
	return inTime && o.Size >= t.MinSize && (t.MaxSize == 0 || o.Size <= t.MaxSize) && (o.finished() || !t.FinishedOnly)
}

// watchOutcomes returns the function to call after the run, by which all that the measure takes has been reported.
func (t *meter) watchOutcomes(flows []*TCPFlow, report func(Outcome)) (rest func()) {
	rests := make([]func(), len(flows))
	for i, f := range flows {
		rests[i] = f.OnOutcomes(func(o Outcome) {
			if t.takes(o) {
				report(o)
			}
		})
	}
	return func() {
		for _, rest := range rests {
			rest()
		}
	}
}

func (t *meter) measureOutcomes(flows []*TCPFlow) func() result.Reading {
	g, count := t.newGathering(), 0.0
	rest := t.watchOutcomes(flows, func(o Outcome) {
		switch {
		case !t.CountsTransfers():
			g.addFlow(o.Name, o.Start, o.Size, o.value(t.Of))
		case t.Of == "transfers" || !o.finished():
			count++
		}
	})
	return func() result.Reading {
		if rest(); t.CountsTransfers() {
			return result.Reading{Value: count}
		}
		if slices.ContainsFunc(flows, func(f *TCPFlow) bool { return f.Transfers != nil }) { // theirs come as they finish
			slices.SortStableFunc(g.rows, func(a, b result.Series) int { return cmp.Compare(a.Points[0].At, b.Points[0].At) })
		}
		return g.reading()
	}
}

// value is NaN for an unfinished transfer, which must not flatter the rest.
func (o Outcome) value(of string) float64 {
	switch {
	case !o.finished():
		return math.NaN()
	case of == "transferRate":
		rate, _ := units.RateOf(o.Size, o.End-o.Start)
		return rate.Mbps()
	}
	return float64(o.End - o.Start)
}

// measureSummedTransferRate gives all the transfers' bytes over the time from the first start to the last ACK.
func (t *meter) measureSummedTransferRate(own, added []*TCPFlow) func() result.Reading {
	first, last := netsim.Never, units.Seconds(0)
	watch := func(flows []*TCPFlow, megabits *combiner) func() {
		return t.watchOutcomes(flows, func(o Outcome) {
			first, last = min(first, o.Start), max(last, o.End)
			megabits.add(float64(o.Size) * megabitsPerByte)
		})
	}
	ofOwn, ofAdded := newCombiner(t.Across), newCombiner("sum")
	restOfOwn, restOfAdded := watch(own, &ofOwn), watch(added, &ofAdded)
	return func() result.Reading {
		restOfOwn()
		if restOfAdded(); last == netsim.Never {
			return result.Reading{Value: math.NaN()}
		}
		return result.Reading{Value: (ofOwn.value() + ofAdded.total) / float64(last-first)}
	}
}
