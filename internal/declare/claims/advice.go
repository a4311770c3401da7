package claims

import (
	"maps"
	"slices"
	"sync"

	"cuelang.org/go/cue"

	"github.com/westbench/westbench/internal/declare/decode"
	"github.com/westbench/westbench/internal/declare/grid"
	"github.com/westbench/westbench/internal/declare/tree"
	"github.com/westbench/westbench/internal/model/experiment"
)

// adviser computes advice as an evaluator does claims.
type adviser struct {
	lock   *sync.Mutex
	advice func() cue.Value
}

// NewAdviser computes the advice of an experiment with these parameters. lock guards its CUE package.
func NewAdviser(declared cue.Value, ps grid.Parameters, lock *sync.Mutex) experiment.Adviser {
	return &adviser{lock, func() cue.Value { return grid.ViewOf(declared, ps).WithParameters("advice") }}
}

// Advise implements experiment.Adviser.
func (a *adviser) Advise(means []experiment.Mean) ([]experiment.Advice, error) {
	a.lock.Lock()
	defer a.lock.Unlock()
	return a.advise(means)
}

func (a *adviser) advise(means []experiment.Mean) ([]experiment.Advice, error) {
	n, err := tree.FromCUE(fill(a.advice(), means))
	if err != nil {
		return nil, tree.Under(err, "advice")
	}
	var holder struct {
		Advice []experiment.Advice `json:"advice" named:"true"`
	}
	n = n.Wrapped("advice")
	err = decode.Decoder{After: func(target any, _ *tree.Node) error {
		if column, ok := target.(*experiment.Advice); ok {
			return tree.AllKnown("row", column.Named(), slices.Sorted(maps.Keys(column.Values)))
		}
		return nil
	}}.Into(&holder, n)
	return holder.Advice, n.Locate(err)
}

// AddAdvice tries the advice on made-up means. Its conclusions do not carry over to a changed experiment.
func (r Reader) AddAdvice(v grid.View, written *tree.Node) error {
	if written == nil || !r.Strict(written) || r.OtherSeeds {
		return nil
	}
	a := &adviser{r.Lock, func() cue.Value { return v.WithParameters("advice") }}
	r.Experiment.Adviser = a
	if _, err := a.advise(experiment.MadeUpMeans(r.Experiment.Parts)); err != nil && !dependsOnData(err) {
		return explainMistake(err, r.Experiment.Parts)
	}
	return nil
}
