package experiment

import "math"

// Claim is a published number and the interval that counts as reproducing it.
type Claim struct {
	Name string `json:"name"`
	// What is measured, in words.
	Quantity string `json:"quantity"`
	// Its unit.
	Unit string `json:"unit"`
	// The published value, if there is one.
	Reported *float64 `json:"reported"`
	// Lower end of the interval.
	Low *float64 `json:"low"`
	// Upper end of the interval.
	High *float64 `json:"high"`
	// Where the interval comes from.
	Basis string `json:"basis"`
	// Declares that the claim does not hold, and why.
	Deviates *Deviation `json:"deviates"`
	// Why passing says little. The caveat is shown wherever a reproduced verdict is.
	Weak string `json:"weak"`
	// The claim again with the baseline in the contender's place. If that passes too, the claim is weak.
	Control *Control `json:"control"`
	// For a claim of fairness, friendliness or equality: the claim again with the baseline on both sides. `sensitivity` runs it beside the claim.
	Identical *Control `json:"identical"`
	// Advisory is set where the claim was written for another set-up than the one that runs. It then fails nothing.
	Advisory bool `json:"-"`
}

// Control puts a baseline in the place of what a claim praises. Give one of swap and variation.
type Control struct {
	// Reads one level or measure in place of another, as in {tibet: "reno"}.
	Swap map[string]string `json:"swap"`
	// The variation that makes the replacement, for variants that share a run.
	Variation string `json:"variation"`
}

// Runs reports whether the control is the variation of that name. The control may be nil.
func (c *Control) Runs(variation string) bool { return c != nil && c.Variation == variation }

// Holds reports whether a value lies in the claim's interval. NaN never does.
func (c Claim) Holds(v float64) bool {
	return !math.IsNaN(v) && (c.Low == nil || v >= *c.Low) && (c.High == nil || v <= *c.High)
}

// Evidence is the way in which the cause of a deviation is shown.
type Evidence string

// The kinds of evidence.
const (
	ByRun        Evidence = "run"
	ByArithmetic Evidence = "arithmetic"
	ByChance     Evidence = "chance"
	Unexplained  Evidence = "unexplained"
)

// Explains reports whether the evidence names a cause. Stored files may also say "ns-2", which names none.
func (e Evidence) Explains() bool { return e == ByRun || e == ByArithmetic || e == ByChance }

// LeastSeedsForChance is how many single runs it takes to tell what share of them lie inside.
const LeastSeedsForChance = 10

// Deviation pins a value outside the interval and gives its cause.
type Deviation struct {
	// The value that we get. It must hold within 5 %, or within the confidence interval if that is wider.
	Pinned float64 `json:"pinned" required:"true"`
	// The cause or, if unexplained, what was tried.
	Cause string `json:"cause" required:"true"`
	// How the cause is shown.
	Evidence Evidence `json:"evidence" required:"true" enum:"run,arithmetic,chance,unexplained,ns-2" unlisted:"ns-2"`
	// For a run: the variation that brings the value into the interval. The claim fails if it does not. For chance: the variation whose seeds to look at.
	Variation string `json:"variation"`
}

// Mean is one measure at one point, averaged over seeds.
type Mean struct {
	Measure string
	Keys    []string // the point's Level.Key on each axis of its part
	Value   float64
}

// MadeUpMeans gives every scalar measure at every point a value of its own, so that claims can be tried before anything is simulated.
func MadeUpMeans(parts []Part) []Mean {
	var means []Mean
	for _, part := range parts {
		for _, point := range part.Points {
			keys := part.KeysOf(point)
			for _, m := range point.Scenario.Measures {
				if !m.IsSeries() {
					means = append(means, Mean{Measure: m.Name, Keys: keys, Value: 1.5 + float64(len(means))/8})
				}
			}
		}
	}
	return means
}

// Outcome is the value of a claim, or the reason why it has none.
type Outcome struct {
	Value float64
	Err   error
}

// Evaluator computes claims from means, with the arithmetic that the declaration gives.
type Evaluator interface {
	// Evaluate returns one Outcome for each claim, in order. It is safe for concurrent use.
	Evaluate(means []Mean) []Outcome
}
