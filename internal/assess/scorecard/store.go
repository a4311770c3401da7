package scorecard

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/westbench/westbench/internal/model/experiment"
)

// Describe records an experiment with the paths of its figure and CSV files, relative to the output folder.
func Describe(e *experiment.Experiment, figure string, data []string) Experiment {
	d := Experiment{
		ID: e.ID(), Paper: e.Paper.Title, Citation: e.Paper.Citation, Order: e.Paper.Order, Title: e.Title, Note: e.Note,
		Published: e.Standing == experiment.Published, Own: e.Standing == experiment.UsersPaper,
		Changes: e.Changes, Command: e.Command, Seeds: e.Seeds, Profile: e.Profile(),
		Figure: figure, Data: append([]string{}, data...), Setup: []Parameter{},
	}
	for _, p := range e.Given {
		d.Setup = append(d.Setup, Parameter(p))
	}
	for _, v := range e.Variations {
		d.Variations = append(d.Variations, Variation{v.Name, v.Why, append([]string{}, v.Changes...)})
	}
	return d
}

// Merge replaces the rows of one experiment and keeps the others. The zero Scorecard is ready for it.
// Whatever the order of merging, papers come in their declared order and those with none last,
// their experiments by ID, and the claims of each as given.
func (s *Scorecard) Merge(e Experiment, claims []Claim) {
	s.Format = Format
	s.Experiments = append(slices.DeleteFunc(s.Experiments, func(old Experiment) bool { return old.ID == e.ID }), e)
	s.Claims = append(slices.DeleteFunc(s.Claims, func(old Claim) bool { return old.ExperimentID() == e.ID }), claims...)
	order := map[string]int{}
	for _, e := range s.Experiments {
		order[e.PaperID()] = max(order[e.PaperID()], e.Order)
	}
	compare := func(a, b string) int {
		paperA, _, _ := strings.Cut(a, "/")
		paperB, _, _ := strings.Cut(b, "/")
		return cmp.Or(cmp.Compare(cmp.Or(order[paperA], math.MaxInt), cmp.Or(order[paperB], math.MaxInt)), cmp.Compare(paperA, paperB), cmp.Compare(a, b))
	}
	slices.SortFunc(s.Experiments, func(a, b Experiment) int { return compare(a.ID, b.ID) })
	slices.SortStableFunc(s.Claims, func(a, b Claim) int { return compare(a.ExperimentID(), b.ExperimentID()) })
}

// Remove takes out some experiments with their claims, and the papers that are left with none.
func (s *Scorecard) Remove(gone func(Experiment) bool) {
	s.Experiments = slices.DeleteFunc(s.Experiments, gone)
	kept := map[string]bool{}
	for _, e := range s.Experiments {
		kept[e.ID], kept[e.PaperID()] = true, true
	}
	s.Claims = slices.DeleteFunc(s.Claims, func(c Claim) bool { return !kept[c.ExperimentID()] })
	s.Papers = slices.DeleteFunc(s.Papers, func(p Paper) bool { return !kept[p.ID] })
}

// MergePaper replaces what is declared of one paper.
func (s *Scorecard) MergePaper(p experiment.Paper) {
	s.Papers = slices.DeleteFunc(s.Papers, func(old Paper) bool { return old.ID == p.ID })
	stored := Paper{ID: p.ID, Short: p.Short, About: p.About, Findings: p.Findings, Supports: p.Supports}
	if p.Fit != nil {
		stored.Fit = p.Fit.Changes
	}
	if stored.Short+stored.About != "" || len(stored.Findings)+len(stored.Supports)+len(stored.Fit) > 0 {
		s.Papers = append(s.Papers, stored)
	}
	slices.SortFunc(s.Papers, func(a, b Paper) int { return cmp.Compare(a.ID, b.ID) })
}

// Paper returns what is declared of a paper, which may be nothing but its ID.
func (s *Scorecard) Paper(id string) Paper {
	if i := slices.IndexFunc(s.Papers, func(p Paper) bool { return p.ID == id }); i >= 0 {
		return s.Papers[i]
	}
	return Paper{ID: id}
}

// Marshal returns the stored form.
func (s *Scorecard) Marshal() ([]byte, error) {
	var out bytes.Buffer
	enc := json.NewEncoder(&out)
	enc.SetEscapeHTML(false)
	enc.SetIndent("", "  ")
	stored := Scorecard{Format, append([]Claim{}, s.Claims...), append([]Experiment{}, s.Experiments...), s.Papers}
	if err := enc.Encode(stored); err != nil {
		return nil, fmt.Errorf("encoding the scorecard: %w", err)
	}
	return out.Bytes(), nil
}

// Parse reads the stored form. The caller adds the file's name to an error.
func Parse(data []byte) (*Scorecard, error) {
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	// The version is read alone, since a newer format may give other fields other types.
	var head struct{ Format int }
	if err := json.Unmarshal(data, &head); err != nil {
		return nil, damaged(data, err)
	}
	if head.Format > Format {
		return nil, fmt.Errorf("the scorecard has format %d, but this westbench reads up to %d; "+
			"upgrade westbench or choose another output folder", head.Format, Format)
	}
	if head.Format < 1 {
		return nil, errors.New(`not a scorecard: it has no "format" version`)
	}
	var s Scorecard
	if err := json.Unmarshal(data, &s); err != nil {
		return nil, damaged(data, err)
	}
	for _, c := range s.Claims {
		if !slices.Contains([]Verdict{Reproduced, Deviates, Failed, Outside}, c.Verdict) {
			return nil, fmt.Errorf("not a scorecard: claim %q has the unknown verdict %q", c.ID, c.Verdict)
		}
		if !slices.ContainsFunc(s.Experiments, func(e Experiment) bool { return e.ID == c.ExperimentID() }) {
			return nil, fmt.Errorf("not a scorecard: claim %q belongs to none of its experiments", c.ID)
		}
	}
	return &s, nil
}

func damaged(data []byte, err error) error {
	line := func(offset int64) int { return 1 + bytes.Count(data[:min(int(offset), len(data))], []byte("\n")) }
	if e, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Errorf("not a scorecard: line %d: %s cannot be a JSON %s", line(e.Offset), cmp.Or(e.Field, "it"), e.Value)
	}
	if e, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf("not a scorecard: line %d: %w", line(e.Offset), err)
	}
	return fmt.Errorf("not a scorecard: %w", err)
}
