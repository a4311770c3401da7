// Package evaluation judges a congestion controller beside standard ones, by criteria that a suite declares.
// It chooses the paths to run, searches for the worst of them, and gives the verdicts. It runs nothing itself.
package evaluation

import (
	"math"

	"github.com/westbench/westbench/internal/assess/paired"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/result"
)

// Format numbers the layout of the JSON.
const Format = 1

// Evaluation is how a variant did on every criterion.
type Evaluation struct {
	Format     int         `json:"format"`
	Variant    string      `json:"variant"`
	Set        []string    `json:"set"` // its constants and the changes to the suite, as given
	Profile    string      `json:"profile"`
	Platform   string      `json:"platform,omitempty"` // empty for the simulator
	Draws      int         `json:"draws"`
	Criteria   []Criterion `json:"criteria"`
	NotCovered []string    `json:"notCovered"`

	Suite experiment.Paper `json:"-"`
	// OwnProgram says that the variant is a user's, so that only their program can run the commands.
	OwnProgram bool `json:"-"`
}

// Verdict is how the variant compares with all the baselines.
type Verdict string

// The verdicts. Similar also covers a variant that lies between the baselines.
const (
	Worse   Verdict = "worse"
	Similar Verdict = "similar"
	Better  Verdict = "better"
)

// Criterion is how the variant did on one criterion.
type Criterion struct {
	ID      string  `json:"id"`
	Title   string  `json:"title"`
	Section string  `json:"section"`
	Measure string  `json:"measure"` // its name in the output of `run`
	Label   string  `json:"label"`
	Unit    string  `json:"unit"`
	Better  string  `json:"better"`
	Margin  float64 `json:"margin,omitempty"`
	Ratio   float64 `json:"ratio,omitempty"`

	Verdict Verdict `json:"verdict"`
	// Unsure marks a verdict of similar whose means differ by the margin, but not beyond chance.
	Unsure    bool              `json:"unsure"`
	Value     Number            `json:"value"`
	Baselines map[string]Number `json:"baselines"`
	Leads     map[string]Lead   `json:"leads"` // over each baseline
	// Missing counts the draws that are left out, as some controller had no value in them.
	Missing   int      `json:"missing"`
	Identical *Control `json:"identical,omitempty"`
	Worst     *Worst   `json:"worst"`

	Trials *Trials `json:"-"`
}

// Declared returns the criterion as the suite has it.
func (c Criterion) Declared() *experiment.Criterion { return c.Trials.Experiment.Criterion }

// Lead is how far the variant is ahead of a baseline, in margins, with the 99 % interval of the paired draws.
type Lead struct {
	Mean Number `json:"mean"`
	Low  Number `json:"low"`
	High Number `json:"high"`
}

// Control is how identical flows did in a test of fairness or harm.
type Control struct {
	experiment.IdenticalFlows
	Value Number `json:"value"`
	// Passes is false if the value lies outside what is expected, beyond chance. The verdict then says little.
	Passes bool `json:"passes"`
}

// Number is a figure of an evaluation. It is a result.Number that also prints itself.
type Number result.Number

// MarshalJSON implements json.Marshaler.
func (n Number) MarshalJSON() ([]byte, error) { return result.Number(n).MarshalJSON() }

// Judge gives the verdict on trials that have run. flags choose the platform in the command of the worst case.
func (all *Trials) Judge(flags string) Criterion {
	declared := all.Experiment.Criterion
	c := Criterion{
		ID: declared.ID, Title: all.Experiment.Title, Section: declared.Section, Measure: declared.Measure, Label: declared.Label,
		Unit: declared.Unit, Better: declared.Better, Margin: declared.Margin, Ratio: declared.Ratio,
		Baselines: map[string]Number{}, Leads: map[string]Lead{}, Identical: all.control(), Worst: all.worst(flags), Trials: all,
	}
	complete := worstFirst(all.Draws)
	c.Missing = len(all.Draws) - len(complete)
	tested := scores(complete, experiment.TestedLevel)
	for _, baseline := range declared.Baselines {
		d := paired.Of(scores(complete, baseline), tested)
		low, high := d.Interval(1)
		c.Value, c.Baselines[baseline] = Number(declared.ValueOf(d.New)), Number(declared.ValueOf(d.Old))
		c.Leads[baseline] = Lead{Number(d.New - d.Old), Number(low), Number(high)}
	}
	c.Verdict, c.Unsure = verdictOf(c.Leads)
	return c
}

func scores(trials []*Trial, controller string) []float64 {
	values := make([]float64, len(trials))
	for i, t := range trials {
		values[i] = t.score(controller)
	}
	return values
}

// verdictOf is worse or better only if the variant differs that way from every baseline, by a margin and beyond chance.
func verdictOf(leads map[string]Lead) (verdict Verdict, unsure bool) {
	behind, ahead, beyondChance := true, true, true
	for _, lead := range leads {
		behind = behind && lead.Mean <= -1
		ahead = ahead && lead.Mean >= 1
		beyondChance = beyondChance && (lead.Low > 0 || lead.High < 0)
	}
	switch {
	case behind && beyondChance:
		return Worse, false
	case ahead && beyondChance:
		return Better, false
	}
	return Similar, behind || ahead
}

func (all *Trials) control() *Control {
	declared := all.Experiment.Criterion.Identical
	if declared == nil {
		return nil
	}
	expected, measured := make([]float64, len(all.Draws)), make([]float64, len(all.Draws))
	for i, t := range all.Draws {
		expected[i], measured[i] = declared.Expect, t.reading(experiment.IdenticalLevel, declared.Measure)
	}
	d := paired.Of(expected, measured)
	passes := math.Abs(d.New-d.Old) <= declared.Within || d.Pairs > 0 && !d.BeyondChance(1)
	return &Control{IdenticalFlows: *declared, Value: Number(d.New), Passes: passes}
}
