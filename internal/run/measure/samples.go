package measure

import (
	"cmp"
	"math"

	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/netsim/units"
)

// samples keeps what a meter's statistic needs of one flow's samples, in memory that does not grow with the run.
type samples struct {
	meter *meter

	count         int
	mean, squares float64 // Welford's running mean and sum of squared deviations
	least, most   float64
	first, last   float64
	settled       bool
	settledAt     units.Seconds

	ranks  *ranks // for a percentile or a distribution
	thin   *thinner
	points []result.Point // of a series still to be combined with others
}

func newSamples(t *meter) *samples {
	s := &samples{meter: t}
	if t.OverTime() && !t.combinesSeries() {
		s.thin = t.newThinner(t.subjects)
	}
	if _, ok := scenario.Percentile(t.Stat); ok {
		s.ranks = &ranks{}
	} else if t.Stat == "cdf" {
		s.ranks = cmp.Or(t.pool, &ranks{exact: t.KeepsAll()})
	}
	return s
}

func (s *samples) add(at units.Seconds, v float64) {
	if math.IsNaN(v) {
		return
	}
	if s.count == 0 {
		s.first, s.least, s.most = v, v, v
	}
	s.count++
	s.last = v
	if s.ranks != nil {
		if !s.ranks.exact || s.meter.mayKeep() {
			s.ranks.add(v)
		}
		return
	}
	switch s.meter.Stat {
	case "series":
		if s.thin != nil {
			s.thin.add(result.Point{At: at, Value: v})
		} else {
			s.points = append(s.points, result.Point{At: at, Value: v})
		}
	case "settling":
		if t := s.meter; !s.settled && math.Abs(v-t.Target) <= float64(t.Within)*math.Abs(t.Target) {
			s.settled, s.settledAt = true, at
		}
	default:
		s.least, s.most = min(s.least, v), max(s.most, v)
		off := v - s.mean
		s.mean += off / float64(s.count)
		s.squares += float64(off * (v - s.mean))
	}
}

func (s *samples) statistic() float64 {
	if s.count == 0 {
		return math.NaN()
	}
	if share, ok := scenario.Percentile(s.meter.Stat); ok {
		return s.ranks.percentile(share)
	}
	switch s.meter.Stat {
	case "min":
		return s.least
	case "max":
		return s.most
	case "stddev":
		return math.Sqrt(s.squares / float64(s.count))
	case "first":
		return s.first
	case "last":
		return s.last
	case "settling":
		periods := s.meter.periods
		if !s.settled {
			s.settledAt = periods[len(periods)-1].To
		}
		return float64(s.settledAt - periods[0].From)
	}
	return s.mean
}

// thinner shortens a series without losing its peaks: of each slice of time it keeps the lowest and the
// highest sample.
type thinner struct {
	mayKeep     func() bool // nil unless it keeps every sample
	from, width units.Seconds
	slice       int
	low, high   result.Point
	open        bool
	points      []result.Point
}

// newThinner divides the points that a figure can show among the series that share it.
func (t *meter) newThinner(series int) *thinner {
	if t.KeepsAll() {
		return &thinner{mayKeep: t.mayKeep}
	}
	const most, fewest = 300, 30
	from, to := t.periods[0].From, t.periods[len(t.periods)-1].To
	return &thinner{from: from, width: (to - from) / units.Seconds(min(most, max(fewest, 2*most/series)))}
}

func (t *thinner) add(p result.Point) {
	if t.mayKeep != nil {
		if t.mayKeep() {
			t.points = append(t.points, p)
		}
	} else if slice := int((p.At - t.from) / t.width); !t.open || slice != t.slice {
		t.finish()
		t.slice, t.low, t.high, t.open = slice, p, p, true
	} else if p.Value < t.low.Value {
		t.low = p
	} else if p.Value >= t.high.Value {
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
