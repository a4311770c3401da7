// Package present shows a replayed capture as a table, as JSON, and as a figure with its CSV.
package present

import (
	"cmp"
	"fmt"
	"math"

	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/internal/capture"
	"github.com/westbench/westbench/netsim/units"
)

// FewFlows is how many flows the table and the figure show, unless Top is set.
const FewFlows = 5

// Estimates is a replayed capture, with what the user asked for.
type Estimates struct {
	*capture.Report
	Source  string   // the capture's name
	Names   []string // of the estimators
	Changes []string // to their constants, as typed
	Top     int      // the number of flows to show; 0 for each output's default
}

// Shown returns the flows of the table and the figure.
func (e Estimates) Shown() []capture.Flow { return e.largest(FewFlows) }

func (e Estimates) largest(byDefault int) []capture.Flow {
	return e.Flows[:min(cmp.Or(e.Top, byDefault), len(e.Flows))]
}

func isNumber[T ~float64](x T) bool { return !math.IsNaN(float64(x)) && !math.IsInf(float64(x), 0) }

// rateUnit suits a flow's goodput.
func rateUnit(goodput units.BitsPerSecond) (name string, size units.BitsPerSecond) {
	if goodput < 1e5 {
		return "kb/s", 1e3
	}
	return "Mb/s", 1e6
}

// describe returns a sentence or two on a flow.
func describe(f *capture.Flow) []string {
	if f.Life == 0 {
		return []string{fmt.Sprintf("%d bytes sent, %d acknowledged.", f.Sent, f.Acked)}
	}
	unit, size := rateUnit(f.Goodput)
	sentences := []string{fmt.Sprintf("%d bytes acknowledged in %s s: goodput %s %s.",
		f.Acked, scorecard.Number(float64(f.Life)), scorecard.Number(float64(f.Goodput/size)), unit)}
	if f.Segment > 0 && f.MinRTT > 0 {
		sentences = append(sentences, fmt.Sprintf("Segments of %d bytes; least round trip %s ms.", f.Segment, scorecard.Number(1000*float64(f.MinRTT))))
	}
	return sentences
}
