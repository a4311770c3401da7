package load

import (
	"io/fs"
	"regexp"
	"slices"
	"strconv"
	"testing"

	"github.com/westbench/westbench/experiments"
	"github.com/westbench/westbench/internal/declare/claims"
	"github.com/westbench/westbench/internal/declare/grid"
	"github.com/westbench/westbench/internal/declare/sandbox"
	"github.com/westbench/westbench/internal/declare/tree"
	"github.com/westbench/westbench/internal/model/experiment"
)

// moved returns the value with its numbers scaled, its switches turned and its words changed.
func moved(value *tree.Node) *tree.Node {
	n := value.Named(value.Name)
	for i, item := range n.Items {
		n.Items[i] = moved(item)
	}
	switch digits := regexp.MustCompile(`^[\d.]+`).FindString(n.Text); {
	case n.Kind == tree.Bool:
		n.Text = strconv.FormatBool(n.Text != "true")
	case digits != "":
		x, _ := strconv.ParseFloat(digits, 64)
		n.Text = strconv.FormatFloat(1000*x+1, 'f', -1, 64) + n.Text[len(digits):]
	case n.Kind == tree.Struct && len(n.Items) == 0:
		n.Items = []*tree.Node{{Kind: tree.Bool, Name: "moved", Text: "true"}}
	case n.IsScalar():
		n.Text += "1"
	}
	return n
}

func TestEveryBuiltInGiven(t *testing.T) {
	l := newLoader(t)
	for _, paper := range l.papers.AllPapers() {
		reached := map[string]bool{}
		_, results, _ := l.papers.Find(paper.ID)
		for _, result := range results {
			id, value := paper.ID+"/"+result, paper.Result(result)
			d, _, err := grid.ReadDeclaration(value, true)
			if err != nil {
				t.Fatal(id, err)
			}
			s, err := grid.NewSetup(d, nil)
			if err != nil {
				t.Fatal(id, err)
			}
			var parts []experiment.Part
			var seen []string
			for _, g := range s.Grids {
				for _, p := range g.Given {
					if p.Stated == "" && p.Within == nil && p.NoRange == "" {
						t.Errorf("%s: %s has neither plausible values nor a reason for none", id, p.Name)
					}
					if slices.Contains(seen, p.Name) || g.AxisIndex(p.Name) >= 0 {
						continue
					}
					seen = append(seen, p.Name)
					other := s.With(p.Name, moved(p.Value))
					reaches := s.RunsDiffer(other, func() {})
					if !reaches {
						if parts == nil {
							parts = loadOne(t, l, id).Parts
						}
						reaches = !slices.Equal(claims.OutsideScenarios(value, s, parts), claims.OutsideScenarios(value, other, parts))
					}
					reached[p.Name] = reached[p.Name] || reaches // a shared given may be idle in one figure
				}
			}
		}
		files, _ := fs.Glob(experiments.Files, paper.ID+"/*.cue")
		for _, file := range files {
			data, _ := fs.ReadFile(experiments.Files, file)
			syntax, err := sandbox.Parse(file, data)
			if err != nil {
				t.Fatal(err)
			}
			for name := range reached {
				for _, at := range grid.DirectReferences(syntax, "given", name) {
					t.Errorf("%s reads the declared value of %s; read #p.%s", at, name, name)
				}
			}
			// Givens are also kept in hidden fields, where only this finds a reader.
			if reader := regexp.MustCompile(`[\w\]]\.value\b`).Find(data); reader != nil {
				t.Errorf("%s reads a declared value: …%s", file, reader)
			}
		}
		for name, reaches := range reached {
			if !reaches {
				t.Errorf("%s: moving %s changes no run, claim or plot", paper.ID, name)
			}
		}
	}
}
