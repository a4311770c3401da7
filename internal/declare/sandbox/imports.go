package sandbox

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"cuelang.org/go/cue"
	"cuelang.org/go/cue/ast"
	"cuelang.org/go/cue/build"
	"cuelang.org/go/cue/cuecontext"

	"github.com/westbench/westbench/internal/declare/textfile"
	"github.com/westbench/westbench/internal/declare/tree"
	"github.com/westbench/westbench/internal/model/experiment"
)

// userPackage is a user's folder that has been imported.
type userPackage struct {
	dir        string // its real path
	importPath string // one for each folder, where "../common" can mean several
	instance   *build.Instance
}

// admit prepares a user's files from dir for evaluation: it bounds their repetitions, and loads the folders that they import.
func (c *compiler) admit(dir string, files []*ast.File) error {
	for _, file := range files {
		boundRepetition(file)
		for spec := range file.ImportSpecs() {
			written, _ := strconv.Unquote(spec.Path.Value) // CUE reports a faulty one
			parts := ast.ParseImportPath(written)
			target, err := importedFolder(dir, parts.Path)
			if err != nil {
				return err
			}
			if target == "" {
				continue
			}
			p, err := c.userPackage(target)
			if err != nil {
				if e := tree.AsError(err); e.File == target {
					return &tree.Error{Position: tree.At(spec.Pos()), Message: fmt.Sprintf("cannot import %q: %s", written, e.Message)}
				}
				return err
			}
			if spec.Name == nil {
				spec.Name = &ast.Ident{Name: cmp.Or(parts.Qualifier, p.instance.PkgName), NamePos: spec.Pos()}
			}
			spec.Path.Value = strconv.Quote(p.importPath)
		}
	}
	return nil
}

// importedFolder returns the folder that a file in dir means by a path, or nothing if that is not one of the user's.
func importedFolder(dir, path string) (string, error) {
	first, _, _ := strings.Cut(path, "/")
	switch {
	case filepath.IsAbs(path):
		return filepath.Clean(path), nil
	case first == "." || first == "..":
		if resolved, err := filepath.EvalSymlinks(dir); err == nil {
			dir = resolved
		}
		return filepath.Join(dir, path), nil
	case !strings.Contains(first, ".") || strings.HasPrefix(path, ImportPrefix):
		return "", nil
	}
	root, module, err := moduleOf(dir)
	if below, inside := strings.CutPrefix(path+"/", module+"/"); inside && module != "" {
		return filepath.Join(root, below), nil
	}
	return "", err
}

// moduleOf finds the CUE module that a folder lies in, if any, and returns its root and its path.
func moduleOf(dir string) (root, module string, err error) {
	const declaration = "cue.mod/module.cue"
	for root = RealPath(dir); ; root = filepath.Dir(root) {
		if _, err := os.Stat(filepath.Join(root, declaration)); err == nil {
			break
		}
		if root == filepath.Dir(root) {
			return "", "", nil
		}
	}
	name := filepath.Join(root, declaration)
	data, err := textfile.Read(name)
	if err != nil {
		return "", "", tree.FaultIn(name, "%v", err)
	}
	file, err := Parse(name, data)
	if err != nil {
		return "", "", err
	}
	boundRepetition(file)
	module, err = cuecontext.New().BuildFile(file).LookupPath(cue.ParsePath("module")).String()
	if err != nil {
		return "", "", tree.FaultIn(name, `it needs a line such as module: "example.com/mine"`)
	}
	module, _, _ = strings.Cut(module, "@")
	return root, module, nil
}

func (c *compiler) userPackage(dir string) (userPackage, error) {
	p := userPackage{dir: RealPath(dir)}
	if i := slices.IndexFunc(c.folders, func(old userPackage) bool { return old.dir == p.dir }); i >= 0 {
		return c.folders[i], nil
	}
	if slices.Contains(c.importing, p.dir) {
		return p, tree.FaultIn(dir, "the folders import each other; move what they share into a third")
	}
	if info, err := os.Stat(dir); err != nil || !info.IsDir() {
		return p, tree.FaultIn(dir, "there is no folder %s", dir)
	}
	c.importing = append(c.importing, p.dir)
	defer func() { c.importing = c.importing[:len(c.importing)-1] }()
	files, err := parseFolder(dir, "")
	if err == nil && slices.ContainsFunc(files, declaresPaper) {
		// As with a built-in paper, what it declares counts as inherited in an experiment that builds on it.
		files, err = parseFolder(p.dir, tree.Shipped)
		if err == nil {
			files, err = withOrigins(files, PaperName(p.dir))
		}
	}
	if err == nil {
		err = c.admit(dir, files)
	}
	if err == nil {
		p.instance, err = c.instance(files)
	}
	if err != nil {
		return p, err
	}
	p.importPath = fmt.Sprint("folder.local/f", len(c.folders))
	c.folders = append(c.folders, p)
	return p, nil
}

// PaperName names a user's paper after its folder. It has no dot, so that it cannot be taken for a file.
func PaperName(dir string) string {
	if absolute, err := filepath.Abs(dir); err == nil {
		dir = absolute
	}
	return experiment.SafeName(strings.ReplaceAll(filepath.Base(dir), ".", " "))
}

// OnDisk returns the path of the file that a position names, unless that is built into the program.
func OnDisk(file string) (path string, found bool) {
	path, inherited := strings.CutPrefix(file, tree.Shipped)
	return path, path != "" && (!inherited || filepath.IsAbs(path))
}
