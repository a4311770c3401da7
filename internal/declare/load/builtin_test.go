package load

import (
	"encoding/csv"
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/westbench/westbench/internal/declare/sandbox"
	"github.com/westbench/westbench/variants"
)

// TestBuiltIn loads every built-in experiment, and holds the claims of the papers equal to the ledger.
func TestBuiltIn(t *testing.T) {
	all, err := New(variants.Builtin(), Options{}).All()
	if err != nil {
		t.Error(err)
	}
	text := func(v *float64) string {
		if v == nil {
			return ""
		}
		return strconv.FormatFloat(*v, 'g', -1, 64)
	}
	loaded := map[string][]string{}
	for _, e := range all {
		if !e.Scored() {
			t.Errorf("%s does not count as published", e.ID())
		}
		for _, c := range e.Claims {
			loaded[e.ID()+"/"+c.Name] = []string{c.Quantity, c.Unit, text(c.Reported), text(c.Low), text(c.High), c.Basis}
		}
	}

	data, err := os.ReadFile("testdata/claims.csv")
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(string(data))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	equal(t, "rows of the ledger", len(rows)-1, 218)
	var missing []string
	for _, row := range rows[1:] {
		id, want := row[0], row[1:]
		for i := 2; i <= 4; i++ {
			if v, err := strconv.ParseFloat(want[i], 64); err == nil {
				want[i] = text(&v)
			}
		}
		if got, ok := loaded[id]; ok {
			equal(t, id, got, want)
		} else {
			missing = append(missing, id)
		}
		delete(loaded, id)
	}
	if len(missing) > 0 {
		t.Errorf("%d claims of the ledger are not declared, such as %v", len(missing), missing[:min(len(missing), 10)])
	}
	for id := range loaded {
		t.Errorf("%s is not in the ledger", id)
	}
}

func BenchmarkAll(b *testing.B) {
	for b.Loop() {
		all, _ := New(variants.Builtin(), Options{}).All() // TestBuiltIn reports faults
		b.ReportMetric(float64(len(all)), "experiments")
	}
}

func TestEveryBuiltInResultCanBeImported(t *testing.T) {
	t.Chdir(t.TempDir())
	l := newLoader(t)
	for _, paper := range l.papers.AllPapers() {
		_, results, _ := l.papers.Find(paper.ID)
		text := fmt.Sprintf("package mine\nimport built %q\npaper: title: \"Mine\"\n", sandbox.ImportPrefix+paper.ID)
		for _, result := range results {
			text += fmt.Sprintf("%q: built[%[1]q] & {set: seeds: 2}\n", result)
		}
		folder := "my-" + paper.ID
		if err := errors.Join(os.Mkdir(folder, 0o700), os.WriteFile(folder+"/all.cue", []byte(text), 0o600)); err != nil {
			t.Fatal(err)
		}
		if loaded, err := l.Experiments([]string{folder}); err != nil || len(loaded) != len(results) {
			t.Errorf("%s: %d of %d results can be imported: %v", paper.ID, len(loaded), len(results), err)
		}
	}
}
