package cli

import (
	"encoding/json"
	"fmt"
	"os"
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
