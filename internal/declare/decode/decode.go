// Package decode fills Go structs from a tree, with their tags as the schema (see package scenario).
// A null counts as a field left out. Errors are *tree.Error with a path, for the caller to locate.
package decode

import (
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/westbench/westbench/internal/declare/textfile"
	"github.com/westbench/westbench/internal/declare/tree"
	"github.com/westbench/westbench/internal/model/suggest"
)

// Decoder fills structs in the order of their Go fields. Fields left out keep their values, unless they have a default.
// A *tree.Node field takes its node as it is. A json.RawMessage is skipped, for After to fill.
type Decoder struct {
	// Before may preset a struct, to which it gets a pointer, and may return another node to fill it from.
	Before func(target any, n *tree.Node) (*tree.Node, error)
	// After may finish or refuse a struct.
	After func(target any, n *tree.Node) error
}

// Into fills the struct that target points to.
func (d Decoder) Into(target any, n *tree.Node) error {
	return d.value(reflect.ValueOf(target).Elem(), n, &Field{})
}

func (d Decoder) value(v reflect.Value, n *tree.Node, f *Field) error {
	switch v.Type() {
	case reflect.TypeFor[*tree.Node]():
		v.Set(reflect.ValueOf(n))
		return nil
	case reflect.TypeFor[json.RawMessage]():
		return nil
	}
	switch v.Kind() {
	case reflect.Pointer:
		fresh := reflect.New(v.Type().Elem())
		if !v.IsNil() {
			fresh.Elem().Set(v.Elem()) // what it points to may be shared
		}
		v.Set(fresh)
		return d.value(fresh.Elem(), n, f)
	case reflect.Struct:
		return d.structure(v, n, false)
	case reflect.Slice:
		if f.Named {
			return d.named(v, n)
		}
		return d.list(v, n, f)
	case reflect.Map:
		return d.mapping(v, n, f)
	}
	return scalar(v, n, f)
}

// structure fills a struct. If it is named, its Name comes from its key and not from a field.
func (d Decoder) structure(v reflect.Value, n *tree.Node, named bool) error {
	if d.Before != nil {
		var err error
		n, err = d.Before(v.Addr().Interface(), n)
		if err != nil {
			return err
		}
	}
	fields := Fields(v.Type())
	if named {
		v.FieldByIndex(fields[0].Index).SetString(n.Name)
		fields = fields[1:]
	}
	switch {
	case n.Kind == tree.Struct:
	case len(fields) == 0:
		return mismatch(n, "a struct in { }")
	default:
		return mismatch(n, "a struct, such as {"+fields[0].Key+": …}")
	}
	for _, item := range n.Items {
		if !hasKey(fields, item.Name) {
			return tree.Under(unknownField(item.Name, fields), item.Name)
		}
	}
	for i := range fields {
		if err := d.field(v, n.Child(fields[i].Key), &fields[i]); err != nil {
			return err
		}
	}
	if d.After != nil {
		return d.After(v.Addr().Interface(), n)
	}
	return nil
}

func hasKey(fields []Field, key string) bool {
	for i := range fields {
		if fields[i].Key == key {
			return true
		}
	}
	return false
}

func unknownField(name string, fields []Field) error {
	if len(fields) == 0 {
		return tree.Errorf("unknown field; there is nothing to set here")
	}
	keys := make([]string, len(fields))
	for i, f := range fields {
		keys[i] = f.Key
	}
	return tree.Errorf("unknown field%s", suggest.DidYouMean(name, keys))
}

func (d Decoder) field(owner reflect.Value, n *tree.Node, f *Field) error {
	if n == nil || n.Kind == tree.Null {
		switch {
		case f.Required:
			return tree.Errorf("%q is missing; add it", f.Key)
		case f.Default == "":
			return nil
		}
		n = &tree.Node{Kind: tree.String, Text: f.Default}
	}
	return tree.Under(d.value(owner.FieldByIndex(f.Index), n, f), f.Key)
}

func (d Decoder) named(v reflect.Value, n *tree.Node) error {
	if n.Kind != tree.Struct {
		return mismatch(n, "a struct of names, as in {first: {…}, second: {…}}")
	}
	items := slices.DeleteFunc(slices.Clone(n.Items), func(item *tree.Node) bool { return item.Kind == tree.Null })
	if len(items) == 0 {
		return nil
	}
	v.Set(reflect.MakeSlice(v.Type(), len(items), len(items)))
	for i, item := range items {
		err := readable(item.Name)
		switch {
		case strings.TrimSpace(item.Name) == "":
			return tree.Errorf("a name cannot be empty")
		case err == nil:
			err = d.structure(v.Index(i), item, true)
		}
		if err != nil {
			return tree.Under(err, item.Name)
		}
	}
	return nil
}

func (d Decoder) list(v reflect.Value, n *tree.Node, f *Field) error {
	if n.IsScalar() && v.Type().Elem().Kind() == reflect.String {
		v.Set(reflect.MakeSlice(v.Type(), 1, 1))
		return d.value(v.Index(0), n, f)
	}
	if n.Kind != tree.List {
		return mismatch(n, "a list in [ ]")
	}
	v.Set(reflect.MakeSlice(v.Type(), len(n.Items), len(n.Items)))
	for i, item := range n.Items {
		if err := d.value(v.Index(i), item, f); err != nil {
			return tree.Under(err, strconv.Itoa(i))
		}
	}
	return nil
}

func (d Decoder) mapping(v reflect.Value, n *tree.Node, f *Field) error {
	if v.Type().Key().Kind() != reflect.String {
		return unsupported(v)
	}
	if n.Kind != tree.Struct {
		return mismatch(n, "a struct in { }")
	}
	v.Set(reflect.MakeMap(v.Type()))
	for _, item := range n.Items {
		element := reflect.New(v.Type().Elem()).Elem()
		if err := d.value(element, item, f); err != nil {
			return tree.Under(err, item.Name)
		}
		v.SetMapIndex(reflect.ValueOf(item.Name).Convert(v.Type().Key()), element)
	}
	return nil
}

func mismatch(n *tree.Node, want string) error {
	found := n.Kind.String()
	switch n.Kind {
	case tree.String:
		found = strconv.Quote(n.Text)
	case tree.Number, tree.Bool:
		found = n.Text
	}
	return fmt.Errorf("must be %s, not %s", want, found)
}

func unsupported(v reflect.Value) error {
	return fmt.Errorf("a value of the Go type %s cannot be set from a file", v.Type())
}

func readable(text string) error {
	if strings.Contains(text, textfile.Unreadable) {
		return fmt.Errorf("%q has a character in an unknown encoding; save the file as UTF-8", text)
	}
	return nil
}
