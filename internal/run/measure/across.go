package measure

import (
	"math"

	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/netsim/units"
)

// combiner makes one number of the flows' values as they come. One NaN among them makes it NaN.
type combiner struct {
	across         string
	count          int
	total, squares float64
	least, most    float64
	share          float64 // that a percentile stands for
	ranks          *ranks  // nil but for a percentile or a distribution
}

func newCombiner(across string) combiner {
	share, percentile := scenario.Percentile(across)
	c := combiner{across: across, share: share, least: math.Inf(1), most: math.Inf(-1)}
	if percentile || across == "cdf" {
		c.ranks = &ranks{}
	}
	return c
}

func (c *combiner) add(v float64) {
	c.count++
	c.total, c.squares = c.total+v, c.squares+float64(v*v)
	c.least, c.most = min(c.least, v), max(c.most, v)
	if c.ranks != nil {
		c.ranks.add(v)
	}
}

func (c *combiner) lacksValue() bool { return c.count == 0 || math.IsNaN(c.total) }

func (c *combiner) value() float64 {
	switch {
	case c.lacksValue():
		return math.NaN()
	case c.ranks != nil:
		return c.ranks.percentile(c.share)
	}
	switch c.across {
	case "sum":
		return c.total
	case "min":
		return c.least
	case "max":
		return c.most
	case "jain":
		return c.total * c.total / (float64(c.count) * c.squares)
	}
	return c.total / float64(c.count)
}

func combine(across string, values []float64) float64 {
	c := newCombiner(across)
	for _, v := range values {
		c.add(v)
	}
	return c.value()
}

func sum(values []float64) float64 {
	var total float64
	for _, v := range values {
		total += v
	}
	return total
}

// flowValues makes a reading of one value for each flow, as the measure's across says.
type flowValues struct {
	meter *meter
	combiner
	rows []result.Series // for across: "each"
}

func (m *meter) newFlowValues() *flowValues {
	values := &flowValues{meter: m, combiner: newCombiner(m.Across)}
	if m.Across == "cdf" {
		values.ranks.exact = m.KeepsAll()
	}
	return values
}

// addFlow takes the value of a flow. Only a transfer has a start and a size.
func (f *flowValues) addFlow(name func() string, start units.Seconds, size units.Bytes, v float64) {
	listed := f.across == "each"
	switch {
	case (listed || f.meter.KeepsAll()) && !f.meter.mayKeep():
	case listed:
		f.rows = append(f.rows, result.Series{Flow: name(), Size: size, Points: []result.Point{{At: start, Value: v}}})
	default:
		f.add(v)
	}
}

func (f *flowValues) reading() result.Reading {
	switch {
	case f.across == "each":
		return result.Reading{Value: math.NaN(), Series: f.rows}
	case f.across == "cdf" && !f.lacksValue():
		return result.Reading{Value: math.NaN(), Series: []result.Series{{Points: f.ranks.distribution()}}}
	}
	return result.Reading{Value: f.value()}
}
