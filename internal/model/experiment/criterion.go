package experiment

import "math"

// Evaluation is the ID of the built-in suite of criteria. Its experiments are no paper's, and only run when they are named.
const Evaluation = "evaluation"

// The names by which `evaluate` and a criterion's declaration meet.
const (
	VariantGiven   = "variant"    // receives the name of the variant that is judged
	ParamsGiven    = "params"     // receives that variant's constants
	ControllerAxis = "controller" // has the two levels below; each of its other levels is a baseline
	TestedLevel    = "tested"
	IdenticalLevel = "identical"
)

// Criterion says how `evaluate` judges a controller by an experiment. Give margin or ratio.
type Criterion struct {
	// Criteria are listed from the lowest.
	Order int `json:"order"`
	// The section of the standard that asks for it.
	Section string `json:"section"`
	// The measure that is judged, which may be a derived one.
	Measure string `json:"measure" required:"true"`
	// A few words for that measure; by default its own.
	Label string `json:"label"`
	// Which way the measure is better.
	Better string `json:"better" required:"true" enum:"higher,lower"`
	// The least difference that matters, in the measure's unit. The figure is then the mean over the paths.
	Margin float64 `json:"margin" min:"0"`
	// The least ratio that matters, above 1. The figure is then the geometric mean over the paths.
	Ratio float64 `json:"ratio" min:"0"`
	// With ratio: a value below this counts as this, so that two negligible values do not differ.
	Floor float64 `json:"floor" min:"0"`
	// What the level "identical" must give, for a test of fairness or harm.
	Identical *IdenticalFlows `json:"identical"`
	// Takes the criterion into the smaller set that runs on a real kernel.
	OnLinux bool `json:"onLinux"`
	// Overrides, each path=value, that keep its runs short on a real kernel.
	LinuxSet []string `json:"linuxSet"`

	ID        string   `json:"-"` // the experiment's name in its suite
	Argument  string   `json:"-"` // that names the experiment on the command line
	Unit      string   `json:"-"` // of the measure
	Baselines []string `json:"-"`
	Suite     Paper    `json:"-"` // zero for a file on its own
}

// IdenticalFlows is the control of a criterion: with the same standard controller on all sides, the test must find them even.
type IdenticalFlows struct {
	// The measure that shows it.
	Measure string `json:"measure" required:"true"`
	// Its value if they are even.
	Expect float64 `json:"expect" required:"true"`
	// How far from that its mean over the paths may lie.
	Within float64 `json:"within" required:"true" above:"0"`
}

// Score puts a value of the measure on a scale on which more is better, and 1 is the least difference that matters.
func (c *Criterion) Score(value float64) float64 {
	if c.Ratio > 0 {
		return c.direction() * math.Log(max(value, c.Floor)) / math.Log(c.Ratio)
	}
	return c.direction() * value / c.Margin
}

// ValueOf is the inverse of Score.
func (c *Criterion) ValueOf(score float64) float64 {
	if c.Ratio > 0 {
		return math.Pow(c.Ratio, c.direction()*score)
	}
	return c.direction()*score*c.Margin + 0 // adding 0 turns -0 into 0
}

func (c *Criterion) direction() float64 {
	if c.Better == "lower" {
		return -1
	}
	return 1
}
