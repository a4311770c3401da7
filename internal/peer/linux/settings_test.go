package linux

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/westbench/westbench/internal/peer/linux/exchange"
	"github.com/westbench/westbench/internal/peer/linux/qemu"
	"github.com/westbench/westbench/variants"
)

const oneLink = `duration: "1s"
links: l: {from: "a", to: "b", rate: "1Mbps", delay: "10ms", reverse: delay: "0s"}
links: m: {from: "b", to: "c", rate: "1Mbps", delay: "10ms"}
flows: [_]: {from: "a", to: "c"}
`

func TestRefusalsNameTheirCause(t *testing.T) {
	for text, want := range map[string]string{
		`flows: f: variant: "tahoe"`:                                             "flows.f.variant: tahoe has rules that are part of its loss recovery",
		`flows: f: variant: "go:westwood-ucla"`:                                  "go:westwood-ucla has rules",
		`flows: f: variant: "westwood-bari"`:                                     "westwood-bari has rules",
		`flows: f: {variant: "reno", snoop: "b"}`:                                "flows.f.snoop",
		`flows: f: {variant: "reno", tcp: eln: true}`:                            "flows.f.tcp.eln",
		`flows: f: {variant: "reno", tcp: segment: 20}`:                          "flows.f.tcp.segment",
		`flows: f: {variant: "reno", count: 1001}`:                               "1 to 1000 TCP flows",
		`flows: f: variant: "westwood+", measure: e: of: "estimate"`:             "measure.e.of",
		`flows: {f: variant: "vegas", g: {variant: "vegas", tcp: vegasBeta: 5}}`: "share their constants",
	} {
		if _, err := Check(declare(t, oneLink+text), variants.Builtin()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

func TestNewKernelsRefuseSACKWithoutRACK(t *testing.T) {
	for _, c := range []struct {
		release string
		text    string
		refused bool
	}{
		{"6.12.122+deb12-amd64", `profile: "ns-2.35", flows: f: variant: "sack"`, false},
		{"6.17.0-1-amd64", `profile: "ns-2.35", flows: f: variant: "sack"`, true},
		{"7.3.8+deb14-amd64", `profile: "ns-2.35", flows: f: variant: "cubic"`, true},
		{"7.3.8+deb14-amd64", `profile: "ns-2.35", flows: f: variant: "newreno"`, false},
		{"7.3.8+deb14-amd64", `profile: "linux", flows: f: variant: "sack"`, false},
	} {
		kernel := Kernel{&qemu.Machine{Release: c.release, Modules: []string{"tcp_cubic"}}, variants.Builtin()}
		_, err := kernel.Check(declare(t, oneLink+c.text))
		if (err != nil) != c.refused || c.refused && !strings.Contains(err.Error(), "SACK without RACK") {
			t.Errorf("%s on %s: got %v", c.text, c.release, err)
		}
	}
}

func TestAnUnknownModuleListsTheKernels(t *testing.T) {
	kernel := Kernel{&qemu.Machine{Release: "6.1", Modules: []string{"tcp_diag", "tcp_htcp", "tcp_veno", "tun"}}, variants.Builtin()}
	_, err := kernel.Check(declare(t, oneLink+`flows: {f: variant: "Linux:HTCP", g: variant: "linux:vino"}`))
	if want := `flows.g.variant: Linux 6.1 has no congestion control "vino"; it has htcp, reno, veno`; err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want %q", err, want)
	}
}

func TestIgnoredSettingsAreListed(t *testing.T) {
	for text, want := range map[string][]string{
		`profile: "linux", flows: {f: variant: "reno", unused: {variant: "tibet", count: 0}}`:    nil,
		`profile: "linux", flows: f: {variant: "westwood+", params: pole: 0.5, tcp: tick: "1s"}`: {"params.pole", "tcp.tick"},
		`profile: "linux", flows: f: {variant: "go:westwood+", params: pole: 0.5}`:               nil,
		`profile: "linux", flows: f: {variant: "reno", recovery: "newreno"}`:                     {"recovery newreno"},
		`flows: f: variant: "reno"`: {"recovery reno", "tcp.ackDelay", "tcp.initialRto", "tcp.maxRto", "tcp.tick"},
	} {
		if got, err := Check(declare(t, oneLink+text), variants.Builtin()); err != nil || !slices.Equal(got, want) {
			t.Errorf("%s: got %q (%v), want %q", text, got, err, want)
		}
	}
}

func TestAJobReachesTheGuestWhole(t *testing.T) {
	sc := declare(t, oneLink+`profile: "ns-2.1b7", flows: {f: variant: "sack", g: {variant: "cubic", count: 0}}, measure: g: of: "goodput"`)
	tr, err := translate(sc, variants.Builtin())
	if err != nil {
		t.Fatal(err)
	}
	want := exchange.Settings{Congestion: "reno", Stack: exchange.Stack{Segment: 1000, InitialWindow: 1, MinRTO: 0.2, SACK: true, Legacy: true}}
	if got := tr.job.Flows["f"]; got != want || tr.job.Scenario.Measures != nil {
		t.Errorf("got %+v and the measures %v, want %+v and none", got, tr.job.Scenario.Measures, want)
	}
	data, err := tr.job.Encode()
	if err != nil {
		t.Fatal(err)
	}
	if got, err := exchange.DecodeJob(data); err != nil || !reflect.DeepEqual(got, &tr.job) {
		t.Errorf("got %+v (%v), want %+v", got, err, tr.job)
	}
	for n := range data {
		if _, err := exchange.DecodeJob(data[:n]); err == nil {
			t.Errorf("a job cut to %d bytes passes", n)
		}
	}
}
