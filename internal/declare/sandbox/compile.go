// Package sandbox compiles CUE with only the shipped packages and the user's folders to import, and within bounds of time and memory.
package sandbox

import (
	"fmt"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"cuelang.org/go/cue"
	"cuelang.org/go/cue/ast"
	"cuelang.org/go/cue/build"
	"cuelang.org/go/cue/cuecontext"
	"cuelang.org/go/cue/token"

	"github.com/westbench/westbench/internal/declare/tree"
	"github.com/westbench/westbench/internal/model/suggest"
)

// ImportPrefix begins the import path of every shipped package.
const ImportPrefix = "github.com/westbench/westbench/experiments/"

// originField is added to each experiment that is imported, so that one built on it can be told.
const originField = "#westbenchOrigin"

// compiler builds one CUE package, with its imports from the shipped files.
// It stands in for cue/load, which wants a module on disk and slows every start with a registry client.
type compiler struct {
	shipped   fs.FS
	context   *build.Context
	folders   []userPackage
	importing []string // to catch a cycle
	err       error    // the first fault in an import
}

func newCompiler(shipped fs.FS) *compiler {
	c := &compiler{shipped: shipped}
	c.context = build.NewContext(build.Loader(c.resolve))
	return c
}

// File evaluates a user's file, which may import the shipped packages and the user's folders.
func File(shipped fs.FS, syntax *ast.File) (cue.Value, error) {
	c := newCompiler(shipped)
	files := []*ast.File{syntax}
	if err := c.admit(filepath.Dir(syntax.Filename), files); err != nil {
		return cue.Value{}, err
	}
	return c.evaluate(files)
}

// Package evaluates a shipped package. It leaves out files that do not compile, and returns their
// faults, so that one broken figure does not take its paper with it.
func Package(shipped fs.FS, name string) (cue.Value, []error) {
	var (
		broken []string
		faults []error
	)
	for {
		c := newCompiler(shipped)
		files, err := c.parsePackage(name, broken)
		var v cue.Value
		if err == nil {
			v, err = c.evaluate(files)
		}
		if err == nil {
			return v, faults
		}
		faults = append(faults, err)
		file := tree.AsError(err).File
		if !strings.HasPrefix(file, shippedName(name+"/")) || slices.Contains(broken, file) {
			return cue.Value{}, faults
		}
		broken = append(broken, file)
	}
}

func shippedName(file string) string { return tree.Shipped + "experiments/" + file }

func (c *compiler) evaluate(files []*ast.File) (cue.Value, error) {
	instance, err := c.instance(files)
	if err != nil {
		return cue.Value{}, err
	}
	v := cuecontext.New().BuildInstance(instance)
	if names, _ := tree.FieldNames(v); len(names) == 0 && v.Err() != nil {
		return cue.Value{}, tree.Fault(v)
	}
	return v, nil
}

func (c *compiler) instance(files []*ast.File) (*build.Instance, error) {
	instance := c.context.NewInstance("", nil)
	for _, file := range files {
		if err := instance.AddSyntax(file); err != nil {
			return nil, &tree.Error{Position: tree.Position{File: file.Filename, Line: 1}, Message: err.Error()}
		}
	}
	err := instance.Complete()
	if c.err != nil {
		return nil, c.err
	}
	return instance, tree.Explain(err)
}

// resolve returns nil for CUE's own packages, and for a faulty import, which it notes.
func (c *compiler) resolve(pos token.Pos, importPath string) *build.Instance {
	if i := slices.IndexFunc(c.folders, func(p userPackage) bool { return p.importPath == importPath }); i >= 0 {
		return c.folders[i].instance
	}
	packages := Folders(c.shipped)
	name, prefixed := strings.CutPrefix(ast.ParseImportPath(importPath).Path, ImportPrefix)
	host, _, _ := strings.Cut(importPath, "/")
	var instance *build.Instance
	err := error(&tree.Error{Position: tree.At(pos), Message: fmt.Sprintf("%q imports itself", importPath)})
	switch {
	case !strings.Contains(host, ".") && !slices.Contains(packages, path.Base(importPath)):
		return nil
	case !prefixed || !slices.Contains(packages, name):
		for i := range packages {
			packages[i] = ImportPrefix + packages[i]
		}
		err = &tree.Error{Position: tree.At(pos), Message: fmt.Sprintf("cannot import %q: only CUE's and westbench's own packages exist%s",
			importPath, suggest.DidYouMean(ImportPrefix+path.Base(importPath), packages))}
	case !slices.Contains(c.importing, name):
		instance, err = c.imported(name)
	}
	if c.err == nil {
		c.err = err
	}
	return instance
}

func (c *compiler) imported(name string) (*build.Instance, error) {
	c.importing = append(c.importing, name)
	defer func() { c.importing = c.importing[:len(c.importing)-1] }()
	files, err := c.parsePackage(name, nil)
	if err != nil {
		return nil, err
	}
	if slices.ContainsFunc(files, declaresPaper) {
		files, err = withOrigins(files, name)
		if err != nil {
			return nil, err
		}
	}
	return c.instance(files)
}

// withOrigins adds a file that marks each experiment of a paper with its ID.
func withOrigins(files []*ast.File, paper string) ([]*ast.File, error) {
	marks := fmt.Sprintf("package %s\n[Name=!=%q]: %s: (%q + Name): true", files[0].PackageName(), PaperField, originField, paper+"/")
	file, err := Parse(shippedName(paper), []byte(marks))
	return append(files, file), err
}

func declaresPaper(file *ast.File) bool { return declares(file, PaperField) }

// declares reports whether a file has a top-level field of that name.
func declares(file *ast.File, wanted string) bool {
	return slices.ContainsFunc(file.Decls, func(decl ast.Decl) bool {
		field, ok := decl.(*ast.Field)
		if !ok {
			return false
		}
		name, _, _ := ast.LabelName(field.Label)
		return name == wanted
	})
}

func (c *compiler) parsePackage(name string, leaveOut []string) ([]*ast.File, error) {
	names, err := fs.Glob(c.shipped, name+"/*.cue")
	if err != nil {
		return nil, err
	}
	var files []*ast.File
	for _, name := range names {
		if slices.Contains(leaveOut, shippedName(name)) {
			continue
		}
		data, err := fs.ReadFile(c.shipped, name)
		if err != nil {
			return nil, err
		}
		file, err := Parse(shippedName(name), data)
		if err != nil {
			return nil, err
		}
		files = append(files, file)
	}
	return files, nil
}

// Folders names the shipped packages.
func Folders(files fs.FS) []string {
	entries, _ := fs.ReadDir(files, ".") // an embedded root can always be read
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = entry.Name()
	}
	return names
}

// PaperField makes a package a paper. Its other regular fields are experiments.
const PaperField = "paper"

// BuiltOn returns the ID of the imported result that a user's experiment builds on, or nothing.
func BuiltOn(experiment cue.Value) string {
	origins, _ := tree.FieldNames(experiment.LookupPath(cue.MakePath(cue.Def(originField))))
	if len(origins) == 0 {
		return ""
	}
	return origins[len(origins)-1]
}
