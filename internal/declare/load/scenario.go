package load

import (
	"encoding/json"
	"errors"
	"fmt"
	"reflect"

	"github.com/westbench/westbench/internal/declare/decode"
	"github.com/westbench/westbench/internal/declare/grid"
	"github.com/westbench/westbench/internal/declare/override"
	"github.com/westbench/westbench/internal/declare/tree"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/model/suggest"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
)

// ownScenario loads the scenario of a user's file, with the --set arguments applied to its fields.
func (l *Loader) ownScenario(src *source) (*scenario.Scenario, error) {
	n := src.json.Child(scenarioField)
	if n == nil {
		var err error
		n, err = tree.FromCUE(src.field(scenarioField))
		if err != nil {
			return nil, err
		}
	}
	overrides, err := override.ParseArguments(l.options.Set)
	if err != nil {
		return nil, err
	}
	for _, o := range overrides {
		path := o.Path
		if path[0] == scenarioField {
			path = path[1:]
		}
		p, err := override.NewPatch(o, path)
		if err == nil {
			err = errors.Join(p.Apply(n), p.Unused())
		}
		if err != nil {
			return nil, tree.AsError(err)
		}
	}
	return l.decodeScenario(n, l.chooseProfile(func(visit func(*tree.Node)) { visit(n) }))
}

// decodeScenario lays the scenario's settings over the profile's and each flow's over those, and checks the result.
func (l *Loader) decodeScenario(n *tree.Node, profile *profileChoice) (*scenario.Scenario, error) {
	sc := &scenario.Scenario{}
	if err := l.presetProfile(sc, n, profile); err != nil {
		return nil, n.Locate(err)
	}
	decoder := decode.Decoder{
		Before: func(target any, part *tree.Node) (*tree.Node, error) {
			if link, ok := target.(*scenario.Link); ok {
				return takeDiscipline(link, part)
			}
			if trace, ok := target.(*netsim.RateTrace); ok {
				return l.readTrace(trace, n, part)
			}
			return part, l.inherit(sc, n, target, part)
		},
		After: func(target any, part *tree.Node) error { return l.resolveVariant(sc, target, part) },
	}
	err := decoder.Into(sc, n)
	if err == nil {
		err = sc.Complete(l.known)
	}
	if err == nil && l.options.Check != nil {
		err = l.options.Check(sc)
	}
	if fault, ok := errors.AsType[*scenario.FieldError](err); ok {
		err = &tree.Error{Path: fault.Path, Message: fault.Message}
	}
	if err != nil {
		return nil, n.Locate(err)
	}
	return sc, nil
}

// inherit gives a flow the scenario's TCP settings and jitter, and RED the profile's settings, before their own fields are decoded.
func (l *Loader) inherit(sc *scenario.Scenario, whole *tree.Node, target any, n *tree.Node) error {
	switch target := target.(type) {
	case *scenario.Flow:
		target.TCP, target.Jitter = l.recoveryOf(n).Preset(sc.TCP), sc.Jitter
		// A recovery's own defaults replace the profile's, but not what the scenario wrote.
		if written := whole.Child("tcp"); target.TCP != sc.TCP && written != nil && written.Kind != tree.Null {
			return decode.Decoder{}.Into(&target.TCP, written)
		}
	case *netsim.RED:
		return l.fromProfile(sc.Profile, "red", target)
	}
	return nil
}

// recoveryOf looks ahead in a flow that is not decoded yet. Decoding reports any fault.
func (l *Loader) recoveryOf(flow *tree.Node) tcp.Recovery {
	if own := flow.Child("recovery"); own != nil && own.Kind == tree.String {
		return tcp.Recovery(own.Text)
	}
	if name := flow.Child("variant"); name != nil {
		v, _ := l.known.Find(name.Text)
		return v.Recovery
	}
	return ""
}

func (l *Loader) resolveVariant(sc *scenario.Scenario, target any, n *tree.Node) error {
	switch target := target.(type) {
	case *scenario.Flow:
		if v, _ := l.known.Find(target.Variant); v.NeedsLinux() {
			target.TCP.Linux = true // from here on, this alone says which stack the flow runs on
		}
		return l.resolve(n, "variant", target.TCP, &target.Variant, &target.Params)
	case *scenario.Measure:
		if target.Estimator != "" {
			return l.resolve(n, "estimator", sc.TCP, &target.Estimator, &target.Params)
		}
		if params := n.Child("params"); params != nil && len(params.Items) > 0 {
			return tree.FaultAt([]string{"params"}, "these are the constants of `estimator`; name one, or move them to the flow")
		}
	}
	return nil
}

// resolve spells the variant that a field names as the registry does, and checks the constants in params beside it.
func (l *Loader) resolve(n *tree.Node, field string, o tcp.Options, name *string, params *json.RawMessage) error {
	v, ok := l.known.Find(*name)
	if !ok {
		return tree.FaultAt([]string{field}, "unknown variant %q%s", *name, suggest.DidYouMean(*name, l.known.Names()))
	}
	*name = v.Name
	written := n.Child("params")
	if written == nil || written.Kind == tree.Null {
		return nil
	}
	var err error
	*params, err = decodeChanges(written, v.Under(o).Defaults)
	if err != nil {
		e := tree.AsError(err)
		e.Message = fmt.Sprintf("%s (constants of %s)", e.Message, v.Name)
		return tree.Under(e, "params")
	}
	return nil
}

// decodeChanges returns, as JSON with sorted keys, the fields in which what is written differs from the defaults,
// or nil if there is none. Equal settings then give equal bytes, however they were written.
func decodeChanges(written *tree.Node, defaults func() any) (json.RawMessage, error) {
	changed := defaults()
	if err := (decode.Decoder{}).Into(changed, written); err != nil {
		return nil, err
	}
	a, b := reflect.ValueOf(changed).Elem(), reflect.ValueOf(defaults()).Elem()
	if a.Kind() != reflect.Struct {
		return json.Marshal(changed)
	}
	fields := map[string]any{}
	for _, f := range decode.Fields(a.Type()) {
		if value := a.FieldByIndex(f.Index).Interface(); !reflect.DeepEqual(value, b.FieldByIndex(f.Index).Interface()) {
			fields[f.Key] = value
		}
	}
	if len(fields) == 0 {
		return nil, nil
	}
	return json.Marshal(fields)
}

// expand evaluates and checks the scenario at each point of a set-up.
func (l *Loader) expand(s *grid.Setup, profile *profileChoice) ([]experiment.Part, error) {
	return s.Expand(func(n *tree.Node) (*scenario.Scenario, error) {
		l.watchdog.Step()
		sc, err := l.decodeScenario(n, profile)
		if err == nil && sc.Seed != 1 {
			err = n.Locate(tree.FaultAt([]string{"seed"}, "an experiment runs every point with seeds 1, 2, …; remove this field, and set how many with seeds"))
		}
		return sc, err
	})
}
