package queue

import (
	"cmp"
	"encoding/json"
	"fmt"
	"regexp"
	"slices"

	"github.com/westbench/westbench/netsim/units"
)

// kinds has one line for each built-in discipline, and then those of Register.
// Drop-tail and RED are not among them, as they are fields of netsim.LinkConfig.
var kinds = []Kind{
	coDelKind(),
	fqCoDelKind(),
}

// Kind is a named discipline. A link in a scenario file uses it by having a field of that name. Make one with Define.
type Kind struct {
	Name    string
	Summary string
	// KeepsOrder may be set if the discipline sends each flow's packets in the order in which they came.
	// Poisson flows over its link are then faster, as a finished transfer's path can serve the next.
	KeepsOrder bool

	defaults func() any
	build    func(params json.RawMessage, l Link) (Discipline, error)
}

// Define makes a kind whose parameters are the struct P. Its fields are exported, and take a json tag (the name
// in scenario files), a doc tag, and optionally min, max, above or enum. An error of build is shown with the link's file and line.
func Define[P any](name, summary string, defaults P, build func(P, Link) (Discipline, error)) Kind {
	saved, fault := json.Marshal(defaults)
	with := func(params json.RawMessage) (*P, error) { // by way of JSON, so that no two links share a list
		p := new(P)
		err := cmp.Or(fault, json.Unmarshal(saved, p))
		if err == nil && len(params) > 0 {
			err = json.Unmarshal(params, p)
		}
		return p, err
	}
	return Kind{
		Name: name, Summary: summary,
		defaults: func() any { p, _ := with(nil); return p },
		build: func(params json.RawMessage, l Link) (Discipline, error) {
			p, err := with(params)
			if err != nil {
				return nil, err
			}
			return build(*p, l)
		},
	}
}

// Defaults returns a pointer to a fresh copy of the parameters.
func (k Kind) Defaults() any { return k.defaults() }

// Register adds a kind for the whole program. Call it first thing, before cli.Main or any run.
func Register(k Kind) error {
	if k.build == nil || !regexp.MustCompile(`^[a-z]\w*$`).MatchString(k.Name) {
		return fmt.Errorf("queue discipline %q must come from Define, with a name like myQueue", k.Name)
	}
	if _, taken := find(k.Name); taken {
		return fmt.Errorf("there is a queue discipline %q already", k.Name)
	}
	kinds = append(kinds, k)
	return nil
}

// Kinds returns all that are registered.
func Kinds() []Kind { return slices.Clone(kinds) }

func find(name string) (int, bool) {
	i := slices.IndexFunc(kinds, func(k Kind) bool { return k.Name == name })
	return i, i >= 0
}

// Choice names a kind. Params holds parameters as JSON, in seconds, bit/s and bytes; those left out keep their defaults.
type Choice struct {
	Name   string
	Params json.RawMessage
}

// Target returns the delay from which CoDel acts, or 0 for a discipline without it.
func (c Choice) Target() units.Seconds {
	if c.Name != coDelName && c.Name != fqCoDelName {
		return 0
	}
	settings := coDelDefaults
	if len(c.Params) > 0 && json.Unmarshal(c.Params, &settings) != nil {
		return 0
	}
	return settings.Target
}

// KeepsOrder reports what the kind says.
func (c Choice) KeepsOrder() bool {
	i, known := find(c.Name)
	return known && kinds[i].KeepsOrder
}

// New makes the discipline for one direction of a link.
func (c Choice) New(l Link) (Discipline, error) {
	i, known := find(c.Name)
	if !known {
		return nil, fmt.Errorf("no queue discipline %q is registered", c.Name)
	}
	return kinds[i].build(c.Params, l)
}
