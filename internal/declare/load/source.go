package load

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"

	"cuelang.org/go/cue"
	"cuelang.org/go/cue/ast"

	"github.com/westbench/westbench/internal/declare/decode"
	"github.com/westbench/westbench/internal/declare/grid"
	"github.com/westbench/westbench/internal/declare/override"
	"github.com/westbench/westbench/internal/declare/sandbox"
	"github.com/westbench/westbench/internal/declare/textfile"
	"github.com/westbench/westbench/internal/declare/tree"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/model/suggest"
)

// The top-level fields of a user's file.
const (
	scenarioField   = override.ScenarioRoot
	experimentField = "experiment"
)

// source is a user's file that has a scenario, an experiment or both.
type source struct {
	file   string
	fields []string
	json   *tree.Node // a JSON scenario needs no CUE, which would cost more than simulating it
	cue    cue.Value
	syntax *ast.File
}

func (s *source) has(field string) bool { return slices.Contains(s.fields, field) }

func (s *source) field(name string) cue.Value { return s.cue.LookupPath(cue.MakePath(cue.Str(name))) }

func (l *Loader) open(file string) (*source, error) {
	data, err := textfile.Read(file)
	if err != nil {
		return nil, err
	}
	src := &source{file: file}
	if isJSON(file, data) {
		src.json, err = tree.FromJSON(file, data)
		if err != nil {
			return nil, err
		}
		src.fields = src.json.Names()
	}
	if src.json == nil || src.has(experimentField) {
		src.syntax, err = sandbox.Parse(file, data)
		if err != nil {
			return nil, err
		}
		if src.syntax.PackageName() != "" && !sandbox.StandsAlone(src.syntax) {
			if holds, _ := sandbox.HoldsPaper(filepath.Dir(file)); holds {
				return nil, tree.FaultIn(file, "this file is part of a paper; name its folder, or one result as FOLDER/RESULT")
			}
		}
		src.cue, err = sandbox.File(l.shipped, src.syntax)
		if err != nil {
			return nil, err
		}
		src.fields, err = tree.FieldNames(src.cue)
		if err != nil {
			return nil, err
		}
	}
	return src, src.checkFields()
}

func isJSON(file string, data []byte) bool {
	switch strings.ToLower(filepath.Ext(file)) {
	case ".json":
		return len(bytes.TrimSpace(data)) > 0
	case ".cue":
		return false
	}
	return json.Valid(data)
}

func (s *source) checkFields() error {
	tops := []string{scenarioField, experimentField}
	if len(s.fields) == 0 {
		return &tree.Error{
			Position: tree.Position{File: s.file, Line: 1},
			Message:  "the file is empty; it needs a `scenario` or an `experiment`, and `westbench init` writes one",
		}
	}
	found := s.has(scenarioField) || s.has(experimentField)
	for _, name := range s.fields {
		switch {
		case slices.Contains(tops, name), name == "$schema":
		case s.isStray(name, scenarioField, reflect.TypeFor[scenario.Scenario]()) && !s.has(experimentField):
			return s.faultAt(name, "this belongs inside `scenario: {…}`")
		case s.isStray(name, experimentField, reflect.TypeFor[grid.Declaration]()):
			return s.faultAt(name, "this belongs inside `experiment: {…}`")
		case found && s.json != nil:
			return s.faultAt(name, "unknown field; move it inside the scenario or the experiment, or remove it")
		}
	}
	if !found {
		return s.faultAt(s.fields[0], "the file has neither a `scenario` nor an `experiment`"+suggest.DidYouMean(s.fields[0], tops))
	}
	return nil
}

// isStray reports whether a top-level field has the name of a field of home, the scenario or the experiment.
// A misplaced brace has then most likely left it outside, where it would be ignored. Other names are the file's own helpers.
func (s *source) isStray(name, home string, t reflect.Type) bool {
	if !slices.ContainsFunc(decode.Fields(t), func(f decode.Field) bool { return f.Key == name }) {
		return false
	}
	if s.json != nil || !s.has(home) {
		return s.has(home) || !s.has(scenarioField) && !s.has(experimentField)
	}
	// A bare value, such as a duration, is more likely a helper that the file refers to.
	compound := s.field(name).IncompleteKind()&(cue.StructKind|cue.ListKind) != 0
	return compound && !s.field(home).LookupPath(cue.MakePath(cue.Str(name))).Exists()
}

func (s *source) faultAt(field, message string) error {
	n := s.json.Child(field)
	if n == nil {
		n = tree.Defer(s.field(field))
	}
	return &tree.Error{Position: n.Position(), Path: []string{field}, Message: message}
}

// isFile tells a file's name from an ID.
func isFile(name string) bool {
	if ext := strings.ToLower(filepath.Ext(name)); ext == ".cue" || ext == ".json" {
		return true
	}
	// A program or a note that is named like a paper must not hide it.
	info, err := os.Stat(name)
	return err == nil && !info.IsDir() && strings.ContainsAny(name, `./\`)
}

// stem names an experiment after its file.
func stem(file string) string {
	return experiment.SafeName(strings.TrimSuffix(filepath.Base(file), filepath.Ext(file)))
}
