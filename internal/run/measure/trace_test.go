package measure_test

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/westbench/westbench/internal/declare/load"
	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/run/simulate"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/units"
	"github.com/westbench/westbench/variants"
)

const (
	duration = 8
	segment  = 1000
)

var queues = []string{"", "red: {min: 3, max: 9}", "codel: {}", "fqCodel: {}", "wifi: distance: 60"}

// drawScenario returns a flow f and a source u that cross link l, under one of the queues.
// Rates and times are not round, so that no two events tie.
func drawScenario(random *rand.Rand, queue string) string {
	between := func(from, to float64) float64 { return from + (to-from)*random.Float64() }
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	rate, outage := between(5e5, 2e6), between(2, 6)
	link := fmt.Sprintf(`from: "b", to: "c", rate: "%fbps", delay: "%gs", queue: %s, %s`, rate, between(0.002, 0.04), pick("12", "60"), queue)
	if !strings.HasPrefix(queue, "wifi") {
		link += "\n" + pick("", "loss: rate: 0.03", "loss: drop: [0]") + "\n" + pick("", "",
			fmt.Sprintf(`steps: [{at: "%gs", rate: "%fbps"}]`, outage, rate/3),
			fmt.Sprintf(`steps: [{at: "%gs", rate: 0}, {at: "%gs", rate: "%fbps"}]`, outage, outage+between(0.2, 1.5), rate),
			fmt.Sprintf(`steps: [{at: "%gs", rate: 0}, {at: "1000s", rate: "%fbps"}]`, outage, rate),
			fmt.Sprintf(`steps: [{at: "%gs", rate: 0}]`, outage))
	}
	senders := [][2]string{
		{"ns-2.35", `"newreno"`}, {"ns-2.35", `"vegas"`}, {"ns-2.35", `"sack", tcp: handshake: false`}, {"linux", `"cubic"`}, {"linux", `"bbr"`},
	}
	sender := senders[random.IntN(len(senders))]
	return strings.Join([]string{
		fmt.Sprintf(`duration: "%ds", seed: %d, profile: %q, tcp: segment: %d`, duration, random.IntN(100), sender[0], segment),
		fmt.Sprintf(`links: first: {from: "a", to: "b", rate: "%fbps", delay: "%gs", queue: 1000}`, between(1e7, 2e7), between(0.001, 0.01)),
		"links: l: {" + link + "}",
		fmt.Sprintf(`udp: u: {from: "a", to: "c", rate: "%fbps", packet: 300, pattern: %q, start: "%gs"}`, between(5e4, 3e5), pick("constant", "poisson"), between(0, 1)),
		fmt.Sprintf(`flows: f: {from: "a", to: "c", variant: %s, start: "%gs", %s}`, sender[1], between(0, 1), pick("", fmt.Sprint("size: ", 1+random.IntN(400_000)))),
		"",
	}, "\n")
}

// timed is a value that the trace gives at a time.
type timed struct{ at, value float64 }

// history is a trace, sorted into lists of values by what they are.
type history struct {
	lists    map[string][]timed
	from, to float64

	bottleneck [2]int // the nodes of link l
	sentAt     map[int]float64
	queuedAt   map[int]float64 // of the packets in l's queue
	arrived    map[int]bool    // segments of f
	highest    map[string]int  // of f: sent, acked, in order
	lastDelay  map[string]float64
	end        float64 // of f's transfer, or of the run
}

func (h *history) note(list string, at, value float64) {
	h.lists[list] = append(h.lists[list], timed{at, value})
}

func (h *history) hear(e simulate.Event) {
	if [2]int{e.From, e.To} == h.bottleneck {
		h.hearLink(e)
	}
	if e.Acks {
		h.hearAck(e)
	} else {
		h.hearData(e)
	}
}

func (h *history) hearLink(e simulate.Event) {
	at := float64(e.At)
	came, queued := h.queuedAt[e.Packet]
	switch {
	case e.Kind == netsim.Enqueued:
		h.queuedAt[e.Packet] = at
		h.note("offered", at, 1)
	case e.Kind == netsim.Dequeued:
		delete(h.queuedAt, e.Packet)
		h.note("wait", at, 1000*(at-came))
	case e.Kind == netsim.Dropped && queued:
		delete(h.queuedAt, e.Packet)
		h.note("dropped", at, 1)
	case e.Kind == netsim.Dropped:
		h.note("damaged", at, 1)
	case e.Kind == netsim.Received:
		h.note("megabits", at, e.Size.Bits()/1e6)
	}
	lengths := h.lists["queue"]
	if len(lengths) > 0 && lengths[len(lengths)-1].at == at { // only the length after the last event of an instant lasts
		h.lists["queue"] = lengths[:len(lengths)-1]
	}
	h.note("queue", at, float64(len(h.queuedAt)))
}

func (h *history) hearAck(e simulate.Event) {
	if e.Kind != netsim.Received || !e.Last {
		return
	}
	at := float64(e.At)
	h.note("f ackSequence", at, float64(e.Seq))
	if e.Seq <= h.highest["acked"] {
		return
	}
	h.highest["acked"] = e.Seq
	if !e.Handshake || e.Seq > 0 {
		h.note("f exactRtt", at, 1000*float64(e.At-e.Stamp))
	}
	if e.Flow.Size > 0 && payloadUpTo(e, e.Seq) == e.Flow.Size {
		h.end = at
	}
}

func (h *history) hearData(e simulate.Event) {
	at, name, isData := float64(e.At), "u", !e.Handshake || e.Seq > 0
	if e.Flow != nil {
		name = "f"
	}
	switch {
	case e.Kind == netsim.Enqueued && e.First:
		h.sentAt[e.Packet] = at
		h.note(name+" sentSequence", at, float64(e.Seq))
		if isData {
			h.note(name+" data", at, 1)
		}
		if name == "f" && e.Seq <= h.highest["sent"] {
			h.note("f resentSequence", at, float64(e.Seq))
		} else if name == "f" {
			h.highest["sent"] = e.Seq
		}
	case e.Kind == netsim.Dropped:
		h.note(name+" dropSequence", at, float64(e.Seq))
		if isData {
			h.note(name+" lost", h.sentAt[e.Packet], 1)
		}
	case e.Kind == netsim.Received && e.Last:
		if isData {
			delay := 1000 * (at - h.sentAt[e.Packet])
			h.note(name+" delay", at, delay)
			if before, ok := h.lastDelay[name]; ok {
				h.note(name+" jitter", at, math.Abs(delay-before))
			}
			h.lastDelay[name] = delay
		}
		if name == "f" {
			h.deliver(e)
		}
	}
}

func (h *history) deliver(e simulate.Event) {
	h.arrived[e.Seq] = true
	for next := h.highest["in order"] + 1; h.arrived[next]; next++ {
		h.highest["in order"] = next
		h.note("f megabits", float64(e.At), (payloadUpTo(e, next)-payloadUpTo(e, next-1)).Bits()/1e6)
	}
}

// payloadUpTo returns the bytes in a flow's segments up to a number.
func payloadUpTo(e simulate.Event, seq int) units.Bytes {
	if !e.Handshake {
		seq++
	}
	payload := units.Bytes(max(0, seq)) * segment
	if e.Flow.Size > 0 {
		return min(payload, e.Flow.Size)
	}
	return payload
}

// values returns those of a list that lie in the measured period, from the least.
func (h *history) values(list string) []float64 {
	var values []float64
	for _, v := range h.lists[list] {
		if h.from <= v.at && v.at < h.to {
			values = append(values, v.value)
		}
	}
	slices.Sort(values)
	return values
}

func (h *history) count(list string) float64 { return float64(len(h.values(list))) }

func (h *history) sum(list string) (sum float64) {
	for _, v := range h.values(list) {
		sum += v
	}
	return sum
}

func (h *history) mean(list string) float64 { return h.sum(list) / h.count(list) }

func (h *history) median(list string) float64 {
	v := h.values(list)
	if len(v) == 0 {
		return math.NaN()
	}
	return (v[(len(v)-1)/2] + v[len(v)/2]) / 2
}

func percentOf(part, whole float64) float64 {
	if whole == 0 {
		return math.NaN()
	}
	return 100 * part / whole
}

// queueLength returns the time average and the greatest length in the measured period.
func (h *history) queueLength() (mean, most float64) {
	steps := append(h.lists["queue"], timed{at: math.Inf(1)})
	for i, step := range steps[:len(steps)-1] {
		if lasts := min(h.to, steps[i+1].at) - max(h.from, step.at); lasts > 0 {
			mean += step.value * lasts / (h.to - h.from)
			most = max(most, step.value)
		}
	}
	return mean, most
}

// expected is a measure's value by the trace, and by how much the reading may differ beyond rounding.
type expected struct{ value, slack float64 }

// expectations gives, for the fields of each measure, what the trace says of it.
func (h *history) expectations(sc *scenario.Scenario) map[string]expected {
	period := h.to - h.from
	meanQueue, longestQueue := h.queueLength()
	want := map[string]expected{
		`of: "queue", link: "l"`:              {meanQueue, 0.02},
		`of: "queue", link: "l", stat: "max"`: {value: longestQueue},
		`of: "queueDelay", link: "l"`:         {value: h.mean("wait")},
		`of: "drops", link: "l"`:              {value: h.count("dropped")},
		`of: "dropRate", link: "l"`:           {value: percentOf(h.count("dropped"), h.count("offered"))},
		// A packet that is arriving at an edge of the period counts in proportion.
		`of: "throughput", link: "l"`: {h.sum("megabits") / period, 1100 * 8e-6 / period},
		`of: "retransmitted"`:         {value: h.count("f resentSequence")},
		`of: "retransmitRatio"`:       {value: percentOf(h.count("f resentSequence"), h.count("f sentSequence"))},
	}
	entered := h.count("offered")
	if sc.Links[1].Wifi == nil { // a wire loses a packet before the queue, and the air after it
		entered += h.count("damaged")
	}
	want[`of: "lossRate", link: "l"`] = expected{value: percentOf(h.count("damaged"), entered)}
	for name, perPacket := range map[string][]string{
		"u": {"delay", "jitter", "sentSequence", "dropSequence"},
		"f": {"delay", "jitter", "sentSequence", "dropSequence", "exactRtt", "resentSequence", "ackSequence"},
	} {
		of := func(quantity string) string { return fmt.Sprintf("of: %q, flows: %q", quantity, name) }
		want[of("sent")] = expected{value: h.count(name + " sentSequence")}
		want[of("loss")] = expected{value: percentOf(h.count(name+" lost"), h.count(name+" data"))}
		for _, q := range perPacket {
			want[of(q)] = expected{value: h.mean(name + " " + q)}
			want[of(q)+`, stat: "median"`] = expected{value: h.median(name + " " + q)}
		}
	}

	flow, running := sc.Flows[0], *h
	running.from, running.to = max(h.from, float64(flow.Start)), min(h.to, h.end)
	want[`of: "goodput"`] = expected{value: running.sum("f megabits") / max(0, running.to-running.from)}
	running.from, running.to = 0, h.to
	want[`of: "sequence", stat: "max"`] = expected{value: slices.Max(append(running.values("f ackSequence"), 0))}
	if flow.Size > 0 {
		took, transfers := math.NaN(), 0.0
		if h.from <= float64(flow.Start) && float64(flow.Start) < h.to {
			transfers = 1
			if h.end < duration {
				took = h.end - float64(flow.Start)
			}
		}
		want[`of: "transfers"`] = expected{value: transfers}
		want[`of: "completion"`] = expected{value: took}
		want[`of: "transferRate"`] = expected{value: flow.Size.Bits() / 1e6 / took}
	}
	return want
}

func loadScenario(t *testing.T, fields string) *scenario.Scenario {
	t.Helper()
	file := filepath.Join(t.TempDir(), "scenario.cue")
	if err := os.WriteFile(file, []byte("scenario: {\n"+fields+"\n}"), 0o644); err != nil {
		t.Fatal(err)
	}
	sc, err := load.New(variants.Builtin(), load.Options{}).Scenario(file)
	if err != nil {
		t.Fatalf("%v\n%s", err, fields)
	}
	return sc
}

func run(t *testing.T, fields string) result.Result {
	t.Helper()
	ran, err := simulate.Run(t.Context(), loadScenario(t, fields), variants.Builtin())
	if err != nil {
		t.Fatal(err)
	}
	return ran
}

// The measures come from a run without a trace, in which the engine takes its shortcuts.
func TestMeasuresAgreeWithTheTraceUnderEveryQueue(t *testing.T) {
	for seed := range 100 {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			random := rand.New(rand.NewPCG(uint64(seed), 22))
			fields := drawScenario(random, queues[seed%len(queues)])
			h := &history{
				to: duration, end: duration, bottleneck: [2]int{1, 2}, lists: map[string][]timed{},
				sentAt: map[int]float64{}, queuedAt: map[int]float64{}, arrived: map[int]bool{}, lastDelay: map[string]float64{},
				highest: map[string]int{"sent": -1, "acked": -1, "in order": -1},
			}
			if random.IntN(3) > 0 {
				h.from = 5 * random.Float64()
				h.to = h.from + 0.2 + 2.8*random.Float64()
			}
			sc := loadScenario(t, fields)
			_, err := simulate.Trace(t.Context(), sc, variants.Builtin(), func(e simulate.Event) error { h.hear(e); return nil })
			if err != nil {
				t.Fatal(err)
			}
			want := h.expectations(sc)
			measures, declared := slices.Sorted(maps.Keys(want)), fields
			for i, m := range measures {
				declared += fmt.Sprintf(`measure: m%d: {%s, from: "%vs", to: "%vs"}`+"\n", i, m, h.from, h.to)
			}
			for i, reading := range run(t, declared).Readings {
				got, want := reading.Value, want[measures[i]]
				if math.IsNaN(got) != math.IsNaN(want.value) || math.Abs(got-want.value) > want.slack+1e-9*(1+want.value) {
					t.Errorf("%s is %v, but the trace gives %v", measures[i], got, want.value)
				}
			}
			if t.Failed() {
				t.Logf("from %v to %v in\n%s", h.from, h.to, fields)
			}
		})
	}
}

func TestMeasuresOfAwkwardCases(t *testing.T) {
	const link = `links: l: {from: "a", to: "b", rate: "10Mbps", delay: "10ms", queue: 50}` + "\n"
	for _, c := range []struct {
		name, fields string
		want         float64 // NaN if a second measure gives it
	}{
		{"the median of periodic delays in a long run", link + `duration: "200s"
			udp: u: {from: "a", to: "b", rate: "4Mbps", packet: 500}
			udp: v: {from: "a", to: "b", rate: "2Mbps", packet: 1000, start: "0.0029s"}
			measure: m: {of: "delay", flows: "u", stat: "median"}`, 10.4},
		// In each millisecond, which is also the step of sampling, one packet waits for 0.4 ms.
		{"a queue whose period is the step of sampling", link + `duration: "10s"
			udp: u: {from: "a", to: "b", rate: "4Mbps", packet: 500, count: 2}
			measure: m: {of: "queue", link: "l"}`, 0.4},
		{"the brief peak of a queue in a long run", link + `duration: "1000s"
			udp: u: {from: "a", to: "b", rate: "20Mbps", start: "5.01s", stop: "5.06s"}
			measure: m: {of: "queue", link: "l", stat: "max"}`, 49},
		{"the brief peak of a window in a long run", `duration: "1000s", profile: "ns-2.35"
			links: l: {from: "a", to: "b", rate: "1Mbps", delay: "10ms", queue: 20}
			flows: f: {from: "a", to: "b", variant: "newreno", tcp: window: 1000}
			measure: m: {of: "cwnd", stat: "max"}
			measure: want: {of: "cwnd", stat: "max", when: "ack"}`, math.NaN()},
		{"the delay of transfers that are one SYN and one segment", `duration: "100s", profile: "ns-2.35"
			links: l: {from: "a", to: "b", rate: "100kbps", delay: "1ms"}
			flows: f: {from: "a", to: "b", variant: "newreno", size: 1000, poisson: perSecond: 0.1}
			measure: m: {of: "delay", stat: "min"}`, 84.2},
	} {
		readings := run(t, c.fields).Readings
		if len(readings) > 1 {
			c.want = readings[1].Value
		}
		if got := readings[0].Value; !(math.Abs(got-c.want) < 1e-3*c.want) {
			t.Errorf("%s is %v, want %v", c.name, got, c.want)
		}
	}
}

func TestTheGoodputOfPoissonTransfersLeavesOutTheirPadding(t *testing.T) {
	f := run(t, `duration: "100s"
		links: l: {from: "a", to: "b", rate: "10Mbps", delay: "1ms"}
		flows: f: {from: "a", to: "b", variant: "cubic", size: 125, poisson: perSecond: 1}`).Flows[0]
	if bits := float64(f.Goodput) * 100; math.Abs(bits-1000*float64(f.Transfers)) > 1000*float64(f.Unfinished)+1e-6 {
		t.Errorf("%d transfers of 1000 bits gave %v bits", f.Transfers, bits)
	}
}
