package network

import (
	"fmt"
	"slices"
	"testing"

	"github.com/westbench/westbench/internal/assess/table/tabletest"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
	"github.com/westbench/westbench/internal/publish/figure/figuretest"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/units"
)

func chain(hops int, rate units.BitsPerSecond, variant string) *scenario.Scenario {
	sc := &scenario.Scenario{}
	for i := range hops {
		sc.Links = append(sc.Links, scenario.Link{LinkConfig: netsim.LinkConfig{
			From: fmt.Sprint("n", i), To: fmt.Sprint("n", i+1), Rate: rate, Delay: 0.01, Queue: 50,
		}})
	}
	sc.Links[hops-1].Loss = &netsim.Loss{Rate: 0.01, Direction: netsim.Both}
	ends := scenario.Placement{From: "n0", To: fmt.Sprint("n", hops), Count: new(5), Start: 10, Access: &scenario.Access{Rate: 1e8}}
	sc.Flows = []scenario.Flow{{Name: "up", Placement: ends, Variant: variant, RTT: 0.05, LastRTT: 0.2}}
	sc.UDP = []scenario.Source{{Name: "back", Placement: scenario.Placement{From: "n1", To: "n0"}, Traffic: netsim.Traffic{Rate: 5e5}}}
	return sc
}

func draws(t *testing.T, part experiment.Part) []byte {
	t.Helper()
	svg, err := canvas.Render(canvas.Stack(OfExperiment(&experiment.Experiment{Parts: []experiment.Part{part}})), canvas.PageWidth, "", canvas.SVG)
	if err != nil {
		t.Fatal(err)
	}
	return svg
}

func TestASweepIsOnePictureWithAllItsValues(t *testing.T) {
	part := experiment.Part{Axes: []experiment.Axis{tabletest.Numbers("hops", "", 2, 9)}, Points: []experiment.Point{
		{Levels: []int{0}, Scenario: chain(2, 5e5, "reno")}, {Levels: []int{0}, Scenario: chain(2, 8e6, "westwood+")},
		{Levels: []int{1}, Scenario: chain(9, 1e9, "cubic")},
	}}
	svg := draws(t, part)
	words := figuretest.Texts(t, svg)
	for _, want := range []string{
		"0.5 to 8 Mb/s, 10 ms", "buffer of 50 packets", "1 % loss both ways", "5 × Reno or Westwood+, RTT 50 to 200 ms, from 10 s", "UDP, 500 kb/s",
		"The sweep changes the network. This is one of its forms (hops: 2).",
	} {
		if !slices.Contains(words, want) {
			t.Errorf("the picture lacks %q: %q", want, words)
		}
	}
	figuretest.Golden(t, "network.svg", svg)
}

func TestATangleIsCountedAndNoLinkIsNoPicture(t *testing.T) {
	words := figuretest.Texts(t, draws(t, experiment.Part{Points: []experiment.Point{{Scenario: chain(40, 1e6, "reno")}}}))
	if !slices.Contains(words, "The network has 41 nodes and 40 links, too many to draw.") {
		t.Errorf("a long chain gives %q", words)
	}
	bare := experiment.Part{Points: []experiment.Point{{Scenario: &scenario.Scenario{}}}}
	if blocks := OfExperiment(&experiment.Experiment{Parts: []experiment.Part{bare}}); blocks != nil {
		t.Errorf("a scenario without links gives %d blocks", len(blocks))
	}
}

func TestALinkSaysWhatVaries(t *testing.T) {
	for want, varying := range map[string]netsim.Varying{
		"1 Mb/s (varying), 10 ms; back 1 Mb/s, 10 ms":                  {Steps: &[]netsim.LinkStep{{At: 1, Rate: new(units.BitsPerSecond(0))}}},
		"1 Mb/s, 10 ms (varying); back 1 Mb/s, 10 ms":                  {Steps: &[]netsim.LinkStep{{At: 1, Delay: new(units.Seconds(1))}}},
		"1 Mb/s, 10 ms (varying), with reordering; back 1 Mb/s, 10 ms": {Jitter: 0.001, Reorder: &netsim.Reordering{}},
	} {
		link := chain(1, 1e6, "reno").Links
		link[0].Varying = varying
		if got := wire(link); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
