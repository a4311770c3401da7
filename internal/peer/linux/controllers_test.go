package linux

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"

	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/peer/linux/exchange"
	"github.com/westbench/westbench/internal/run/runner"
	"github.com/westbench/westbench/internal/run/simulate"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
	"github.com/westbench/westbench/variants"
)

// These tests put many separate paths into one guest. With -long they give the figures of docs/validation.md.

// path is a generated link and the settings of the flow on it, as CUE fields. Its losses are a list,
// so that copies of it in one scenario lose the same transmissions.
type path struct{ link, flow string }

// randomLosses lists so many transmissions in a hundred, and now and then a run of them, which takes a timeout.
func randomLosses(r *rand.Rand, percent float64, runs bool) string {
	const transmissions = 6000
	var lost []string
	for n := 1; n < transmissions; n++ {
		if r.Float64() >= percent/100 {
			continue
		}
		lost = append(lost, fmt.Sprint(n))
		for more := runs && r.IntN(8) == 0; more; more = r.IntN(5) > 0 {
			n++
			lost = append(lost, fmt.Sprint(n))
		}
	}
	if len(lost) == 0 {
		return ""
	}
	return "loss: drop: [" + strings.Join(lost, ",") + "],"
}

// lossyPaths have 0.5 to 2 Mb/s, a round trip of 20 to 140 ms and up to 4 % loss.
func lossyPaths(seed uint64, count int) (paths []path) {
	r := rand.New(rand.NewPCG(seed, 0))
	for range count {
		link := fmt.Sprintf(`rate: "%dkbps", delay: "%dus", queue: %d,`, 500+r.IntN(1500), 10_000+r.IntN(60_000), 8+r.IntN(30))
		paths = append(paths, path{link + randomLosses(r, 4*r.Float64(), false), "tcp: segment: 1448,"})
	}
	return paths
}

func harshPaths(seed uint64, count int) (paths []path) {
	r := rand.New(rand.NewPCG(seed, 0))
	for i := range count {
		paths = append(paths, harshPath(r, i))
	}
	return paths
}

// harshPath adds runs of losses, and by turns an outage, ECN, a pause, a small window, and a sender without SACK.
func harshPath(r *rand.Rand, number int) path {
	p := path{flow: "tcp: segment: 1448,"}
	rate := 300 + r.IntN(1200)
	p.link = fmt.Sprintf(`rate: "%dkbps", delay: "%dus", queue: %d,`, rate, 10_000+r.IntN(60_000), 5+r.IntN(30)) + randomLosses(r, 5*r.Float64(), true)
	from := 1000 + r.IntN(2000)
	to := from + 300 + r.IntN(1500)
	switch number % 6 {
	case 1:
		p.link += fmt.Sprintf(`steps: [{at: "%dms", rate: 0}, {at: "%dms", rate: "%dkbps"}],`, from, to, rate)
		p.flow += fmt.Sprintf("tcp: timestamps: %t,", r.IntN(2) == 0)
	case 2:
		p.link, p.flow = p.link+"codel: {},", p.flow+"tcp: ecn: true,"
	case 3:
		p.flow += fmt.Sprintf(`during: [{from: "0s", to: "%dms"}, {from: "%dms", to: "1000s"}],`, from, to)
	case 4:
		p.flow += fmt.Sprintf("tcp: window: %d,", 4+r.IntN(8))
	case 5:
		p.flow += `tcp: {linux: false, timestamps: false, delayedAck: false, initialWindow: 2}, recovery: "newreno",`
	}
	return p
}

// proof is some paths, each with a copy for each variant, and a check of what they gave.
type proof struct {
	name     string
	paths    []path
	variants []string
	duration units.Seconds
	check    func(*testing.T, proof, outcome)
}

// outcome is that of a proof's flows. Flow i*len(variants)+j ran variant j on path i.
type outcome struct {
	kernel, simulated []result.Flow
	sent              [][]transmission // on the kernel
}

func (p proof) declaration() (text string) {
	for i, path := range p.paths {
		for j, variant := range p.variants {
			text += fmt.Sprintf("links: %[1]s: {from: \"%[1]sa\", to: \"%[1]sb\", %[2]s}\nflows: %[1]s: {from: \"%[1]sa\", to: \"%[1]sb\", variant: %[4]q, %[3]s}\n",
				fmt.Sprintf("%s%03dv%02d", p.name, i, j), path.link, path.flow, variant)
		}
	}
	return text
}

func TestGoControllersOnTheKernel(t *testing.T) {
	proofs := []proof{
		{"reno", harshPaths(1, 12), []string{"reno", "go:reno"}, 5, sendsTheSameSegments},
		{"own", lossyPaths(2, 3), []string{"cubic", "go:cubic", "bbr", "go:bbr"}, 5, matchesTheKernelsOwn},
		{"simulator", lossyPaths(3, 2), []string{"tibet", "westwood", "ba-tcp", "stepping"}, 5, matchesTheSimulator},
	}
	kernel := openKernel(t)
	if !*long {
		prove(t, kernel, proofs...)
		return
	}
	all := []string{"stepping"}
	for _, v := range variants.Builtin() {
		if !v.NeedsNS2() && v.Name != "newreno" && v.Name != "sack" { // those two are reno on this stack
			all = append(all, variants.GoPrefix+v.Name)
		}
	}
	for _, p := range []proof{
		// A second copy of the kernel's Reno shows how often microseconds alone part two flows.
		{"reno", harshPaths(1, 60), []string{"reno", "go:reno", "reno"}, 10, sendsTheSameSegments},
		{"own", lossyPaths(2, 16), []string{"cubic", "go:cubic", "bbr", "go:bbr"}, 15, matchesTheKernelsOwn},
		{"simulator", lossyPaths(3, 6), all, 12, matchesTheSimulator},
	} {
		t.Run(p.name, func(t *testing.T) { prove(t, kernel, p) })
	}
}

// prove runs proofs of one duration in one guest.
func prove(t *testing.T, kernel *Kernel, proofs ...proof) {
	text := fmt.Sprintf("duration: \"%gs\"\nprofile: \"linux\"\n", float64(proofs[0].duration))
	for _, p := range proofs {
		text += p.declaration()
	}
	var capture bytes.Buffer
	sc := declare(t, text)
	onKernel, err := kernel.Run(t.Context(), sc, Watch{Capture: &capture})
	if err != nil {
		t.Fatal(err)
	}
	simulated, err := simulate.Run(t.Context(), sc, known(t))
	if err != nil {
		t.Fatal(err)
	}
	sent := transmissions(t, capture.Bytes(), len(onKernel.Flows))
	for _, p := range proofs {
		var o outcome
		for i, f := range onKernel.Flows {
			if strings.HasPrefix(f.Name, p.name) {
				o.kernel, o.simulated, o.sent = append(o.kernel, f), append(o.simulated, simulated.Flows[i]), append(o.sent, sent[i])
			}
		}
		p.check(t, p, o)
	}
}

// transmission is a segment of data in a capture.
type transmission struct {
	offset uint32 // from the SYN
	at     time.Duration
	after  heard
}

// heard is what ACKs a sender has had.
type heard struct {
	count int
	last  uint32    // the acknowledgement number, from the SYN
	block [2]uint32 // the edges of the last one's first SACK block, likewise; 0 if it had none
}

// firstBlock returns the edges of an ACK's first SACK block, counted from the SYN.
func firstBlock(packet []byte, syn uint32) (edges [2]uint32) {
	header := gopacket.NewPacket(packet, layers.LayerTypeIPv4, gopacket.Default).TransportLayer().(*layers.TCP)
	for _, option := range header.Options {
		if option.OptionType == layers.TCPOptionKindSACK {
			return [2]uint32{binary.BigEndian.Uint32(option.OptionData) - syn, binary.BigEndian.Uint32(option.OptionData[4:]) - syn}
		}
	}
	return edges
}

// transmissions returns those of each flow.
func transmissions(t *testing.T, capture []byte, flows int) [][]transmission {
	file, err := pcapgo.NewReader(bytes.NewReader(capture))
	if err != nil {
		t.Fatal(err)
	}
	all, syn, acks := make([][]transmission, flows), make([]uint32, flows), make([]heard, flows)
	for data, info, err := file.ReadPacketData(); err == nil; data, info, err = file.ReadPacketData() {
		h := exchange.Headers(data)
		switch flow := h.From().Flow(); {
		case !h.From().IsSender():
			acks[flow] = heard{acks[flow].count + 1, h.Ack() - syn[flow], firstBlock(data, syn[flow])}
		case h.SYN():
			syn[flow] = h.Seq()
		case h.Payload() > 0:
			all[flow] = append(all[flow], transmission{h.Seq() - syn[flow], time.Duration(info.Timestamp.UnixNano()), acks[flow]})
		}
	}
	return all
}

// parting compares two flows. It returns how many segments they sent alike, in order and within half a tick of the
// kernel's, and whether that is all of them. If not, tick says whether a timer parted them: one sent a segment on a tick and
// the other did not, or it left whole ticks later. A timer that is set just after a tick, not just before, expires one later.
func parting(a, b []transmission) (alike int, whole, tick bool) {
	const kernelTick = 4 * time.Millisecond
	nearTick := func(t time.Duration) bool { return (t - t.Round(kernelTick)).Abs() < kernelTick/10 }
	for i := range min(len(a), len(b)) {
		if apart := (a[i].at - b[i].at).Abs(); a[i].offset != b[i].offset || apart > kernelTick/2 {
			wholeTicksApart := a[i].offset == b[i].offset && nearTick(apart)
			return i, false, wholeTicksApart || nearTick(min(a[i].at, b[i].at))
		}
	}
	const cutOffByTheEnd = 2
	return min(len(a), len(b)), max(len(a), len(b))-min(len(a), len(b)) <= cutOffByTheEnd, false
}

// answerOtherACKs reports whether two flows that have sent the same so far got different answers from their paths.
// Microseconds decide whether a packet that comes just as a full queue sends one is dropped.
func answerOtherACKs(a, b transmission) bool {
	return a.after.count == b.after.count && a.after != b.after
}

func sendsTheSameSegments(t *testing.T, p proof, o outcome) {
	names, paths, sent, count := p.variants, p.paths, o.sent, len(p.paths)
	for j := 1; j < len(names); j++ {
		var same, atATick, atTheQueue, segments, resent, timeouts int
		for i := range paths {
			own, other := i*len(names), i*len(names)+j
			alike, whole, tick := parting(sent[own], sent[other])
			segments, resent, timeouts = segments+alike, resent+o.kernel[own].Retransmitted, timeouts+o.kernel[own].Timeouts
			switch {
			case whole:
				same++
			case tick:
				atATick++
			case alike < min(len(sent[own]), len(sent[other])) && answerOtherACKs(sent[own][alike], sent[other][alike]):
				atTheQueue++
				t.Logf("on path %d the two heard %v and %v", i, sent[own][alike].after, sent[other][alike].after)
			default:
				t.Logf("%s parts on path %d (%s) after %d segments:\n%v\n%v", names[j], i, paths[i].flow, alike,
					sent[own][max(0, alike-2):min(len(sent[own]), alike+3)], sent[other][max(0, alike-2):min(len(sent[other]), alike+3)])
			}
		}
		t.Logf("%s: the same on %d of %d paths, until a timer's tick on %d, and until the queue dropped another on %d; %d segments alike, %d resent, %d timeouts",
			names[j], same, count, atATick, atTheQueue, segments, resent, timeouts)
		if isGo := j == 1; isGo && (20*(same+atATick+atTheQueue) < 19*count || 2*same < count || timeouts == 0) {
			t.Errorf("%s sends other segments than the kernel's Reno, or no path has a timeout", names[j])
		}
	}
	if o.kernel[0].Controller != "kernel" || o.kernel[1].Controller != "go" {
		t.Errorf("the controllers are %q and %q", o.kernel[0].Controller, o.kernel[1].Controller)
	}
}

// meanRatio is the mean, over the paths, of the goodput of variant j in a over that of variant k in b.
func meanRatio(a, b []result.Flow, j, k, variants int) (mean float64) {
	for i := 0; i < len(a); i += variants {
		mean += float64(a[i+j].Goodput/b[i+k].Goodput) / float64(len(a)/variants)
	}
	return mean
}

func matchesTheKernelsOwn(t *testing.T, p proof, o outcome) {
	for j := 0; j < len(p.variants); j += 2 {
		ratio := meanRatio(o.kernel, o.kernel, j+1, j, len(p.variants))
		t.Logf("%s gets %.3f of what the kernel's own does", p.variants[j+1], ratio)
		if !(math.Abs(ratio-1) <= 0.05) {
			t.Errorf("%s is more than 5 %% off", p.variants[j+1])
		}
	}
}

func matchesTheSimulator(t *testing.T, p proof, o outcome) {
	for j, name := range p.variants {
		ratio := meanRatio(o.kernel, o.simulated, j, j, len(p.variants))
		t.Logf("%s gets %.3f of what it does in the simulator", name, ratio)
		if !(math.Abs(ratio-1) <= 0.1) {
			t.Errorf("%s is more than 10 %% off", name)
		}
	}
}

func TestAFaultyControllerFailsAsInTheSimulator(t *testing.T) {
	kernel := openKernel(t)
	names := []string{"panicking"}
	if *long { // the guest ends alike for both
		names = append(names, "senseless")
	}
	for _, name := range names {
		sc := declare(t, oneLink+fmt.Sprintf(`profile: "linux", links: l: loss: drop: [5], flows: f: variant: %q`, name))
		failure := func(run func() (result.Result, error)) (err error) {
			defer runner.Recover(&err)
			_, err = run()
			return err
		}
		got := failure(func() (result.Result, error) { return kernel.Run(t.Context(), sc, Watch{}) })
		want := failure(func() (result.Result, error) { return simulate.Run(t.Context(), sc, known(t)) })
		withoutTime := func(err error) string {
			before, rest, _ := strings.Cut(fmt.Sprint(err), ": at ")
			_, after, _ := strings.Cut(rest, " s ")
			return before + after
		}
		if got == nil || withoutTime(got) != withoutTime(want) {
			t.Errorf("%s: got %v, want %v", name, got, want)
		}
	}
}

// usersVariants stand for those of a user's program.
var usersVariants = []variants.Variant{
	own("stepping", tcp.RACK, func() tcp.Controller { return &stepping{} }),
	own("panicking", tcp.SACK, func() tcp.Controller { return faulty{} }),
	own("senseless", tcp.SACK, func() tcp.Controller { return faulty{&tcp.Window{Cwnd: math.NaN()}} }),
}

func own(name string, recovery tcp.Recovery, build func() tcp.Controller) variants.Variant {
	return variants.Define(name, "for a test", recovery, struct{}{}, func(struct{}, variants.Flow) tcp.Controller { return build() })
}

// stepping grows its window, paces, and raises its pace on a timer every half second.
type stepping struct{ steps int }

func (*stepping) OnAck(*tcp.Ack)                             {}
func (*stepping) OnLoss(_ tcp.Window, l tcp.Loss) tcp.Window { return l.Halved }
func (s *stepping) NextWake() units.Seconds                  { return units.Seconds(s.steps+1) / 2 }

func (*stepping) Grow(w tcp.Window, _ *tcp.Ack) tcp.Window {
	w.Cwnd += 0.2
	return w
}

func (s *stepping) PacingRate(tcp.Window, tcp.RTT) units.BitsPerSecond {
	return units.BitsPerSecond(2e5 + 3e4*float64(s.steps))
}

func (s *stepping) OnWake(w tcp.Window, _ units.Seconds) tcp.Window {
	s.steps++
	return w
}

// faulty answers a loss with a window, and panics if it has none.
type faulty struct{ answer *tcp.Window }

func (faulty) OnAck(*tcp.Ack)                           {}
func (f faulty) OnLoss(tcp.Window, tcp.Loss) tcp.Window { return *f.answer }
