package scenario

import (
	"encoding/json"

	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/units"
)

// Measure is a number, a time series, a distribution or a value for each flow, taken from a run.
type Measure struct {
	Name string `json:"name"`
	// The quantity; docs/measures.md defines each.
	Of string `json:"of" required:"true"`
	// Flows, populations, UDP sources or arrivals to measure; by default all TCP flows.
	Flows []string `json:"flows"`
	// Link to measure, for a quantity of links.
	Link string `json:"link"`
	// Measure the link from `to` to `from`.
	Reverse bool `json:"reverse"`
	// Start of the measurement. Of transfers, it takes those that start in its period.
	From units.Seconds `json:"from" min:"0"`
	// End of the measurement; by default the end of the run.
	To *units.Seconds `json:"to" min:"0"`
	// Periods to measure, in order, in place of from and to.
	During []netsim.Interval `json:"during"`
	// What to keep of the samples: mean, median, a percentile such as p99, min, max, stddev, first, last, settling, series (their course over time) or cdf (their distribution).
	Stat string `json:"stat" default:"mean"`
	// When to sample: at even times, after each ACK, or at each loss. By default ack for a series, else time.
	When string `json:"when" enum:"time,ack,loss"`
	// Step of even sampling. A count or a rate with a step is sampled once per step, not taken over the whole period.
	Every units.Seconds `json:"every" min:"0"`
	// How to combine several flows: mean, median, a percentile such as p99, sum, min, max, jain, cdf (their distribution) or each (one by one).
	Across string `json:"across" default:"mean"`
	// Further flows, whose values are added to the result: one that crosses every hop, say, to the mean of those that cross one.
	Plus []string `json:"plus"`
	// For an estimate: the variant whose estimator rides along without steering; by default the flow's own.
	Estimator string `json:"estimator"`
	// Constants of that estimator.
	Params json.RawMessage `json:"params"`
	// For settling: the value, in the quantity's unit, to settle at.
	Target float64 `json:"target"`
	// For settling: how near to the target counts, relative to it.
	Within units.Fraction `json:"within" default:"0.1"`
	// False keeps every sample of a series or a distribution.
	Thin *bool `json:"thin"`
	// Take only the transfers of at least this size.
	MinSize units.Bytes `json:"minSize" min:"0"`
	// Take only the transfers of at most this size.
	MaxSize units.Bytes `json:"maxSize" min:"1"`
	// Leave out unfinished transfers, which otherwise leave the measure without a value. That flatters the result.
	FinishedOnly bool `json:"finishedOnly"`
	// Derived is set, in place of all but the name, if the experiment computes the measure from the others.
	Derived *Derived `json:"-" cbor:"derived"`
}

// Derived describes a measure that no run takes.
type Derived struct {
	Unit, Label string
	Trial       float64 // its value on made-up readings, by which a changed formula shows
}

// IsSeries reports whether the measure gives series rather than one number. One of the next three then says of what.
func (m Measure) IsSeries() bool { return m.OverTime() || m.IsDistribution() || m.IsPerFlow() }

// OverTime reports whether the measure gives time series.
func (m Measure) OverTime() bool { return m.Stat == "series" }

// IsDistribution reports whether the measure gives the share of samples, or of flows, up to each value.
func (m Measure) IsDistribution() bool { return m.Stat == "cdf" || m.Across == "cdf" }

// IsPerFlow reports whether the measure gives one number for each flow.
func (m Measure) IsPerFlow() bool { return m.Across == "each" && m.Stat != "series" && m.Stat != "cdf" }

// KeepsAll reports whether no sample is thinned away. Packets by their numbers make no curve, and so have no outline to keep.
func (m Measure) KeepsAll() bool {
	if m.Thin != nil {
		return !*m.Thin
	}
	return m.OverTime() && m.Quantity().NumbersPackets
}

// Quantity returns what the measure is of. It is zero for a derived measure.
func (m Measure) Quantity() Quantity {
	q, _ := QuantityNamed(m.Of)
	return q
}

// Terms returns the two measures whose sum is m, which has Plus.
func (m Measure) Terms() (own, added *Measure) {
	rest := m
	rest.Flows, rest.Across = m.Plus, "sum"
	m.Plus, rest.Plus = nil, nil
	return &m, &rest
}

// Unit returns the unit of the measure's values, such as "Mb/s"; it is empty for a pure number.
func (m Measure) Unit() string {
	switch {
	case m.Derived != nil:
		return m.Derived.Unit
	case m.Across == "jain":
		return ""
	case m.Stat == "settling":
		return "s"
	}
	return m.Quantity().Unit
}

// Label returns the words for an axis that shows the measure, without the unit.
func (m Measure) Label() string {
	switch {
	case m.Derived != nil:
		return m.Derived.Label
	case m.Across == "jain":
		return "Jain index"
	case m.Stat == "settling":
		return "Settling time"
	}
	return m.Quantity().Label
}
