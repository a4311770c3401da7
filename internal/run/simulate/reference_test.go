package simulate_test

import (
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/westbench/westbench/internal/declare/load"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/peer/ns2"
	"github.com/westbench/westbench/internal/peer/ns2/generate"
	"github.com/westbench/westbench/internal/peer/ties"
	"github.com/westbench/westbench/internal/run/simulate"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/variants"
)

var (
	referenceSeed  = flag.Uint64("reference.seed", 1, "seed of the scenarios that are compared with the reference mode")
	referenceCount = flag.Int("reference.scenarios", 300, "number of those scenarios")
	referenceKeep  = flag.String("reference.keep", "", "folder in which to save those that differ")
)

func TestShortcutsChangeNoPacketButAtATie(t *testing.T) {
	used := map[string]bool{}
	compareWithReference(t, *referenceCount, 3, func(i int) []byte { return enrich(t, i, used) })
	for _, feature := range slices.Concat(variants.Builtin().Names(), slices.Collect(maps.Keys(linkFeatures)), slices.Collect(maps.Keys(flowFeatures))) {
		if !used[feature] {
			t.Errorf("no scenario had %s", feature)
		}
	}
}

// The scenarios above have few flows. Here up to 70 hosts feed one link, often over access links without delay,
// so that a merge must hold their timers and look past them.
func TestShortcutsChangeNoPacketOnCrowdedDumbbells(t *testing.T) {
	const mostTiedPercent = 10 // like hosts on slow access links fall into step, so about 6 % of these meet a tie
	compareWithReference(t, *referenceCount/4, mostTiedPercent, func(i int) []byte {
		e := enricher{Rand: rand.New(rand.NewPCG(*referenceSeed, uint64(i)))}
		profile, flows := oneOf(e, "linux", "ns-2.35"), object{}
		for group := range 1 + e.IntN(4) {
			ends := oneOf(e, [2]string{"left", "right"}, [2]string{"left", "right"}, [2]string{"right", "left"})
			flow := object{
				"from": ends[0], "to": ends[1], "count": 1 + e.IntN(17), "tcp": object{"delayedAck": e.chance(0.5)},
				"variant": oneOf(e, "newreno", "sack", "vegas", "westwood+", "cubic"),
			}
			if profile == "linux" && e.chance(0.3) {
				flow["variant"] = "bbr"
			}
			if e.chance(0.9) {
				flow["access"] = object{"rate": oneOf(e, "1Mbps", "100Mbps")}
				flow["rtt"] = fmt.Sprintf("%dms", oneOf(e, 41, 60, 200))
			}
			flows[fmt.Sprint("f", group)] = flow
		}
		neck := object{"from": "left", "to": "right", "rate": "5Mbps", "delay": oneOf(e, "4ms", "20ms"), "queue": oneOf(e, 10, 60)}
		text, err := json.Marshal(object{"scenario": object{
			"duration": "8s", "profile": profile, "seed": i, "jitter": object{"start": "1s", "rtt": "1ms"},
			"links": object{"neck": neck}, "flows": flows,
		}})
		if err != nil {
			t.Fatal(err)
		}
		return text
	})
}

// compareWithReference runs generated scenarios in both modes. A few may differ, and those only after a tie.
func compareWithReference(t *testing.T, count, mostTiedPercent int, generated func(i int) []byte) {
	t.Helper()
	reference, tied := netsim.WithReferenceMode(t.Context()), 0
	for i := range count {
		name, text := fmt.Sprintf("%d-%d.json", *referenceSeed, i), generated(i)
		sc := loadGenerated(t, name, text)
		if outcomeOf(t.Context(), t, sc) == outcomeOf(reference, t, sc) {
			continue
		}
		if *referenceKeep != "" {
			if err := os.WriteFile(filepath.Join(*referenceKeep, name), text, 0o600); err != nil {
				t.Error(err)
			}
		}
		remembers := slices.ContainsFunc(sc.Links, func(l scenario.Link) bool { return l.RED != nil || l.Discipline != nil })
		tie, where := ties.FirstDifference(traceOf(t.Context(), t, sc), traceOf(reference, t, sc), remembers)
		if tie == "" {
			t.Errorf("%s differs, and no tie explains it (-reference.keep DIR saves it):\n%s", name, where)
			continue
		}
		tied++
		t.Logf("%s differs after a tie: %s", name, tie)
	}
	t.Logf("%d of %d scenarios differ after a tie", tied, count)
	if 100*tied > mostTiedPercent*count {
		t.Errorf("that is more than %d %%", mostTiedPercent)
	}
}

func loadGenerated(t *testing.T, name string, text []byte) *scenario.Scenario {
	t.Helper()
	file := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(file, text, 0o600); err != nil {
		t.Fatal(err)
	}
	sc, err := load.New(variants.Builtin(), load.Options{}).Scenario(file)
	if err != nil {
		t.Fatalf("%v\nin %s", err, strings.Join(strings.Fields(string(text)), " "))
	}
	return sc
}

// outcomeOf runs without a trace, which would keep every packet from the short way over its link.
func outcomeOf(ctx context.Context, t *testing.T, sc *scenario.Scenario) string {
	t.Helper()
	r, err := simulate.Run(ctx, sc, variants.Builtin())
	if err != nil {
		t.Fatal(err)
	}
	return fmt.Sprint(r.Flows, r.Sources, r.Readings)
}

func traceOf(ctx context.Context, t *testing.T, sc *scenario.Scenario) string {
	t.Helper()
	var text []byte
	_, err := simulate.Trace(ctx, sc, variants.Builtin(), func(e simulate.Event) error {
		text = ns2.AppendTraceLine(text, e)
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

type object = map[string]any

// enricher adds what ns-2 lacks to a scenario that was generated for the comparison with ns-2.
// That one has routes, drop-tail and RED, every kind of loss, steps, walks, UDP, and flows that pause and end.
type enricher struct {
	*rand.Rand
	trace string // the name of a Mahimahi file
}

func oneOf[T any](e enricher, choices ...T) T { return choices[e.IntN(len(choices))] }

func (e enricher) chance(p float64) bool { return e.Float64() < p }

// direction returns the fields of one direction of a link.
func (e enricher) direction(link object) object {
	if link["reverse"] == nil {
		link["reverse"] = object{}
	}
	return oneOf(e, link, link, link["reverse"].(object))
}

func without(o object, fields ...string) object {
	for _, field := range fields {
		delete(o, field)
	}
	return o
}

func (e enricher) setQueue(link object, name string, settings object) {
	if link["wifi"] == nil {
		without(link, "red", "codel", "fqCodel")[name] = settings
		link["queue"] = oneOf(e, 5, 20, 100)
	}
}

// setRate replaces the way in which the rate of one direction varies.
func (e enricher) setRate(link object, name string, value any) {
	if link["wifi"] == nil {
		without(e.direction(link), "steps", "walk", "trace")[name] = value
	}
}

var linkFeatures = map[string]func(e enricher, link object){
	"random RED": func(e enricher, l object) {
		e.setQueue(l, "red", object{"min": 2, "max": 8, "weight": oneOf(e, 0.002, 0.1), "bytes": e.chance(0.5)})
	},
	"codel":   func(e enricher, l object) { e.setQueue(l, "codel", object{}) },
	"fqCodel": func(e enricher, l object) { e.setQueue(l, "fqCodel", object{"buckets": oneOf(e, 0, 2)}) },
	"trace":   func(e enricher, l object) { e.setRate(l, "trace", e.trace) },
	"outage": func(e enricher, l object) {
		e.setRate(l, "steps", []object{{"at": "1s", "rate": "0bps"}, {"at": oneOf(e, "1.1s", "2.317s"), "rate": "2Mbps"}})
	},
	"delay steps": func(e enricher, l object) {
		e.direction(l)["steps"] = []object{{"at": "1s", "delay": oneOf(e, "80ms", "33.3ms")}, {"at": "2.5s", "delay": oneOf(e, "0s", "7.1ms")}}
	},
	"jitter": func(e enricher, l object) { e.direction(l)["jitter"] = oneOf(e, "100us", "10ms") },
	"reorder": func(e enricher, l object) {
		e.direction(l)["reorder"] = object{"rate": oneOf(e, 0.01, 0.2), "delay": oneOf(e, "3.3ms", "20ms")}
	},
	"wifi": func(e enricher, l object) {
		without(l, "red", "codel", "fqCodel", "steps", "walk", "trace")["reverse"] = object{}
		l["wifi"] = object{"distance": oneOf(e, 10, 60), "rts": e.chance(0.5), "channel": oneOf(e, "", "shared")}
	},
}

var flowFeatures = map[string]func(e enricher, flow object){
	"poisson": func(e enricher, f object) {
		if f["snoop"] == nil {
			f["size"], f["poisson"] = 9000, object{"perSecond": oneOf(e, 2, 10)}
		}
	},
	"application rate": func(e enricher, f object) { f["rate"] = oneOf(e, "200kbps", "777kbps") },
	"snoop": func(_ enricher, f object) {
		if f["poisson"] == nil {
			f["access"], f["snoop"] = object{"rate": "10Mbps", "delay": "1.7ms"}, f["to"]
		}
	},
}

// addFeatures adds each feature with the probability p, and notes it as used.
func (e enricher) addFeatures(to object, features map[string]func(enricher, object), p float64, used map[string]bool) {
	for _, name := range slices.Sorted(maps.Keys(features)) {
		if e.chance(p) {
			features[name](e, to)
			used[name] = true
		}
	}
}

func enrich(t *testing.T, index int, used map[string]bool) []byte {
	t.Helper()
	var file struct {
		Scenario object `json:"scenario"`
	}
	if err := json.Unmarshal([]byte(generate.Sample{Seed: *referenceSeed, ECN: generate.UsualECN}.Scenario(index)), &file); err != nil {
		t.Fatal(err)
	}
	trace, err := filepath.Abs("testdata/bursts.down")
	if err != nil {
		t.Fatal(err)
	}
	e, sc := enricher{rand.New(rand.NewPCG(*referenceSeed, ^uint64(index))), trace}, file.Scenario
	links, flows := sc["links"].(object), sc["flows"].(object)

	// One such feature anywhere can keep the whole network from a shortcut, so many scenarios have none.
	p := oneOf(e, 0, 0.02, 0.15)
	for _, name := range slices.Sorted(maps.Keys(links)) {
		link := links[name].(object)
		e.direction(link)
		e.addFeatures(link, linkFeatures, p, used)
	}
	linux := e.chance(0.5)
	if linux {
		sc["profile"], sc["tcp"] = "linux", object{}
	} else if sc["profile"] == nil {
		sc["profile"] = "ns-2.35"
	}
	suitable := slices.DeleteFunc(variants.Builtin(), func(v variants.Variant) bool { return linux && v.NeedsNS2() || !linux && v.NeedsLinux() })
	for _, name := range slices.Sorted(maps.Keys(flows)) {
		flow := flows[name].(object)
		if linux {
			flow["tcp"] = object{"ecn": e.chance(0.3)}
		}
		if linux || e.chance(0.7) {
			variant := oneOf(e, suitable...).Name
			flow["variant"], used[variant] = variant, true
		}
		if options := flow["tcp"].(object); !linux && flow["variant"] == "vegas" {
			delete(options, "ecn")
		} else if !linux && e.chance(p) {
			options["eln"] = true
		}
		e.addFeatures(flow, flowFeatures, p, used)
	}

	// A mean round trip shows the least change in any packet's time.
	measures := object{"rtt": object{"of": "rtt", "flows": "f0"}}
	if flows["f0"].(object)["poisson"] != nil {
		measures = object{}
	}
	if e.chance(0.3) {
		link := oneOf(e, slices.Sorted(maps.Keys(links))...)
		for _, quantity := range []string{"queue", "queueDelay", "drops", "marks", "lossRate", "throughput"} {
			measures[quantity] = object{"of": quantity, "link": link}
		}
	}
	sc["measure"] = measures
	text, err := json.MarshalIndent(file, "", " ")
	if err != nil {
		t.Fatal(err)
	}
	return text
}
