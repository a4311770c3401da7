package report

import (
	"flag"
	"os"
	"strings"
	"testing"

	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/internal/assess/sensitivity"
	"github.com/westbench/westbench/internal/atomicfile"
)

var update = flag.Bool("update", false, "rewrite the findings in the project's README")

const checkout = "../../../"

func stored[T any](t *testing.T, name string, parse func([]byte) (T, error)) T {
	t.Helper()
	data, err := os.ReadFile(checkout + name)
	if err != nil {
		t.Fatal(err)
	}
	parsed, err := parse(data)
	if err != nil {
		t.Fatal(err)
	}
	return parsed
}

func TestReadmeHasTheFindings(t *testing.T) {
	study := stored(t, "results/sensitivity.json", sensitivity.Parse)
	study.Rows = stored(t, "results/sensitivity.csv", sensitivity.ParseRows)
	v := newView(stored(t, "results/scorecard.json", scorecard.Parse), study)
	if v.Notice != "" || v.Total.Failed > 0 {
		t.Fatalf("%d claims fail. %s", v.Total.Failed, v.Notice)
	}
	for _, p := range v.Papers[:len(v.Scores)] {
		if n := len(p.Findings); n < 3 || len(p.Supports) == 0 || p.Withheld > 0 {
			t.Errorf("%s has %d findings that fit the study, and %d that do not", p.ID, n, p.Withheld)
		}
	}
	was := stored(t, "README.md", func(data []byte) (string, error) { return strings.ReplaceAll(string(data), "\r\n", "\n"), nil })
	readme := was
	for _, part := range []string{"score", "summaries"} {
		start, end := "<!-- "+part+" -->", "<!-- end -->"
		before, rest, _ := strings.Cut(readme, start)
		_, after, found := strings.Cut(rest, end)
		text, err := markdown(part, v)
		if !found || err != nil {
			t.Fatalf("README.md needs the lines %s and %s (%v)", start, end, err)
		}
		readme = before + start + strings.ReplaceAll(string(text), "](#", "](results/README.md#") + end + after
	}
	switch {
	case readme == was:
	case *update:
		if err := atomicfile.Write(checkout+"README.md", []byte(readme)); err != nil {
			t.Fatal(err)
		}
	default:
		t.Error("README.md is not what the results give; run: go test ./internal/publish/report -run Readme -update")
	}
}
