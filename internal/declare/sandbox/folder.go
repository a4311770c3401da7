package sandbox

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"cuelang.org/go/cue"
	"cuelang.org/go/cue/ast"

	"github.com/westbench/westbench/internal/declare/textfile"
	"github.com/westbench/westbench/internal/declare/tree"
)

// Folder evaluates a user's package as File does a file, and also returns its syntax.
func Folder(shipped fs.FS, dir string) (cue.Value, []*ast.File, error) {
	files, err := parseFolder(dir, "")
	if err != nil {
		return cue.Value{}, nil, err
	}
	c := newCompiler(shipped)
	c.importing = []string{RealPath(dir)}
	if err := c.admit(dir, files); err != nil {
		return cue.Value{}, nil, err
	}
	v, err := c.evaluate(files)
	return v, files, err
}

// Sources names the CUE files of a folder. Like CUE, it leaves out those that begin with a dot or an underscore.
func Sources(dir string) ([]string, error) {
	entries, err := os.ReadDir(dir)
	var names []string
	for _, entry := range entries {
		if name := entry.Name(); !entry.IsDir() && strings.EqualFold(filepath.Ext(name), ".cue") && name[0] != '.' && name[0] != '_' {
			names = append(names, filepath.Join(dir, name))
		}
	}
	return names, err
}

// parseFolder reads the files of a package, and puts prefix before their names.
func parseFolder(dir, prefix string) ([]*ast.File, error) {
	names, err := Sources(dir)
	if err != nil {
		return nil, tree.FaultIn(dir, "cannot read the folder: %v", errors.Unwrap(err))
	}
	var files []*ast.File
	for _, name := range names {
		data, err := textfile.Read(name)
		if err != nil {
			return nil, tree.FaultIn(name, "%v", err)
		}
		file, err := Parse(prefix+name, data)
		if err != nil {
			return nil, err
		}
		if !StandsAlone(file) {
			files = append(files, file)
		}
	}
	if len(files) == 0 {
		return nil, tree.FaultIn(dir, "this folder holds no CUE package; name a file in it, or start a paper with `westbench init FOLDER`")
	}
	return files, checkPackage(files)
}

// StandsAlone reports whether a file is a scenario or an experiment of its own, and no part of its folder's package.
func StandsAlone(file *ast.File) bool {
	return declares(file, "scenario") || declares(file, "experiment")
}

// checkPackage refuses a file that CUE would leave out, as its claims would go unchecked.
func checkPackage(files []*ast.File) error {
	first := max(slices.IndexFunc(files, declaresPaper), 0)
	name := files[first].PackageName()
	for _, file := range slices.Concat(files[first:first+1], files) {
		at := tree.Position{File: file.Filename, Line: 1}
		if i := slices.IndexFunc(file.Decls, func(d ast.Decl) bool { _, ok := d.(*ast.Package); return ok }); i >= 0 {
			at = tree.At(file.Decls[i].Pos())
		}
		switch {
		case name == "" || name == "_":
			return &tree.Error{Position: at, Message: "the files of a folder share one package; begin each with a line such as `package mine`"}
		case file.PackageName() != name:
			return &tree.Error{Position: at, Message: "the files of a folder share one package; begin this one with `package " + name + "`"}
		}
	}
	return nil
}

// HoldsPaper reports whether a folder's package declares a paper, and whether one of its files is broken.
func HoldsPaper(dir string) (holds, broken bool) {
	files, err := parseFolder(dir, "")
	return slices.ContainsFunc(files, declaresPaper), err != nil && tree.AsError(err).File != dir
}

// RealPath is the same for every way to write the path of a file or a folder.
func RealPath(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	return path
}
