package pipeline

import (
	"os"
	"reflect"
	"testing"

	"github.com/westbench/westbench/internal/assess/judge"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/run/plan"
)

// varied has a claim that reads two of its four points, under a variation that is listed, one that is drawn and one that is a control.
const varied = `experiment: {
	seeds: 1
	sweep: window: [2, 4, 6, 8]
	scenario: {
		#p:       _
		duration: "2s"
		links: l: {from: "a", to: "b", rate: "10Mbps", delay: "10ms", queue: 25}
		flows: f: {from: "a", to: "b", variant: "newreno", tcp: window: #p.window}
		measure: goodput: of: "goodput"
	}
	for name, delay in {listed: "11ms", drawn: "12ms", control: "13ms"} {
		variations: (name): {why: "Slower.", set: "scenario.links.l.delay": delay}
	}
	plots: [{x: "window", y: "goodput", variation: "drawn"}]
	claims: {
		#mean: _
		grows: {measured: #mean.goodput["8"] / #mean.goodput["2"], low: 2}
		fast: {measured: #mean.goodput["8"], low: 1, control: variation: "control"}
	}
}`

func TestSkippingUnreadPointsChangesNoClaim(t *testing.T) {
	source, executor, _ := setUp(t)
	if err := os.WriteFile(source.Names[0], []byte(varied), 0o666); err != nil {
		t.Fatal(err)
	}
	whole := mustRun(t, source, executor, Output{})
	if runs := len(whole.Runs.Plan.Runs); runs != 16 {
		t.Errorf("a user's experiment made %d of its 16 runs", runs)
	}

	e := whole.Experiments[0]
	e.Standing = experiment.Published
	if err := skipUnreadVariations(t.Context(), 1, whole.Experiments); err != nil {
		t.Fatal(err)
	}
	runs, err := executor.Run(t.Context(), plan.New(whole.Experiments))
	if err != nil {
		t.Fatal(err)
	}
	if n := len(runs.Plan.Runs); n != 4+2+4+1 {
		t.Errorf("a published experiment made %d runs", n)
	}
	e.Standing = experiment.UsersFile
	table, _ := runs.Table(runs.Plan, e)
	if got := judge.Judge(table); !reflect.DeepEqual(got, whole.Card.Claims) {
		t.Errorf("with points skipped: %+v\nwith all: %+v", got, whole.Card.Claims)
	}
}
