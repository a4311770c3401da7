// Package judge gives each claim of an experiment its verdict. docs/method.md has the rules.
package judge

import (
	"slices"
	"strconv"

	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/internal/assess/table"
	"github.com/westbench/westbench/internal/model/experiment"
)

// Judge returns one row for each claim of the table's experiment, in declaration order.
func Judge(t *table.Table) []scorecard.Claim {
	e := t.Experiment
	if len(e.Claims) == 0 {
		return nil
	}
	own := reading{e.Evaluator, samplesOf(t.Cells(""))}
	outcomes := own.evaluate(nil)
	margins := own.margins(e.Seeds, outcomes)
	variations := evaluateVariations(t, own)

	rows := make([]scorecard.Claim, len(e.Claims))
	for i, claim := range e.Claims {
		f := evaluation{claim: claim, Outcome: outcomes[i], seeds: e.Seeds}
		if f.Err == nil {
			f.ci = [2]float64{f.Value - margins[i], f.Value + margins[i]}
			f.varied = variedValues(claim, i, f.Value, variations)
			f.control = controlOf(claim, i, own, variations)
			f.seedsInside = seedsInside(claim, i, e.Seeds, own, variations)
		}
		rows[i] = f.row(e)
	}
	return rows
}

// Advise computes the experiment's advice, if it gives any.
func Advise(t *table.Table) ([]experiment.Advice, error) {
	if t.Experiment.Adviser == nil {
		return nil, nil
	}
	return AdviseOn(t.Experiment.Adviser, Means(t))
}

// AdviseOn computes advice from means, rounded as it is stored.
func AdviseOn(adviser experiment.Adviser, means []experiment.Mean) ([]experiment.Advice, error) {
	advice, err := adviser.Advise(means)
	for _, column := range advice {
		for row, v := range column.Values {
			column.Values[row] = Round(v)
		}
	}
	return advice, err
}

// SeedsAgree reports whether an experiment has several seeds that all gave the same numbers.
func SeedsAgree(t *table.Table) bool {
	samples := samplesOf(t.Cells(""))
	return t.Experiment.Seeds > 1 && len(samples) > 0 && !slices.ContainsFunc(samples, sample.varies)
}

// evaluation is all that was computed for a claim, unrounded.
type evaluation struct {
	experiment.Outcome
	claim       experiment.Claim
	ci          [2]float64
	varied      []scorecard.Varied
	control     *experiment.Outcome
	seeds       int
	seedsInside *int
}

func (f evaluation) row(e *experiment.Experiment) scorecard.Claim {
	c := f.claim
	row := scorecard.Claim{
		ID: e.ID() + "/" + c.Name, Quantity: c.Quantity, Unit: c.Unit, Basis: c.Basis,
		Reported: c.Reported, Low: c.Low, High: c.High, Advisory: c.Advisory,
		Seeds: e.Seeds, Setup: weakestSetup(e.Given, c.Name), Variations: f.varied, SeedsInside: f.seedsInside,
		Own: e.IsUsersOwn(c),
	}
	if f.Err == nil {
		row.Measured = new(Round(f.Value))
		row.CI = &[2]float64{Round(f.ci[0]), Round(f.ci[1])}
	}
	if f.control != nil && f.control.Err == nil {
		row.Control = &scorecard.Control{Measured: Round(f.control.Value), Inside: c.Holds(f.control.Value)}
	}
	if c.Advisory {
		row.Verdict, row.Cause = f.plainVerdict()
	} else {
		row.Verdict, row.Cause = f.pinnedVerdict()
		if d := c.Deviates; d != nil {
			row.Pinned, row.Evidence = new(d.Pinned), d.Evidence
		}
	}
	if row.Verdict == scorecard.Reproduced {
		row.Marginal = !c.Holds(f.ci[0]) || !c.Holds(f.ci[1])
		row.Weak = f.caveat()
	}
	return row
}

// weakestSetup gives stated only to a claim that some stated parameter bears on, and no other.
func weakestSetup(given []experiment.Parameter, claim string) experiment.Setup {
	bears := map[experiment.Setup]bool{}
	for _, p := range given {
		if len(p.Affects) == 0 || slices.Contains(p.Affects, claim) {
			bears[p.Setup] = true
		}
	}
	switch {
	case bears[experiment.Calibrated]:
		return experiment.Calibrated
	case bears[experiment.Stated] && !bears[experiment.Assumed]:
		return experiment.Stated
	}
	return experiment.Assumed
}

// Round keeps six significant digits, as stored results do.
func Round(v float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'e', 5, 64), 64)
	return rounded
}
