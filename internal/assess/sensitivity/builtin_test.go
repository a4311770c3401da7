package sensitivity

import (
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/westbench/westbench/internal/assess/scorecard"
)

var update = flag.Bool("update", false, "rewrite builtin.json from the committed study")

func TestTheProgramHasTheSharesOfTheCommittedStudy(t *testing.T) {
	data, err := os.ReadFile("../../../results/sensitivity.json")
	if err != nil {
		t.Fatal(err)
	}
	study, err := Parse(data)
	if err != nil {
		t.Fatal(err)
	}
	want := map[string]scorecard.Share{}
	var lines []string
	for _, c := range study.Claims {
		want[c.ID] = c.Share()
		share, _ := json.Marshal(c.Share())
		lines = append(lines, fmt.Sprintf("%q: %s", c.ID, share))
	}
	if *update {
		if err := os.WriteFile("builtin.json", []byte("{\n"+strings.Join(lines, ",\n")+"\n}\n"), 0o666); err != nil {
			t.Fatal(err)
		}
	} else if !reflect.DeepEqual(builtIn(), want) {
		t.Error("builtin.json differs from the study; run: go test ./internal/assess/sensitivity -run Committed -update")
	}
}
