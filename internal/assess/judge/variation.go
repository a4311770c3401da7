package judge

import (
	"cmp"
	"slices"

	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/internal/assess/table"
	"github.com/westbench/westbench/internal/model/experiment"
)

// variation holds the outcome of every claim under one variation.
type variation struct {
	reading
	name     string
	control  bool
	outcomes []experiment.Outcome
	// unmoved is set if the variation takes some parts from the experiment's own runs:
	// a claim with the same outcome here reads none of the variation's.
	unmoved []experiment.Outcome
}

func evaluateVariations(t *table.Table, own reading) []variation {
	var all []variation
	for _, declared := range t.Experiment.Variations {
		borrowed := slices.DeleteFunc(t.Cells(""), func(cell table.Cell) bool { return declared.Runs(cell.Part.Name) })
		v := variation{name: declared.Name, control: t.Experiment.IsControl(declared.Name)}
		v.reading = reading{cmp.Or(declared.Evaluator, own.claims), append(samplesOn(t, declared.Name, declared.Parts), samplesOf(borrowed)...)}
		v.outcomes = v.evaluate(nil)
		if len(borrowed) > 0 {
			v.unmoved = reading{v.claims, own.samples}.evaluate(nil)
		}
		all = append(all, v)
	}
	return all
}

// variationNamed takes a name that the loader has checked.
func variationNamed(all []variation, name string) variation {
	return all[slices.IndexFunc(all, func(v variation) bool { return v.name == name })]
}

// variedValues lists a claim's value under each variation that bears on it.
func variedValues(c experiment.Claim, index int, measured float64, all []variation) []scorecard.Varied {
	var values []scorecard.Varied
	for _, v := range all {
		o := v.outcomes[index]
		declared := c.Deviates != nil && c.Deviates.Variation == v.name
		if v.unmoved != nil && o.Err == nil && o.Value == v.unmoved[index].Value {
			if !declared {
				continue
			}
			o.Value = measured // it must not see the parameters of runs that it does not read
		}
		if o.Err != nil || v.control && !declared {
			continue
		}
		in := c.Holds(o.Value)
		values = append(values, scorecard.Varied{
			Name: v.name, Measured: Round(o.Value), Inside: in,
			ShowsCause: declared && in && c.Deviates.Evidence == experiment.ByRun && !c.Holds(measured),
		})
	}
	return values
}

// seedsInside counts the single runs that lie inside, for a deviation that is put down to chance.
func seedsInside(c experiment.Claim, index, seeds int, r reading, variations []variation) *int {
	if c.Deviates == nil || c.Deviates.Evidence != experiment.ByChance {
		return nil
	}
	if name := c.Deviates.Variation; name != "" {
		r = variationNamed(variations, name).reading
	}
	inside := 0
	for seed := range seeds {
		if o := r.evaluateOn(func(s table.Sample) float64 { return s[seed] })[index]; o.Err == nil && c.Holds(o.Value) {
			inside++
		}
	}
	return &inside
}
