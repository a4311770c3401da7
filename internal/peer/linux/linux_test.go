package linux

import (
	"bytes"
	"errors"
	"io"
	"iter"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"testing"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"

	"github.com/westbench/westbench/internal/declare/load"
	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/peer/linux/guest"
	"github.com/westbench/westbench/internal/peer/linux/linuxtest"
	"github.com/westbench/westbench/internal/run/simulate"
	"github.com/westbench/westbench/variants"
)

func TestMain(m *testing.M) {
	guest.Enter(usersVariants...)
	os.Exit(m.Run())
}

func declare(t *testing.T, text string) *scenario.Scenario {
	t.Helper()
	file := filepath.Join(t.TempDir(), "test.cue")
	if err := os.WriteFile(file, []byte("scenario: {\n"+text+"\n}"), 0o666); err != nil {
		t.Fatal(err)
	}
	sc, err := load.New(known(t), load.Options{DefaultProfile: scenario.ProfileNS2}).Scenario(file)
	if err != nil {
		t.Fatal(err)
	}
	return sc
}

func known(t *testing.T) variants.Registry {
	all, err := variants.Builtin().With(usersVariants...)
	if err != nil {
		t.Fatal(err)
	}
	return all
}

func openKernel(t *testing.T) *Kernel {
	return linuxtest.Open(t, func(folder string) (*Kernel, error) { return Open(folder, known(t)) })
}

// many is several small networks in one guest, each with an answer from arithmetic.
const many = `
duration: "8s"
profile:  "linux"
links: {
	for name in ["sized", "window", "stop", "udp", "drop", "old", "twoway", "ecn", "large", "driven", "named", "rate", "greedy", "heldBack", "stepped", "uneven", "reordered"] {
		(name): {from: "\(name)A", to: "\(name)B", rate: "1Mbps", delay: "20ms", queue: 30}
	}
	drop: loss: drop: [15]
	named: loss: drop: [25]
	stepped: {codel: {}, steps: [{at: "3s", delay: "2ms"}]}
	uneven: jitter: "10ms"
	reordered: reorder: {rate: "5%", delay: "30ms"}
	old: loss: drop: [20]
	ecn: codel: {}
	hop: {from: "sizedB", to: "sizedC", rate: "10Mbps", delay: "5ms"}
}
flows: {
	[name=string]: {from: *"\(name)A" | string, to: *"\(name)B" | string, variant: *"reno" | string}
	sized: {to: "sizedC", size: 9500, start: "1s", variant: "westwood+"}
	window: tcp: window: 2
	stop: {during: [{from: "1s", to: "2s"}, {from: "5s", to: "6s"}], tcp: window: 10}
	udp: {variant: "vegas"}
	drop: {size: 40000, variant: "cubic"}
	old: {size: 20000, variant: "newreno", tcp: {linux: false, initialWindow: 2, timestamps: false, delayedAck: false}}
	twoway: tcp: window: 12
	back: {from: "twowayB", to: "twowayA", tcp: window: 12}
	ecn: tcp: {ecn: true, initialWindow: 2, window: 25}
	driven: {variant: "tibet", tcp: window: 10}
	named: {variant: "linux:scalable", size: 60000}
	rate: {rate: "200kbps", during: [{from: "0s", to: "2s"}, {from: "4s", to: "8s"}]}
	greedy: {variant: "go:bbr", rate: "5Mbps"}
	heldBack: {tcp: window: 4, jitter: send: "20ms"}
	for name in ["stepped", "uneven"] {(name): {rate: "200kbps", tcp: delayedAck: false}}
	reordered: {variant: "go:reno", tcp: window: 8}
	large: {variant: "vegas", tcp: segment: 1448}
}
udp: cbr: {from: "udpA", to: "udpB", rate: "500kbps"}
measure: {
	windowRtt: {of: "rtt", flows: "window", from: "2s"}
	windowGoodput: {of: "goodput", flows: "window", from: "2s"}
	paused: {of: "sent", flows: "stop", from: "2.2s", to: "4.9s"}
	resumed: {of: "goodput", flows: "stop", from: "5.5s", to: "6s"}
	udpGoodput: {of: "goodput", flows: "udp", from: "3s"}
	udpLink: {of: "throughput", link: "udp", from: "3s"}
	backLink: {of: "throughput", link: "twoway", reverse: true, from: "3s"}
	lost: {of: "lossRate", link: "drop"}
	before: {of: "cwnd", flows: "drop", when: "loss", stat: "first"}
	after: {of: "ssthresh", flows: "drop", when: "loss", stat: "first"}
	rider: {of: "estimate", flows: "window", estimator: "westwood+", stat: "last"}
	own: {of: "estimate", flows: "driven", stat: "last"}
	namedBefore: {of: "cwnd", flows: "named", when: "loss", stat: "first"}
	namedAfter: {of: "ssthresh", flows: "named", when: "loss", stat: "first"}
	written: {of: "sent", flows: "rate", from: "3s"}
	writtenDelay: {of: "delay", flows: "rate", stat: "max", from: "1s"}
	greedyGoodput: {of: "goodput", flows: "greedy", from: "2s"}
	heldGoodput: {of: "goodput", flows: "heldBack", from: "2s"}
	steppedRtt: {of: "rtt", flows: "stepped", stat: "max", from: "4s"}
	unevenRtt: {of: "rtt", flows: "uneven", from: "1s"}
	marks: {of: "marks", link: "ecn"}
	ecnQueue: {of: "queue", link: "ecn", from: "5s"}
	delay: {of: "delay", flows: "window", stat: "min", from: "2s"}
}`

func TestARealKernel(t *testing.T) {
	kernel, sc := openKernel(t), declare(t, many)
	var capture, again bytes.Buffer
	ran, err := kernel.Run(t.Context(), sc, Watch{Capture: &capture})
	if err != nil {
		t.Fatal(err)
	}
	flows, measures := map[string]result.Flow{}, map[string]float64{}
	for _, f := range ran.Flows {
		flows[f.Name] = f
	}
	for i, m := range sc.Measures {
		measures[m.Name] = ran.Readings[i].Value
	}
	t.Logf("%+v\n%v\n%q", ran.Flows, measures, ran.Warnings)

	const segment, payload = 8.416, 1000.0 / 1052 // its milliseconds on the link, and its share of data
	const pair = 40 + 2*segment + 0.416           // the round trip of two segments and their one ACK
	for name, c := range map[string]struct{ got, want, within float64 }{
		// A handshake, nine segments and a half back to back, and the last one's way there and its ACK's back.
		"completion":                             {1000 * float64(flows["sized"].Completion), 51.056 + 9*segment + 4.416 + 50.9, 0.5},
		"segments of a transfer":                 {float64(flows["sized"].Sent), 11, 0},
		"goodput of a window":                    {measures["windowGoodput"], 2 * 8 / measures["windowRtt"], 0.05},
		"round trip":                             {measures["windowRtt"], pair - segment/2, segment/2 + 0.3},
		"a rider's estimate":                     {measures["rider"], measures["windowGoodput"], 0.02}, // its samples are unevenly long, which adds 5 %
		"a Go controller's estimate":             {measures["own"], payload, 0.05},
		"Scalable TCP's reduction":               {measures["namedAfter"], 0.875 * measures["namedBefore"], 1},
		"segments of an application with a rate": {measures["written"], 4 * 200 / 8, 0},
		"their delay, as they are evenly spaced": {measures["writtenDelay"], 20 + segment, 1e-6},
		"goodput of a rate above the link's":     {measures["greedyGoodput"], payload, 0.02},
		// Without jitter.send, four segments in each round trip of a pair give 0.56 Mb/s. The hold adds 10 to 20 ms.
		"goodput with jitter.send":             {measures["heldGoodput"], 4 * 8 / (pair + 15), 0.035},
		"round trip after a step of the delay": {measures["steppedRtt"], 2 + 20 + segment + 0.416, 0.1},
		"round trip with jitter":               {measures["unevenRtt"], 40 + segment + 0.416 + 10/2, 0.7},
		"sent in a pause":                      {measures["paused"], 0, 0},
		"goodput after a pause":                {measures["resumed"], payload, 0.02},
		"goodput beside UDP":                   {measures["udpGoodput"], payload / 2, 0.02},
		"link with UDP":                        {measures["udpLink"], 1, 0.02},
		"link on the way back":                 {measures["backLink"], 0.9, 0.101},
		"listed loss":                          {measures["lost"], 100.0 / 42, 1e-9},
		"its retransmission":                   {float64(flows["drop"].Retransmitted), 1, 0},
		"CUBIC's reduction":                    {measures["after"], 0.7 * measures["before"], 1},
		"timeouts with a probe":                {float64(flows["drop"].Timeouts), 0, 0},
		"timeouts at a tail":                   {float64(flows["old"].Timeouts), 1, 0},
		"resent under ECN":                     {float64(flows["ecn"].Retransmitted), 0, 0},
		"queue under ECN":                      {measures["ecnQueue"], 0, 5}, // without a reaction the window keeps 18 waiting
		"delay of a segment":                   {measures["delay"], 20 + segment, 1e-6},
	} {
		if !(math.Abs(c.got-c.want) <= c.within) {
			t.Errorf("%s: got %g, want %g ± %g", name, c.got, c.want, c.within)
		}
	}
	// Nothing is lost there, so only overtaken segments can have been taken for lost.
	if f := flows["reordered"]; f.Retransmitted == 0 || f.Timeouts > 0 {
		t.Errorf("under reordering: %+v", f)
	}
	if marked := float64(echoedMarks(t, capture.Bytes())); measures["marks"] < marked || marked == 0 {
		t.Errorf("%g marks are counted, and the receiver echoed %g", measures["marks"], marked)
	}
	captured, acks := countByPort(t, capture.Bytes())
	for i, f := range ran.Flows {
		port := layers.TCPPort(49152 + 2*i)
		if got := captured[port]; got != f.Sent {
			t.Errorf("flow %s sent %d segments, but the capture has %d", f.Name, f.Sent, got)
		}
		// The first segments and the pushed ones get an ACK each.
		if share := float64(acks[port]) / float64(f.Sent); (f.Name == "udp" || f.Name == "large") && (share < 0.5 || share > 0.75) {
			t.Errorf("flow %s, with delayed ACKs, got %.2f of them for each segment", f.Name, share)
		}
	}

	sc.Measures = nil
	second, err := kernel.Run(t.Context(), sc, Watch{Capture: &again, Trace: func(simulate.Event) error { return nil }})
	if err != nil || !bytes.Equal(capture.Bytes(), again.Bytes()) || !reflect.DeepEqual(ran.Flows, second.Flows) {
		t.Errorf("a run with a trace and no measures differs (%v)", err)
	}
}

// echoedMarks counts the runs of ACKs with an ECN echo, each of which takes at least one mark.
func echoedMarks(t *testing.T, capture []byte) (runs int) {
	echoing := map[layers.TCPPort]bool{}
	for header := range tcpHeaders(t, capture) {
		if header.ECE && !header.SYN && !echoing[header.SrcPort] {
			runs++
		}
		echoing[header.SrcPort] = header.ECE && !header.SYN
	}
	return runs
}

// countByPort counts the SYNs and segments with data from each port, and the bare ACKs to it.
func countByPort(t *testing.T, capture []byte) (sent, acks map[layers.TCPPort]int) {
	sent, acks = map[layers.TCPPort]int{}, map[layers.TCPPort]int{}
	for header, hasData := range tcpHeaders(t, capture) {
		if header.SYN || hasData {
			sent[header.SrcPort]++
		} else {
			acks[header.DstPort]++
		}
	}
	return sent, acks
}

// tcpHeaders gives those of a capture, each with whether its segment had data.
func tcpHeaders(t *testing.T, capture []byte) iter.Seq2[*layers.TCP, bool] {
	return func(yield func(*layers.TCP, bool) bool) {
		file, err := pcapgo.NewReader(bytes.NewReader(capture))
		if err != nil {
			t.Fatal(err)
		}
		for {
			data, info, err := file.ReadPacketData()
			if errors.Is(err, io.EOF) {
				return
			}
			header, ok := gopacket.NewPacket(data, layers.LayerTypeIPv4, gopacket.Default).TransportLayer().(*layers.TCP)
			if !ok {
				t.Fatalf("the capture holds % x (%v)", data, err)
			}
			if !yield(header, info.Length > len(data)) {
				return
			}
		}
	}
}
