package pipeline

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/westbench/westbench/internal/declare/load"
	"github.com/westbench/westbench/internal/declare/override"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/run/simulate"
)

// declare loads the criteria with the variant in its place, in their order, and checks that the platform can run them.
func (v Evaluation) declare(source Source) ([]*experiment.Experiment, error) {
	names := []string{v.Suite}
	if len(v.Only) > 0 {
		names = nil
		for _, id := range v.Only {
			names = append(names, strings.TrimSuffix(v.Suite, "/")+"/"+strings.TrimSpace(id))
		}
	}
	criteria, err := v.loadCriteria(source, names, nil)
	if err != nil {
		return nil, err
	}
	check := simulate.CheckWithoutHosts
	if source.Platform != nil {
		check = source.Platform.Check
		criteria, err = v.forKernel(source, criteria)
		if err != nil {
			return nil, err
		}
	}
	slices.SortStableFunc(criteria, func(a, b *experiment.Experiment) int { return cmp.Compare(a.Criterion.Order, b.Criterion.Order) })
	return criteria, checkScenarios(criteria, check)
}

// loadCriteria loads experiments that must all be criteria. The user's own changes come after those in first.
func (v Evaluation) loadCriteria(source Source, names, first []string) ([]*experiment.Experiment, error) {
	set := slices.Concat([]string{experiment.VariantGiven + "=" + v.Variant}, first)
	for _, change := range v.Set {
		root, _, nested := strings.Cut(strings.TrimSpace(change), ".")
		if !nested || root != experiment.ParamsGiven && !slices.Contains(override.Roots(), root) {
			change = experiment.ParamsGiven + "." + strings.TrimSpace(change)
		}
		set = append(set, change)
	}
	criteria, err := load.New(source.Variants, load.Options{Set: set}).Experiments(names)
	if err != nil {
		return nil, shortened(err)
	}
	for _, e := range criteria {
		if e.Criterion == nil {
			return nil, &load.Error{Message: fmt.Sprintf("%s has no field `criterion`; docs/evaluate.md shows how to declare one", cmp.Or(e.Base, e.ID()))}
		}
		// CUE's order of fields changes with the layout of the files, and the search must not.
		slices.SortFunc(e.Ranges, func(a, b experiment.Range) int { return strings.Compare(a.Name, b.Name) })
	}
	return criteria, nil
}

// shortened reports a wrong constant once, and not at its place in every criterion.
func shortened(err error) error {
	if first, found := errors.AsType[*load.Error](err); found && strings.HasPrefix(first.File, "--set ") {
		return &load.Error{Position: first.Position, Message: first.Message}
	}
	return err
}

// forKernel keeps the smaller set, unless the criteria were named, and loads each again with the changes that shorten its runs.
func (v Evaluation) forKernel(source Source, criteria []*experiment.Experiment) ([]*experiment.Experiment, error) {
	var kept []*experiment.Experiment
	for _, e := range criteria {
		if !e.Criterion.OnLinux && len(v.Only) == 0 && len(criteria) > 1 {
			continue
		}
		shorter, err := v.loadCriteria(source, []string{e.Criterion.Argument}, e.Criterion.LinuxSet)
		if err != nil {
			return nil, err
		}
		kept = append(kept, shorter...)
	}
	if len(kept) == 0 {
		return nil, &load.Error{Message: v.Suite + ": no criterion has onLinux: true; name some with --only"}
	}
	return kept, nil
}
