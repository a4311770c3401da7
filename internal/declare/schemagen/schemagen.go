// Package schemagen writes the CUE schema and the field reference from the Go types that files are decoded into,
// so that neither can drift from what the loader accepts. Only tests import it.
package schemagen

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/westbench/westbench/internal/declare/decode"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/netsim/queue"
)

const module = "github.com/westbench/westbench/"

// Root is a struct type to describe, with all that it contains.
type Root struct {
	Type  reflect.Type
	Named bool // its Name is its key in a struct, not a field
}

// Model is a set of struct types with their comments.
type Model struct {
	checkout string
	names    map[reflect.Type]string
	structs  []Root
	parsed   map[string]bool
	comments map[string]string // by PACKAGE.Type and PACKAGE.Type.Field
}

// Read collects the types, and their comments from the sources in checkout.
// names renames types whose Go name would mislead.
func Read(checkout string, names map[reflect.Type]string, roots ...Root) (*Model, error) {
	m := &Model{checkout: checkout, names: names, parsed: map[string]bool{}, comments: map[string]string{}}
	for _, root := range roots {
		if err := m.add(root); err != nil {
			return nil, err
		}
	}
	return m, nil
}

func (m *Model) add(s Root) error {
	if slices.Contains(m.structs, s) {
		return nil
	}
	m.structs = append(m.structs, s)
	if err := m.parse(s.Type.PkgPath()); err != nil {
		return err
	}
	for _, f := range s.fields() {
		if err := m.parse(f.Owner.PkgPath()); err != nil {
			return err
		}
		if m.meaning(f) == "" {
			return fmt.Errorf("%v.%s needs a comment above it", f.Owner, f.Name)
		}
		if inner, ok := structIn(f); ok {
			if err := m.add(Root{inner, f.Named}); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s Root) fields() []decode.Field {
	fields := slices.Clone(decode.Fields(s.Type))
	if s.Type == reflect.TypeFor[scenario.Link]() {
		for _, k := range queue.Kinds() {
			described := reflect.StructField{Type: reflect.TypeOf(k.Defaults()), Tag: reflect.StructTag("doc:" + strconv.Quote(k.Summary))}
			fields = append(fields, decode.Field{StructField: described, Key: k.Name, Owner: s.Type})
		}
	}
	if s.Named {
		return fields[1:]
	}
	return fields
}

// structIn finds the struct type that a field holds, alone or in a list. One without tags is opaque.
func structIn(f decode.Field) (reflect.Type, bool) {
	t := f.Type
	for t.Kind() == reflect.Pointer || t.Kind() == reflect.Slice {
		t = t.Elem()
	}
	return t, t.Kind() == reflect.Struct && (f.Named || f.Tag.Get("cue") == "")
}

func (m *Model) parse(pkg string) error {
	if m.parsed[pkg] {
		return nil
	}
	m.parsed[pkg] = true
	files, err := filepath.Glob(filepath.Join(m.checkout, strings.TrimPrefix(pkg, module), "*.go"))
	if err != nil {
		return err
	}
	for _, name := range files {
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.ParseComments)
		if err != nil {
			return err
		}
		for _, decl := range file.Decls {
			if decl, ok := decl.(*ast.GenDecl); ok && decl.Tok == token.TYPE {
				m.note(pkg, decl)
			}
		}
	}
	return nil
}

func (m *Model) note(pkg string, decl *ast.GenDecl) {
	oneLine := func(doc *ast.CommentGroup) string { return strings.Join(strings.Fields(doc.Text()), " ") }
	for _, spec := range decl.Specs {
		spec := spec.(*ast.TypeSpec)
		fields, ok := spec.Type.(*ast.StructType)
		if !ok {
			continue
		}
		key := pkg + "." + spec.Name.Name
		m.comments[key] = oneLine(cmp.Or(spec.Doc, decl.Doc))
		for _, f := range fields.Fields.List {
			for _, name := range f.Names {
				m.comments[key+"."+name.Name] = oneLine(f.Doc)
			}
		}
	}
}

func (m *Model) name(t reflect.Type) string {
	name := cmp.Or(m.names[t], t.Name(), "Unnamed") // a discipline without settings may use struct{}
	return strings.ToUpper(name[:1]) + name[1:]
}

func (m *Model) summary(t reflect.Type) string {
	return strings.Replace(m.comments[t.PkgPath()+"."+t.Name()], t.Name(), m.name(t), 1)
}

func (m *Model) meaning(f decode.Field) string {
	return cmp.Or(f.Tag.Get("doc"), m.comments[f.Owner.PkgPath()+"."+f.Owner.Name()+"."+f.Name])
}
