package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/internal/assess/sensitivity"
	"github.com/westbench/westbench/internal/model/experiment"
)

// note is a cause or a caveat, written once below a result's claims for all those that share it.
type note struct {
	Kind     string // "Cause" or "Weak"
	Claims   []string
	Text     string
	SeenIn   string   // the ID of an earlier result of the paper that has the same cause, where the text then stands
	Evidence []string // how the cause is shown for each of the claims
}

// addNotes gathers the causes and caveats of a paper's results.
func addNotes(results []result) {
	firstIn := map[string]string{} // the ID of the first result with each cause
	for i := range results {
		r := &results[i]
		for _, c := range r.Claims {
			if cause := c.sharedCause(); cause != "" {
				n := r.noteOf("Cause", cause, c)
				firstIn[cause] = cmp.Or(firstIn[cause], r.ID)
				if firstIn[cause] != r.ID && c.Verdict == scorecard.Deviates {
					n.SeenIn = firstIn[cause]
				}
				n.addEvidence(c)
			}
			if c.Weak != "" {
				r.noteOf("Weak", c.Weak, c)
			}
		}
	}
}

// noteOf adds a claim to the result's note with this text, which it makes if there is none.
func (r *result) noteOf(kind, text string, c claim) *note {
	i := slices.IndexFunc(r.Notes, func(n note) bool { return n.Kind == kind && n.Text == text })
	if i < 0 {
		i, r.Notes = len(r.Notes), append(r.Notes, note{Kind: kind, Text: text})
	}
	r.Notes[i].Claims = append(r.Notes[i].Claims, c.Name())
	return &r.Notes[i]
}

// sharedCause is the cause without the count of single runs at its end, which differs from claim to claim.
func (c claim) sharedCause() string {
	if c.SeedsInside == nil {
		return c.Cause
	}
	return strings.TrimSuffix(c.Cause, " "+scorecard.SingleRunsInside(*c.SeedsInside, c.Seeds))
}

// addEvidence says how the cause of a claim's deviation is shown. Claims that one variation brings inside share a sentence.
func (n *note) addEvidence(c claim) {
	if c.Verdict != scorecard.Deviates {
		return
	}
	const arithmetic = "This is arithmetic on the paper’s own numbers."
	shown := slices.IndexFunc(c.Variations, func(v scorecard.Varied) bool { return v.ShowsCause })
	switch {
	case shown >= 0:
		v := c.Variations[shown]
		opening, value := fmt.Sprintf("The variation “%s” brings ", v.Name), scorecard.Number(v.Measured)
		if i := slices.IndexFunc(n.Evidence, func(sentence string) bool { return strings.HasPrefix(sentence, opening) }); i >= 0 {
			n.Evidence[i] = fmt.Sprintf("%s; %s to %s.", strings.TrimSuffix(n.Evidence[i], "."), c.Name(), value)
		} else {
			n.Evidence = append(n.Evidence, fmt.Sprintf("%s%s inside, to %s.", opening, c.Name(), value))
		}
	case c.SeedsInside != nil:
		n.Evidence = append(n.Evidence, "For "+c.Name()+", "+scorecard.SingleRunsInside(*c.SeedsInside, c.Seeds))
	case c.Evidence == experiment.ByArithmetic && !c.Own && !slices.Contains(n.Evidence, arithmetic):
		n.Evidence = append(n.Evidence, arithmetic)
	}
}

// Decided says what decides a claim that holds on some set-ups. For one that holds on none, it says what else brings it inside.
func (c claim) Decided() string {
	s := c.Studied
	switch {
	case s == nil || s.Class == sensitivity.Robust:
		return ""
	case s.Class == sensitivity.OutOfReach:
		return c.insideElsewhere()
	case s.DecidedBy == sensitivity.Chance:
		return "No setting stands out from chance."
	}
	var settings []string
	for _, setting := range s.Settings {
		settings = append(settings, fmt.Sprintf("%d of %d at %s", setting.Inside, setting.Draws, setting.Value))
	}
	decider := s.DecidedBy
	if s.With != "" {
		decider += ", together with " + s.With
	}
	return "Decided by " + decider + ": it holds in " + strings.Join(settings, "; ") + "."
}

func (c claim) insideElsewhere() string {
	var inside []string
	if c.Verdict == scorecard.Reproduced {
		inside = append(inside, "the declared set-up")
	}
	for _, v := range c.Variations {
		if v.Inside {
			inside = append(inside, "the variation “"+v.Name+"”")
		}
	}
	if len(inside) == 0 {
		return ""
	}
	return "It lies inside only under " + strings.Join(inside, " and ") + "."
}
