package pcap_test

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/westbench/westbench/internal/declare/load"
	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/peer/pcap"
	"github.com/westbench/westbench/internal/run/simulate"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/variants"
)

const mixed = `scenario: {
	profile: "ns-2.35"
	duration: "10s"
	links: {
		wire: {from: "a", to: "base", rate: "2Mbps", delay: "20ms", queue: 12}
		radio: {from: "base", to: "b", rate: "5Mbps", delay: "1ms", loss: {rate: 0.01, direction: "both"}}
	}
	flows: {
		sack: {from: "a", to: "b", variant: "sack", tcp: {timestamps: true, segment: 1460}}
		vegas: {from: "b", to: "a", variant: "vegas"}
		snooped: {from: "a", to: "b", variant: "newreno", snoop: "base", tcp: {window: 20, delayedAck: true}}
	}
	udp: noise: {from: "a", to: "b", rate: "80kbps", packet: 500}
}`

// capture writes the scenario's file. blocks has the SACK edges of each ACK that reached its sender.
func capture(t *testing.T) (file string, result result.Result, blocks []string) {
	t.Helper()
	input := filepath.Join(t.TempDir(), "mixed.cue")
	if err := os.WriteFile(input, []byte(mixed), 0o600); err != nil {
		t.Fatal(err)
	}
	sc, err := load.New(variants.Builtin(), load.Options{}).Scenario(input)
	if err != nil {
		t.Fatal(err)
	}
	var data bytes.Buffer
	w, err := pcap.NewWriter(&data)
	if err != nil {
		t.Fatal(err)
	}
	result, err = simulate.Trace(t.Context(), sc, variants.Builtin(), func(e simulate.Event) error {
		if e.Kind == netsim.Received && e.Last && e.Blocks > 0 {
			var left, right []string
			for _, b := range e.SACK[:e.Blocks] {
				left = append(left, fmt.Sprint(1+1460*(e.Seq+int(b.From)-1)))
				right = append(right, fmt.Sprint(1+1460*(e.Seq+int(b.To)-1)))
			}
			blocks = append(blocks, strings.Join(left, ",")+"-"+strings.Join(right, ","))
		}
		return w.Add(e)
	})
	if err != nil {
		t.Fatal(err)
	}
	file = input + ".pcap"
	if err := os.WriteFile(file, data.Bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
	return file, result, blocks
}

// dissect returns the fields that tshark finds in each packet.
func dissect(t *testing.T, file string, fields ...string) (packets []map[string]string) {
	t.Helper()
	args := []string{"-n", "-r", file, "-o", "ip.check_checksum:TRUE", "-o", "tcp.check_checksum:TRUE", "-T", "fields"}
	for _, field := range fields {
		args = append(args, "-e", field)
	}
	out, err := exec.CommandContext(t.Context(), "tshark", args...).Output()
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(out)) {
		p := map[string]string{}
		for i, value := range strings.Split(strings.TrimRight(line, "\r\n"), "\t") {
			p[fields[i]] = value
		}
		packets = append(packets, p)
	}
	return packets
}

func TestWiresharkSeesWhatWeSent(t *testing.T) {
	if _, err := exec.LookPath("tshark"); err != nil {
		t.Skip("tshark is not on the PATH; on Debian, install the package tshark")
	}
	file, result, wantBlocks := capture(t)
	var (
		sent, resent, stamped, acked = map[string]int{}, map[string]int{}, map[string]int{}, map[string]string{}
		blocks                       []string
		datagrams                    int
		mss, largest                 = map[string]int{}, map[string]int{}
	)
	for _, p := range dissect(t, file, "_ws.malformed", "ip.checksum.status", "tcp.checksum.status", "tcp.analysis.lost_segment",
		"tcp.analysis.ack_lost_segment", "tcp.srcport", "tcp.dstport", "tcp.ack_raw", "tcp.analysis.retransmission",
		"tcp.analysis.out_of_order", "tcp.options.sack_le", "tcp.options.sack_re", "tcp.options.timestamp.tsval", "udp.length",
		"tcp.options.mss_val", "tcp.len", "tcp.hdr_len") {
		const bad = "0"
		if p["_ws.malformed"]+p["tcp.analysis.lost_segment"]+p["tcp.analysis.ack_lost_segment"] != "" ||
			p["ip.checksum.status"] == bad || p["tcp.checksum.status"] == bad {
			t.Fatalf("tshark finds fault with %v", p)
		}
		port := p["tcp.srcport"]
		sent[port]++
		number := func(field string) int { n, _ := strconv.Atoi(p[field]); return n }
		mss[p["tcp.dstport"]] += number("tcp.options.mss_val")
		if number("tcp.len") > 0 {
			largest[port] = max(largest[port], number("tcp.len")+number("tcp.hdr_len")-20)
		}
		acked[p["tcp.dstport"]] = p["tcp.ack_raw"]
		// Wireshark calls a retransmission out of order if it follows other data closely.
		if p["tcp.analysis.retransmission"]+p["tcp.analysis.out_of_order"] != "" {
			resent[port]++
		}
		if p["tcp.options.timestamp.tsval"] != "" {
			stamped[port]++
		}
		if p["tcp.options.sack_le"] != "" {
			blocks = append(blocks, p["tcp.options.sack_le"]+"-"+p["tcp.options.sack_re"])
		}
		if p["udp.length"] == "480" {
			datagrams++
		}
	}
	for i, f := range result.Flows {
		port := fmt.Sprint(49152 + i)
		bytesAcked := []int{1460 * f.LastAck, 1000 * (f.LastAck + 1), 1000 * f.LastAck}[i]
		if f.Retransmitted == 0 || sent[port] != f.Sent || resent[port] != f.Retransmitted || acked[port] != fmt.Sprint(1+bytesAcked) {
			t.Errorf("tshark has %d sent, %d resent and ACK %s for %+v", sent[port], resent[port], acked[port], f)
		}
	}
	if mss["49152"] != largest["49152"] || mss["49154"] != largest["49154"] || mss["49152"] != 1472 {
		t.Errorf("by port, the MSS is %v, but data and options take %v", mss, largest)
	}
	if stamped["49152"] != result.Flows[0].Sent || stamped["49153"] != 0 {
		t.Errorf("segments with timestamps, by port: %v", stamped)
	}
	if len(blocks) == 0 || !slices.Equal(blocks, wantBlocks) {
		t.Errorf("tshark has the blocks %v, want %v", blocks, wantBlocks)
	}
	if datagrams != 200 {
		t.Errorf("%d datagrams, want one every 50 ms for 10 s", datagrams)
	}
}
