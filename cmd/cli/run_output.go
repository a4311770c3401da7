package cli

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/netsim/units"
)

// runOutput is what run prints as JSON.
type runOutput struct {
	Flows    []result.Flow   `json:"flows"`
	Sources  []result.Source `json:"udp,omitempty"`
	Measures []measureOutput `json:"measures,omitempty"`
	Profile  string          `json:"profile"`
	// Of a run of an experiment: its level on each axis, and its seed.
	At   map[string]string `json:"at,omitempty"`
	Seed *int              `json:"seed,omitempty"`
	platform
}

type measureOutput struct {
	Name   string         `json:"name"`
	Unit   string         `json:"unit"`
	Value  result.Number  `json:"value"`
	Series []seriesOutput `json:"series,omitempty"`
	CDF    []cdfOutput    `json:"cdf,omitempty"`
	Flows  []rowOutput    `json:"flows,omitempty"`
}

type cdfOutput struct {
	Flow   string          `json:"flow,omitempty"`
	Values []result.Number `json:"values"`
	Shares []result.Number `json:"shares"`
}

type rowOutput struct {
	Flow  string         `json:"flow"`
	Start *result.Number `json:"start_s,omitempty"`
	Size  units.Bytes    `json:"size_bytes,omitempty"`
	Value result.Number  `json:"value"`
}

type seriesOutput struct {
	Flow   string          `json:"flow,omitempty"`
	Times  []result.Number `json:"time_s"`
	Values []result.Number `json:"values"`
}

func newRunOutput(run *chosenRun, ran result.Result, on platform) runOutput {
	sc := &run.scenario
	out := runOutput{Profile: sc.Profile, Flows: append([]result.Flow{}, ran.Flows...), Sources: ran.Sources, platform: on}
	if run.address != nil {
		out.Seed, out.At = &sc.Seed, map[string]string{}
		for _, c := range run.choices() {
			out.At[c.Axis] = c.Level
		}
	}
	for i, m := range sc.Measures {
		measure := measureOutput{Name: m.Name, Unit: m.Unit(), Value: result.Number(ran.Readings[i].Value)}
		for _, s := range ran.Readings[i].Series {
			measure.add(m, s)
		}
		out.Measures = append(out.Measures, measure)
	}
	return out
}

func (out *measureOutput) add(m scenario.Measure, s result.Series) {
	at, values := make([]result.Number, len(s.Points)), make([]result.Number, len(s.Points))
	for j, p := range s.Points {
		at[j], values[j] = result.Number(p.At), result.Number(p.Value)
	}
	switch {
	case m.OverTime():
		out.Series = append(out.Series, seriesOutput{s.Flow, at, values})
	case m.IsDistribution():
		out.CDF = append(out.CDF, cdfOutput{s.Flow, at, values})
	case s.Size > 0:
		out.Flows = append(out.Flows, rowOutput{s.Flow, new(result.Number(s.Start())), s.Size, values[0]})
	default:
		out.Flows = append(out.Flows, rowOutput{Flow: s.Flow, Value: values[0]})
	}
}

// profileLine names a profile, and says why it was chosen if there is more to say than that it is the default.
func profileLine(profile, why string) string {
	if why == "" {
		return "Profile: " + profile
	}
	return "Profile: " + profile + ", as " + why
}

func runTable(sc *scenario.Scenario, ran result.Result) []byte {
	var out bytes.Buffer
	rows := [][]string{{"MEASURE", "VALUE", "UNIT"}}
	for i, m := range sc.Measures {
		rows = append(rows, measureRows(m, ran.Readings[i])...)
	}
	for _, rows := range [][][]string{flowRows(ran.Flows), sourceRows(ran.Sources), rows} {
		if len(rows) > 1 {
			if out.Len() > 0 {
				out.WriteByte('\n')
			}
			writeTable(&out, rows)
		}
	}
	if slices.ContainsFunc(sc.Measures, func(m scenario.Measure) bool { return m.OverTime() || m.IsDistribution() }) {
		out.WriteString("\n--format json prints every point of a series or a distribution.\n")
	}
	if out.Len() == 0 {
		out.WriteString("The scenario has no flows, sources or measures to show.\n")
	}
	return out.Bytes()
}

// mostRows is how many flows the table lists for one measure.
const mostRows = 20

// measureRows gives a number one row. A series, a distribution or a value for each flow gets a row for each flow.
func measureRows(m scenario.Measure, r result.Reading) [][]string {
	if len(r.Series) == 0 {
		return [][]string{{m.Name, numberOrNone(r.Value), m.Unit()}}
	}
	var rows [][]string
	for _, s := range r.Series[:min(len(r.Series), mostRows)] {
		name := m.Name
		if s.Flow != "" {
			name += " of " + s.Flow
		}
		rows = append(rows, []string{name, seriesText(m, s.Points), m.Unit()})
	}
	if more := len(r.Series) - mostRows; more > 0 {
		rows = append(rows, []string{m.Name, fmt.Sprintf("and %d more, in --format json", more), ""})
	}
	return rows
}

// seriesText gives a flow's value, or the length and range of a series or a distribution.
func seriesText(m scenario.Measure, points []result.Point) string {
	switch {
	case len(points) == 0:
		return "none"
	case m.IsPerFlow():
		return numberOrNone(points[0].Value)
	case m.IsDistribution():
		least, most := float64(points[0].At), float64(points[len(points)-1].At)
		return fmt.Sprintf("a distribution from %s to %s", scorecard.Number(least), scorecard.Number(most))
	}
	byValue := func(a, b result.Point) int { return cmp.Compare(a.Value, b.Value) }
	least, most := slices.MinFunc(points, byValue).Value, slices.MaxFunc(points, byValue).Value
	return fmt.Sprintf("a series of %s from %s to %s", counted(len(points), "point"), scorecard.Number(least), scorecard.Number(most))
}

func numberOrNone(v float64) string {
	if math.IsNaN(v) {
		return "none"
	}
	return scorecard.Number(v)
}

func flowRows(flows []result.Flow) [][]string {
	rows := [][]string{{"FLOW", "VARIANT", "GOODPUT", "SENT", "RETRANSMITTED", "TIMEOUTS", "LAST ACK", "COMPLETED IN"}}
	for _, f := range flows {
		lastAck, completion := fmt.Sprint(f.LastAck), ""
		if f.Completion > 0 {
			completion = scorecard.Number(float64(f.Completion)) + " s"
		} else if f.Transfers > 0 {
			lastAck, completion = "", fmt.Sprintf("%d/%d done", f.Transfers-f.Unfinished, f.Transfers)
		}
		rows = append(rows, []string{
			f.Name, f.Variant, scorecard.Number(f.Goodput.Mbps()) + " Mb/s",
			fmt.Sprint(f.Sent), fmt.Sprint(f.Retransmitted), fmt.Sprint(f.Timeouts), lastAck, completion,
		})
	}
	return rows
}

func sourceRows(sources []result.Source) [][]string {
	rows := [][]string{{"UDP SOURCE", "GOODPUT", "SENT", "LOST", "DELAY", "JITTER"}}
	for _, s := range sources {
		row := []string{s.Name, scorecard.Number(s.Goodput.Mbps()) + " Mb/s", fmt.Sprint(s.Sent), fmt.Sprint(s.Lost), "", ""}
		for i, t := range []units.Seconds{s.Delay, s.Jitter} {
			if s.Received > i {
				row[4+i] = scorecard.Number(math.Round(1e9*float64(t))/1e6) + " ms" // without the rounding errors of time
			}
		}
		rows = append(rows, row)
	}
	return rows
}
