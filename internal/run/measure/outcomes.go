package measure

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/units"
)

// Outcome is what became of one transfer.
type Outcome struct {
	Flow       string
	Number     int // among the transfers of a Poisson flow, from 0; -1 for any other flow
	Size       units.Bytes
	Start, End units.Seconds // End is netsim.Never if it did not finish
}

func (o Outcome) name() string {
	if o.Number < 0 {
		return o.Flow
	}
	return o.Flow + "#" + strconv.Itoa(o.Number)
}

func (o Outcome) finished() bool { return o.End != netsim.Never }

// onOutcomes reports each of the flow's transfers once. Call rest after the run, to report those that are left.
func (f *TCPFlow) onOutcomes(report func(Outcome)) (rest func()) {
	if f.Transfers != nil {
		return f.Transfers.OnOutcomes(report)
	}
	return func() {
		o := Outcome{Flow: f.Name, Number: -1, Size: f.Flow.Size, Start: f.During[0].From, End: netsim.Never}
		if at, done := f.Finished(); done {
			o.End = at
		}
		report(o)
	}
}

// takes reports whether a transfer is one that the measure asks for.
func (m *meter) takes(o Outcome) bool {
	whenever := m.From == 0 && m.To == nil && len(m.During) == 0
	inTime := whenever || slices.ContainsFunc(m.periods, func(p netsim.Interval) bool { return p.From <= o.Start && o.Start < p.To })
	inSize := o.Size >= m.MinSize && (m.MaxSize == 0 || o.Size <= m.MaxSize)
	return inTime && inSize && (o.finished() || !m.FinishedOnly)
}

// watchOutcomes is onOutcomes for several flows, and only the transfers that the measure takes.
func (m *meter) watchOutcomes(flows []*TCPFlow, report func(Outcome)) (rest func()) {
	rests := make([]func(), len(flows))
	for i, f := range flows {
		rests[i] = f.onOutcomes(func(o Outcome) {
			if m.takes(o) {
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

// perTransfer takes a quantity that a finished transfer has. An unfinished one has no value, so that it cannot flatter the rest.
func perTransfer(value func(Outcome) float64) probe {
	return func(m *meter) (reader, error) {
		values := m.newFlowValues()
		rest := m.watchOutcomes(m.own.flows, func(o Outcome) {
			values.addFlow(o.name, o.Start, o.Size, orNaN(value(o), o.finished()))
		})
		return func() result.Reading {
			rest()
			if slices.ContainsFunc(m.own.flows, func(f *TCPFlow) bool { return f.Transfers != nil }) {
				// A Poisson flow reports its transfers as they finish. List them as they started.
				slices.SortStableFunc(values.rows, func(a, b result.Series) int { return cmp.Compare(a.Points[0].At, b.Points[0].At) })
			}
			return values.reading()
		}, nil
	}
}

// countTransfers gives one count for all the flows: the transfers for which counts holds.
func countTransfers(counts func(Outcome) bool) probe {
	return func(m *meter) (reader, error) {
		var count float64
		rest := m.watchOutcomes(m.own.flows, func(o Outcome) {
			if counts(o) {
				count++
			}
		})
		return func() result.Reading {
			rest()
			return result.Reading{Value: count}
		}, nil
	}
}

// transferRate is a transfer's size over its time. A sum is all the bytes over the time from the first start to the last ACK.
func transferRate(m *meter) (reader, error) {
	if !m.sums() {
		return perTransfer(func(o Outcome) float64 {
			rate, _ := units.RateOf(o.Size, o.End-o.Start)
			return rate.Mbps()
		})(m)
	}
	first, last := netsim.Never, units.Seconds(0)
	watch := func(flows []*TCPFlow, megabits *combiner) (rest func()) {
		return m.watchOutcomes(flows, func(o Outcome) {
			first, last = min(first, o.Start), max(last, o.End)
			megabits.add(float64(o.Size) * megabitsPerByte)
		})
	}
	own, added := newCombiner(m.Across), newCombiner("sum")
	restOfOwn, restOfAdded := watch(m.own.flows, &own), watch(m.added.flows, &added)
	return func() result.Reading {
		restOfOwn()
		restOfAdded()
		rate := (own.value() + added.total) / float64(last-first)
		return result.Reading{Value: orNaN(rate, last != netsim.Never)}
	}, nil
}
