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
	share          float64
	ranks          *ranks // for a percentile or a distribution
}

func newCombiner(across string) combiner {
	c := combiner{across: across, least: math.Inf(1), most: math.Inf(-1)}
	var ranked bool
	if c.share, ranked = scenario.Percentile(across); ranked || across == "cdf" {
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

func (c *combiner) void() bool { return c.count == 0 || math.IsNaN(c.total) }

func (c *combiner) value() float64 {
	switch {
	case c.void():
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

// gathering makes a reading of one value for each flow.
type gathering struct {
	meter *meter
	combiner
	rows []result.Series
}

func (t *meter) newGathering() *gathering {
	g := &gathering{meter: t, combiner: newCombiner(t.Across)}
	if t.Across == "cdf" {
		g.ranks.exact = t.KeepsAll()
	}
	return g
}

// addFlow takes the value of a flow. Only a transfer has a start and a size.
func (g *gathering) addFlow(name func() string, start units.Seconds, size units.Bytes, v float64) {
	switch t := g.meter; {
	case (t.Across == "each" || t.KeepsAll()) && !t.mayKeep():
	case t.Across == "each":
		g.rows = append(g.rows, result.Series{Flow: name(), Size: size, Points: []result.Point{{At: start, Value: v}}})
	default:
		g.add(v)
	}
}

func (g *gathering) reading() result.Reading {
	switch {
	case g.across == "each":
		return result.Reading{Value: math.NaN(), Series: g.rows}
	case g.across == "cdf" && !g.void():
		return result.Reading{Value: math.NaN(), Series: []result.Series{{Points: g.ranks.distribution()}}}
	}
	return result.Reading{Value: g.value()}
}
