package sensitivity

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/westbench/westbench/internal/assess/judge"
	"github.com/westbench/westbench/internal/model/experiment"
)

const (
	stretches  = 4    // into which an interval is cut
	leastShown = 0.02 // the least share of the variance for which a given is stored
	// significance is the level at which a claim and its control are said to differ.
	significance = 0.05
)

// Claims classifies each claim of draws that have been run.
func (d *Draws) Claims() []Claim {
	factors := d.factors()
	claims := make([]Claim, len(d.Experiment.Claims))
	for i, declared := range d.Experiment.Claims {
		inside, measured := d.inside(i), d.Measured(i)
		c := Claim{ID: d.Experiment.ID() + "/" + declared.Name, Draws: len(inside), Holds: stat.Mean(inside, nil), Range: centralRange(measured)}
		switch {
		case c.Holds >= robustShare:
			c.Class = Robust
		case c.Holds == 0:
			c.Class = OutOfReach
		default:
			c.Class = Depends
			c.explain(factors, inside, margins(declared, measured))
		}
		if declared.Identical != nil {
			c.Identical = d.identical(i)
		}
		claims[i] = c
	}
	return claims
}

// identical sets a claim beside its control with the baseline on both sides. The two met the same set-ups, so McNemar's exact
// test tells whether they differ: if they do not, each is as likely as the other to be the only one that holds in a draw.
func (d *Draws) identical(claim int) *Identical {
	c := d.Experiment.Claims[claim]
	var inside, claimOnly, controlOnly float64
	for _, o := range d.Outcomes {
		claimHolds, controlHolds := c.Holds(o.Claims[claim]), c.Holds(o.Identical[claim])
		switch {
		case claimHolds && controlHolds:
			inside++
		case claimHolds:
			claimOnly++
		case controlHolds:
			inside++
			controlOnly++
		}
	}
	chance := 2 * distuv.Binomial{N: claimOnly + controlOnly, P: 0.5}.CDF(min(claimOnly, controlOnly))
	return &Identical{Holds: inside / float64(len(d.Outcomes)), Alike: chance >= significance}
}

func centralRange(measured []float64) *[2]float64 {
	values := slices.DeleteFunc(slices.Clone(measured), math.IsNaN)
	if len(values) == 0 {
		return nil
	}
	slices.Sort(values)
	at := func(p float64) float64 { return judge.Round(stat.Quantile(p, stat.Empirical, values, nil)) }
	return &[2]float64{at(0.05), at(0.95)}
}

// margins ranks the draws by how far inside the claim's interval they lie.
func margins(c experiment.Claim, measured []float64) []float64 {
	depths := make([]float64, len(measured))
	for i, v := range measured {
		depths[i] = math.Inf(1)
		if c.Low != nil {
			depths[i] = v - *c.Low
		}
		if c.High != nil {
			depths[i] = min(depths[i], *c.High-v)
		}
	}
	sorted := slices.Sorted(slices.Values(depths)) // NaN comes first
	for i, depth := range depths {
		rank, _ := slices.BinarySearch(sorted, depth)
		depths[i] = float64(rank)
	}
	return depths
}

func (c *Claim) explain(factors []factor, inside, margins []float64) {
	found := decide(factors, inside, margins)
	c.DecidedBy, c.Explained = Chance, map[string]float64{}
	for _, f := range factors {
		if share := f.explains(found.outcome); share >= leastShown {
			c.Explained[f.name] = max(c.Explained[f.name], math.Round(100*share)/100)
		}
	}
	if found.first == nil {
		best := 0.0
		for _, share := range c.Explained {
			best = max(best, share)
		}
		c.Explained[Chance] = math.Round(100*(1-best)) / 100
		return
	}
	c.DecidedBy = found.first.name
	if found.second != nil {
		c.With = found.second.name
	}
	for _, label := range found.first.labels {
		c.Settings = append(c.Settings, Setting{Value: label})
	}
	for draw, group := range found.first.groups {
		c.Settings[group].Draws++
		c.Settings[group].Inside += int(inside[draw])
	}
}

// factors groups the draws by the value of each parameter.
func (d *Draws) factors() []factor {
	factors := make([]factor, len(d.Settings))
	for i, r := range d.Experiment.Ranges {
		values := d.Settings[i]
		order := func(a, b experiment.Value) int {
			return cmp.Or(cmp.Compare(a.Choice, b.Choice), cmp.Compare(a.Number, b.Number))
		}
		distinct := slices.Compact(slices.SortedFunc(slices.Values(values), order))
		n := len(distinct)
		if len(r.Choices) == 0 {
			n = min(n, stretches)
		}
		f := factor{name: r.Name, size: n, labels: make([]string, n)}
		groupOf := func(rank int) int { return rank * n / len(distinct) }
		for _, v := range values {
			rank, _ := slices.BinarySearchFunc(distinct, v, order)
			f.groups = append(f.groups, groupOf(rank))
		}
		for rank, v := range distinct {
			switch group := groupOf(rank); {
			case f.labels[group] == "":
				f.labels[group] = v.Text
			case groupOf(rank+1) != group:
				f.labels[group] += " to " + v.Text
			}
		}
		factors[i] = f
	}
	return factors
}

// Influence returns, for each range, the share of the variance of a claim's rank that it explains.
func (d *Draws) Influence(claim int) []float64 {
	ranks := margins(experiment.Claim{Low: new(0.0)}, d.Measured(claim))
	shares := make([]float64, len(d.Settings))
	if floats.Min(ranks) < floats.Max(ranks) {
		for i, f := range d.factors() {
			shares[i] = max(f.explains(ranks), 0)
		}
	}
	return shares
}
