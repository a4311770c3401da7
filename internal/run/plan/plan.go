// Package plan turns experiments into the distinct runs that they need.
package plan

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/run/simulate"
)

// Plan is the runs behind a set of experiments. Points that differ only in their measures share runs.
type Plan struct {
	Runs []Run // longest first; the order depends on the runs alone

	uses map[*experiment.Experiment][]Use
}

// Setup is a scenario without its seed, with all that any experiment measures on it.
type Setup struct {
	Hash Hash    // of the scenario without seed and measures
	Cost float64 // of one run, relative to other setups

	first    Use // the first point that needs it, which names it in messages
	seeds    int // the most that any experiment asks for
	firstRun int // index in Plan.Runs of seed 1; the other seeds follow
	measures []Measure
	byHash   map[Hash]int // indexes measures while the plan is built
}

// Measure is a measure that some experiment takes from a setup.
type Measure struct {
	Hash     Hash // of all but its name
	Measure  *scenario.Measure
	lastSeed int // the seeds up to this one take it
}

// Run is one simulation.
type Run struct {
	*Setup
	Seed int
}

// Use is one point of an experiment, or of one of its variations.
type Use struct {
	Variation string
	Part      *experiment.Part
	Point     *experiment.Point
	Measures  []Hash // one for each measure of the point; zero for a derived one

	experiment *experiment.Experiment
	setup      *Setup
}

// New plans the experiments, which it keeps.
func New(experiments []*experiment.Experiment) *Plan {
	p := &Plan{uses: make(map[*experiment.Experiment][]Use, len(experiments))}
	b := builder{byHash: map[Hash]*Setup{}}
	for _, e := range experiments {
		uses := b.addParts(nil, e, "", e.Parts)
		for _, v := range e.Variations {
			uses = b.addParts(uses, e, v.Name, v.Parts)
		}
		p.uses[e] = uses
	}
	slices.SortFunc(b.setups, func(x, y *Setup) int {
		return cmp.Or(cmp.Compare(y.Cost, x.Cost), slices.Compare(x.Hash[:], y.Hash[:]))
	})
	for _, s := range b.setups {
		s.firstRun, s.byHash = len(p.Runs), nil
		for seed := 1; seed <= s.seeds; seed++ {
			p.Runs = append(p.Runs, Run{s, seed})
		}
	}
	return p
}

// Uses returns the points of a planned experiment: its own, then those of each variation.
func (p *Plan) Uses(e *experiment.Experiment) []Use { return p.uses[e] }

// RunIndex returns where Plan.Runs holds the run of this point with a seed.
func (u Use) RunIndex(seed int) int { return u.setup.firstRun + seed - 1 }

// SeedsOf returns how many of the seeds, from the first, take one of the point's measures.
func (u Use) SeedsOf(measure int) int {
	if m := &u.Point.Scenario.Measures[measure]; m.OverTime() && !u.experiment.PicksSeed(u.Variation, m.Name) {
		return 1
	}
	return u.experiment.Seeds
}

// String names the point, such as "tibet/fig15 (variant=reno, loss=0.01)".
func (u Use) String() string {
	var details []string
	if u.Variation != "" {
		details = append(details, "variation "+u.Variation)
	}
	if u.Part.Name != "" {
		details = append(details, "part "+u.Part.Name)
	}
	for i, axis := range u.Part.Axes {
		details = append(details, axis.Name+"="+axis.Levels[u.Point.Levels[i]].Key)
	}
	if len(details) == 0 {
		return u.experiment.ID()
	}
	return u.experiment.ID() + " (" + strings.Join(details, ", ") + ")"
}

// String names the run by the first point that needs it.
func (r Run) String() string {
	return fmt.Sprintf("%s, seed %d", r.first, r.first.experiment.SeedOffset+r.Seed)
}

// Measures yields what this run must measure.
func (r Run) Measures() iter.Seq[Measure] {
	return func(yield func(Measure) bool) {
		for _, m := range r.measures {
			if r.Seed <= m.lastSeed && !yield(m) {
				return
			}
		}
	}
}

// Scenario returns the run's scenario with the given measures.
func (r Run) Scenario(measures []Measure) *scenario.Scenario {
	sc := *r.first.Point.Scenario
	sc.Seed, sc.Measures = r.first.experiment.SeedOffset+r.Seed, make([]scenario.Measure, len(measures))
	for i, m := range measures {
		sc.Measures[i] = *m.Measure
	}
	return &sc
}

// builder gathers the distinct setups of the points that it is given.
type builder struct {
	setups []*Setup
	byHash map[Hash]*Setup
}

func (b *builder) addParts(uses []Use, e *experiment.Experiment, variation string, parts []experiment.Part) []Use {
	for i := range parts {
		for j := range parts[i].Points {
			if parts[i].Points[j].Skipped {
				continue
			}
			use := Use{Variation: variation, Part: &parts[i], Point: &parts[i].Points[j], experiment: e}
			use.setup = b.setupOf(use)
			use.setup.seeds = max(use.setup.seeds, e.Seeds)
			measures := use.Point.Scenario.Measures
			use.Measures = make([]Hash, len(measures))
			for k := range measures {
				if measures[k].Derived == nil {
					use.Measures[k] = b.addMeasure(use.setup, &measures[k], use.SeedsOf(k))
				}
			}
			uses = append(uses, use)
		}
	}
	return uses
}

func (b *builder) setupOf(use Use) *Setup {
	bare := *use.Point.Scenario
	bare.Seed, bare.Measures = use.experiment.SeedOffset, nil
	hash := HashOf(&bare)
	s := b.byHash[hash]
	if s == nil {
		s = &Setup{Hash: hash, Cost: simulate.Cost(&bare), first: use, byHash: map[Hash]int{}}
		if !(s.Cost > 0) {
			s.Cost = 1 // shards and progress need every run to weigh something
		}
		b.byHash[hash] = s
		b.setups = append(b.setups, s)
	}
	return s
}

func (b *builder) addMeasure(s *Setup, m *scenario.Measure, seeds int) Hash {
	nameless := *m
	nameless.Name = ""
	hash := HashOf(&nameless)
	if i, known := s.byHash[hash]; known {
		s.measures[i].lastSeed = max(s.measures[i].lastSeed, seeds)
	} else {
		s.byHash[hash] = len(s.measures)
		s.measures = append(s.measures, Measure{hash, m, seeds})
	}
	return hash
}
