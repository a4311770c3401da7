package present

import (
	"fmt"
	"strings"

	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/internal/capture"
	"github.com/westbench/westbench/internal/publish/terminal"
	"github.com/westbench/westbench/netsim/units"
)

// settlingTime is ten times the papers' longest time constant. In a shorter flow the first rise is much of the mean.
const settlingTime units.Seconds = 10

// Table returns a table for each flow that is shown, and the lines that close them.
func (e Estimates) Table() string {
	var out strings.Builder
	anyShort := false
	for _, f := range e.Shown() {
		out.WriteString(e.flowTable(&f))
		anyShort = anyShort || f.Estimates != nil && f.Life < settlingTime
	}
	if anyShort {
		out.WriteString("Most filters rise from 0 over a second or more, so they read low on a short flow.\n")
	}
	switch more := len(e.Flows) - len(e.Shown()); {
	case len(e.Flows) == 0:
		out.WriteString("No flows.\n")
	case more == 1:
		out.WriteString("And 1 smaller flow; --top and --format json show more.\n")
	case more > 1:
		fmt.Fprintf(&out, "And %d smaller flows; --top and --format json show more.\n", more)
	}
	return out.String()
}

func (e Estimates) flowTable(f *capture.Flow) string {
	heading := f.Name + "\n" + strings.Join(describe(f), "\n") + "\n"
	if len(f.Estimates) == 0 {
		return heading + "No estimate.\n\n"
	}
	unit, size := rateUnit(f.Goodput)
	rate := func(r units.BitsPerSecond) string { return scorecard.Number(float64(r/size)) + " " + unit }
	rows := [][]string{{"ESTIMATOR", "MEAN", "SPREAD", "BIAS"}}
	for i, got := range f.Estimates {
		row := []string{e.Names[i], "none", "", ""}
		if isNumber(got.Spread) {
			row = []string{e.Names[i], rate(got.Mean), rate(got.Spread), fmt.Sprintf("%+.1f %%", 100*f.Bias(got))}
		}
		rows = append(rows, row)
	}
	return heading + "\n" + terminal.Table(terminal.Rows(rows)) + "\n"
}
