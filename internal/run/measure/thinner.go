package measure

import (
	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/netsim/units"
)

// thinner shortens a series without losing its peaks: of each slice of time it keeps the lowest and the
// highest sample.
type thinner struct {
	mayKeep     func() bool   // nil unless it keeps every sample
	from, width units.Seconds // of the slices
	points      []result.Point

	open      bool // the current slice has a sample
	slice     int
	low, high result.Point
}

// newThinner divides the points that a figure can show among the series that share it.
func (m *meter) newThinner(series int) *thinner {
	if m.KeepsAll() {
		return &thinner{mayKeep: m.mayKeep}
	}
	const most, fewest = 300, 30
	from, to := m.periods[0].From, m.periods[len(m.periods)-1].To
	return &thinner{from: from, width: (to - from) / units.Seconds(min(most, max(fewest, 2*most/series)))}
}

func (t *thinner) add(p result.Point) {
	if t.mayKeep != nil {
		if t.mayKeep() {
			t.points = append(t.points, p)
		}
		return
	}
	slice := int((p.At - t.from) / t.width)
	switch {
	case !t.open || slice != t.slice:
		t.finish()
		t.slice, t.low, t.high, t.open = slice, p, p, true
	case p.Value < t.low.Value:
		t.low = p
	case p.Value >= t.high.Value:
		t.high = p
	}
}

// finish closes the current slice and returns the points so far.
func (t *thinner) finish() []result.Point {
	switch {
	case !t.open:
	case t.low == t.high:
		t.points = append(t.points, t.low)
	case t.low.At <= t.high.At:
		t.points = append(t.points, t.low, t.high)
	default:
		t.points = append(t.points, t.high, t.low)
	}
	t.open = false
	return t.points
}
