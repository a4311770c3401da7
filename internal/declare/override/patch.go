package override

import (
	"reflect"
	"slices"

	"github.com/westbench/westbench/internal/declare/decode"
	"github.com/westbench/westbench/internal/declare/tree"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/model/suggest"
)

// Patch is an override of a field of evaluated scenarios. A link, flow or measure that it names
// may be missing from some of them, but not from all.
type Patch struct {
	Override
	Field []string // the path from the scenario down
	used  bool     // some scenario had what it names
	names []string // the links, flows or measures that a scenario had instead, for a suggestion
}

// NewPatch aims an override at a field of the scenario.
func NewPatch(o Override, field []string) (*Patch, error) {
	switch {
	case o.Appends:
		return nil, o.Fault("only a sweep can be added to with +")
	case len(field) == 0:
		return nil, o.Fault("name a field of the scenario, such as scenario.duration")
	}
	return &Patch{Override: o, Field: field}, nil
}

// Apply changes one scenario, unless that lacks the link, flow or measure.
func (p *Patch) Apply(sc *tree.Node) error {
	// Setting a whole entry may add one; setting a field within an entry needs the entry.
	if isCollection(p.Field[0]) && (len(p.Field) > 2 || len(p.Field) == 2 && (p.Value.Kind != tree.Struct || p.Field[1] == "*")) {
		names := sc.Child(p.Field[0]).Names()
		if len(names) == 0 || p.Field[1] != "*" && !slices.Contains(names, p.Field[1]) {
			if len(names) > 0 {
				p.names = names
			}
			return nil
		}
	}
	p.used = true
	if err := sc.Set(p.Field, p.Value); err != nil {
		return p.Fault("%s", tree.AsError(err).Message)
	}
	return nil
}

// Unused is an error if no scenario had what the patch names.
func (p *Patch) Unused() error {
	if p.used {
		return nil
	}
	return p.Fault("there is no %q among the %s%s", p.Field[1], p.Field[0], suggest.DidYouMean(p.Field[1], p.names))
}

func isCollection(key string) bool {
	return slices.ContainsFunc(ScenarioFields(), func(f decode.Field) bool { return f.Named && f.Key == key })
}

// ScenarioFields describes the top-level fields of a scenario.
func ScenarioFields() []decode.Field { return decode.Fields(reflect.TypeFor[scenario.Scenario]()) }
