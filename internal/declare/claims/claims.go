// Package claims reads and computes the arithmetic that an experiment does on its results: claims, advice and derived measures.
// Each is tried on made-up numbers while the file is loaded, so that a mistake shows before anything is simulated.
package claims

import (
	"maps"
	"slices"
	"sync"

	"github.com/westbench/westbench/internal/declare/decode"
	"github.com/westbench/westbench/internal/declare/grid"
	"github.com/westbench/westbench/internal/declare/tree"
	"github.com/westbench/westbench/internal/model/experiment"
)

// Claim is a number computed from the results, and the interval in which it should lie.
type Claim struct {
	experiment.Claim
	// Arithmetic on #mean.MEASURE[level on axis 1][level on axis 2]….
	Measured *tree.Node `json:"measured" required:"true" cue:"number"`
}

// Reader adds claims and advice to an experiment.
type Reader struct {
	Experiment *experiment.Experiment // with its parts and variations
	Lock       *sync.Mutex            // of the CUE package
	// Strict reports whether a part of the declaration was written for the set-up that runs, so that it must hold.
	Strict     func(*tree.Node) bool
	Warn       func(format string, args ...any)
	OtherSeeds bool // the number of seeds is not the declared one, for which pins and conclusions were written
}

// AddClaims reads the claims and tries each on made-up means, so that a slip shows before anything is simulated.
// Those that were written for another set-up lose their pins, and are dropped by name if they cannot be computed.
func (r Reader) AddClaims(v grid.View, written *tree.Node) error {
	e := r.Experiment
	if written == nil {
		return nil
	}
	all, err := tree.FromCUE(fill(v.WithParameters("claims"), experiment.MadeUpMeans(e.Parts)), []string{"*"})
	switch {
	case err != nil && !r.Strict(written):
		e.Dropped = append(e.Dropped, "all")
		r.Warn("all its claims are dropped: %s", tree.AsError(explainMistake(err, e.Parts)).Message)
		return nil
	case err != nil:
		return tree.Under(explainMistake(err, e.Parts), "claims")
	case all.Kind != tree.Struct:
		return tree.FaultAt([]string{"claims"}, "must be a struct of names, as in {gain: {measured: …, low: 1}}")
	}
	for _, n := range all.Items {
		c, err := r.readClaim(n)
		switch {
		case err == nil:
			e.Claims = append(e.Claims, c)
		case r.Strict(n):
			return tree.Under(all.Locate(tree.Under(err, n.Name)), "claims")
		default:
			e.Dropped = append(e.Dropped, n.Name)
			r.Warn("the claim %q is dropped: %s", n.Name, tree.AsError(err).Message)
		}
	}
	return nil
}

func (r Reader) readClaim(written *tree.Node) (experiment.Claim, error) {
	e := r.Experiment
	var c Claim
	n, err := tree.FromCUE(written.CUE(), []string{"measured"})
	if err == nil {
		err = decode.Decoder{}.Into(&c, n)
	}
	if err != nil {
		return c.Claim, explainMistake(err, e.Parts)
	}
	c.Name, c.Advisory = written.Name, !r.Strict(written) || r.OtherSeeds
	if c.Deviates != nil && (!r.Strict(n.Child("deviates")) || r.OtherSeeds) {
		c.Deviates = nil
	}
	if c.Deviates != nil && !c.Deviates.Evidence.Explains() {
		c.Deviates.Evidence = experiment.Unexplained
	}
	if err := tryMeasured(c.Measured.CUE(), e.Parts); err != nil {
		return c.Claim, tree.Under(err, "measured")
	}
	switch {
	case c.Low == nil && c.High == nil:
		return c.Claim, tree.Errorf("a claim needs a bound; add low, high or both")
	case c.Low != nil && c.High != nil && *c.Low > *c.High:
		return c.Claim, tree.FaultAt([]string{"low"}, "%g is above high, %g; swap them", *c.Low, *c.High)
	}
	for _, field := range []struct {
		name    string
		control **experiment.Control
	}{{"control", &c.Control}, {"identical", &c.Identical}} {
		if err := checkControl(e, *field.control); err != nil {
			if r.Strict(n.Child(field.name)) {
				return c.Claim, tree.Under(err, field.name)
			}
			*field.control = nil
		}
	}
	return c.Claim, tree.Under(checkDeviation(e, c.Deviates), "deviates")
}

func checkDeviation(e *experiment.Experiment, d *experiment.Deviation) error {
	switch {
	case d == nil:
	case d.Evidence == experiment.ByChance && e.Seeds < experiment.LeastSeedsForChance:
		return tree.FaultAt([]string{"evidence"}, "chance needs %d seeds or more, to count the single runs that lie inside", experiment.LeastSeedsForChance)
	case d.Variation != "":
		_, err := grid.VariationNamed(e, d.Variation)
		return tree.Under(err, "variation")
	case d.Evidence == experiment.ByRun:
		return tree.Errorf(`"variation" is missing; name the one that brings the value into the interval`)
	}
	return nil
}

func checkControl(e *experiment.Experiment, c *experiment.Control) error {
	switch {
	case c == nil:
		return nil
	case (len(c.Swap) == 0) == (c.Variation == ""):
		return tree.Errorf("give either swap or variation")
	case c.Variation != "":
		_, err := grid.VariationNamed(e, c.Variation)
		return tree.Under(err, "variation")
	}
	// A swap replaces a measure by a measure, or a level by another of its axis.
	kin := [][]string{nil}
	for _, part := range e.Parts {
		for _, m := range part.Measures() {
			kin[0] = append(kin[0], m.Name)
		}
		for _, a := range part.Axes {
			kin = append(kin, a.Keys())
		}
	}
	for _, name := range slices.Sorted(maps.Keys(c.Swap)) {
		baseline := c.Swap[name]
		if err := tree.AllKnown("measure or level", []string{name, baseline}, slices.Concat(kin...)); err != nil {
			return tree.Under(err, "swap", name)
		}
		if name == baseline || !slices.ContainsFunc(kin, func(names []string) bool { return slices.Contains(names, name) && slices.Contains(names, baseline) }) {
			return tree.FaultAt([]string{"swap", name}, "%q and %q must be two measures, or two levels of one axis", name, baseline)
		}
	}
	return nil
}
