package sensitivity

import (
	"cmp"
	"hash/fnv"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"
	"gonum.org/v1/gonum/stat/sampleuv"

	"github.com/westbench/westbench/internal/assess/judge"
	"github.com/westbench/westbench/internal/model/experiment"
)

// seedsPerDraw keeps the seeds of draws apart. No experiment averages more runs.
const seedsPerDraw = 1000

// SeedOffset is added to the seeds of a draw, counted from 0, so that each meets fresh ones.
func SeedOffset(draw int) int { return (draw + 1) * seedsPerDraw }

// Draws is the study of one experiment.
type Draws struct {
	Experiment *experiment.Experiment
	Settings   [][]experiment.Value // by range, then by draw
	Outcomes   []*Outcome           // by draw; nil until it has run
}

// Outcome is what came of an experiment on one set-up.
type Outcome struct {
	Claims    []float64 // the value of each claim; NaN for none
	Identical []float64 // likewise, with the baseline on both sides; NaN for a claim without that control
	Advice    []experiment.Advice
}

// NewDraws samples the experiment's ranges as a Latin hypercube. Each parameter has a stream of its own,
// so a result meets the same draws alone as in its paper, and a new parameter moves no other.
func NewDraws(e *experiment.Experiment, n int) *Draws {
	d := &Draws{Experiment: e, Outcomes: make([]*Outcome, n)}
	for _, r := range e.Ranges {
		name := fnv.New64a()
		_, _ = name.Write([]byte(cmp.Or(e.Paper.Folder, e.Paper.ID) + " " + r.Key)) // a hash takes all
		quantiles := make([]float64, n)
		sampleuv.LatinHypercube{Q: distuv.UnitUniform, Src: rand.NewPCG(name.Sum64(), uint64(n))}.Sample(quantiles)
		values := make([]experiment.Value, n)
		for i, q := range quantiles {
			values[i] = r.At(q)
		}
		d.Settings = append(d.Settings, values)
	}
	return d
}

// Redraw is an experiment with other plausible values, to be run for its Outcome.
type Redraw struct {
	Experiment *experiment.Experiment
	Values     map[string]experiment.Value // by Range.Key
	Seeds      int
	SeedOffset int
	ClaimsOnly bool // neither their controls nor the advice are wanted
}

// Redraw returns one draw, counted from 0, as something to run.
func (d *Draws) Redraw(draw int) Redraw {
	r := Redraw{Experiment: d.Experiment, Values: map[string]experiment.Value{}, Seeds: d.Experiment.Averaged, SeedOffset: SeedOffset(draw)}
	for i, given := range d.Experiment.Ranges {
		r.Values[given.Key] = d.Settings[i][draw]
	}
	return r
}

// Record keeps the outcome of a draw, rounded as it is stored, so that all that a study says follows from its stored draws.
func (d *Draws) Record(draw int, o Outcome) {
	for i, c := range d.Experiment.Claims {
		o.Claims[i] = rounded(c, o.Claims[i], c.Holds(o.Claims[i]))
		o.Identical[i] = rounded(c, o.Identical[i], c.Holds(o.Identical[i]))
	}
	d.Outcomes[draw] = &o
}

// rounded keeps the digits that are stored. A value that rounds to a bound stays on its own side of that bound.
func rounded(c experiment.Claim, value float64, inside bool) float64 {
	value = judge.Round(value)
	candidates := []float64{value}
	for _, bound := range []*float64{c.Low, c.High} {
		if bound != nil && judge.Round(*bound) == value {
			candidates = append(candidates, *bound, math.Nextafter(*bound, math.Inf(-1)), math.Nextafter(*bound, math.Inf(1)))
		}
	}
	return candidates[max(0, slices.IndexFunc(candidates, func(v float64) bool { return c.Holds(v) == inside }))]
}

// Measured returns one claim's value in each draw.
func (d *Draws) Measured(claim int) []float64 {
	values := make([]float64, len(d.Outcomes))
	for draw, o := range d.Outcomes {
		values[draw] = o.Claims[claim]
	}
	return values
}

// inside is 1 for each draw in which a claim holds, and else 0.
func (d *Draws) inside(claim int) []float64 {
	inside := make([]float64, len(d.Outcomes))
	for draw, o := range d.Outcomes {
		if d.Experiment.Claims[claim].Holds(o.Claims[claim]) {
			inside[draw] = 1
		}
	}
	return inside
}
