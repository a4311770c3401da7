// Package scorecard holds the verdicts, as stored in results/scorecard.json.
package scorecard

import "github.com/westbench/westbench/internal/model/experiment"

// Format is the version of the stored form.
const Format = 1

// Scorecard is every judged claim, and enough about each experiment to write the report from it alone.
type Scorecard struct {
	Format      int          `json:"format"`
	Claims      []Claim      `json:"claims"`
	Experiments []Experiment `json:"experiments"`
	Papers      []Paper      `json:"papers,omitempty"`
}

// Paper holds what is declared of a paper as a whole.
type Paper struct {
	ID       string               `json:"id"`
	Short    string               `json:"short,omitempty"`
	About    string               `json:"about,omitempty"`
	Findings []experiment.Finding `json:"findings,omitempty"`
	Supports []experiment.Support `json:"supports,omitempty"`
	Fit      []experiment.Change  `json:"fit,omitempty"`
}

// Verdict is the judgement on a claim.
type Verdict string

// The verdicts. Outside arises only where pins do not apply, and fails nothing.
const (
	Reproduced Verdict = "reproduced"
	Deviates   Verdict = "deviates"
	Failed     Verdict = "failed"
	Outside    Verdict = "outside"
)

// Claim is one judged claim.
type Claim struct {
	ID       string           `json:"id"` // PAPER/RESULT/NAME
	Quantity string           `json:"quantity"`
	Unit     string           `json:"unit"`
	Reported *float64         `json:"reported"`
	Low      *float64         `json:"low"`
	High     *float64         `json:"high"`
	Measured *float64         `json:"measured"` // null if there is no data
	CI       *[2]float64      `json:"ci"`       // 95 %
	Seeds    int              `json:"seeds"`
	Verdict  Verdict          `json:"verdict"`
	Setup    experiment.Setup `json:"setup"`
	Cause    string           `json:"cause"` // of a deviation or a failure; begins with "unexplained" where it is

	Basis      string              `json:"basis,omitempty"`
	Marginal   bool                `json:"marginal,omitempty"` // reproduced, but ci crosses a bound
	Pinned     *float64            `json:"pinned,omitempty"`
	Evidence   experiment.Evidence `json:"evidence,omitempty"`
	Variations []Varied            `json:"variations,omitempty"`
	// Advisory marks a claim that was not enforced, as its experiment did not run as declared.
	Advisory bool `json:"advisory,omitempty"`
	// Weak is the caveat of a reproduced claim whose passing says little.
	Weak    string   `json:"weak,omitempty"`
	Control *Control `json:"control,omitempty"`
	// SeedsInside counts, where the evidence is chance, the single runs that lie inside.
	SeedsInside *int `json:"seeds_inside,omitempty"`
	// Own marks a claim that a user wrote in a file of their own. It reproduces no paper, so it is said to pass or fail.
	Own bool `json:"own,omitempty"`
	// Share is that of the study that comes with the program. Only the built-in papers' claims have one.
	Share *Share `json:"share,omitempty"`
}

// Control is the value of a claim with the baseline in the contender's place.
type Control struct {
	Measured float64 `json:"measured"`
	Inside   bool    `json:"inside"`
}

// Varied is the value of a claim under one variation.
type Varied struct {
	Name       string  `json:"name"`
	Measured   float64 `json:"measured"`
	Inside     bool    `json:"inside"`
	ShowsCause bool    `json:"shows_cause,omitempty"`
}

// Experiment describes one result.
type Experiment struct {
	ID         string      `json:"id"` // PAPER/RESULT
	Paper      string      `json:"paper"`
	Citation   string      `json:"citation,omitempty"`
	Order      int         `json:"order,omitempty"` // of a built-in paper among the others
	Title      string      `json:"title"`
	Note       string      `json:"note,omitempty"`
	Published  bool        `json:"published"`
	Own        bool        `json:"own,omitempty"` // scored in a user's paper, apart from the published ones
	Changes    []string    `json:"changes,omitempty"`
	Command    string      `json:"command"`
	Seeds      int         `json:"seeds"`
	Profile    string      `json:"profile,omitempty"` // several are joined by commas
	Figure     string      `json:"figure"`            // relative to the output folder, with slashes
	Data       []string    `json:"data"`              // its CSV files, likewise
	Network    string      `json:"network,omitempty"` // the picture of its network, likewise
	Setup      []Parameter `json:"setup"`
	Variations []Variation `json:"variations,omitempty"`
	Frame      Frame       `json:"frame,omitzero"`
	// Of a built-in experiment on a real kernel: that kernel, on which its claims were judged,
	// and the ID of the published result whose claims they are.
	Platform string `json:"platform,omitempty"`
	Repeats  string `json:"repeats,omitempty"`
	// Fingerprint changes with all that a study of the experiment rests on.
	Fingerprint string              `json:"fingerprint,omitempty"`
	Advice      []experiment.Advice `json:"advice,omitempty"`
}

// Frame says where the panels lie in a figure, in points.
type Frame struct {
	Width   int    `json:"width"`
	Above   int    `json:"above"`
	Panels  int    `json:"panels"`
	Below   int    `json:"below"`
	Footing string `json:"footing"` // what the figure says under its claims
}

// Parameter is one value of a set-up with its origin.
type Parameter struct {
	Name   string           `json:"name"`
	Value  string           `json:"value"`
	Setup  experiment.Setup `json:"setup"`
	Reason string           `json:"reason"`
	// Affects names the claims that depend on it; it is empty for all.
	Affects []string `json:"affects,omitempty"`
	// Plausible lists the values that a study draws from, or says why there are none.
	Plausible string `json:"plausible,omitempty"`
}

// Variation is a declared run with something changed.
type Variation struct {
	Name    string   `json:"name"`
	Why     string   `json:"why"`
	Changes []string `json:"changes"`
}
