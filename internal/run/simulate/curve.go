package simulate

import (
	"cmp"
	"slices"
	"sort"

	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/units"
)

// curve is a function of time that is constant between its corners. Raise it before the first mean.
type curve struct {
	corners []corner
	summed  bool
}

type corner struct {
	at                 units.Seconds
	rise, height, area float64 // the height after it, and the area before it
}

func (c *curve) raise(periods []netsim.Interval, by float64) {
	for _, p := range periods {
		c.corners = append(c.corners, corner{at: p.From, rise: by}, corner{at: p.To, rise: -by})
	}
}

func (c *curve) mean(periods []netsim.Interval) float64 {
	if !c.summed {
		slices.SortStableFunc(c.corners, func(a, b corner) int { return cmp.Compare(a.at, b.at) })
		var last corner
		for i, k := range c.corners {
			last = corner{at: k.at, height: last.height + k.rise, area: last.areaBy(k.at)}
			c.corners[i] = last
		}
		c.summed = true
	}
	var area float64
	for _, p := range periods {
		area += c.areaBy(p.To) - c.areaBy(p.From)
	}
	return area / float64(scenario.Length(periods))
}

func (c *curve) areaBy(at units.Seconds) float64 {
	i := sort.Search(len(c.corners), func(i int) bool { return c.corners[i].at > at })
	if i == 0 {
		return 0
	}
	return c.corners[i-1].areaBy(at)
}

func (k corner) areaBy(at units.Seconds) float64 { return k.area + float64(k.height*float64(at-k.at)) }
