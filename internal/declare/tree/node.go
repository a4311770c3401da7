// Package tree holds the data of a CUE or JSON file in the order in which it was written,
// and finds the file and line of any part of it.
package tree

import (
	"slices"
	"strconv"
	"strings"

	"cuelang.org/go/cue"
)

// MaxDepth is the deepest nesting of structs and lists.
const MaxDepth = 100

// Kind is the type of a node.
type Kind uint8

// The kinds of node.
const (
	Null Kind = iota
	Bool
	Number
	String
	List
	Struct
	Deferred // CUE that cannot be evaluated until more is filled in
)

func (k Kind) String() string {
	return [...]string{"null", "true or false", "a number", "text", "a list", "a struct", "an expression"}[k]
}

// Node is one value.
type Node struct {
	Kind  Kind
	Name  string  // of the field that holds it
	Text  string  // of a scalar; a number reads as CUE interpolates it
	Items []*Node // fields of a struct, or elements of a list

	at    Position
	value *cue.Value // finding a position in CUE is slow, so it waits for an error
}

// IsScalar reports whether the node is a bool, a number or a string.
func (n *Node) IsScalar() bool { return n.Kind == Bool || n.Kind == Number || n.Kind == String }

// CUE returns the value that the node was made from, if any.
func (n *Node) CUE() cue.Value {
	if n.value == nil {
		return cue.Value{}
	}
	return *n.value
}

// Child returns the field of that name or the element of that index, or nil. n may be nil.
func (n *Node) Child(name string) *Node {
	if i := n.index(name); i >= 0 {
		return n.Items[i]
	}
	return nil
}

// Given is Child, but takes null for a field that is left out.
func (n *Node) Given(name string) *Node {
	if child := n.Child(name); child != nil && child.Kind != Null {
		return child
	}
	return nil
}

// Fields returns the fields of the child of that name, if it is a struct.
func (n *Node) Fields(name string) []*Node {
	if child := n.Child(name); child != nil && child.Kind == Struct {
		return child.Items
	}
	return nil
}

func (n *Node) index(name string) int {
	switch {
	case n == nil:
	case n.Kind == Struct:
		return slices.IndexFunc(n.Items, func(item *Node) bool { return item.Name == name })
	case n.Kind == List:
		if i, err := strconv.Atoi(strings.Trim(name, "[]")); err == nil && i >= 0 && i < len(n.Items) {
			return i
		}
	}
	return -1
}

// Names lists the fields of a struct. n may be nil.
func (n *Node) Names() []string {
	if n == nil || n.Kind != Struct {
		return nil
	}
	names := make([]string, len(n.Items))
	for i, item := range n.Items {
		names[i] = item.Name
	}
	return names
}

// Named returns a deep copy of the node under another name.
func (n *Node) Named(name string) *Node {
	c := *n
	c.Name, c.Items = name, make([]*Node, len(n.Items))
	for i, item := range n.Items {
		c.Items[i] = item.Named(item.Name)
	}
	return &c
}

// Wrapped returns a struct, at the node's position, whose only field is the node.
func (n *Node) Wrapped(field string) *Node {
	return &Node{Kind: Struct, Name: n.Name, Items: []*Node{n.Named(field)}, at: n.at, value: n.value}
}

// String writes the value for people to read.
func (n *Node) String() string {
	if n.IsScalar() {
		return n.Text
	}
	items := make([]string, len(n.Items))
	for i, item := range n.Items {
		items[i] = item.String()
		if n.Kind == Struct {
			items[i] = item.Name + ": " + items[i]
		}
	}
	switch n.Kind {
	case List:
		return "[" + strings.Join(items, ", ") + "]"
	case Struct:
		return "{" + strings.Join(items, ", ") + "}"
	}
	return n.Kind.String()
}

// Set puts a copy of value at path, making the structs on the way; * stands for every name.
func (n *Node) Set(path []string, value *Node) error {
	name := path[0]
	if n.Kind == Null {
		n.Kind = Struct
	}
	i := n.index(name)
	switch {
	case n.IsScalar():
		return Errorf("%s has no field %q", strconv.Quote(n.Text), name)
	case name == "*":
		for i := range n.Items {
			if err := n.setItem(i, path[1:], value); err != nil {
				return err
			}
		}
		return nil
	case i < 0 && n.Kind == List:
		return Errorf("the list has %d elements, counted from 0, and no %q", len(n.Items), name)
	case i < 0:
		i = len(n.Items)
		n.Items = append(n.Items, &Node{Name: name, at: value.at, value: value.value})
	}
	return n.setItem(i, path[1:], value)
}

func (n *Node) setItem(i int, rest []string, value *Node) error {
	if len(rest) > 0 {
		return n.Items[i].Set(rest, value)
	}
	n.Items[i] = value.Named(n.Items[i].Name)
	return nil
}
