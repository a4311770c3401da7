package scenario

import (
	"math"
	"sort"
	"strconv"

	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/units"
)

// Poisson makes a flow a stream of transfers, each a connection of its own, that start at random. Give perSecond or load.
type Poisson struct {
	// Transfers that start in a second, on average, over all the flow's copies.
	PerSecond float64 `json:"perSecond" above:"0" max:"1000000000"`
	// Share of the narrowest link on the route that the transfers fill if nothing is sent twice, headers included.
	Load units.Fraction `json:"load" above:"0" max:"2"`
	// Law of the sizes. The flow's size is their mean, except with a table.
	Sizes string `json:"sizes" default:"fixed" enum:"fixed,exponential,pareto,lognormal,table"`
	// Shape of Pareto sizes; the nearer to 1, the heavier the tail.
	Shape float64 `json:"shape" above:"1" max:"1000"`
	// Standard deviation of the natural logarithm of log-normal sizes.
	Sigma float64 `json:"sigma" above:"0" max:"5"`
	// Distribution of the sizes, in order and up to a share of 1. Between two rows sizes are spread evenly.
	Table []SizeShare `json:"table"`
}

// SizeShare is a row of a table of sizes.
type SizeShare struct {
	// Bytes of a transfer.
	Size units.Bytes `json:"size" required:"true" min:"0" max:"1e15"`
	// Share of the transfers that are no larger.
	Share units.Fraction `json:"share" required:"true"`
}

// largestTransfer cuts off heavy tails where no run could tell.
const largestTransfer = 1e15

// SizeAt returns the size that the given share of the flow's transfers do not exceed. A uniform share draws a size.
func (f *Flow) SizeAt(share float64) units.Bytes {
	p, size := f.Poisson, float64(f.Size)
	switch p.Sizes {
	case "exponential":
		size *= -math.Log1p(-share)
	case "pareto":
		size *= (p.Shape - 1) / p.Shape * math.Pow(1-share, -1/p.Shape)
	case "lognormal":
		size *= math.Exp(float64(p.Sigma*math.Sqrt2*math.Erfinv(2*share-1)) - float64(p.Sigma*p.Sigma)/2)
	case "table":
		i := sort.Search(len(p.Table)-1, func(i int) bool { return float64(p.Table[i].Share) > share })
		size = float64(p.Table[i].Size)
		if i > 0 {
			low, high := p.Table[i-1], p.Table[i]
			size -= float64(float64(high.Size-low.Size) * ((float64(high.Share) - share) / float64(high.Share-low.Share)))
		}
	}
	return units.Bytes(min(max(1, math.Round(size)), largestTransfer))
}

func (f *Flow) meanSize() float64 {
	table := f.Poisson.Table
	if len(table) == 0 {
		return float64(f.Size)
	}
	mean := float64(float64(table[0].Size) * float64(table[0].Share))
	for i, row := range table[1:] {
		mean += float64(float64(row.Size+table[i].Size) / 2 * float64(row.Share-table[i].Share))
	}
	return max(1, mean)
}

// MeanSegments returns the mean length of the flow's transfers, whose last segments are sent whole.
func (f *Flow) MeanSegments() float64 {
	const strata = 4096 // the padding of a last segment is bounded, so evenly spaced sizes give its mean even under a heavy tail
	var filling units.Bytes
	for i := range strata {
		filling += f.TCP.Segment - 1 - (f.SizeAt((float64(i)+0.5)/strata)-1)%f.TCP.Segment
	}
	return (f.meanSize() + float64(filling)/strata) / float64(f.TCP.Segment)
}

// TransfersPerSecond returns the rate of all the flow's copies together, for transfers that put so many bytes on the route.
func (f *Flow) TransfersPerSecond(route []*netsim.Link, bytes float64) float64 {
	if f.Poisson.Load == 0 {
		return f.Poisson.PerSecond
	}
	narrowest := math.Inf(1)
	if f.Access != nil {
		narrowest = float64(f.Access.Rate) * float64(f.Copies())
	}
	for _, l := range route {
		narrowest = min(narrowest, float64(l.Rate()))
	}
	return float64(f.Poisson.Load) * narrowest / (8 * bytes)
}

func (c *checker) checkPoisson(flow field, f *Flow, route []*netsim.Link) error {
	p, at := f.Poisson, flow.in("poisson")
	for _, own := range []struct {
		law, field string
		given      bool
	}{{"pareto", "shape", p.Shape > 0}, {"lognormal", "sigma", p.Sigma > 0}, {"table", "table", len(p.Table) > 0}} {
		if own.given && p.Sizes != own.law {
			return at.in(own.field).errorf("applies only to sizes: %q; add that, or remove this field", own.law)
		} else if !own.given && p.Sizes == own.law {
			return at.in("sizes").errorf("%q needs %s; add it", own.law, own.field)
		}
	}
	switch {
	case (p.PerSecond > 0) == (p.Load > 0):
		return at.errorf("give either perSecond or load")
	case p.Sizes == "table" && f.Size > 0:
		return flow.in("size").errorf("the table gives the sizes; remove this field")
	case p.Sizes != "table" && f.Size == 0:
		return at.errorf("its transfers need a mean size; give the flow a size")
	case f.Size > largestTransfer:
		return flow.in("size").errorf("must be at most %.0g bytes", largestTransfer)
	case f.Snoop != "":
		return flow.in("snoop").errorf("does not work with poisson; remove one of them")
	}
	if err := checkTable(at.in("table"), p.Table); err != nil {
		return err
	}
	bytes := max(f.meanSize(), float64(f.TCP.Segment))
	if n := f.TransfersPerSecond(route, bytes) * c.activeTime(&f.Placement); n > maxTransfers {
		return at.errorf("it would start about %.2g transfers, more than the limit of %.0g; shorten the duration or lower the rate", n, maxTransfers)
	}
	return nil
}

func checkTable(at field, table []SizeShare) error {
	for i, row := range table {
		switch at := at.in(strconv.Itoa(i)); {
		case i > 0 && row.Size < table[i-1].Size:
			return at.in("size").errorf("is below that of the row before; list the rows from the smallest size")
		case i > 0 && row.Share < table[i-1].Share:
			return at.in("share").errorf("is below that of the row before; give the share of all sizes up to this one")
		case i+1 == len(table) && row.Share != 1:
			return at.in("share").errorf("the last row must have a share of 1; give the share of all sizes up to each")
		}
	}
	return nil
}

// checkMeasureOfPoisson refuses a quantity of one connection, such as cwnd, and a completion time that would wait for
// transfers which start just before the run ends.
func (c *checker) checkMeasureOfPoisson(at field, m *Measure, q Quantity, f *Flow) error {
	measured, running := m.Periods(c.Duration), f.periods()
	switch {
	case q.Kind == FlowSignal || q.Unit == "segments" && q.Kind == PerPacket:
		return at.errorf("flow %q is many connections, which have no %s in common; name other flows", f.Name, m.Of)
	case q.Kind == FlowOutcome && !q.CountsTransfers && !m.FinishedOnly && !m.IsPerFlow() &&
		min(measured[len(measured)-1].To, running[len(running)-1].To) >= c.Duration:
		return at.errorf("the last transfers of flow %q have no time to finish; end the measure earlier with to, or add finishedOnly: true", f.Name)
	}
	return nil
}
