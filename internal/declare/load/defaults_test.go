package load

import (
	"fmt"
	"strings"
	"testing"

	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/netsim"
)

// loadWith loads a link of 100 Mb/s and a round trip of 40 ms, with one Reno flow and the overrides between " & ".
func loadWith(t *testing.T, set string) (*scenario.Scenario, error) {
	t.Helper()
	return newLoader(t, strings.Split("seed=1"+strings.TrimSuffix(" & "+set, " & "), " & ")...).Scenario(write(t, "a.cue", `scenario: {
		duration: "10s"
		links: l: {from: "a", to: "b", rate: "100Mbps", delay: "20ms"}
		flows: f: {from: "a", to: "b", variant: "reno"}
	}`))
}

func secondFlow(variant string) string {
	return `flows.g={from: "a", to: "b", variant: "` + variant + `"}`
}

func TestAScenarioRunsOnLinuxUnlessItNeedsTheNS2Stack(t *testing.T) {
	const conflict = "name a profile"
	for set, want := range map[string]string{
		"":                  "linux",
		secondFlow("reno"):  "linux",
		secondFlow("bbr"):   "linux",
		secondFlow("tuned"): "linux",
		"tcp.tick=10ms":     "linux",
		"tcp.eln=false":     "linux",
		"flows.f.variant=newreno & " + secondFlow("westwood+"): "linux",

		"flows.f.variant=tahoe":                             "classic",
		"flows.f.variant=westwood-bari":                     "classic",
		"flows.f.recovery=sack":                             "classic",
		"flows.f.tcp.eln=true":                              "classic",
		"tcp.impatient=true":                                "classic",
		"tcp.linux=false":                                   "classic",
		secondFlow("SACK"):                                  "classic",
		"flows.f.variant=be & " + secondFlow("westwood2"):   "classic",
		"flows.f.variant=abse & " + secondFlow("westwood3"): "classic",

		"flows.f.variant=tahoe & " + secondFlow("bbr"):                   conflict,
		"tcp.headers=false & flows.f.variant=bbr":                        conflict,
		"profile=classic & flows.f.variant=tahoe & " + secondFlow("bbr"): "classic",
		"profile=linux & " + secondFlow("sack"):                          "linux",
	} {
		sc, err := loadWith(t, set)
		if err != nil && !strings.Contains(err.Error(), want) || err == nil && sc.Profile != want {
			t.Errorf("%s: got %+v and %v, want %s", set, sc, err, want)
		}
	}
}

func TestAnExperimentChoosesOneProfileForAllThatItRuns(t *testing.T) {
	const text = `experiment: {
		given: rival: "cubic"
		sweep: variant: ["reno", "westwood+"]
		_scenario: {
			#p: _, duration: "1s"
			links: l: {from: "a", to: "b", rate: "1Mbps", delay: "10ms"}
			flows: g: {from: "a", to: "b", variant: #p.rival}
		}
		scenario: _scenario & {#p: _, flows: f: {from: "a", to: "b", variant: #p.variant}, measure: g: of: "goodput"}
	}`
	const given = `given: rival: "cubic"`
	for _, c := range []struct{ more, set, want string }{
		{given, "", "linux"},
		{given, "sweep.variant+=newreno", "classic"},
		{given + `, parts: old: {given: rival: "tahoe", scenario: _scenario & {measure: h: of: "goodput"}}`, "", "classic"},
		{given + `, variations: old: {why: "why", set: rival: "sack"}`, "", "classic"},
		{`given: rival: {value: "cubic", assumed: "why", plausible: ["cubic", "vegas", "sack"]}`, "", "classic"},
		{`given: rival: {value: "cubic", assumed: "why", plausible: ["cubic", "vegas", "sack"]}`, "rival=vegas", "linux"},
	} {
		e := loadOne(t, newLoader(t, strings.Fields(c.set)...), write(t, "a.cue", edit(t, text, given, c.more)))
		runs := []*experiment.Experiment{e}
		for _, v := range e.Variations {
			runs = append(runs, &experiment.Experiment{Parts: v.Parts})
		}
		for _, values := range experiment.Extremes(e.Ranges) {
			drawn, err := e.Redrawer.Draw(values)
			if err != nil {
				t.Fatal(err)
			}
			runs = append(runs, drawn)
		}
		for _, run := range runs {
			equal(t, c.more+c.set, run.Profile(), c.want)
		}
	}
	err := newLoader(t, "variant=reno,sack,bbr").Vet(write(t, "a.cue", text))
	if err == nil || !strings.Contains(err.Error(), "only the ns-2 stack tells reno from sack, and only the Linux stack runs bbr; name a profile") {
		t.Errorf("got %v", err)
	}
	mixed := loadOne(t, newLoader(t, "variant=reno,bbr", "scenario.profile=classic", "scenario.flows.g=null"), "a.cue")
	if all := strings.Join(mixed.Warnings, "\n"); !strings.Contains(all, "bbr runs on the Linux stack and reno on ns-2's") {
		t.Errorf("warnings: %s", all)
	}
}

func TestDefaultsFollowTheTraffic(t *testing.T) {
	const backward = "links.l.from=b & links.l.to=a"
	queues := func(sc *scenario.Scenario) any {
		return fmt.Sprint(sc.Links[0].Queue, sc.Links[0].Along(netsim.Reverse).Queue)
	}
	redUnit := func(sc *scenario.Scenario) any { return sc.Links[0].RED.MeanPacket }
	access := func(sc *scenario.Scenario) any { return sc.Flows[0].Access.Rate.Mbps() }
	direction := func(sc *scenario.Scenario) any { return sc.Links[0].Loss.Direction }
	for _, c := range []struct {
		set  string
		read func(*scenario.Scenario) any
		want string
	}{
		// 100 Mb/s × 40 ms are 500,000 bytes: 475 segments of 1052, or 481 of 1040.
		{"", queues, "475 475"},
		{"profile=classic", queues, "481 481"},
		{"profile=ns-2.35", queues, "50 50"},
		{"links.l.rate=1Mbps", queues, "50 50"},
		{"tcp.segment=1448", queues, "333 333"},
		{"flows.f.access={} & flows.f.count=2 & flows.f.rtt=50ms & flows.f.lastRtt=80ms", queues, "951 951"},
		{"links.l.reverse.rate=20Mbps", queues, "475 95"},
		{`links.l.steps=[{at: "5s", rate: "300Mbps"}]`, queues, "951 475"},
		{"links.l.queue=7 & links.l.reverse.rate=20Mbps", queues, "7 7"},
		{"links.l.red={}", queues, "475 475"},
		{"links.l.codel={} & profile=ns-2.35", queues, "1000 1000"},
		{"links.l.fqCodel={}", queues, "10240 10240"},

		{"links.l.red={}", redUnit, "1052"},
		{`links.l.red={} & udp.u={from: "a", to: "b", rate: "1Mbps", packet: 1500}`, redUnit, "1500"},
		{"links.l.red={} & profile=ns-2.35", redUnit, "500"},
		{"links.l.red.meanPacket=700", redUnit, "700"},

		{"flows.f.access={} & profile=ns-2.35", access, "1000"},
		{"flows.f.access={} & links.l.rate=2Mbps", access, "100"},
		{"flows.f.access={} & links.l.reverse.rate=20Mbps & " + backward, access, "200"},

		{"links.l.loss.rate=1%", direction, "forward"},
		{"links.l.loss.rate=1% & profile=ns-2.35 & " + backward, direction, "reverse"},
		{`links.l.loss.rate=1% & flows.g={from: "b", to: "a", variant: "reno"} & ` + backward, direction, "forward"},
		{`links.l.loss={rate: "1%", direction: "forward"} & ` + backward, direction, "forward"},
	} {
		sc, err := loadWith(t, c.set)
		if err != nil {
			t.Fatal(c.set, err)
		}
		equal(t, c.set, fmt.Sprint(c.read(sc)), c.want)
	}
}

func TestWhatWouldMisleadOrNotFitIsRefusedWithItsCause(t *testing.T) {
	const walk = `{min: "1Mbps", max: "200Mbps", every: "1ms"}`
	for set, want := range map[string]string{
		`links.l.steps=[{at: "5s", rate: "1Mbps"}] & links.l.from=b & links.l.to=a`: `it varies only from "b" to "a", and all data crosses it the other way`,
		"tcp.minRto=0 & tcp.maxRto=1ns":                                             "tcp.maxRto: must be at least 0.001s",
		`duration=1999s & links.m={from: "a", to: "c", rate: "2Mbps", delay: 0} & links.*.walk=` + walk + " & links.*.reverse.walk=" + walk: "their walks make 7996000 changes in all",
	} {
		if _, err := loadWith(t, set); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", set, err, want)
		}
	}
	for _, c := range [][3]string{
		{`duration: "1s"`, `duration: "1s", seed: 7`, "scenario.seed: an experiment runs every point with seeds 1, 2, …"},
		{`sweep: delay: [0, 40]`, `sweep: delay: [0, 40], parts: many: {sweep: {a: [1, 2, 3, 4, 5, 6, 7, 8, 9], delay: [1, 2, 3, 4, 5, 6, 7, 8]}, scenario: {
			#p: _, duration: "1s", links: l: {from: "a", to: "b", rate: "1Mbps", delay: 0, queue: #p.a + #p.delay}
			flows: f: {from: "a", to: "b", variant: "reno"}, measure: sent: {of: "sentSequence", stat: "series"}}}`, "would have 72 frames, more than the limit of 64"},
	} {
		text := edit(t, edit(t, rateCUE, c[0], c[1]), "plots: [", `plots: [if #p.rate > 0 if experiment.parts != _|_ {y: "sent"}, `)
		if err := newLoader(t).Vet(write(t, "a.cue", text)); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("got %v, want %s", err, c[2])
		}
	}
}
