package ns2_test

import (
	"bytes"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/peer/ns2"
)

const dumbbell = `scenario: {
	duration: "10s"
	links: l: {from: "a", to: "b", rate: "2Mbps", delay: "9ms", queue: 10}
	flows: f: {from: "a", to: "b", variant: *"newreno" | string}
	%s
}`

func TestTracesEqualNS2ByteForByte(t *testing.T) {
	needNS(t)
	expected, _ := filepath.Glob("../../run/simulate/testdata/cases/*.expected.json")
	if len(expected) == 0 {
		t.Fatal("there are no cases")
	}
	for _, file := range expected {
		file = strings.TrimSuffix(file, ".expected.json") + ".json"
		t.Run(filepath.Base(file), func(t *testing.T) {
			t.Parallel()
			sc := loadFile(t, file)
			sc.Duration = min(sc.Duration, 12)
			sameTrace(t, sc)
		})
	}
}

func sameTrace(t *testing.T, sc *scenario.Scenario) {
	t.Helper()
	got, _ := ourTrace(t, sc)
	want := theirTrace(t, sc)
	if len(got) == 0 {
		t.Fatal("the trace is empty")
	}
	a, b := bytes.Split(got, []byte("\n")), bytes.Split(want, []byte("\n"))
	for i := range min(len(a), len(b)) {
		if !bytes.Equal(a[i], b[i]) {
			t.Fatalf("line %d is\n%s\nns-2 has\n%s", i+1, a[i], b[i])
		}
	}
}

func TestEachFeatureGivesNS2sTrace(t *testing.T) {
	needNS(t)
	for name, more := range map[string]string{
		"clock phase":     `jitter: clock: true, tcp: tick: "500ms", links: l: loss: rate: 0.05`,
		"access links":    `jitter: {start: "1s", rtt: "3ms"}, flows: f: {count: 3, access: delay: "1ms", rtt: "50ms", lastRtt: "90ms"}`,
		"resumed size":    `flows: f: {size: 300000, during: [{from: "0s", to: "500ms"}, {from: "3s", to: "9s"}]}`,
		"unlimited vegas": `flows: f: variant: "vegas", links: l: loss: {bitErrorRate: 1e-6, direction: "both"}`,
		"stepped udp":     `udp: u: {from: "a", to: "b", rate: "700kbps", steps: [{at: "2s", rate: "0kbps"}, {at: "4s", rate: "1.1Mbps"}]}`,
		"tahoe":           `flows: f: variant: "tahoe"`,
		"steps":           `links: l: {steps: [{at: "0s", rate: "1Mbps"}, {at: "3s", rate: "5Mbps"}], reverse: steps: [{at: "6s", rate: "50kbps"}]}`,
		"walk":            `links: l: walk: {min: "1Mbps", max: "4Mbps"}`,
		"marks":           `tcp: ecn: true, links: l: red: {min: 3.3, max: 3.3000001, maxProbability: 1, weight: 0.1, forced: true, bytes: false}`,
		"numbers":         `nodes: a: 3, flows: f: {id: 7, count: 2, access: delay: "1ms", stagger: "1s"}, links: l: loss: rate: 0.01, udp: u: {from: "b", to: "a", rate: "9kbps", id: 7}`,
		"early times":     `links: fast: {from: "c", to: "d", rate: "100Mbps", delay: "10us"}, flows: g: {from: "c", to: "d", variant: "reno", size: 9000}`,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			sameTrace(t, loadText(t, "feature.cue", fmt.Sprintf(dumbbell, more)))
		})
	}
}

func TestNamesStayText(t *testing.T) {
	needNS(t)
	for _, name := range []string{"[exit 7]", `$x "y" \`, "} {", "a;exit 7", "#", "n(0)", "café 日本", "%s", "a\nexit 7"} {
		sc := loadText(t, "names.cue", fmt.Sprintf(dumbbell, `links: l: loss: drop: [3], udp: u: {from: "a", to: "b", rate: "9kbps"}`))
		sc.Links[0].Name, sc.Flows[0].Name, sc.UDP[0].Name = name, name, name
		sc.Links[0].From, sc.Flows[0].From, sc.UDP[0].From = name, name, name
		if got, want := theirs(t, sc, ns2.Options{}, ""), ours(t, sc); !slices.Equal(got, want) {
			t.Errorf("%q: ns prints %v, want %v", name, got, want)
		}
	}
}

func chain(links int) string {
	var text strings.Builder
	for i := range links {
		fmt.Fprintf(&text, "links: c%d: {from: \"n%[1]d\", to: \"n%d\", rate: \"1Mbps\", delay: \"1ms\"}\n", i, i+1)
	}
	return text.String() + fmt.Sprintf(`flows: far: {from: "n0", to: "n%d", variant: "reno"}`, links)
}

func TestLongestRouteRuns(t *testing.T) {
	needNS(t)
	sc := loadText(t, "chain.cue", fmt.Sprintf(dumbbell, chain(31)))
	if got, want := ours(t, sc), theirs(t, sc, ns2.Options{}, ""); !slices.Equal(got, want) {
		t.Errorf("got %v, ns-2 has %v", got, want)
	}
}

func TestWhatNS2LacksIsRefusedByName(t *testing.T) {
	for more, want := range map[string]string{
		`flows: f: variant: "westwood+"`:                  "flows.f.variant: stock ns-2 has no variant westwood+",
		`profile: "ns-2.1b8", flows: f: variant: "reno"`:  "flows.f.tcp.repeatedHalving:",
		`tcp: fastRecovery: false`:                        "flows.f.tcp.fastRecovery:",
		`flows: f: variant: "westwood-ucla"`:              "flows.f.variant: stock ns-2 has no variant westwood-ucla",
		`links: l: fqCodel: {}`:                           "links.l.fqCodel:",
		`links: l: reverse: steps: [{at: "1s", rate: 0}]`: "links.l.reverse.steps.0.rate:",
		`tcp: eln: true`:                                  "flows.f.tcp.eln:",
		`flows: f: rate: "1Mbps"`:                         "flows.f.rate:",
		`flows: f: {access: {}, snoop: "a"}`:              "flows.f.snoop:",
		`links: l: wifi: distance: 10`:                    "links.l.wifi:",
		`arrivals: x: {law: "exponential", gap: "10ms"}`:  "arrivals.x:",
		chain(32): "flows.far: stock ns-2 has no route of 32 links",
	} {
		_, err := ns2.Options{}.Script(t.Context(), loadText(t, "lacking.cue", fmt.Sprintf(dumbbell, more)), known)
		if _, refused := errors.AsType[*scenario.FieldError](err); !refused || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
