// Package override reads the changes of --set, of `set` and of variations, and applies those to scenarios.
package override

import (
	"fmt"
	"slices"
	"strings"

	"al.essio.dev/pkg/shellescape"

	"github.com/westbench/westbench/internal/declare/tree"
)

// ScenarioRoot is the field that holds a scenario, and so begins the path of a patch.
const ScenarioRoot = "scenario"

// Override is one change, from --set, from `set` or from a variation.
type Override struct {
	Key     string // the path as written
	Path    []string
	Appends bool // the path ends in +
	Value   *tree.Node
	typed   string // the value's text, if it comes from the command line
}

func (o Override) String() string { return o.Key + "=" + o.Value.String() }

// Fault is an error at the place where the override was written.
func (o Override) Fault(format string, args ...any) error {
	e := &tree.Error{Position: o.Value.Position(), Message: fmt.Sprintf(format, args...)}
	if o.typed == "" {
		e.Path = []string{"set", o.Key}
	}
	return e
}

// Levels returns the value as the list that an axis takes. On the command line, commas make a list.
func (o Override) Levels() (*tree.Node, error) {
	switch {
	case o.Value.Kind == tree.List:
		return o.Value, nil
	case o.Value.Kind == tree.String && o.Value.Text == o.typed:
		return tree.FromWords(o.Value.Position().File, o.typed)
	}
	return &tree.Node{Kind: tree.List, Items: []*tree.Node{o.Value}}, nil
}

// ParseArguments reads the arguments of --set.
func ParseArguments(arguments []string) ([]Override, error) {
	var overrides []Override
	for _, argument := range arguments {
		origin := "--set " + shellescape.Quote(argument)
		key, text, _ := strings.Cut(argument, "=")
		text = strings.TrimSpace(text)
		if text == "" {
			return nil, tree.FaultIn(origin, "write path=value, such as queue=20 or scenario.duration=60s")
		}
		value, err := tree.FromArgument(origin, text)
		if err != nil {
			return nil, err
		}
		o, err := newOverride(Override{Key: strings.TrimSpace(key), Value: value, typed: text})
		if err != nil {
			return nil, err
		}
		overrides = append(overrides, o)
	}
	return overrides, nil
}

// ParseSet reads a `set` struct. `scenario: tcp: tick: x` means the same as "scenario.tcp.tick": x.
func ParseSet(set *tree.Node) ([]Override, error) {
	if set == nil {
		return nil, nil
	}
	if set.Kind != tree.Struct {
		return nil, &tree.Error{Position: set.Position(), Path: []string{"set"}, Message: "must be a struct, such as {queue: 20}"}
	}
	var overrides []Override
	for _, item := range set.Items {
		found := []Override{{Key: item.Name, Value: item}}
		if item.Kind == tree.Struct && slices.Contains(Roots(), item.Name) {
			found = leaves(item.Name, item)
		}
		for _, o := range found {
			o, err := newOverride(o)
			if err != nil {
				return nil, err
			}
			overrides = append(overrides, o)
		}
	}
	return overrides, nil
}

// Roots lists the words that can begin a path, beside the names of parameters.
func Roots() []string { return []string{ScenarioRoot, "sweep", "given", "parts"} }

func leaves(key string, n *tree.Node) []Override {
	if n.Kind != tree.Struct || len(n.Items) == 0 {
		return []Override{{Key: key, Value: n}}
	}
	var all []Override
	for _, item := range n.Items {
		name := item.Name
		if strings.Contains(name, ".") {
			name = `"` + name + `"`
		}
		all = append(all, leaves(key+"."+name, item)...)
	}
	return all
}

// newOverride parts the key at its dots, except those within double quotes.
func newOverride(o Override) (Override, error) {
	var key string
	key, o.Appends = strings.CutSuffix(o.Key, "+")
	o.Path = []string{""}
	for i, piece := range strings.Split(key, `"`) {
		names := []string{piece}
		if i%2 == 0 {
			names = strings.Split(piece, ".")
		}
		o.Path[len(o.Path)-1] += names[0]
		o.Path = append(o.Path, names[1:]...)
	}
	if slices.Contains(o.Path, "") || strings.Count(key, `"`)%2 == 1 || len(o.Path) > tree.MaxDepth {
		return o, o.Fault("%q is not a path; write names with dots between them, such as scenario.links.radio.rate", o.Key)
	}
	return o, nil
}
