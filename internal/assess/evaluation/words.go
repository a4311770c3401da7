package evaluation

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/westbench/westbench/internal/model/experiment"
)

// String gives three significant digits, which is more than a few dozen paths can tell.
func (n Number) String() string {
	switch v := float64(n); {
	case math.IsNaN(v):
		return "–"
	case math.Abs(v) >= 999.5:
		return strconv.FormatFloat(v, 'f', 0, 64)
	default:
		return strconv.FormatFloat(v, 'g', 3, 64)
	}
}

// list joins words as in "a, b and c".
func list(words []string) string {
	if last := len(words) - 1; last > 0 {
		return strings.Join(words[:last], ", ") + " and " + words[last]
	}
	return strings.Join(words, "")
}

// Name is the variant with what was changed.
func (e *Evaluation) Name() string {
	if len(e.Set) == 0 {
		return e.Variant
	}
	return e.Variant + " (" + strings.Join(e.Set, ", ") + ")"
}

// Baselines names the baselines of all the criteria, in their order.
func (e *Evaluation) Baselines() (names []string) {
	for _, c := range e.Criteria {
		for _, name := range c.Declared().Baselines {
			if !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	return names
}

// Heading says what was compared with what.
func (e *Evaluation) Heading() string { return e.Name() + " beside " + list(e.Baselines()) }

// Basis says what the figures rest on.
func (e *Evaluation) Basis() string {
	basis := fmt.Sprintf("%d paths for each criterion, profile %s", e.Draws, e.Profile)
	if e.Platform != "" {
		basis += ", on " + e.Platform
	}
	return basis
}

// Rule says how a verdict is reached.
func (e *Evaluation) Rule() string {
	return "A verdict is worse or better if the variant differs that way from each of " + list(e.Baselines()) +
		", beyond chance and by the criterion's margin. Otherwise it is similar."
}

// HowToRun says what to mind when running the command of a worst case, if anything.
func (e *Evaluation) HowToRun() string {
	if e.OwnProgram {
		return `To open a worst case, put your own program, such as "go run .", in place of westbench.`
	}
	return ""
}

func (e *Evaluation) idsOf(is func(Criterion) bool) (ids []string) {
	for _, c := range e.Criteria {
		if is(c) {
			ids = append(ids, c.ID)
		}
	}
	return ids
}

// With names the criteria that have a verdict.
func (e *Evaluation) With(v Verdict) []string {
	return e.idsOf(func(c Criterion) bool { return c.Verdict == v })
}

// Count sums up the verdicts in one sentence.
func (e *Evaluation) Count() string {
	return fmt.Sprintf("Worse on %d, better on %d, similar on %d.", len(e.With(Worse)), len(e.With(Better)), len(e.With(Similar)))
}

// Summary says in a few sentences where the variant differs, and where it does worst.
func (e *Evaluation) Summary() []string {
	var sentences []string
	for _, verdict := range []Verdict{Worse, Better} {
		where := "no criterion"
		if ids := e.With(verdict); len(ids) > 0 {
			where = fmt.Sprintf("%d of %d criteria: %s", len(ids), len(e.Criteria), list(ids))
		}
		sentences = append(sentences, fmt.Sprintf("%s is %s than %s on %s.", e.Variant, verdict, list(e.Baselines()), where))
	}
	if found := e.WorstCases(); len(found) > 0 {
		sentences = append(sentences, "Its worst case is in "+found[0].ID+". "+found[0].WorstText())
	} else if e.Platform == "" {
		sentences = append(sentences, "The search found no path on which it stays behind them by a margin.")
	}
	return sentences
}

// Doubts says what limits the verdicts, if anything does.
func (e *Evaluation) Doubts() (sentences []string) {
	add := func(format string, is func(Criterion) bool) {
		if ids := e.idsOf(is); len(ids) > 0 {
			sentences = append(sentences, fmt.Sprintf(format, list(ids)))
		}
	}
	add("More draws may show a difference in %s.", func(c Criterion) bool { return c.Unsure })
	add("Identical flows do not come out even in %s, so distrust the verdict there.", func(c Criterion) bool { return c.Identical != nil && !c.Identical.Passes })
	add("Paths on which a controller gave no value are left out of %s.", func(c Criterion) bool { return c.Missing > 0 })
	return sentences
}

// WorstCases returns the criteria whose worst case is confirmed. Those with the verdict worse come first, and then the larger shortfall.
func (e *Evaluation) WorstCases() []Criterion {
	found := slices.DeleteFunc(slices.Clone(e.Criteria), func(c Criterion) bool { return !c.HasWorstCase() })
	rank := map[Verdict]int{Worse: 0, Similar: 1, Better: 1}
	slices.SortStableFunc(found, func(a, b Criterion) int {
		return cmp.Or(rank[a.Verdict]-rank[b.Verdict], cmp.Compare(b.Worst.Trial.shortfall(), a.Worst.Trial.shortfall()))
	})
	return found
}

// HasWorstCase reports whether the search found a path on which the variant stays behind all the baselines.
func (c Criterion) HasWorstCase() bool { return c.Worst != nil && c.Worst.Confirmed }

// VerdictText is the verdict, with a question mark if it is unsure.
func (c Criterion) VerdictText() string {
	if c.Unsure {
		return string(c.Verdict) + "?"
	}
	return string(c.Verdict)
}

func withUnit(value, unit string) string { return strings.TrimSpace(value + " " + unit) }

// Figure names what the criterion measures, with its unit.
func (c Criterion) Figure() string {
	if c.Unit == "" {
		return c.Label
	}
	return c.Label + " (" + c.Unit + ")"
}

func (c Criterion) against(value Number, baselines map[string]Number) string {
	var theirs []string
	for _, name := range c.Declared().Baselines {
		theirs = append(theirs, baselines[name].String()+" for "+name)
	}
	return fmt.Sprintf("%s: %s, against %s", c.Label, withUnit(value.String(), c.Unit), list(theirs))
}

// ValueText gives the figures behind the verdict, and the margin.
func (c Criterion) ValueText() string {
	text := fmt.Sprintf("%s. The %s the better. ", c.against(c.Value, c.Baselines), c.Better)
	if c.Ratio > 0 {
		return text + fmt.Sprintf("These are geometric means, in which a value below %[1]v counts as %[1]v. The margin is a factor of %[2]v.", c.Declared().Floor, c.Ratio)
	}
	unit := c.Unit
	if unit == "%" {
		unit = "percentage points"
	}
	return text + "These are means. The margin is " + withUnit(Number(c.Margin).String(), unit) + "."
}

// PathText describes the path of a trial.
func (t *Trial) PathText() string {
	var settings []string
	for i, r := range t.Experiment.Ranges {
		settings = append(settings, settingText(r, t.Path[i].Text))
	}
	return strings.Join(settings, ", ")
}

// RangesText describes the ranges from which the paths are drawn.
func (c Criterion) RangesText() string {
	var ranges []string
	for _, r := range c.Trials.Experiment.Ranges {
		ranges = append(ranges, settingText(r, r.String()))
	}
	return strings.Join(ranges, "; ")
}

func settingText(r experiment.Range, value string) string {
	if r.Unit == r.Name {
		return r.Name + " " + value
	}
	return r.Name + " " + withUnit(value, r.Unit)
}

// WorstText describes the worst case, and says whether it held on fresh seeds.
func (c Criterion) WorstText() string {
	w := c.Worst
	if w == nil {
		return "No path gave a value for every controller."
	}
	text := c.against(w.Value, w.Baselines)
	if path := w.Trial.PathText(); path != "" {
		text += ", with " + path
	}
	switch {
	case w.Repeats == 0:
		return text + ". This is the worst of the draws, on one seed."
	case w.Confirmed:
		return text + fmt.Sprintf(". It was behind on each of %d fresh seeds.", w.Repeats)
	}
	return text + fmt.Sprintf(". On %d fresh seeds it did not stay behind by a margin.", w.Repeats)
}

// Text says how identical flows did.
func (c *Control) Text() string {
	outcome := "passes"
	if !c.Passes {
		outcome = "fails"
	}
	return fmt.Sprintf("With identical flows, %s is %s, where %v ± %v is even. The control %s.", c.Measure, c.Value, c.Expect, c.Within, outcome)
}

// BaselineText gives a baseline's figure, or nothing if the criterion lacks that baseline.
func (c Criterion) BaselineText(name string) string {
	if value, found := c.Baselines[name]; found {
		return value.String()
	}
	return ""
}
