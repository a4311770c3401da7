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
	settled       bool // a sample has come near the target
	settledAt     units.Seconds

	ranks  *ranks         // for a percentile or a distribution
	thin   *thinner       // for a series of one flow
	points []result.Point // of a series still to be combined with others
}

func newSamples(m *meter) *samples {
	s := &samples{meter: m}
	if m.OverTime() && !m.combinesSeries() {
		s.thin = m.newThinner(m.subjects)
	}
	if _, ok := scenario.Percentile(m.Stat); ok {
		s.ranks = &ranks{}
	} else if m.Stat == "cdf" {
		s.ranks = cmp.Or(m.pool, &ranks{exact: m.KeepsAll()})
	}
	return s
}

// add ignores NaN, which stands for no value.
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
		if m := s.meter; !s.settled && math.Abs(v-m.Target) <= float64(m.Within)*math.Abs(m.Target) {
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
