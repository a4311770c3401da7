package claims

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"cuelang.org/go/cue"

	"github.com/westbench/westbench/internal/declare/decode"
	"github.com/westbench/westbench/internal/declare/grid"
	"github.com/westbench/westbench/internal/declare/tree"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/model/suggest"
)

const derivedField = "derived"

// Derived is a measure computed from the others of each run.
type Derived struct {
	// Arithmetic on #run.MEASURE and #p. It has no value in a run where it fails, or where a measure that it reads has none.
	Value *tree.Node `json:"value" required:"true" cue:"number"`
	// Its unit.
	Unit string `json:"unit"`
	// Words for an axis; by default the name.
	Label string `json:"label"`
}

// Derivation is the derived measures of an experiment, as it is declared.
type Derivation struct {
	Experiment cue.Value
	Lock       *sync.Mutex // of its CUE package
	Step       func()      // called for each point that is evaluated while loading
}

func (d Derivation) declared() bool {
	field := grid.View{Value: d.Experiment}.Field(derivedField)
	return field.Exists() && !field.IsNull()
}

// AddTo gives each point of a set-up the derived measures whose inputs it has. If strict, each must find a point.
func (d Derivation) AddTo(s *grid.Setup, parts []experiment.Part, strict bool) error {
	if !d.declared() {
		return nil
	}
	owners := map[string]int{}  // the part that has a derived measure's inputs
	unmet := map[string]error{} // why the first point that lacks them does
	var names, taken []string   // the keys of unmet, in order; the names of the other measures
	for _, part := range parts {
		for _, m := range part.Measures() {
			taken = append(taken, m.Name)
		}
	}
	for i := range parts {
		part := deriver{d, s.Grids[i]}
		parts[i].Deriver = part
		for _, point := range parts[i].Points {
			d.Step()
			all, err := tree.FromCUE(fillRun(part.at(point.Levels), point.Scenario.Measures, madeUpReading), []string{"*"})
			if err == nil && all.Kind != tree.Struct {
				err = tree.Errorf("must be a struct of names, as in {power: value: #run.goodput / #run.delay}")
			}
			if err != nil {
				return tree.Under(err, derivedField)
			}
			for _, n := range all.Items {
				if n.CUE().IsNull() {
					continue
				}
				m, err := readDerived(n)
				located := func(err error) error { return tree.Under(all.Locate(tree.Under(err, n.Name)), derivedField) }
				switch owner, owned := owners[n.Name]; {
				case slices.Contains(taken, n.Name):
					return located(tree.Errorf("a measure has this name too; rename one"))
				case err != nil && tree.AsError(err).Undefined == "":
					return located(err)
				case err != nil && unmet[n.Name] == nil:
					names, unmet[n.Name] = append(names, n.Name), located(withNearestInput(err, parts, s))
				case err != nil:
				case owned && owner != i:
					return located(tree.Errorf("it reads no measure, so it belongs to no one part; read one from #run"))
				default:
					owners[n.Name], point.Scenario.Measures = i, append(point.Scenario.Measures, m)
				}
			}
		}
	}
	for _, name := range names {
		if _, owned := owners[name]; !owned && strict {
			return unmet[name]
		}
	}
	return nil
}

// madeUpReading gives each measure another value, so that no difference of two is 0.
func madeUpReading(measure int) float64 { return 1.5 + float64(measure)/8 }

// readDerived tries the arithmetic on made-up readings, so that a mistake shows before anything is simulated.
func readDerived(written *tree.Node) (scenario.Measure, error) {
	var d Derived
	n, err := tree.FromCUE(written.CUE(), []string{"value"})
	if err == nil {
		err = decode.Decoder{}.Into(&d, n)
	}
	if err != nil {
		return scenario.Measure{}, err
	}
	madeUp, err := number(d.Value.CUE())
	if err != nil && !dependsOnData(err) {
		e := tree.AsError(err)
		e.Message = inOurWords(e.Message, "#run.MEASURE")
		return scenario.Measure{}, tree.Under(e, "value")
	}
	return scenario.Measure{Name: written.Name, Derived: &scenario.Derived{Unit: d.Unit, Label: cmp.Or(d.Label, written.Name), Trial: madeUp}}, nil
}

// withNearestInput adds the remedy to an error about a measure or a parameter that a point lacks.
func withNearestInput(err error, parts []experiment.Part, s *grid.Setup) error {
	e := tree.AsError(err)
	var names []string
	for i, part := range parts {
		names = append(names, s.Grids[i].Names()...)
		for _, m := range part.Measures() {
			if !m.IsSeries() && m.Derived == nil {
				names = append(names, m.Name)
			}
		}
	}
	if slices.Contains(names, e.Undefined) {
		e.Message += "; read measures from #run and parameters from #p, all of one part"
	} else {
		e.Message += "; #run has each measure that gives one number" + suggest.DidYouMean(e.Undefined, names)
	}
	return e
}

// deriver computes the derived measures of one part.
type deriver struct {
	Derivation
	grid *grid.Grid
}

func (d deriver) at(levels []int) cue.Value {
	return grid.ViewOf(d.Experiment, d.grid.ParametersAt(levels)).WithParameters(derivedField)
}

// Derive implements experiment.Deriver.
func (d deriver) Derive(point *experiment.Point, runs [][]result.Reading) {
	d.Lock.Lock()
	defer d.Lock.Unlock()
	declared, measures := d.at(point.Levels), point.Scenario.Measures
	for _, readings := range runs {
		filled := fillRun(declared, measures, func(i int) float64 { return readings[i].Value })
		for i, m := range measures {
			if m.Derived == nil {
				continue
			}
			value, err := number(filled.LookupPath(cue.MakePath(cue.Str(m.Name), cue.Str("value"))))
			if err != nil {
				value = math.NaN()
			}
			readings[i].Value = value
		}
	}
}

// fillRun returns the derived measures with #run filled in.
func fillRun(derived cue.Value, measures []scenario.Measure, value func(measure int) float64) cue.Value {
	run := &meanTable{}
	for i, m := range measures {
		if !m.IsSeries() && m.Derived == nil {
			run.add(m.Name, meanSyntax(value(i)))
		}
	}
	return derived.FillPath(cue.MakePath(cue.Def("#run")), &run.StructLit)
}
