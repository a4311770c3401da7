// Package result holds what a run gives, as plain data that needs no engine.
package result

import (
	"math"

	"github.com/westbench/westbench/netsim/units"
)

// Result is what one run gives.
type Result struct {
	Flows    []Flow    // in declaration order, populations expanded
	Sources  []Source  // likewise
	Readings []Reading // one for each measure of the scenario, in order
	Warnings []string  // reasons why the result may mislead
}

// Flow holds the totals of one TCP flow.
type Flow struct {
	Name          string              `json:"name"`
	Variant       string              `json:"variant"`
	Goodput       units.BitsPerSecond `json:"goodput_bps"`
	LastAck       int                 `json:"last_ack"`
	Sent          int                 `json:"sent"`
	Retransmitted int                 `json:"retransmitted"`
	Timeouts      int                 `json:"timeouts"`
	Completion    units.Seconds       `json:"completion_s,omitempty"`
	Controller    string              `json:"controller,omitempty"` // on a real kernel: "kernel" for its own, or "go"
	// Of a Poisson flow, whose other totals are over all its transfers.
	Transfers  int `json:"transfers,omitempty"`
	Unfinished int `json:"unfinished,omitempty"`
}

// Source holds the totals of one UDP source. A packet that is neither lost nor received was under way at the end.
type Source struct {
	Name     string              `json:"name"`
	Goodput  units.BitsPerSecond `json:"goodput_bps"`
	Sent     int                 `json:"sent"`
	Lost     int                 `json:"lost"`
	Received int                 `json:"received"`
	Delay    units.Seconds       `json:"delay_s"`  // the mean; 0 if nothing arrived
	Jitter   units.Seconds       `json:"jitter_s"` // likewise
}

// Reading is the outcome of one measure, in its unit. It does not depend on the measure's name.
type Reading struct {
	Value  float64  // NaN for a series, and where there was nothing to measure
	Series []Series // already thinned, unless the measure keeps all
}

// Series is the course of a quantity over time. Two other kinds of measure use its form. In a distribution, At is
// a value and Value the share up to it. A value for each flow is one point, at the start of a transfer.
type Series struct {
	Flow   string      // empty unless the measure asks for each flow
	Size   units.Bytes // of a transfer
	Points []Point
}

// Start returns when the transfer began that a row is of, or NaN if it never did.
func (s Series) Start() float64 {
	if at := float64(s.Points[0].At); at < math.MaxFloat64 {
		return at
	}
	return math.NaN()
}

// Point is one sample of a series.
type Point struct {
	_     struct{} `cbor:",toarray"` // the cache holds many, and stores them without the fields' names
	At    units.Seconds
	Value float64
}
