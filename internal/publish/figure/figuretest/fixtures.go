// Package figuretest has the small tables that the tests of figures draw, and reads and compares their SVG.
package figuretest

import (
	"bytes"
	"encoding/xml"
	"errors"
	"flag"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/internal/assess/table"
	"github.com/westbench/westbench/internal/assess/table/tabletest"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/netsim/units"
)

// Goodputs returns a measure of goodput under each name.
func Goodputs(names ...string) []scenario.Measure {
	var measures []scenario.Measure
	for _, name := range names {
		measures = append(measures, scenario.Measure{Name: name, Of: "goodput"})
	}
	return measures
}

// Claims returns a claim with each verdict.
func Claims() []scorecard.Claim {
	return []scorecard.Claim{
		{
			ID: "paper/fig01/gain-over-sack", Unit: "ratio", Reported: new(3.94), Low: new(2.955), High: new(4.925),
			Measured: new(3.1), CI: &[2]float64{2.9, 3.3}, Verdict: scorecard.Reproduced, Marginal: true, Setup: experiment.Stated,
			Quantity: "Goodput over that of SACK at 1 % loss", Share: &scorecard.Share{Inside: 3, Draws: 64, Identical: new(13)},
		},
		{
			ID: "paper/fig01/slowest", Unit: "segments", Reported: new(28822.0), Low: new(25939.8), High: new(31704.2),
			Measured: new(12000.4), CI: &[2]float64{11000, 13500}, Verdict: scorecard.Deviates, Evidence: experiment.Unexplained, Setup: experiment.Calibrated,
		},
		{ID: "paper/fig01/ahead", Unit: "ratio", Low: new(1.0), Measured: new(1.4), CI: &[2]float64{1.4, 1.4}, Verdict: scorecard.Reproduced, Setup: experiment.Assumed, Weak: "It holds with no gain at all."},
		{ID: "paper/fig01/tracking", Unit: "ratio", High: new(0.1), Verdict: scorecard.Failed, Setup: experiment.Assumed},
	}
}

// Sweep has four variants over loss and round trip, with reported points and a guide.
func Sweep() *table.Table {
	t := tabletest.New(3)
	loss := tabletest.Numbers("loss", "%", 0, 0.01, 0.1, 1, 5)
	loss.Label = "Loss rate"
	tabletest.Add(t, tabletest.Sweep{
		Axes:     []experiment.Axis{tabletest.Names("variant", "newreno", "sack", "westwood+", "mine"), tabletest.Numbers("rtt", "ms", 50, 200), loss},
		Measures: Goodputs("goodput"),
		Read: func(r tabletest.Run) result.Reading {
			v := 10 / (1 + loss.Levels[r.Levels[2]].Number*float64(9-2*r.Levels[0])) / float64(1+r.Levels[1])
			return result.Reading{Value: v * (1 + 0.03*float64(r.Seed-2))}
		},
	})
	t.Experiment.Note = "Measured on a test bed in the paper; simulated here."
	t.Experiment.Plots = []experiment.Plot{
		{
			X: "loss", Y: []string{"goodput"}, LogX: true, Where: map[string][]string{"rtt": {"50"}},
			Reported: []experiment.Reported{{Series: "westwood+", Tolerance: 0.25, Points: []experiment.ReportedPoint{{X: 0.1, Y: 8}, {X: 1, Y: 4}}}},
			Guides:   []experiment.Guide{{Label: "capacity", Y: new(10.0)}},
		},
		{Title: "Both round trips", X: "loss", Y: []string{"goodput"}, LogY: true, Where: map[string][]string{"variant": {"newreno", "westwood+"}}},
	}
	return t
}

// Bars is a changed experiment with seven variants, of which one lacks a value.
func Bars() *table.Table {
	t := tabletest.New(3)
	tabletest.Add(t, tabletest.Sweep{
		Axes:     []experiment.Axis{tabletest.Names("variant", "newreno", "vegas", "westwood+", "tibet", "packet-pair", "westwood2", "cubic")},
		Measures: Goodputs("alone", "shared"),
		Read: func(r tabletest.Run) result.Reading {
			if r.Levels[0] == 3 && r.Measure == 1 {
				return result.Reading{Value: math.NaN()}
			}
			return result.Reading{Value: 1 + 0.2*float64(r.Levels[0]) - 0.6*float64(r.Measure) + 0.04*float64(r.Seed)}
		},
	})
	t.Experiment.Standing, t.Experiment.Changes = experiment.Altered, []string{"scenario.links.radio.queue=9"}
	t.Experiment.Base = "paper/fig09"
	both := []string{"alone", "shared"}
	t.Experiment.Plots = []experiment.Plot{
		{
			Y: both, Names: map[string]string{"alone": "Without reverse traffic"}, Where: map[string][]string{"variant": {"newreno", "vegas", "westwood+"}},
			Reported: []experiment.Reported{
				{Series: "newreno", Tolerance: 0.1, Points: []experiment.ReportedPoint{{At: "alone", Y: 1.2}, {At: "shared", Y: 0.4}}},
				{Series: "vegas", Points: []experiment.ReportedPoint{{At: "shared", Y: 0.5, UpTo: new(0.9)}}},
			},
		},
		{X: "variant", Y: both, YMax: new(2.15)},
		{X: "variant", Y: both[:1], Style: "points"},
	}
	return t
}

// Course returns n samples over 100 s.
func Course(flow string, n int, value func(i int) int) result.Series {
	s := result.Series{Flow: flow}
	for i := range n {
		s.Points = append(s.Points, result.Point{At: units.Seconds(100 * float64(i) / float64(n)), Value: float64(value(i))})
	}
	return s
}

// Series has time series of one flow and of twenty.
func Series() *table.Table {
	t := tabletest.New(2)
	var measures []scenario.Measure
	for _, of := range []string{"cwnd", "ssthresh", "sequence", "estimate"} {
		measures = append(measures, scenario.Measure{Name: of, Of: of, Stat: "series"})
	}
	tabletest.Add(t, tabletest.Sweep{
		Axes: []experiment.Axis{tabletest.Names("variant", "reno", "westwood")}, Measures: measures,
		Read: func(r tabletest.Run) result.Reading {
			v := r.Levels[0]
			all := [][]result.Series{
				{Course("", 100, func(i int) int { return 10 + 5*v + i%17 })},
				{Course("", 100, func(i int) int { return 10 + 4*v + i/17%2 })},
				nil,
				{Course("", 25, func(i int) int { return 3 + 2*v + i*7%4 })},
			}
			for flow := range 20 {
				all[2] = append(all[2], Course(fmt.Sprint("up.", flow), 10, func(i int) int { return i*(900+90*flow) + i*flow%3*200 }))
			}
			return result.Reading{Value: math.NaN(), Series: all[r.Measure]}
		},
	})
	westwood := map[string][]string{"variant": {"westwood"}}
	t.Experiment.Plots = []experiment.Plot{
		{Y: []string{"cwnd", "ssthresh"}, Where: westwood},
		{Y: []string{"cwnd"}},
		{Y: []string{"sequence"}, Where: westwood},
		{Y: []string{"estimate"}, Style: "points", Guides: []experiment.Guide{{Label: "available", Steps: true, Points: [][]float64{{0, 4}, {50, 7}}}}},
	}
	return t
}

var update = flag.Bool("update", false, "rewrite the golden figures")

// Texts parses an SVG and returns its words.
func Texts(t *testing.T, svg []byte) []string {
	t.Helper()
	var all []string
	for d := xml.NewDecoder(bytes.NewReader(svg)); ; {
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			return all
		} else if err != nil {
			t.Fatal(err)
		}
		if e, ok := token.(xml.StartElement); ok && !slices.Contains([]string{"svg", "title", "path", "text"}, e.Name.Local) {
			t.Errorf("unexpected element %s", e.Name.Local)
		}
		if words, ok := token.(xml.CharData); ok {
			all = append(all, string(words))
		}
	}
}

// Golden compares a picture with the file of that name in testdata, or with -update rewrites the file.
func Golden(t *testing.T, name string, got []byte) {
	t.Helper()
	path := filepath.Join("testdata", name)
	if *update {
		if err := os.WriteFile(path, got, 0o644); err != nil {
			t.Fatal(err)
		}
	}
	want, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if !bytes.Equal(got, bytes.ReplaceAll(want, []byte("\r\n"), []byte("\n"))) {
		fresh := filepath.Join(t.ArtifactDir(), name)
		t.Errorf("%s differs; keep %s with -artifacts, look at it, then use -update (%v)", path, fresh, os.WriteFile(fresh, got, 0o644))
	}
}

// Grid has a goodput of buffer/10 + flows, one more for Westwood, and a delay of buffer × flows, with seeds on both sides.
func Grid() *table.Table {
	tab := tabletest.New(3)
	flows, buffer := tabletest.Numbers("flows", "", 1, 2, 4), tabletest.Numbers("buffer", "packets", 40, 10, 20, 80)
	tabletest.Add(tab, tabletest.Sweep{
		Axes:     []experiment.Axis{tabletest.Names("variant", "reno", "westwood"), flows, buffer},
		Measures: append(Goodputs("goodput"), scenario.Measure{Name: "delay", Of: "queueDelay"}),
		Read: func(r tabletest.Run) result.Reading {
			n, b, noise := flows.Levels[r.Levels[1]].Number, buffer.Levels[r.Levels[2]].Number, float64(r.Seed-2)
			if slices.Equal(r.Levels, []int{1, 0, 3}) && r.Seed == 1 {
				return result.Reading{Value: math.NaN()}
			}
			return result.Reading{Value: []float64{b/10 + n + float64(r.Levels[0]) + noise/8, b*n + noise}[r.Measure]}
		},
	})
	y := []string{"goodput"}
	tab.Experiment.Plots = []experiment.Plot{
		{Style: "heatmap", X: "flows", Rows: "buffer", Y: y, YMax: new(12.0)},
		{Style: "scatter", X: "delay", Y: y, Where: map[string][]string{"flows": {"1"}}},
		{X: "buffer", Y: y, LogX: true, Where: map[string][]string{"variant": {"reno"}}, Guides: []experiment.Guide{{Label: "law", Formula: "buffer / 10 + flows"}}},
		{X: "flows", Y: y, Where: map[string][]string{"variant": {"reno"}}},
	}
	return tab
}
