package capture_test

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/westbench/westbench/internal/capture"
	"github.com/westbench/westbench/internal/capture/replay"
	"github.com/westbench/westbench/internal/declare/load"
	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/peer/pcap"
	"github.com/westbench/westbench/internal/run/simulate"
	"github.com/westbench/westbench/netsim/units"
	"github.com/westbench/westbench/variants"
)

// kernelFile is Westwood+ on Linux 6.1.195, over 2 Mb/s with 1 % loss. The CSV has the kernel's own state.
const kernelFile = "testdata/linux-6.1-westwood"

// simulated captures a lossy flow against reverse traffic, and measures the mean of each estimator that rides along on it.
func simulated(t *testing.T, flow string, riders []replay.Estimator) ([]byte, result.Result) {
	text := `scenario: {
		profile: "ns-2.35"
		duration: "30s"
		links: l: {from: "a", to: "b", rate: "2Mbps", delay: "35ms", queue: 18, loss: rate: 0.005}
		flows: f: {from: "a", to: "b", ` + flow + `}
		flows: back: {from: "b", to: "a", variant: "newreno", tcp: window: 6}
	`
	for i, e := range riders {
		text += fmt.Sprintf("measure: m%d: {of: \"estimate\", flows: \"f\", estimator: %q, every: \"2ms\"}\n", i, e.Name)
	}
	input := filepath.Join(t.TempDir(), "ride.cue")
	must(t, os.WriteFile(input, []byte(text+"}"), 0o600))
	sc, err := load.New(variants.Builtin(), load.Options{}).Scenario(input)
	must(t, err)
	var file bytes.Buffer
	w, err := pcap.NewWriter(&file)
	must(t, err)
	ran, err := simulate.Trace(t.Context(), sc, variants.Builtin(), w.Add)
	must(t, err)
	return file.Bytes(), ran
}

func TestEstimatesAreThoseOfTheSimulatorsRiders(t *testing.T) {
	// A capture shows neither cwnd nor the round trips that the sender chose to time.
	// What is in flight falls short of cwnd by its fraction, which is up to one segment in ten here.
	looser := map[string]float64{"westwood+": 0.01, "westwood-bari": 0.01, "re": 0.01, "westwood3": 0.01, "abse": 0.01, "crb": 0.01, "input-rate": 0.1}
	all := estimators()
	for _, flow := range []string{
		`variant: "newreno", tcp: {tick: "1ms", timestamps: true}`,
		`variant: "sack", tcp: {tick: "1ms", delayedAck: true, segment: 1460}`,
		`variant: "westwood+", tcp: {tick: "1ms", timestamps: true, handshake: false, segment: 400}`,
	} {
		file, ran := simulated(t, flow, all)
		r := read(t, file, all...)
		wantWarnings(t, r)
		f := r.Flows[slices.IndexFunc(r.Flows, func(f capture.Flow) bool { return strings.HasPrefix(f.Name, "10.0.0.1:") })]
		if !near(f.Goodput, ran.Flows[0].Goodput, 0.01) || f.Retransmitted != int64(ran.Flows[0].Retransmitted)*int64(f.Segment) {
			t.Errorf("%s: %g b/s with %d bytes resent, but the run had %+v", flow, f.Goodput, f.Retransmitted, ran.Flows[0])
		}
		for i, e := range all {
			got, want := f.Estimates[i].Mean.Mbps(), ran.Readings[i].Value
			t.Logf("%s: %+.2f %%", e.Name, 100*(got/want-1))
			if !near(got, want, cmp.Or(looser[e.Name], 0.005)) {
				t.Errorf("%s: %s has a mean of %g Mb/s, and %g in the simulator", flow, e.Name, got, want)
			}
		}
	}
}

func number(t *testing.T, text string) float64 {
	v, err := strconv.ParseFloat(text, 64)
	must(t, err)
	return v
}

func TestBytesAreWiresharks(t *testing.T) {
	if _, err := exec.LookPath("tshark"); err != nil {
		t.Skip("tshark is not on the PATH; on Debian, install the package tshark")
	}
	const file = kernelFile + ".pcap.gz"
	out, err := exec.Command("tshark", "-r", file, "-T", "fields", "-e", "tcp.srcport", "-e", "tcp.len", "-e", "tcp.nxtseq", "-e", "tcp.ack").Output()
	must(t, err)
	var sent, highest, acked int64
	for line := range strings.Lines(string(out)) {
		if fields := strings.Fields(line); fields[0] == "5001" {
			acked = max(acked, int64(number(t, fields[3]))-1)
		} else {
			sent, highest = sent+int64(number(t, fields[1])), max(highest, int64(number(t, fields[2]))-1)
		}
	}
	rewritten, err := exec.Command("tshark", "-r", file, "-F", "pcapng", "-w", "-").Output()
	must(t, err)
	original, err := os.ReadFile(file)
	must(t, err)
	for _, data := range [][]byte{original, rewritten} {
		if f := read(t, data).Flows[0]; f.Acked != acked || f.Sent != sent || f.Retransmitted != sent-highest {
			t.Errorf("acknowledged, sent and resent are %d, %d and %d; tshark has %d, %d and %d", f.Acked, f.Sent, f.Retransmitted, acked, sent, sent-highest)
		}
	}
}

// Linux 6.1 counts a duplicate ACK as a segment, and may count that again when it is acknowledged.
// Its credit for duplicates then grows without end, and tells how much it has counted twice.
func TestLinuxsFilterFollowsTheKernel(t *testing.T) {
	v, _ := variants.Builtin().Find("westwood+")
	e, err := replay.NewEstimator(v, []byte(`{"filter": "twice", "pole": 0.875, "shortest": 0.05}`))
	must(t, err)
	file, err := os.ReadFile(kernelFile + ".pcap.gz")
	must(t, err)
	state, err := os.ReadFile(kernelFile + ".csv")
	must(t, err)
	rows, err := csv.NewReader(bytes.NewReader(state)).ReadAll()
	must(t, err)
	const estimate, credit, rowsPerSecond = 1, 2, 20
	const lag = 30 // rows: each filter delays by 7 round trips of 0.1 s, and a sample by one
	curve := read(t, file, e).Flows[0].Curve
	for _, c := range []struct {
		from, to  int // seconds
		twice     bool
		tolerance float64
	}{{2, 4, false, 0.02}, {4, 6, false, 0.02}, {6, 8, false, 0.02}, {8, 10, false, 0.02}, {12, 20, true, 0.03}} {
		stretch := rows[1+c.from*rowsPerSecond : 1+c.to*rowsPerSecond]
		var kernel, ours float64
		for _, row := range stretch {
			at := units.Seconds(number(t, row[0]))
			kernel += number(t, row[estimate]) / float64(len(stretch))
			ours += float64(curve[slices.IndexFunc(curve, func(i replay.Interval) bool { return i.To > at })].Estimates[0]) / float64(len(stretch))
		}
		excess := 0.0
		if c.twice {
			excess = 8 * (number(t, rows[1+c.to*rowsPerSecond-lag][credit]) - number(t, rows[1+c.from*rowsPerSecond-lag][credit])) / float64(c.to-c.from)
		}
		t.Logf("%d to %d s: %+.1f %%, and %+.1f %% without the excess", c.from, c.to, 100*(ours/kernel-1), 100*(ours/(kernel-excess)-1))
		if !near(ours, kernel-excess, c.tolerance) {
			t.Errorf("from %d s to %d s: %.0f b/s; the kernel has %.0f, of which %.0f counted twice", c.from, c.to, ours, kernel, excess)
		}
	}
}
