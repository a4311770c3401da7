package cli

import (
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestReleasedFilesStillWork(t *testing.T) {
	params := scriptParams("testdata/release")
	setUp := params.Setup
	params.Setup = func(env *testscript.Env) error {
		if err := os.CopyFS(env.WorkDir, os.DirFS("testdata/release/files")); err != nil {
			return err
		}
		return setUp(env)
	}
	params.Cmds["hasfields"] = cmdHasFields
	params.Cmds["hasvalues"] = cmdHasValues
	testscript.Run(t, params)
}

// hasfields NEW.json OLD.json: NEW has each field of OLD, with the same type.
func cmdHasFields(ts *testscript.TestScript, _ bool, args []string) {
	var fields [2]map[string]bool
	for i := range fields {
		var value any
		ts.Check(json.Unmarshal([]byte(ts.ReadFile(args[i])), &value))
		fields[i] = map[string]bool{}
		addFields(fields[i], "", value)
	}
	for field := range fields[1] {
		if !fields[0][field] {
			ts.Fatalf("%s lacks %s", args[0], field)
		}
	}
}

// hasvalues NEW.json OLD.json: NEW has each value of OLD, and may have more fields and more items in its lists.
func cmdHasValues(ts *testscript.TestScript, _ bool, args []string) {
	var now, before any
	ts.Check(json.Unmarshal([]byte(ts.ReadFile(args[0])), &now))
	ts.Check(json.Unmarshal([]byte(ts.ReadFile(args[1])), &before))
	if lost := firstLost(now, before); lost != "" {
		ts.Fatalf("%s has lost %s", args[0], lost)
	}
}

// firstLost describes a value of before that now lacks, or returns "".
func firstLost(now, before any) string {
	switch before := before.(type) {
	case map[string]any:
		fields, _ := now.(map[string]any)
		for name, value := range before {
			if lost := firstLost(fields[name], value); lost != "" {
				return name + ": " + lost
			}
		}
	case []any:
		items, _ := now.([]any)
		for _, wanted := range before {
			if !slices.ContainsFunc(items, func(item any) bool { return firstLost(item, wanted) == "" }) {
				return fmt.Sprint(wanted)
			}
		}
	default:
		if now != before {
			return fmt.Sprint(before)
		}
	}
	return ""
}

func addFields(fields map[string]bool, path string, value any) {
	fields[path] = true
	switch value := value.(type) {
	case map[string]any:
		for name, inner := range value {
			addFields(fields, path+"."+name, inner)
		}
	case []any:
		for _, inner := range value {
			addFields(fields, path+"[]", inner)
		}
	case nil: // a missing number has no type
	default:
		fields[fmt.Sprintf("%s %T", path, value)] = true
	}
}
