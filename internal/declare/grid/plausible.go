package grid

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/westbench/westbench/internal/declare/decode"
	"github.com/westbench/westbench/internal/declare/tree"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/quantity"
)

// readPlausible checks the given's plausible values, and keeps them as a range.
func (p *Given) readPlausible() error {
	switch {
	case p.Plausible == nil:
		return nil
	case p.NoRange != "":
		return tree.FaultAt([]string{"noRange"}, "give either plausible or noRange")
	case p.Stated != "":
		return tree.FaultAt([]string{"plausible"}, "a stated value is never changed; mark it as assumed if the paper leaves room")
	}
	r := &experiment.Range{Name: p.Name, Unit: p.Unit}
	var err error
	if p.Plausible.Kind == tree.List {
		err = p.readChoices(r)
	} else {
		err = p.readSpan(r)
	}
	p.Within = r
	return tree.Under(err, "plausible")
}

func (p *Given) readChoices(r *experiment.Range) error {
	declared := -1
	for i, item := range p.Plausible.Items {
		if slices.ContainsFunc(p.Plausible.Items[:i], func(other *tree.Node) bool { return sameValue(item, other) }) {
			return tree.Errorf("%s is listed twice", item)
		}
		r.Choices, r.Data = append(r.Choices, item.String()), append(r.Data, asJSON(item))
		if sameValue(item, p.Value) {
			declared = i
		}
	}
	r.Key = p.Name + " " + p.Plausible.String()
	switch {
	case declared >= 0:
		r.Declared = experiment.Value{Text: r.Choices[declared], Choice: declared}
	case p.Calibrated != "" && len(r.Choices) > 1: // a value that was chosen to meet the results may be one that the text excludes
		r.Declared = experiment.Value{Text: p.Value.String(), Choice: -1}
	default:
		return tree.Errorf("the given's own value, %s, is not among them; add it", p.Value)
	}
	return nil
}

func asJSON(n *tree.Node) json.RawMessage {
	quoted := func(text string) string {
		data, _ := json.Marshal(text) // a string always can be
		return string(data)
	}
	items := make([]string, len(n.Items))
	for i, item := range n.Items {
		items[i] = string(asJSON(item))
		if n.Kind == tree.Struct {
			items[i] = quoted(item.Name) + ":" + items[i]
		}
	}
	switch n.Kind {
	case tree.String:
		return json.RawMessage(quoted(n.Text))
	case tree.List:
		return json.RawMessage("[" + strings.Join(items, ",") + "]")
	case tree.Struct:
		return json.RawMessage("{" + strings.Join(items, ",") + "}")
	}
	return json.RawMessage(n.String())
}

// described returns the given as reports list it.
func (p *Given) described() experiment.Parameter {
	described := p.parameter(p.Name, p.Value.String(), p.Unit)
	switch {
	case p.Within != nil:
		described.Plausible = p.Within.String()
	case p.NoRange != "":
		described.Plausible = "not varied: " + p.NoRange
	}
	return described
}

// sameValue takes 1 for 1.0 and "100ms" for "0.1s", and fields in any order.
func sameValue(a, b *tree.Node) bool {
	if a.Kind != b.Kind || len(a.Items) != len(b.Items) {
		return false
	}
	if a.IsScalar() {
		numbers, _, ok := Axis{Values: &tree.Node{Kind: tree.List, Items: []*tree.Node{a, b}}}.numbers()
		return a.Text == b.Text || ok && numbers[0] == numbers[1]
	}
	for i, item := range a.Items {
		other := b.Items[i]
		if a.Kind == tree.Struct {
			other = b.Child(item.Name)
		}
		if other == nil || !sameValue(item, other) {
			return false
		}
	}
	return true
}

func (p *Given) readSpan(r *experiment.Range) error {
	if p.Plausible.Kind != tree.Struct {
		return tree.Errorf("must be a list such as [1, 2, 5], or an interval such as {from: 1, to: 5}")
	}
	var s Span
	if err := (decode.Decoder{}).Into(&s, p.Plausible); err != nil {
		return err
	}
	// The upper end names the unit, as the lower one may be a bare 0.
	written := strings.TrimSpace(strings.TrimLeftFunc(s.To.Text, func(c rune) bool { return unicode.IsDigit(c) || strings.ContainsRune(".+-", c) }))
	ends := Axis{Unit: written, Values: &tree.Node{Kind: tree.List, Items: []*tree.Node{s.From, s.To, p.Value}}}
	numbers, unit, ok := ends.numbers()
	if !ok || s.To.Kind != p.Value.Kind && numbers[2] != 0 {
		return tree.Errorf("from, to and the value %s must all be numbers, or quantities of one kind; otherwise list the choices", p.Value)
	}
	r.From, r.To, r.Log, r.Whole = numbers[0], numbers[1], s.Log, true
	if s.To.Kind == tree.String {
		r.Suffix = unit
		_, notSize := quantity.Size(s.To.Text)
		r.Whole = notSize == nil // a size is a whole number of bytes
	}
	for i, end := range ends.Values.Items {
		r.Whole = r.Whole && !strings.Contains(end.Text, ".") && numbers[i] == float64(int64(numbers[i]))
	}
	r.Declared = r.Of(numbers[2])
	r.Key = fmt.Sprintf("%s %s to %s, log %t, whole %t", p.Name, r.Of(r.From).Text, r.Of(r.To).Text, r.Log, r.Whole)
	switch {
	case r.From >= r.To:
		return tree.FaultAt([]string{"from"}, "%s is not below to, %s", s.From, s.To)
	case r.Log && r.From <= 0:
		return tree.FaultAt([]string{"from"}, "with log, the interval must lie above 0")
	case numbers[2] < r.From || numbers[2] > r.To:
		return tree.Errorf("the given's own value, %s, lies outside; widen the interval", p.Value)
	}
	return nil
}

// PlausibleValue returns one of the given's plausible values as data, at the place where they are written.
func (p *Given) PlausibleValue(v experiment.Value) *tree.Node {
	if p.Plausible.Kind == tree.List {
		return p.Plausible.Items[v.Choice]
	}
	n := p.Plausible.Child("to").Named(p.Name)
	n.Text = v.Text
	return n
}

// Ranges lists each parameter that has plausible values and that no axis hides.
func (s *Setup) Ranges() []experiment.Range {
	var all []experiment.Range
	for _, g := range s.Grids {
		for _, p := range g.Given {
			if r := p.Within; r != nil && g.AxisIndex(p.Name) < 0 && len(r.Choices) != 1 &&
				!slices.ContainsFunc(all, func(other experiment.Range) bool { return other.Key == r.Key }) {
				all = append(all, *r)
			}
		}
	}
	return all
}

// Drawn returns the set-up with plausible values, by Range.Key, in place of the declared ones.
func (s *Setup) Drawn(values map[string]experiment.Value) *Setup {
	return s.withGivens(func(p Given) []Given {
		if p.Within != nil {
			if v, found := values[p.Within.Key]; found {
				p.Value = p.PlausibleValue(v)
			}
		}
		return []Given{p}
	})
}

// withGivens returns a copy of the set-up in which each given is replaced by what change returns.
func (s *Setup) withGivens(change func(Given) []Given) *Setup {
	changed := *s
	changed.Grids = nil
	for _, g := range s.Grids {
		copied := *g
		copied.Given = nil
		for _, p := range g.Given {
			copied.Given = append(copied.Given, change(p)...)
		}
		changed.Grids = append(changed.Grids, &copied)
	}
	return &changed
}
