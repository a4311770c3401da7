package judge

import (
	"fmt"
	"math"
	"strings"

	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/internal/model/experiment"
)

// pinTolerance is how far a value may move from its pin, relative to the pin.
const pinTolerance = 0.05

// fairShare is the least share of single runs that must lie inside for chance to explain a deviation.
const fairShare = 0.1

// plainVerdict judges a claim where pins do not apply. It never fails.
func (f evaluation) plainVerdict() (scorecard.Verdict, string) {
	switch {
	case f.Err != nil:
		return scorecard.Outside, "no value: " + f.Err.Error()
	case f.claim.Holds(f.Value):
		return scorecard.Reproduced, ""
	}
	return scorecard.Outside, f.miss(f.Value)
}

// pinnedVerdict judges a claim of an experiment that ran as declared.
func (f evaluation) pinnedVerdict() (scorecard.Verdict, string) {
	plain, cause := f.plainVerdict()
	d := f.claim.Deviates
	switch {
	case f.Err != nil:
		return scorecard.Failed, cause
	case f.control != nil && f.control.Err != nil:
		return scorecard.Failed, "its control has no value: " + f.control.Err.Error()
	case d == nil && plain == scorecard.Reproduced:
		return plain, ""
	case d == nil:
		return scorecard.Failed, cause + ", and no deviation is declared"
	case plain == scorecard.Reproduced:
		return scorecard.Failed, fmt.Sprintf("a deviation is declared, but %.6g lies inside the interval", f.Value)
	case !f.holds(d.Pinned):
		return scorecard.Failed, fmt.Sprintf("%.6g is more than 5 %% from the pinned value %.6g, "+
			"which is also outside the confidence interval %.6g to %.6g", f.Value, d.Pinned, f.ci[0], f.ci[1])
	case d.Evidence == experiment.ByRun:
		return f.verdictByRun(d)
	case d.Evidence == experiment.ByChance && float64(*f.seedsInside)/float64(f.seeds) < fairShare:
		return scorecard.Failed, fmt.Sprintf("chance does not show the declared cause: only %d of %d single runs lie inside", *f.seedsInside, f.seeds)
	case d.Evidence == experiment.ByChance:
		return scorecard.Deviates, d.Cause + " " + scorecard.SingleRunsInside(*f.seedsInside, f.seeds)
	case !d.Evidence.Explains():
		return scorecard.Deviates, unexplained(d.Cause)
	}
	return scorecard.Deviates, d.Cause
}

func (f evaluation) holds(pin float64) bool {
	return math.Abs(f.Value-pin) <= pinTolerance*math.Abs(pin) || (f.ci[0] <= pin && pin <= f.ci[1])
}

// verdictByRun accepts a cause only if its variation brings the value inside.
func (f evaluation) verdictByRun(d *experiment.Deviation) (scorecard.Verdict, string) {
	lead := fmt.Sprintf("variation %q does not show the declared cause: ", d.Variation)
	for _, v := range f.varied {
		if v.ShowsCause {
			return scorecard.Deviates, d.Cause
		}
		if v.Name == d.Variation {
			return scorecard.Failed, lead + "under it " + f.miss(v.Measured)
		}
	}
	return scorecard.Failed, lead + "it gives this claim no value"
}

// miss says on which side of the interval a value lies.
func (f evaluation) miss(v float64) string {
	if low, high := f.claim.Low, f.claim.High; low != nil && (v < *low || high == nil) {
		return fmt.Sprintf("%.6g is below the lower bound %g", v, *low)
	}
	return fmt.Sprintf("%.6g is above the upper bound %g", v, *f.claim.High)
}

// unexplained makes a cause begin with that word.
func unexplained(tried string) string {
	const word = string(experiment.Unexplained)
	if len(tried) >= len(word) && strings.EqualFold(tried[:len(word)], word) {
		return word + tried[len(word):]
	}
	return word + ": " + tried
}
