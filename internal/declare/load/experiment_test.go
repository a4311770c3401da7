package load

import (
	"fmt"
	"io/fs"
	"math"
	"os"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/westbench/westbench/experiments"
	"github.com/westbench/westbench/internal/declare/catalogue"
	"github.com/westbench/westbench/internal/declare/sandbox"
	"github.com/westbench/westbench/internal/model/experiment"
)

const sweepCUE = `import "list"
#Path: {
	#p: _
	links: radio: {from: "a", to: "b", rate: #p.rate, delay: "\(#p.rtt/2)ms", ...}
	...
}
experiment: {
	title: "Loss"
	given: {
		rate: {value: "2Mbps", stated: "section 5"}
		rtt: {value: 90, unit: "ms", calibrated: "fits", affects: "gain"}
		tcp: {value: {window: 20}, stated: "section 5"}
	}
	sweep: {
		variant: ["reno", "sack"]
		loss: {values: [1.0, 0.1, 0], unit: "%"}
	}
	scenario: #Path & {
		#p: _
		let share = #p.loss / 100
		duration: "10s"
		tcp: #p.tcp & {segment: 500}
		if #p.loss > 0 {links: radio: loss: rate: share}
		for v in [#p.variant] {flows: (v): {from: "a", to: "b", variant: v}}
		measure: {goodput: of: "goodput", cwnd: {of: "cwnd", stat: "series"}}
	}
	parts: fast: {sweep: rate: ["500kbps", "5Mbps"], scenario: #Path & {
		duration: "1s", flows: f: {from: "a", to: "b", variant: "reno"}, measure: drops: {of: "drops", link: "radio"}
	}}
	variations: coarse: {why: "clock", set: {scenario: tcp: tick: "100ms", "sweep.loss": [1.0]}, parts: "scenario"}
	plots: [{x: "variant", y: "goodput", where: loss: 1}, {y: "cwnd", variation: "coarse"}]
	claims: {
		#mean: _
		_gains: [for loss, sack in #mean.goodput.sack {sack / #mean.goodput.reno[loss]}]
		gain: {measured: #mean.goodput.sack["1.0"] / #mean.goodput.reno["1.0"], low: 3}
		gain: deviates: {pinned: 2, cause: "clock", evidence: "run", variation: "coarse"}
		best: {measured: list.Max(_gains), high: 9}
		first: {measured: [for i, g in _gains if g > 2.5 {i}][0], low: 0}
		let slow = #mean.drops["500kbps"]
		drops: {if slow > 0 {measured: slow}, if slow <= 0 {measured: -1}, low: 0}
	}
}
`

func sweepMeans() []experiment.Mean {
	var means []experiment.Mean
	for i, loss := range []string{"1.0", "0.1", "0"} {
		means = append(means, experiment.Mean{Measure: "goodput", Keys: []string{"reno", loss}, Value: 0.5},
			experiment.Mean{Measure: "goodput", Keys: []string{"sack", loss}, Value: 1 + float64(i)})
	}
	return append(means, experiment.Mean{Measure: "drops", Keys: []string{"500kbps"}, Value: 7})
}

func equal[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s:\n got %+v\nwant %+v", what, got, want)
	}
}

func claimNames(e *experiment.Experiment) (names []string) {
	for _, c := range e.Claims {
		names = append(names, c.Name)
	}
	return names
}

func TestExperiment(t *testing.T) {
	e := loadOne(t, newLoader(t), write(t, "my loss.cue", sweepCUE))
	equal(t, "identity", fmt.Sprint(e.ID(), e.Command, e.Seeds, !e.Claims[0].Advisory, e.Scored()), "local/my-loss'my loss.cue'5 true false")
	var points []string
	for _, p := range e.Parts[0].Points {
		link, flow := p.Scenario.Links[0], p.Scenario.Flows[0]
		points = append(points, fmt.Sprint(p.Levels, flow.Variant, link.Loss != nil && link.Loss.Rate == 0.001, link.Delay, flow.TCP.Window, flow.TCP.Segment))
	}
	equal(t, "points", points[1:4], []string{"[0 1]renotrue 0.045 20 500", "[0 2]renofalse 0.045 20 500", "[1 0]sackfalse 0.045 20 500"})
	equal(t, "axis of rates", e.Parts[1].Axes[0], experiment.Axis{Name: "rate", Label: "rate", Unit: "Mb/s", Numeric: true,
		Levels: []experiment.Level{{Key: "500kbps", Number: 0.5}, {Key: "5Mbps", Number: 5}}})
	equal(t, "an axis wins over a given", e.Parts[1].Points[1].Scenario.Links[0].Rate, 5e6)
	equal(t, "given", e.Given[1], experiment.Parameter{Name: "rtt", Value: "90 ms", Setup: experiment.Calibrated, Reason: "fits", Affects: []string{"gain"}})
	equal(t, "where", e.Plots[0].Where["loss"], []string{"1.0"})
	v := e.Variations[0]
	equal(t, "changes", v.Changes, []string{"scenario.tcp.tick=100ms", "sweep.loss=[1.0] %"})
	equal(t, "variation", fmt.Sprint(len(v.Parts), len(v.Parts[0].Points), v.Parts[0].Points[0].Scenario.Flows[0].TCP.Tick), "1 2 0.1")
	equal(t, "claims", e.Evaluator.Evaluate(sweepMeans()), []experiment.Outcome{{Value: 2}, {Value: 6}, {Value: 1}, {Value: 7}})
}

func TestAMissingMeanFailsOnlyTheClaimsThatNeedIt(t *testing.T) {
	e := loadOne(t, newLoader(t), write(t, "a.cue", sweepCUE))
	means := sweepMeans()
	means[5].Value = math.NaN()
	got := e.Evaluator.Evaluate(means)
	equal(t, "gain", got[0], experiment.Outcome{Value: 2})
	equal(t, "a loop over the levels", fmt.Sprint(got[1].Err), "no data for a mean that it needs, such as goodput sack 0")
	equal(t, "drops", got[3], experiment.Outcome{Value: 7})
	got = e.Evaluator.Evaluate(sweepMeans()[:6])
	if got[3].Err == nil || got[0].Err != nil {
		t.Errorf("without a part: %v", got)
	}
}

func TestDefaultPlots(t *testing.T) {
	e := loadOne(t, newLoader(t), write(t, "a.cue", edit(t, sweepCUE, "plots:", "_plots:")))
	equal(t, "plots", e.Plots, []experiment.Plot{{X: "loss", Y: []string{"goodput"}}, {Y: []string{"cwnd"}}, {X: "rate", Y: []string{"drops"}}})
}

func TestMistakesInAnExperiment(t *testing.T) {
	for _, c := range [][3]string{
		{"sweep: {", "swep: {", `14: swep: unknown field; did you mean "sweep"?`},
		{"#p.rate", "#p.rat", `4: scenario.links.radio.rate: "rat" does not exist; did you mean "rate"?`},
		{"if #p.loss", "if #p.los", `23: scenario: "los" does not exist; did you mean "loss"?`},
		{"0.1, 0]", "0.1, 200]", `23: scenario.links.radio.loss.rate: must be from 0 to 1, not 2.0; for a percentage write "2.0%" (at variant=reno, loss=200)`},
		{"0.1, 0]", "0, 0]", `16: sweep.loss: the level 0 is listed twice`},
		{`["reno", "sack"]`, `"reno"`, `15: sweep.variant: must be a list of one or more levels, such as [1, 2, 5]`},
		{`"Loss"`, `"Loss", seeds: 1000000`, `8: seeds: 10000000 runs are more than the limit of 2000000; use fewer seeds or levels`},
		{"sweep: {", "sweep: {a: list.Range(0, 999, 1), b: a", `14: sweep: 7984010 points are more than the limit of 200000; sweep fewer levels`},
		{`calibrated:`, `stated: "1", calibrated:`, `11: given.rtt: give exactly one of stated, assumed and calibrated`},
		{`affects: "gain"`, `affects: "gian"`, `11: given.rtt.affects: there is no claim "gian"; did you mean "gain"?`},
		{`measure: drops`, `measure: goodput`, `27: parts.fast.scenario: the part "scenario" has a measure "goodput" too; rename one`},
		{`"sweep.loss"`, `"sweep.los"`, `30: variations.coarse.set.sweep.los: there is no parameter "los"; did you mean "loss"?`},
		{`parts: "scenario"`, `parts: "fats"`, `30: variations.coarse.parts: there is no part "fats"; did you mean "fast"?`},
		{`y: "goodput"`, `y: "godput"`, `31: plots.0.y: there is no measure "godput"; did you mean "goodput"?`},
		{`y: "goodput"`, `y: ["goodput", "cwnd"]`, `31: plots.0.y: "goodput" and "cwnd" have different units; give each a plot of its own`},
		{`x: "variant"`, `x: "varant"`, `31: plots.0.x: there is no swept parameter "varant"; did you mean "variant"?`},
		{`where: loss: 1`, `where: loss: 0.2`, `31: plots.0.where.loss: there is no level "0.2"; did you mean "0.1"?`},
		{`sack["1.0"]`, `sak["1.0"]`, `35: claims.gain.measured: there is no measure or level "sak"; did you mean "sack"?`},
		{`sack["1.0"]`, `sack["1.1"]`, `35: claims.gain.measured: there is no measure or level "1.1"; did you mean "1.0"?`},
		{`in #mean.goodput`, `in #mean.godput`, `34: claims.best.measured: there is no measure or level "godput"; did you mean "goodput"?`},
		{`#mean.drops`, `#mean.dorps`, `39: claims.drops: there is no measure or level "dorps"; did you mean "drops"?`},
		{`list.Max(_gains)`, `list.Max([#mean.cwnd])`, `37: claims.best.measured: "cwnd" is a time series, and a claim needs one number; add a measure with another stat`},
		{`, high: 9`, ``, `37: claims.best: a claim needs a bound; add low, high or both`},
		{`"run", variation: "coarse"`, `"run"`, `36: claims.gain.deviates: "variation" is missing; name the one that brings the value into the interval`},
		{"\t\t#mean: _", "", "34: reference \"#mean\" not found; declare `#mean: _` in the claims"},
	} {
		wantFault(t, newLoader(t).Vet(write(t, "mine.cue", edit(t, sweepCUE, c[0], c[1]))), "mine.cue:"+c[2])
	}
}

// withPaper returns a loader whose only paper has the sample as fig09, beside any further files.
func withPaper(t testing.TB, more map[string]string, set ...string) *Loader {
	t.Helper()
	l := newLoader(t, set...)
	files := fstest.MapFS{
		"demo/paper.cue": {Data: []byte("package demo\npaper: title: \"Demo\"\nfig01: claims: x: low: 1\nfig10: fig09")},
		"demo/fig09.cue": {Data: []byte("package demo\n" + edit(t, sweepCUE, "experiment:", "fig09:"))},
	}
	for name, text := range more {
		files[name] = &fstest.MapFile{Data: []byte(text)}
	}
	l.shipped, l.papers = files, catalogue.New(files)
	return l
}

func TestIDs(t *testing.T) {
	l := withPaper(t, map[string]string{"demo/fig2.cue": "package demo\nfig2: fig09", "shapes/a.cue": "package shapes\nx: 1"})
	all, err := l.Experiments([]string{"Demo/Fig9", "demo"})
	var ids []string
	for _, e := range all {
		ids = append(ids, fmt.Sprint(e.ID(), " ", e.Scored()))
	}
	equal(t, "IDs", ids, []string{"demo/fig09 true", "demo/fig2 true", "demo/fig10 true"})
	equal(t, "error", err, nil)
	entries, _ := l.papers.List()
	equal(t, "list", fmt.Sprintln(len(entries), entries[0].ID(), entries[0].Title), "3 demo/fig2 Loss\n")
	for id, nearest := range map[string]string{"dmeo": "demo", "demo/fig19": "demo/fig09", "fig9": "demo/fig09", "deno/fig10": "demo/fig10"} {
		_, err := l.Experiments([]string{id})
		wantFault(t, err, fmt.Sprintf("there is no experiment %q; did you mean %q?", id, nearest))
	}
}

func TestABrokenFigureLeavesTheOthers(t *testing.T) {
	for _, text := range []string{"fig11: {", "fig11: title: nothing", `fig11: fig09 & {title: "other"}`, "fig11: fig09 & {given: q: 1}"} {
		l := withPaper(t, map[string]string{"demo/fig11.cue": "package demo\n" + text})
		loadOne(t, l, "demo/fig09")
		all, err := l.All()
		if len(all) != 2 || err == nil || !strings.HasPrefix(err.Error(), "experiments/demo/fig") {
			t.Errorf("%s: %d experiments and %v", text, len(all), err)
		}
	}
}

func TestAChangedExperimentNeverPassesForThePublishedOne(t *testing.T) {
	derived := func(change string) string {
		return write(t, "mine.cue", `import "`+sandbox.ImportPrefix+`demo"`+"\nexperiment: demo.fig09 & {"+change+"}")
	}
	summary := func(e *experiment.Experiment) string {
		return fmt.Sprintln(e.ID(), e.Base, e.Scored(), !e.Claims[0].Advisory, e.Changes, len(e.Variations), len(e.Plots), claimNames(e), e.Claims[0].Deviates)
	}
	e := loadOne(t, withPaper(t, nil), derived(`set: "sweep.variant+": ["tuned"]`))
	equal(t, "set", summary(e), "local/mine demo/fig09 false false [sweep.variant+=[tuned]] 0 1 [gain best first drops] <nil>\n")
	equal(t, "levels", e.Parts[0].Axes[0].Keys(), []string{"reno", "sack", "tuned"})

	e = loadOne(t, withPaper(t, nil), derived(`scenario: tcp: tick: "1s"`))
	equal(t, "unified", summary(e), "local/mine demo/fig09 false false [] 0 1 [gain best first drops] <nil>\n")
	wantFault(t, withPaper(t, nil).Vet(derived("set: rate: \"2MB\"")),
		`mine.cue:2: scenario.links.radio.rate: "2MB" could mean bits or bytes; write "2Mbps" for bits, or "16Mbps" for bytes`)

	e = loadOne(t, withPaper(t, nil, "rtt=40 ms", "variant=reno,tuned", "tcp.window=4"), "demo/fig9")
	equal(t, "--set", summary(e), "local/demo-fig09 demo/fig09 false false [rtt=40 ms variant=reno,tuned tcp.window=4] 0 1 [drops] <nil>\n")
	equal(t, "command", e.Command, "demo/fig09 --set 'rtt=40 ms' --set variant=reno,tuned --set tcp.window=4")
	equal(t, "given", e.Given[1], experiment.Parameter{Name: "rtt", Value: "40 ms", Setup: experiment.Calibrated,
		Reason: "fits (Here: changed by an override.)", Affects: []string{"gain"}})
	equal(t, "window", e.Parts[0].Points[0].Scenario.TCP.Window, 4)

	e = loadOne(t, withPaper(t, nil, "parts.fast.sweep.rtt=10,20", "scenario.flows.f.count=2", "seeds=2"), "demo/fig9")
	equal(t, "a given swept", fmt.Sprint(len(e.Parts[0].Points), len(e.Parts[1].Points), *e.Parts[1].Points[0].Scenario.Flows[0].Count, e.Seeds), "6 4 2 2")

	l := withPaper(t, nil)
	l.options.Seeds = 2
	e = loadOne(t, l, "demo/fig9")
	equal(t, "--seeds", fmt.Sprintln(e.ID(), !e.Claims[0].Advisory, e.Command), "demo/fig09 false demo/fig09 --seeds 2\n")
}

func TestTwoFilesWithOneStem(t *testing.T) {
	write(t, "a b.cue", sweepCUE)
	if err := os.WriteFile("A-b.cue", []byte(sweepCUE), 0o600); err != nil {
		t.Fatal(err)
	}
	all, err := newLoader(t).Experiments([]string{"a b.cue", "./a b.cue", "A-b.cue"})
	wantFault(t, err, "A-b.cue: a b.cue gives the ID local/A-b too; rename one of them")
	equal(t, "experiments", len(all), 1)
	for file, want := range map[string]string{"...cue": "experiment", "x/<script>.cue": "script", "NUL.cue": "_NUL", "débit 2.1.cue": "débit-2.1"} {
		equal(t, file, stem(file), want)
	}
}

func TestTheManualsFirstExample(t *testing.T) {
	manual, err := os.ReadFile("../../../docs/experiments.md")
	if err != nil {
		t.Fatal(err)
	}
	blocks := regexp.MustCompile("(?s)```cue\r?\n(.*?)```").FindAllStringSubmatch(string(manual), -1)
	moreClaims := slices.IndexFunc(blocks, func(block []string) bool { return strings.Contains(block[1], "never-worse") })
	e := loadOne(t, newLoader(t), write(t, "mine.cue", blocks[moreClaims][1]+blocks[0][1]))
	equal(t, "claims", slices.Sorted(slices.Values(claimNames(e))), []string{"gain", "never-worse"})
}

func TestEveryShippedPackageCompiles(t *testing.T) {
	packages, err := fs.ReadDir(experiments.Files, ".")
	if err != nil {
		t.Fatal(err)
	}
	for _, p := range packages {
		if _, faults := sandbox.Package(experiments.Files, p.Name()); len(faults) > 0 {
			t.Error(faults)
		}
	}
}

func BenchmarkLoadTenPoints(b *testing.B) {
	l, file := newLoader(b), write(b, "a.cue", sweepCUE)
	for b.Loop() {
		loadOne(b, l, file)
	}
}

func BenchmarkEvaluate(b *testing.B) {
	e, means := loadOne(b, newLoader(b), write(b, "a.cue", sweepCUE)), sweepMeans()
	for b.Loop() {
		e.Evaluator.Evaluate(means)
	}
}

func TestABadValueIsBlamedOnTheOverrideThatGaveIt(t *testing.T) {
	const fault = `scenario.links.radio.rate: 2 has no unit; write "2Mbps", "2kbps" or "2bps"`
	wantFault(t, newLoader(t, "rtt=50", "rate=2", "seeds=1").Vet(write(t, "a.cue", sweepCUE)), "--set rate=2: "+fault)
	wantFault(t, newLoader(t).Vet(write(t, "a.cue", edit(t, sweepCUE, "plots:", "set: rate: 2, plots:"))), "a.cue:31: "+fault)
	wantFault(t, newLoader(t).Vet(write(t, "a.cue", edit(t, sweepCUE, `"sweep.loss"`, `rate: 2, "sweep.loss"`))), "a.cue:30: variations.coarse."+fault)
	wantFault(t, newLoader(t, "rtt=50").Vet(write(t, "a.cue", edit(t, sweepCUE, "#p.rate", "2"))), "a.cue:4: "+fault)

	const tooMany = " runs are more than the limit of 2000000; use fewer seeds or levels"
	l := newLoader(t, "seeds=1000000")
	wantFault(t, l.Vet(write(t, "a.cue", sweepCUE)), "--set seeds=1000000: seeds: 10000000"+tooMany)
	l.options = Options{Seeds: 1000000}
	wantFault(t, l.Vet("a.cue"), "--seeds: 10000000"+tooMany)
}

func TestTheNearestID(t *testing.T) {
	l := newLoader(t)
	for id, want := range map[string]string{"tibet/15": "tibet/fig15", "westwood+/fig12": "westwoodplus/fig12", "westwood+": "westwoodplus"} {
		_, err := l.Experiments([]string{id})
		wantFault(t, err, fmt.Sprintf("there is no experiment %q; did you mean %q?", id, want))
	}
}
