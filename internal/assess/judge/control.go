package judge

import (
	"fmt"
	"math"
	"strings"

	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/internal/assess/table"
	"github.com/westbench/westbench/internal/model/experiment"
)

// controlOf computes a claim with the baseline in the contender's place, if it declares how.
func controlOf(c experiment.Claim, index int, own reading, variations []variation) *experiment.Outcome {
	switch {
	case c.Control == nil:
		return nil
	case c.Control.Variation != "":
		return &variationNamed(variations, c.Control.Variation).outcomes[index]
	}
	means := own.means(table.Sample.Mean)
	return &own.evaluateMeans(Swapped(means, means, c.Control.Swap))[index]
}

// clearLead is how far from a tie, relative to it, a value must lie to count as a real difference.
const clearLead = 0.05

// caveat says why a reproduced claim is weak, or nothing.
func (f evaluation) caveat() string {
	c := f.claim
	if f.control == nil || f.control.Err != nil || !c.Holds(f.control.Value) {
		return c.Weak
	}
	control := f.control.Value
	onBound := func(bound *float64) bool { return bound != nil && *bound == Round(control) }
	if !onBound(c.Low) && !onBound(c.High) {
		return strings.TrimSpace(fmt.Sprintf("%s It also passes with the baseline in the contender's place, at %s.", c.Weak, scorecard.Number(control)))
	}
	// The control passes only because a tie lies on the bound. That matters if the claim's own value is near a tie too.
	mayTie := f.ci[0] <= control && control <= f.ci[1]
	if !mayTie && math.Abs(f.Value-control) > clearLead*math.Abs(control) {
		return c.Weak
	}
	return strings.TrimSpace(c.Weak + " Its interval admits a tie, and the value is not clearly better than one.")
}
