package experiment

// Paper is a folder of experiments.
type Paper struct {
	ID string `json:"-"`
	// The paper's title.
	Title string `json:"title" required:"true"`
	// A name of a few words, for tables; by default the folder's.
	Short string `json:"short"`
	// Authors, venue and year.
	Citation string `json:"citation"`
	// Papers are listed from the lowest.
	Order int `json:"order"`
	// A few sentences that open its findings in the report.
	About string `json:"about"`
	// What holds, what depends on what, and what does not hold, in plain sentences. The first sums up the paper.
	Findings []Finding `json:"findings"`
	// Values of its unstated parameters that its claims support, as a study shows.
	Supports []Support `json:"supports"`
	// For a suite of criteria: what its standard asks for, and it does not test.
	NotCovered []string `json:"notCovered"`

	Fit     *Fit   `json:"-"`
	Results int    `json:"-"` // how many it has; 0 for users' files
	Folder  string `json:"-"` // the name of a user's paper, which its ID extends if that is taken
}

// Fit is the changes to a paper's givens that bring most claims inside.
type Fit struct {
	Changes []Change
	Inside  int // claims
}

// Finding is a sentence with the results of a study that it rests on. Claims are named RESULT/CLAIM.
type Finding struct {
	// The sentence.
	Says string `json:"says" required:"true"`
	// Counts of the study's draws that the sentence rests on.
	Rests []Count `json:"rests,omitempty"`
	// Claims that must hold in nine draws of ten or more.
	Robust []string `json:"robust,omitempty"`
	// Claims that must depend on the set-up or on chance.
	Depends []string `json:"depends,omitempty"`
	// Claims that must hold in no draw.
	OutOfReach []string `json:"outOfReach,omitempty"`
	// Each claim in depends must be decided by one of these givens, or by "chance" if that is listed.
	DecidedBy []string `json:"decidedBy,omitempty"`
	// Least share of the draws in which each claim in depends must hold.
	AtLeast float64 `json:"atLeast,omitempty" min:"0" max:"1"`
	// Greatest such share; by default any.
	AtMost float64 `json:"atMost,omitempty" min:"0" max:"1"`
}

// Count is a share of a study's draws, for each of some claims, with the bounds in which it must lie.
type Count struct {
	// The claims, each as RESULT/CLAIM.
	Claims []string `json:"claims" required:"true"`
	// Takes only the draws in which each of these givens has one of these values.
	Where map[string][]string `json:"where,omitempty"`
	// Takes each claim's control with the baseline on both sides, in place of the claim.
	Identical bool `json:"identical,omitempty"`
	// Counts the draws whose value is above this, in place of those in which the claim holds.
	Above *float64 `json:"above,omitempty"`
	// With above: first divides the value by that of this claim in the same draw.
	Over string `json:"over,omitempty"`
	// The least share.
	AtLeast float64 `json:"atLeast,omitempty" min:"0" max:"1"`
	// The greatest share; by default any.
	AtMost *float64 `json:"atMost,omitempty" min:"0" max:"1"`
}

// Support says that some claims hold mostly with certain values of the givens, so that the authors probably used those.
type Support struct {
	// The values, in words.
	Says string `json:"says" required:"true"`
	// The givens, each with the values that are meant.
	Where map[string][]string `json:"where" required:"true"`
	// The claims, each as RESULT/CLAIM. A draw counts if all of them hold in it.
	Claims []string `json:"claims" required:"true"`
}
