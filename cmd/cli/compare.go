package cli

import (
	"bytes"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/westbench/westbench/internal/assess/compare"
	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/internal/atomicfile"
	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/pipeline"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
	"github.com/westbench/westbench/internal/publish/figure/change"
	"github.com/westbench/westbench/internal/publish/terminal"
)

// mostChanges is how many changes the table lists without --verbose.
const mostChanges = 30

type compareFlags struct {
	json jsonFlag
	out  string
}

func (a *app) compareCommand() *cobra.Command {
	var f compareFlags
	cmd := &cobra.Command{
		Use:   "compare OLD NEW",
		Short: "Say which measures differ between two output folders",
		Long: `Say which measures differ beyond chance between two folders that reproduce or evaluate wrote.

Runs are paired by result, point and seed, and the test allows for how many measures there are.
Like diff, it exits with 0 if none differs, and with 1 otherwise.`,
		Example: `  westbench compare before after
  westbench compare before after --out after
  westbench compare before after --format json`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 2 {
				return errors.New("name two output folders")
			}
			return nil
		},
		ValidArgsFunction: cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs),
		RunE:              func(_ *cobra.Command, args []string) error { return a.compare(&f, args[0], args[1]) },
	}
	f.json.register(cmd)
	cmd.Flags().StringVar(&f.out, "out", "", "draw the differences as compare.svg in `DIR`")
	cmd.Flags().BoolVarP(&a.verbose, "verbose", "v", false, "print every change")
	_ = cmd.MarkFlagDirname("out")
	return cmd
}

func (a *app) compare(f *compareFlags, oldDir, newDir string) error {
	var sides [2]compare.Results
	for i, dir := range []string{oldDir, newDir} {
		results, warnings, err := pipeline.ReadResults(dir)
		a.warnFew(warnings)
		if err != nil {
			return err
		}
		sides[i] = results
	}
	c := compare.Of(sides[0], sides[1])
	notes := comparisonNotes(c, oldDir, newDir)
	if c.Pairs == 0 {
		return usageErrorf("%s and %s have no run with a single number in common\n%s", oldDir, newDir, strings.Join(notes, "\n"))
	}
	if f.out != "" {
		path := filepath.Join(f.out, "compare.svg")
		picture, err := change.Draw(c, oldDir, newDir, canvas.SVG)
		if err != nil {
			return err
		}
		if err := atomicfile.WriteAll([]atomicfile.Content{{Path: path, Data: picture}}, nil); err != nil {
			return err
		}
		notes = append(notes, "Figure: "+path)
	}
	var err error
	if f.json {
		err = a.printJSON(newCompareOutput(c))
	} else {
		err = a.print(a.comparisonText(c, notes))
	}
	if err == nil && len(c.Changes()) > 0 {
		return errFailed
	}
	return err
}

// comparisonNotes name what could not be compared, or only without a test.
func comparisonNotes(c *compare.Comparison, oldDir, newDir string) []string {
	var notes []string
	add := func(heading string, items []string) {
		if len(items) > 0 {
			notes = append(notes, heading+": "+strings.Join(items, "; "))
		}
	}
	add("Only in "+oldDir, c.OnlyOld)
	add("Only in "+newDir, c.OnlyNew)
	add("Not compared, as they have no single numbers", c.NotCompared)
	add("With one seed, every difference counts as a change", c.OneSeed)
	return notes
}

func (a *app) comparisonText(c *compare.Comparison, notes []string) []byte {
	var out bytes.Buffer
	changes := c.Changes()
	shown := changes
	if !a.verbose {
		shown = compare.Largest(changes, mostChanges)
	}
	var rows [][]string
	for i, d := range shown {
		rows = append(rows, []string{"  " + d.Where(), scorecard.Number(d.Old), scorecard.Number(d.New), d.ChangeText()})
		if i+1 == len(shown) || shown[i+1].Title() != d.Title() {
			writeTable(&out, slices.Insert(rows, 0, []string{d.Title(), "OLD", "NEW", "CHANGE"}))
			out.WriteByte('\n')
			rows = nil
		}
	}
	lines := []string{c.Summary()}
	if len(shown) < len(changes) {
		lines[0] += fmt.Sprintf(" These are %d of the largest; -v shows them all.", len(shown))
	}
	if len(c.Differences) > 0 {
		lines[0] += " " + c.Method()
	}
	if doubt := c.Doubt(); doubt != "" {
		lines = append(lines, doubt)
	}
	for _, line := range append(lines, notes...) {
		out.WriteString(terminal.Paragraph("", "", line))
	}
	return out.Bytes()
}

// compareOutput is what compare prints as JSON.
type compareOutput struct {
	Changes     []changeOutput `json:"changes"`
	Pairs       int            `json:"pairs"`
	Tests       int            `json:"tests"`
	OnlyOld     []string       `json:"only_old"`
	OnlyNew     []string       `json:"only_new"`
	NotCompared []string       `json:"not_compared"`
}

type changeOutput struct {
	Result  string            `json:"result"`
	Measure string            `json:"measure"`
	Unit    string            `json:"unit"`
	Point   map[string]string `json:"point"`
	Kind    compare.Kind      `json:"kind"`
	Old     result.Number     `json:"old"`
	New     result.Number     `json:"new"`
	CI      [2]result.Number  `json:"ci"` // of new − old
	Seeds   int               `json:"seeds"`
}

func newCompareOutput(c *compare.Comparison) compareOutput {
	neverNull := func(names []string) []string { return append([]string{}, names...) }
	out := compareOutput{
		Changes: []changeOutput{}, Pairs: c.Pairs, Tests: c.Tests,
		OnlyOld: neverNull(c.OnlyOld), OnlyNew: neverNull(c.OnlyNew), NotCompared: neverNull(c.NotCompared),
	}
	for _, d := range c.Changes() {
		point := map[string]string{}
		for _, at := range d.Point {
			point[at.Column] = at.Level
		}
		out.Changes = append(out.Changes, changeOutput{
			Result: d.Result, Measure: d.Measure.Name, Unit: d.Unit(), Point: point, Kind: d.Kind,
			Old: result.Number(d.Old), New: result.Number(d.New), CI: [2]result.Number{result.Number(d.Low), result.Number(d.High)}, Seeds: d.Seeds,
		})
	}
	return out
}
