package catalogue

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"cuelang.org/go/cue"
	"cuelang.org/go/cue/ast"

	"github.com/westbench/westbench/internal/declare/sandbox"
	"github.com/westbench/westbench/internal/declare/tree"
	"github.com/westbench/westbench/internal/model/experiment"
)

// Locate tells whether a name means a user's folder, or a result in one, rather than an ID.
// The name of a built-in paper always means that paper.
func (c *Catalogue) Locate(name string) (dir, result string, found bool) {
	first, _, nested := strings.Cut(filepath.ToSlash(name), "/")
	if name == "" || c.Paper(strings.ToLower(strings.TrimSpace(first))) != nil {
		return "", "", false
	}
	parent, last := filepath.Split(strings.TrimRight(name, "/"))
	inside, _ := sandbox.Sources(name) // reading the folder reports a fault
	if len(inside) == 0 && nested {
		// A broken file may hide a paper, and is then the fault to report.
		if holds, broken := sandbox.HoldsPaper(parent); holds || broken && !isDir(name) {
			return c.spell(parent), last, true
		}
	}
	return c.spell(name), "", isDir(name) || isDir(parent) || filepath.IsAbs(name)
}

func isDir(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// spell writes a folder's path so that it can be taken for neither an ID nor a flag.
func (c *Catalogue) spell(dir string) string {
	dir = filepath.ToSlash(filepath.Clean(dir))
	if first, _, _ := strings.Cut(dir, "/"); strings.HasPrefix(dir, "-") || c.Paper(strings.ToLower(first)) != nil {
		return "./" + dir
	}
	return dir
}

// Folder compiles a user's paper. Unlike a built-in one, it is refused whole if one of its files is broken.
func (c *Catalogue) Folder(dir string) (*Paper, error) {
	if _, err := os.Stat(dir); errors.Is(err, os.ErrNotExist) {
		return nil, tree.FaultIn(dir, "no such file or folder")
	}
	name := sandbox.PaperName(dir)
	p := &Paper{Paper: experiment.Paper{ID: name, Folder: name}, Dir: dir}
	// The output folder has a place for each of these already.
	if taken := strings.ToLower(name); taken == experiment.Local || taken == "sensitivity" || c.Paper(taken) != nil {
		p.ID = experiment.Local + "-" + name
	}
	var err error
	p.value, p.syntax, err = sandbox.Folder(c.shipped, dir)
	if err != nil {
		return nil, err
	}
	names, err := tree.FieldNames(p.value)
	if err != nil {
		return nil, err
	}
	if !slices.Contains(names, sandbox.PaperField) {
		return nil, tree.FaultIn(dir, `this folder is no paper; add paper: title: "…" to one of its files`)
	}
	if err := p.checkResults(names); err != nil {
		return nil, err
	}
	p.readContents(names)
	if len(p.faults) > 0 {
		return nil, p.faults[0]
	}
	if len(p.results) == 0 {
		return nil, tree.FaultIn(dir, "the paper has no results; add one, as in fig1: {scenario: …}")
	}
	for _, name := range names {
		if name != sandbox.PaperField && !slices.Contains(p.results, name) {
			p.Warnings = append(p.Warnings, p.faultAt(name, "these claims are not checked, as no file declares their experiment").Error())
		}
	}
	return p, nil
}

// checkResults refuses top-level fields that cannot be experiments, or cannot name their files.
func (p *Paper) checkResults(names []string) error {
	for i, name := range names {
		twin := slices.IndexFunc(names[:i], func(other string) bool { return strings.EqualFold(other, name) })
		switch kind := p.Result(name).IncompleteKind(); {
		case name == sandbox.PaperField:
		case kind != cue.BottomKind && kind&cue.StructKind == 0:
			return p.faultAt(name, fmt.Sprintf("every plain top-level field of a paper is an experiment; call a shared value _%s", name))
		case experiment.SafeName(name) != name:
			return p.faultAt(name, fmt.Sprintf("a result's name also names its files; call it %q", experiment.SafeName(name)))
		case twin >= 0:
			return p.faultAt(name, fmt.Sprintf("it differs from %q only in case, which some file systems ignore; rename one", names[twin]))
		}
	}
	return nil
}

func (p *Paper) faultAt(field, message string) error {
	return &tree.Error{Position: tree.Defer(p.Result(field)).Position(), Path: []string{field}, Message: message}
}

// Select returns the result of a user's paper that a name means, or all for the empty name.
func (p *Paper) Select(name string) ([]string, error) {
	if name == "" {
		return p.results, nil
	}
	if found := p.named(name); found != nil {
		return found, nil
	}
	return nil, tree.FaultIn(p.Dir, "%v", tree.Unknown("result", name, p.results))
}

// Syntax returns what the files of a user's paper hold beside its other results.
func (p *Paper) Syntax(result string) *ast.File {
	merged := &ast.File{}
	for _, file := range p.syntax {
		for _, decl := range file.Decls {
			if field, ok := decl.(*ast.Field); ok {
				if name, _, _ := ast.LabelName(field.Label); name != result && slices.Contains(p.results, name) {
					continue
				}
			}
			merged.Decls = append(merged.Decls, decl)
		}
	}
	return merged
}
