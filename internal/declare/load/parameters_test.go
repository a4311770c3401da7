package load

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/westbench/westbench/internal/declare/sandbox"
	"github.com/westbench/westbench/internal/model/experiment"
)

const rateCUE = `experiment: {
	#p: _
	title: "On \(#p.rate) Mb/s"
	given: {
		rate: {value: 2, assumed: "why", plausible: {from: 1.0, to: 4}}
		queue: 20
	}
	sweep: delay: [0, 40]
	scenario: {
		#p: _
		duration: "1s"
		links: l: {from: "a", to: "b", rate: "\(#p.rate)Mbps", delay: "\(#p.delay)ms", queue: #p.queue}
		flows: f: {from: "a", to: "b", variant: "reno"}
		measure: g: of: "goodput"
	}
	variations: fast: {why: "why", set: rate: 8}
	plots: [{#p: _, x: "delay", y: "g", guides: [{label: "Link", y: #p.rate}]}, {x: "delay", y: "g", variation: "fast", guides: [{label: "Link", y: #p.rate}]}]
	claims: {
		#p: _, #mean: _
		use: {measured: #mean.g["40"] / #p.rate, low: 0.5}
	}
}
`

func unitMeans() []experiment.Mean {
	return []experiment.Mean{{Measure: "g", Keys: []string{"0"}, Value: 1}, {Measure: "g", Keys: []string{"40"}, Value: 1}}
}

func TestReadersSeeTheValueInForce(t *testing.T) {
	seen := func(e *experiment.Experiment) string {
		return fmt.Sprintln(e.Title, *e.Plots[0].Guides[0].Y, *e.Plots[1].Guides[0].Y,
			e.Evaluator.Evaluate(unitMeans())[0].Value, e.Variations[0].Evaluator.Evaluate(unitMeans())[0].Value, e.Warnings)
	}
	equal(t, "declared", seen(loadOne(t, newLoader(t), write(t, "a.cue", rateCUE))), "On 2 Mb/s 2 8 0.5 0.125 []\n")
	equal(t, "--set", seen(loadOne(t, newLoader(t, "rate=4"), "a.cue")), "On 4 Mb/s 4 8 0.25 0.125 []\n")
	equal(t, "set", seen(loadOne(t, newLoader(t), write(t, "a.cue", edit(t, rateCUE, "plots:", "set: rate: 5, plots:")))), "On 5 Mb/s 5 8 0.2 0.125 []\n")

	e := loadOne(t, newLoader(t), write(t, "a.cue", rateCUE))
	drawn, err := e.Redrawer.Draw(map[string]experiment.Value{e.Ranges[0].Key: e.Ranges[0].Of(1.25)})
	equal(t, "draw", fmt.Sprint(err, drawn.Parts[0].Points[0].Scenario.Links[0].Rate, drawn.Evaluator.Evaluate(unitMeans())), "<nil> 1.25e+06 [{0.8 <nil>}]")

	swept := loadOne(t, newLoader(t, "sweep.rate=1,2"), "a.cue")
	equal(t, "a given that is swept has no one value", swept.Dropped, []string{"use"})
}

func TestWarningsAboutParameters(t *testing.T) {
	const unreached = `a.cue: line 20 reads the declared value of "queue", which no override, variation or draw reaches; read #p.queue there`
	for _, c := range []struct{ old, with, more, set, want string }{
		{"/ #p.rate", "/ given.queue", "", "", ""},
		{"/ #p.rate", "/ given.queue", "", "queue=9", unreached},
		{"/ #p.rate", `/ experiment.given["queue"]`, "", "given.queue=9", unreached},
		{"/ #p.rate", "/ gv.queue", "let gv = experiment.given", "queue=9", unreached},
		{"/ #p.rate", "/ given.rate.value", "", "", strings.ReplaceAll(unreached, "queue", "rate")},
		{"queue: 20", "queue: _q", "_q: 20\n_other: 2 * _q", "queue=9", strings.Replace(unreached, "20", "24", 1)},
		{"/ #p.rate", "/ len(sweep.delay)", "", "delay=40", strings.ReplaceAll(unreached, "queue", "delay")},
		{"", "", "", "scenario.links.*.rate=4Mbps", `a.cue: scenario.links.*.rate is overridden, but claims or plots still read the given "rate" that set it; override rate instead`},
		{"", "", "", "scenario.duration=2s", ""},
		{", queue: #p.queue", "", "", "", `a.cue: the given "queue" changes nothing; read #p.queue, or remove it`},
		{", queue: #p.queue", ", if #p.rate > 3 {queue: #p.queue}", "", "", ""},
		{"#p.delay", "5", "", "", `a.cue: the axis "delay" changes nothing; read #p.delay in the scenario, or remove it`},
	} {
		e := loadOne(t, newLoader(t, strings.Fields(c.set)...), write(t, "a.cue", edit(t, rateCUE, c.old, c.with)+c.more))
		equal(t, c.with+" "+c.set, strings.Join(e.Warnings, "\n"), c.want)
	}
}

func TestWhatAUserAddsToAPaperIsStrict(t *testing.T) {
	derived := func(change string) string {
		return write(t, "mine.cue", `import "`+sandbox.ImportPrefix+`demo"`+"\nexperiment: demo.fig09 & {"+change+"}")
	}
	e := loadOne(t, withPaper(t, nil), derived(`set: variant: ["reno"], variations: long: {why: "mine", set: rtt: 200}, claims: {mine: {measured: 1, low: 10}, drops: high: 3}`))
	var enforced []string
	for _, c := range e.Claims {
		if !c.Advisory {
			enforced = append(enforced, c.Name)
		}
	}
	slices.Sort(enforced)
	equal(t, "enforced, dropped and varied", fmt.Sprint(enforced, e.Dropped, len(e.Variations), e.Variations[0].Changes), "[drops mine] [gain best first] 1 [rtt=200 ms]")
	equal(t, "named", strings.Count(strings.Join(e.Warnings, "\n"), `" is dropped: there is no measure or level "sack"`), 3)

	for _, set := range [][]string{nil, {"rtt=50"}} {
		for change, want := range map[string]string{
			`claims: {#mean: _, typo: {measured: #mean.godput, low: 1}}`: `mine.cue:2: claims.typo.measured: there is no measure or level "godput"; did you mean "goodput"?`,
			`variations: v: {why: "mine", set: rttt: 1}`:                 `mine.cue:2: variations.v.set.rttt: there is no parameter "rttt"; did you mean "rtt"?`,
		} {
			wantFault(t, withPaper(t, nil, set...).Vet(derived(change)), want)
		}
	}
}

func TestOtherSeedsAreNotPublished(t *testing.T) {
	l := withPaper(t, nil)
	l.options.Seeds = 2
	e := loadOne(t, l, "demo/fig9")
	equal(t, "--seeds", fmt.Sprint(e.Scored(), e.Claims[0].Advisory, e.Changes), "false true [seeds=2]")
}

func TestNothingImprovesOnACalibratedMark(t *testing.T) {
	calibrated := edit(t, edit(t, rateCUE, `#mean.g["40"]`, "1"), "queue: 20", `queue: {value: 20, calibrated: "tuned"}`)
	for _, c := range [][2]string{
		{"", "queue=9"}, {"", "sweep.queue=9,10"}, {"sweep: queue: [9]", ""}, {`sweep: queue: {values: [9], stated: "1"}`, ""}, {"sweep: queue: [9]", "queue=8,7"},
	} {
		e := loadOne(t, newLoader(t, strings.Fields(c[1])...), write(t, "a.cue", edit(t, calibrated, "\tplots:", c[0]+"\nplots:")))
		if !slices.ContainsFunc(e.Given, func(p experiment.Parameter) bool { return p.Setup == experiment.Calibrated }) {
			t.Errorf("%q: %v", c, e.Given)
		}
	}
}

func TestBadPlausibleValues(t *testing.T) {
	const span = "{from: 1.0, to: 4}"
	for _, c := range [][3]string{
		{span, "[1, 3]", "given.rate.plausible: the given's own value, 2, is not among them; add it"},
		{span, "[2, 2.0]", "given.rate.plausible: 2.0 is listed twice"},
		{span, "3", "given.rate.plausible: must be a list such as [1, 2, 5], or an interval such as {from: 1, to: 5}"},
		{span, "{from: 4, to: 1}", "given.rate.plausible.from: 4 is not below to, 1"},
		{span, "{from: 3, to: 4}", "given.rate.plausible: the given's own value, 2, lies outside; widen the interval"},
		{span, "{from: 0, to: 4, log: true}", "given.rate.plausible.from: with log, the interval must lie above 0"},
		{span, `{from: "1s", to: "4s"}`, "given.rate.plausible: from, to and the value 2 must all be numbers, or quantities of one kind; otherwise list the choices"},
		{span, span + `, noRange: "none"`, "given.rate.noRange: give either plausible or noRange"},
		{"assumed:", "stated:", "given.rate.plausible: a stated value is never changed; mark it as assumed if the paper leaves room"},
	} {
		wantFault(t, newLoader(t).Vet(write(t, "a.cue", edit(t, rateCUE, c[0], c[1]))), "a.cue:5: "+c[2])
	}
	err := newLoader(t).Vet(write(t, "a.cue", edit(t, rateCUE, span, "[2, -1]")))
	if want := "a.cue:5: given.rate.plausible: with rate=-1, local/a cannot run: scenario.links.l.rate: "; err == nil || !strings.HasPrefix(err.Error(), want) {
		t.Errorf("got %v, want %s…", err, want)
	}
}

func TestIntervalsOfQuantities(t *testing.T) {
	for written, want := range map[string]string{
		`value: "0.1s", plausible: {from: "10ms", to: "500ms"}`:   "10ms 255ms 500ms 100ms",
		`value: "1s", plausible: {from: 0, to: "3s"}`:             "0s 1.5s 3s 1s",
		`value: 3, plausible: {from: 1, to: 5}`:                   "1 3 5 3",
		`value: 1.0, plausible: {from: 0.1, to: 10, log: true}`:   "0.1 1 10 1",
		`value: "1%", plausible: {from: "0.5%", to: "2%"}`:        "0.5% 1.25% 2% 1%",
		`value: "2Mbps", plausible: {from: "1Mbps", to: "4Mbps"}`: "1Mbps 2.5Mbps 4Mbps 2Mbps",
	} {
		r := loadOne(t, newLoader(t), write(t, "a.cue", edit(t, rateCUE, "queue: 20", "queue: 20, x: {"+written+"}"))).Ranges[1]
		equal(t, written, strings.Join([]string{r.At(0).Text, r.At(0.5).Text, r.At(1).Text, r.Declared.Text}, " "), want)
	}
}

// Which of these is accepted hangs on the wording of CUE's errors, so an upgrade that changes it fails here.
func TestFaultsThatMadeUpMeansCanCause(t *testing.T) {
	with := func(measured string) error {
		return newLoader(t).Vet(write(t, "a.cue", `import ("list", "math")`+"\n_a: list.Max([math.Abs(1)])\n"+edit(t, rateCUE, `#mean.g["40"] / #p.rate`, measured)))
	}
	for _, measured := range []string{
		`[for g in #mean.g if g > 9 {g}][0]`, `1 / (#mean.g["0"] - 1.5)`, `0 / (#mean.g["0"] - 1.5)`,
		`list.Max([for g in #mean.g if g > 9 {g}])`, `math.Log(1 - #mean.g["0"])`, `math.Sqrt(1 - #mean.g["0"])`,
	} {
		if err := with(measured); err != nil {
			t.Errorf("%s: %v", measured, err)
		}
	}
	for measured, level := range map[string]string{`#mean.g[40]`: "40", `2 * #mean.g[0]`: "0", `list.Max([for d in [40] {#mean.g[d]}])`: "40"} {
		wantFault(t, with(measured), fmt.Sprintf(`a.cue:22: claims.use.measured: a level is picked by its text; write [%q], not [%s]`, level, level))
	}
	for _, measured := range []string{`#mean.g["0"] + "a"`, `#mean.g`, `#mean.g[0.5]`} {
		if with(measured) == nil {
			t.Errorf("%s passes", measured)
		}
	}
}

func TestAMistakeInAClaimIsExplainedWithoutTheMadeUpMeans(t *testing.T) {
	for measured, want := range map[string]string{
		`#mean.g / 2`:             `a table of levels where one number is needed; pick a level of each axis, as in #mean.g["0"]`,
		`-#mean.g`:                "a table of levels where one number is needed",
		`math.Abs(#mean.g)`:       "a table of levels where one number is needed",
		`list.Avg([#mean.g])`:     "a table of levels where one number is needed",
		`list.Max(#mean.g)`:       "list.Max takes a list, and is given a table of levels",
		`list.Max(#mean.g["0"])`:  "list.Max takes a list, and is given one number",
		`#mean.g["0"].mean`:       `#mean.g["0"] is one number, and has no further levels`,
		`#mean.g["0"] / "2Mbps"`:  `it computes with the text "2Mbps"`,
		`div(#mean.g["0"], 2)`:    "div takes whole numbers",
		`#mean.g[0.5]`:            `write ["0.5"], not [0.5]`,
		`#mean.g["0"] & <1`:       "a claim's bounds are low and high",
		`#mean.g["0"] / #p.delay`: `"delay" is swept`,
	} {
		err := newLoader(t).Vet(write(t, "a.cue", `import ("list", "math")`+"\n_a: list.Max([math.Abs(1)])\n"+edit(t, rateCUE, `#mean.g["40"] / #p.rate`, measured)))
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "1.5") {
			t.Errorf("%s: got %v, want %s", measured, err, want)
		}
	}
}
