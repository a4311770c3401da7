package cli

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/westbench/westbench/internal/assess/table"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/pipeline"
)

// mostMeanRows keeps the means of one part of an experiment within a screen.
const mostMeanRows = 30

// usersMeans gives the measured means of each experiment that is a file of the user's, or that a user's paper
// has no claim about. Those of a paper's result that a file builds on are left to its claims.
func usersMeans(o *pipeline.Outcome) []byte {
	var out bytes.Buffer
	for _, e := range o.Experiments {
		ownFile := e.Standing == experiment.UsersFile && e.Base == ""
		if !ownFile && (e.Source == "" || len(e.Claims) > 0) {
			continue
		}
		t, complete := o.Runs.Table(o.Runs.Plan, e)
		if !complete {
			continue
		}
		for i := range e.Parts {
			part := &e.Parts[i]
			cells := slices.DeleteFunc(t.Cells(""), func(c table.Cell) bool { return c.Part.Name != part.Name })
			writeMeans(&out, e, part, cells)
		}
	}
	return out.Bytes()
}

// writeMeans writes a row for each point, and a column for each measure that gives one number.
func writeMeans(out *bytes.Buffer, e *experiment.Experiment, part *experiment.Part, cells []table.Cell) {
	measures := slices.DeleteFunc(part.Measures(), scenario.Measure.IsSeries)
	if len(measures) == 0 {
		return
	}
	var heading []string
	for _, axis := range part.Axes {
		heading = append(heading, axis.Name)
	}
	for _, m := range measures {
		heading = append(heading, strings.TrimSuffix(part.DataName(m.Name)+" ("+m.Unit()+")", " ()"))
	}
	rows := [][]string{heading}
	for _, c := range cells[:min(len(cells), mostMeanRows)] {
		var row []string
		for _, key := range c.Keys() {
			row = append(row, part.DataName(key))
		}
		for _, m := range measures {
			mean := ""
			if i, measured := c.Find(m.Name); measured {
				mean = numberOrNone(c.Sample(i).Mean())
			}
			row = append(row, mean)
		}
		rows = append(rows, row)
	}
	fmt.Fprintf(out, "Means of %s over %s:\n", printable(strings.TrimSpace(e.ID()+" "+part.Name)), counted(e.Seeds, "seed"))
	writeTable(out, rows)
	if more := len(cells) - mostMeanRows; more > 0 {
		fmt.Fprintf(out, "The CSV file has %s.\n", counted(more, "more point"))
	}
	out.WriteByte('\n')
}
