package warn_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/westbench/westbench/internal/declare/load"
	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/run/simulate"
	"github.com/westbench/westbench/variants"
)

func TestWarningsComeWhenTheyAreTrue(t *testing.T) {
	const (
		open     = "tcp.window=0 & tcp.timestamps=false & links.path.rate=2Mbps & "
		lossy    = open + "links.path.loss.rate=0.01 & "
		plus     = lossy + "flows.f.variant=westwood+ & "
		backward = "links.path.from=b & links.path.to=a"
		limited  = "limited by its window of 10"
		coarse   = `is too coarse for the round trip of flow "f"`
	)
	for set, want := range map[string]string{
		"tcp.window=500 & links.*.loss.rate=0.05": "",
		"tcp.window=0 & duration=1s":              "",

		"flows.f.stop=0.12s":                                       "arrives after it stops",
		"tcp.window=0 & flows.f.stop=0.8s":                         "",
		"flows.f.size=5000":                                        "",
		"flows.f.start=30s":                                        `flow "f" never starts`,
		"duration=0.15s & flows.f.size=9":                          "does not finish",
		"flows.f.size=5000 & flows.f.count=5 & flows.f.stagger=7s": `2 of the 5 copies of flow "f" never start`,
		"flows.f.size=5000 & flows.f.count=9 & flows.f.stagger=0.1s & duration=0.85s": `3 of the 9 transfers of flow "f" do not finish`,

		"seed=1":                                  limited,
		"links.path.rate=1.2Mbps":                 limited,
		"links.path.rate=500kbps":                 "",
		"flows.f.access.rate=500kbps":             "",
		"links.path.reverse.rate=20kbps":          "",
		"links.path.rate=2Mbps & flows.f.count=4": "",
		"links.path.rate=500kbps & flows.f.start=5s & flows.f.stop=12s":               "",
		`links.path.rate=2Mbps & udp.u={from: "a", to: "b", rate: "1.4Mbps"}`:         "",
		`links.path.rate=2Mbps & udp.u={from: "b", to: "a", rate: "1.4Mbps"}`:         limited,
		"links.path.rate=11Mbps & links.path.wifi.distance=10":                        limited,
		"links.path.rate=11Mbps & links.path.wifi.distance=10 & links.path.delay=1ms": "",

		plus + "seed=1":                               "",
		plus + "links.path.delay=12ms":                coarse,
		plus + "links.path.delay=12ms & tcp.tick=1ms": "",
		plus + "links.path.delay=22ms":                coarse,
		plus + "links.path.delay=51ms":                "",
		plus + "tcp.tick=500ms":                       coarse,
		lossy + "links.path.delay=12ms":               "",
		open + "flows.f.variant=westwood+ & flows.f.start=5s & flows.g={from: \"a\", to: \"b\", variant: \"reno\"}": "",

		open + "links.path.red={}":                 "its queue of 50 holds only 25 packets of 1040 bytes",
		open + "links.path.red={bytes: false}":     "",
		open + "links.path.red={meanPacket: 1000}": "",

		open + "links.path.loss.rate=1":                                     `link "path" loses every packet from "a" to "b"`,
		open + "links.path.wifi.distance=5000":                              `link "path" loses every packet`,
		open + "links.path.loss.bitErrorRate=0.001":                         `flow "f" delivers nothing`,
		lossy + backward:                                                    "",
		open + `links.path.steps=[{at: "1s", rate: "1Mbps"}] & ` + backward: "all data crosses it the other way",
		open + `flows.g={from: "a", to: "b", variant: "bbr"}`:               "bbr runs on the Linux stack and newreno on ns-2's",
		lossy + "links.path.loss.direction=reverse":                         "",

		plus + "flows.f.params.kernelTick=1ms":                               `params.kernelTick of flow "f" changes nothing; it needs the Linux stack`,
		lossy + "flows.f.variant=tibet & flows.f.params.ackCap=2":            `params.ackCap of flow "f" changes nothing; it needs stream: "ack"`,
		open + "profile=linux & tcp.impatient=false & flows.f.recovery=sack": `flow "f" runs on the Linux stack, which ignores recovery, tcp.impatient`,
		"profile=linux":                                                           limited,
		"profile=linux & tcp.window=1":                                            "limited by its window of 1 ",
		"profile=linux & tcp.window=5":                                            "limited by its window of 5",
		"flows.f.variant=vegas":                                                   limited,
		"profile=linux & links.path.rate=500kbps":                                 "",
		plus + "flows.f.params.tau=5s":                                            `params.tau of flow "f" changes nothing; it needs filter: "tustin"`,
		plus + `flows.f.params={tau: "5s", filter: "tustin"}`:                     "",
		plus + `flows.f.params={pole: 0.5, filter: "tustin"}`:                     `params.pole of flow "f" changes nothing; it needs filter: "fixed"`,
		plus + "flows.f.params.pole=0.5 & links.path.loss.rate=0 & duration=0.5s": "",
	} {
		got := runWith(t, "testdata/steady.cue", strings.Split(set, " & ")...).Warnings
		if want == "" && len(got) > 0 || want != "" && (len(got) != 1 || !strings.Contains(got[0], want)) {
			t.Errorf("%s: got %q, want %q", set, got, want)
		}
	}
}

// Experiments that measure different things share a cached run, and with it its warnings.
func TestWarningsDependOnNoMeasure(t *testing.T) {
	set := []string{"tcp.window=3", "flows.d.params.tau=5s", "links.radio.red={}", "flows.b.size=1GB"}
	measured, bare := runWith(t, "testdata/fields.cue", set...), runWith(t, "testdata/fields.cue", append(set, "measure={}")...)
	if len(bare.Warnings) < 3 || !slices.Equal(measured.Warnings, bare.Warnings) {
		t.Errorf("measured: %q\nunmeasured: %q", measured.Warnings, bare.Warnings)
	}
}

func TestALimitingWindowIsWarnedOfDespiteLosses(t *testing.T) {
	for seed := range 20 {
		result := runWith(t, "testdata/steady.cue", "tcp.window=4", "links.*.loss.rate=0.03", fmt.Sprint("seed=", seed))
		if len(result.Warnings) != 1 || !strings.Contains(result.Warnings[0], "limited by its window of 4") {
			t.Errorf("seed %d: got %q", seed, result.Warnings)
		}
	}
}

func runWith(t *testing.T, file string, set ...string) result.Result {
	t.Helper()
	sc, err := load.New(variants.Builtin(), load.Options{Set: set}).Scenario("../simulate/" + file)
	if err != nil {
		t.Fatal(err)
	}
	ran, err := simulate.Run(t.Context(), sc, variants.Builtin())
	if err != nil {
		t.Fatal(err)
	}
	return ran
}
