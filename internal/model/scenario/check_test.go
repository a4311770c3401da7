package scenario_test

import (
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/westbench/westbench/internal/declare/load"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/variants"
)

const sound = `scenario: {
	duration: "10s"
	links: {
		wired: {from: "src", to: "base", rate: "10Mbps", delay: "5ms"}
		radio: {from: "base", to: "dst", rate: "2Mbps", delay: "20ms"}
		apart: {from: "x", to: "y", rate: "2Mbps", delay: "20ms"}
	}
	flows: f: {from: "src", to: "dst", variant: "newreno"}
	arrivals: acks: {law: "exponential", gap: "10ms"}
	measure: m: of: "cwnd"
}`

func TestRoundTripIsReachedOverAnAsymmetricLink(t *testing.T) {
	sc, err := loadWith(t, `flows.f.access={} & flows.f.rtt=200ms & links.radio.reverse.delay=70ms`)
	if err != nil {
		t.Fatal(err)
	}
	lay, err := sc.Layout()
	if err != nil {
		t.Fatal(err)
	}
	// The declared links take 25 ms there and 75 ms back, which leaves 50 ms each way.
	if access := lay.Links[len(sc.Links)]; math.Abs(float64(access.Delay)-0.05) > 1e-12 || math.Abs(float64(lay.Flows[0].BaseRTT)-0.2) > 1e-12 {
		t.Errorf("the access link takes %v s, and the round trip %v s", access.Delay, lay.Flows[0].BaseRTT)
	}
}

func loadWith(t *testing.T, set string) (*scenario.Scenario, error) {
	file := filepath.Join(t.TempDir(), "mine.cue")
	if err := os.WriteFile(file, []byte(sound), 0o644); err != nil {
		t.Fatal(err)
	}
	return load.New(variants.Builtin(), load.Options{Set: strings.Split(set, " & ")}).Scenario(file)
}

func TestFaultsAreNamedByField(t *testing.T) {
	const web = `flows.f.size=9000 & flows.f.poisson=`
	for set, want := range map[string]string{
		`flows.f.to=dts`:                       `flows.f.to: no link touches "dts"; did you mean "dst"?`,
		`flows.f.to=x`:                         `flows.f.to: no route`,
		`flows.f.to=src`:                       `flows.f.to: it goes from "src" to itself`,
		`flows.f.snoop=x`:                      `flows.f.snoop: the flow does not cross "x"`,
		`flows.f.snoop=dst`:                    `flows.f.snoop: the flow does not cross "dst"`,
		`flows.f.count=1000000000000`:          `flows.f.count: a scenario may have 200000 flows`,
		`flows.f.rtt=1s`:                       `flows.f.rtt: is reached by lengthening an access link`,
		`flows.f.access={} & flows.f.rtt=10ms`: `flows.f.rtt: the links alone take 0.05s`,
		`flows.f.access={} & flows.f.rtt=60ms & links.radio.reverse.delay=70ms`: `flows.f.rtt: the links alone take 0.1s`,
		`links.radio.reverse.queue=1`:                                           `links.radio.reverse.queue: must be from 2`,
		`flows.f.start=2s & flows.f.stop=1s`:                                    `flows.f.stop: 1s is not after start, 2s`,
		`flows.f.during=[{from: "1s", to: "3s"}, {from: "2s", to: "4s"}]`:       `from: is before the end of the period before`,
		`flows.f.variant=vegas & flows.f.recovery=sack`:                         `flows.f.recovery: vegas has a recovery of its own`,
		`udp.f={from: "src", to: "dst", rate: "1Mbps"}`:                         `udp.f: the name "f" is taken`,
		`links.apart.to=x`:                           `links.apart.to: the link joins "x" to itself`,
		`links.apart.from=dst & links.apart.to=base`: `links.apart: link "radio" joins`,
		`links.radio.loss={rate: 0.1, drop: [1]}`:    `links.radio.loss.drop: a link has one kind of loss`,
		`links.radio.red={min: 9, max: 3}`:           `links.radio.red.max: needs a min`,
		`links.radio.wifi={distance: -1}`:            `links.radio.wifi.distance:`,
		`arrivals.acks.spread=1ms`:                   `arrivals.acks.spread: does not apply`,
		`measure.m.of=cwdn`:                          `measure.m.of: unknown quantity "cwdn"; did you mean "cwnd"?`,
		`measure.m.flows=g`:                          `measure.m.flows: no TCP flow or UDP source is named "g"`,
		`measure.m.flows=acks`:                       `measure.m: arrivals have no losses`,
		`flows.f.rate=1000Gbps & duration=100000s`:   `flows.f.rate: it would write`,
		web + `{}`:                                    `flows.f.poisson: give either perSecond or load`,
		web + `{load: 60}`:                            `for a percentage write "60%"`,
		web + `{load: 0.5}`:                           `measure.m: flow "f" is many connections`,
		web + `{load: 0.5, sigma: 1}`:                 `flows.f.poisson.sigma: applies only to sizes: "lognormal"`,
		web + `{load: 0.5, sizes: "pareto"}`:          `flows.f.poisson.sizes: "pareto" needs shape`,
		web + `{load: 0.5} & flows.f.snoop=base`:      `flows.f.snoop: does not work with poisson`,
		web + `{load: 0.5} & measure.m.of=completion`: `measure.m: the last transfers of flow "f" have no time`,
		web + `{perSecond: 1e9} & duration=20s`:       `flows.f.poisson: it would start about 2e+10 transfers`,
		`flows.f.poisson={load: 0.5}`:                 `flows.f.poisson: its transfers need a mean size`,
		`flows.f.poisson={load: 0.5, sizes: "table", table: [{size: 9, share: 0.5}]}`: `table.0.share: the last row must have a share of 1`,
		`measure.m.stat=p101`:                                               `measure.m.stat: "p101" is not one of`,
		`measure.m.thin=false`:                                              `measure.m.thin: applies only to a series`,
		`measure.m.maxSize=9`:                                               `measure.m: minSize, maxSize and finishedOnly choose among transfers`,
		`measure.m.stat=cdf & measure.m.across=max`:                         `measure.m.across: a cdf pools the samples`,
		`measure.m={of: "delay", every: "1s"}`:                              `measure.m: delay has a sample for each packet`,
		`udp.u={from: "src", to: "dst", rate: "1Mbps"} & measure.m.flows=u`: `measure.m.flows: "u" is a UDP source, which has no cwnd`,
		`measure.m.to=11s`:                                                  `measure.m: reaches past the end`,
		`measure.m.every=0.1us`:                                             `measure.m.every: a measure may take`,
		`measure.m.of=estimate`:                                             `measure.m: flow "f" is newreno, which keeps no estimate`,
		`measure.m.of=completion`:                                           `measure.m: flow "f" never ends`,
		`measure.m.of=queue`:                                                `measure.m: queue is measured on a link`,
		`measure.m={of: "goodput", stat: "max"}`:                            `measure.m.stat: goodput is taken once`,
	} {
		_, err := loadWith(t, set)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", set, err, want)
		}
	}
}
