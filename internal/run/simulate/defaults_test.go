package simulate_test

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/westbench/westbench/internal/declare/load"
	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/run/simulate"
	"github.com/westbench/westbench/variants"
)

var fairnessPaths = flag.Int("fairness-paths", 9, "paths on which to test that like flows share a link evenly")

// runDefaults runs a file of testdata/defaults. It returns each measure, and in Mb/s the goodput of each flow
// that no measure is named after.
func runDefaults(t *testing.T, name string, set ...string) (map[string]float64, result.Result) {
	t.Helper()
	sc, err := load.New(variants.Builtin(), load.Options{Set: set}).Scenario("testdata/defaults/" + name + ".cue")
	if err != nil {
		t.Fatal(err)
	}
	ran, err := simulate.Run(t.Context(), sc, variants.Builtin())
	if err != nil {
		t.Fatal(err)
	}
	values := map[string]float64{}
	for _, f := range ran.Flows {
		values[f.Name] = f.Goodput.Mbps()
	}
	for i, m := range sc.Measures {
		values[m.Name] = ran.Readings[i].Value
	}
	return values, ran
}

func TestAFileWithoutSettingsGivesWhatARealNetworkWould(t *testing.T) {
	type within struct{ low, high float64 }
	type wanted map[string]within
	for _, c := range []struct {
		file, set string
		want      wanted
	}{
		// 24 ms of path and CoDel's few. The queue is at the link, and not hidden before it.
		{"access-rate", "", wanted{"rtt": {24, 31}, "wait": {0.5, 7}, "drops": {1, 1000}}},
		{"access-rate", "links.l.rate=1Gbps duration=2s", wanted{"f": {700, 951}}},
		// Linux 6.1 takes 0.1682 s and 0.1846 s.
		{"short-transfer-ranking", "", wanted{"cubic": {0.165, 0.172}, "bbr": {0.181, 0.188}}},
		{"phase", "", wanted{"f0": {4, 5.5}, "f1": {4, 5.5}}},
		{"phase", "profile=classic", wanted{"f0": {4, 5.6}, "f1": {4, 5.6}}},
		{"phase-with-start-jitter", "", wanted{"near": {2, 2.8}, "far": {2, 2.8}}},
		{"phase-with-start-jitter", "profile=classic", wanted{"near": {2, 2.8}, "far": {2, 2.8}}},
		{"phase-with-start-jitter", "profile=classic flows.far.rtt=70ms", wanted{"near": {1.9, 2.9}, "far": {1.9, 2.9}}},
		// The link carries 950.6 Mb/s of payload.
		{"queue-codel", "", wanted{"f": {900, 951}}},
		{"queue-droptail", "duration=5s", wanted{"f": {890, 951}}},
		{"tick-lan", "duration=1s", wanted{"f": {940, 951}}},
		{"tick-lan", "duration=1s profile=classic", wanted{"f": {920, 962}}},
		{"tick-lossy", "", wanted{"f": {4.4, 5.8}}},
		{"tick-lossy", "profile=classic", wanted{"f": {5, 5.7}}},
		// The path takes 0.2 ms, and a full queue of 50 adds 0.42.
		{"rtt-measure", "duration=0.5s", wanted{"rtt": {0.3, 0.65}, "exact": {0.3, 0.65}, "least": {0.2, 0.22}}},
		{"red-unit", "", wanted{"most": {40, 51}, "wait": {4, 8}}},
		{"red-unit", "profile=classic", wanted{"most": {49, 51}, "wait": {4.5, 6.5}}},
		// Headers leave 1000/1052 of the link, or 1000/1040 without timestamps.
		{"vegas-headers", "", wanted{"vegas": {93, 95.06}, "newreno": {93, 95.06}}},
		{"vegas-headers", "profile=classic", wanted{"vegas": {94, 96.16}, "newreno": {94, 96.16}}},
	} {
		got, ran := runDefaults(t, c.file, strings.Fields(c.set)...)
		for name, want := range c.want {
			if v := got[name]; !(want.low <= v && v <= want.high) {
				t.Errorf("%s %s: %s is %.4g, want %v to %v", c.file, c.set, name, v, want.low, want.high)
			}
		}
		if len(ran.Warnings) > 0 {
			t.Errorf("%s %s: the defaults bring warnings: %q", c.file, c.set, ran.Warnings)
		}
	}
}

// Linux 6.12 gives CUBIC 12.6 Mb/s and BBR 17.6. A single run turns on the round in which BBR leaves its start-up.
func TestBBRIsAheadOfCUBICAsInTheKernel(t *testing.T) {
	const seeds = 8
	var cubic, bbr float64
	for seed := 1; seed <= seeds; seed++ {
		got, _ := runDefaults(t, "cubic-beside-bbr", fmt.Sprint("seed=", seed))
		cubic, bbr = cubic+got["cubic"]/seeds, bbr+got["bbr"]/seeds
	}
	if bbr <= cubic || bbr > 20 {
		t.Errorf("CUBIC gets %.3g Mb/s and BBR %.3g", cubic, bbr)
	}
}

func TestALossWithoutADirectionLosesTheData(t *testing.T) {
	var backwards, swapped float64
	for seed := range 10 {
		b, _ := runDefaults(t, "loss-direction", fmt.Sprint("seed=", seed))
		s, _ := runDefaults(t, "loss-direction", fmt.Sprint("seed=", seed), "links.l.from=mast", "links.l.to=phone")
		backwards, swapped = backwards+b["f"], swapped+s["f"]
	}
	if math.Abs(backwards/swapped-1) > 0.05 {
		t.Errorf("the flow gets %.3g Mb/s, and %.3g with the link's ends swapped", backwards/10, swapped/10)
	}
}

// Each path holds 16 packets or more, and the second round trip is up to 5 % longer than the first.
//
// Without noise, the goodput behind a shallow buffer jumps by up to a tenth with the phase, as one flow locks the other
// out or both lose together. So each seed also lengthens both round trips by a fifth of a packet time, with and without noise.
func TestLikeFlowsShareALinkEvenlyAtEveryOffset(t *testing.T) {
	const seeds, packetBits = 5, 8 * 1040
	random := rand.New(rand.NewPCG(23, 0))
	senders := []string{"linux reno", "linux cubic", "classic newreno", "classic sack"}
	for i := range *fairnessPaths {
		profile, variant, _ := strings.Cut(senders[i%len(senders)], " ")
		packets, rtt, offset := 16*math.Pow(10, random.Float64()), 0.02+0.06*random.Float64(), 0.05*random.Float64()
		path := fmt.Sprintf("profile=%s flows.*.variant=%s links.l.rate=%.0fbps links.l.delay=5ms duration=%gs", profile, variant, packets*packetBits/rtt, 2000*rtt)
		if i%3 == 2 { // a shallow buffer, which the noise itself must not overflow
			path += fmt.Sprintf(" links.l.queue=%.0f", 8+random.Float64()*packets/4)
		}
		var first, both, withoutNoise float64
		for seed := range seeds {
			shift := rtt / packets * float64(seed) / seeds
			set := strings.Fields(fmt.Sprintf("%s seed=%d flows.f0.rtt=%gs flows.f1.rtt=%gs", path, seed+1, rtt+shift, rtt*(1+offset)+shift))
			held, _ := runDefaults(t, "phase", set...)
			exact, _ := runDefaults(t, "phase", append(set, "jitter.send=0")...)
			first += held["f0"]
			both += held["f0"] + held["f1"]
			withoutNoise += exact["f0"] + exact["f1"]
		}
		share, total := first/both, both/withoutNoise
		t.Logf("%s %s, %.0f packets, offset %.3f: share %.3f, total %.3f", profile, variant, packets, offset, share, total)
		if share < 0.35 || share > 0.65 || math.Abs(total-1) > 0.04 {
			t.Errorf("%s, round trips of %g s and %.3f more: the first flow gets %.3f of the goodput, and both %.3f of what they get without noise",
				path, rtt, offset, share, total)
		}
	}
}

func TestTheAutomaticHoldLeavesAloneWhatItIsNotAbout(t *testing.T) {
	for _, profile := range []string{"profile=linux", "profile=classic"} {
		for name, set := range map[string][]string{
			"a lone flow":                 {"flows.f1.count=0"},
			"flows that take turns":       {"flows.f0.stop=5s", "flows.f1.start=6s"},
			"transfers that meet no loss": {"flows.*.size=30kB"},
		} {
			set = append(set, profile, "duration=10s")
			_, automatic := runDefaults(t, "phase", set...)
			_, off := runDefaults(t, "phase", append(set, "jitter.send=0")...)
			if !slices.Equal(automatic.Flows, off.Flows) {
				t.Errorf("%s, %s: %+v, and without noise %+v", profile, name, automatic.Flows, off.Flows)
			}
		}
		// Random losses keep the queue nearly empty. A hold of up to 3.3 ms would add 1.7 ms or more.
		lossy := []string{profile, "duration=30s", "links.l.loss.rate=3%", `measure.exact={of: "exactRtt"}`, `measure.sampled={of: "rtt"}`}
		held, _ := runDefaults(t, "phase", lossy...)
		off, _ := runDefaults(t, "phase", append(lossy, "jitter.send=0")...)
		for _, name := range []string{"exact", "sampled"} {
			if held["f0"] == off["f0"] || math.Abs(held[name]-off[name]) > 1 {
				t.Errorf("%s: the %s round trip is %.4g ms, and %.4g without noise", profile, name, held[name], off[name])
			}
		}
	}
}

func TestADeclaredHoldActsFromTheFirstPacketUnderAnyProfile(t *testing.T) {
	set := []string{"profile=ns-2.35", "flows.f1.count=0", "flows.f0.size=30kB"}
	_, exact := runDefaults(t, "phase", set...)
	_, held := runDefaults(t, "phase", append(set, "jitter.send=2ms")...)
	if later := held.Flows[0].Completion - exact.Flows[0].Completion; later <= 0 || later > 0.02 {
		t.Errorf("holds of up to 2 ms make the transfer %v s longer", later)
	}
}
