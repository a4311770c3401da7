package simulate

import (
	"fmt"

	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
)

const msPerSecond = 1000

// warnings say what would make a result mislead. They are cached with the run, which several experiments may
// share, so they depend on no measure. Their words vary as little as possible with the seed, so that each shows once.
type warnings []string

func (w *warnings) add(format string, args ...any) { *w = append(*w, fmt.Sprintf(format, args...)) }

// population is the copies of one declared flow.
type population []*flow

func (r *run) populations() []population {
	var all []population
	for first, i := 0, 1; i <= len(r.flows); i++ {
		if i == len(r.flows) || r.flows[i].Flow != r.flows[first].Flow {
			all, first = append(all, r.flows[first:i]), i
		}
	}
	return all
}

// find returns the first copy of which something holds, and how many there are.
func (p population) find(holds func(*flow) bool) (first *flow, count int) {
	for _, f := range p {
		if holds(f) {
			if count++; first == nil {
				first = f
			}
		}
	}
	return first, count
}

// watchForWarnings sets up probes, and returns the function that gives the warnings after the run.
func (r *run) watchForWarnings() func() warnings {
	losses, load := r.watchLosses(), r.watchLoad()
	return func() warnings {
		var w warnings
		severed := losses.warn(&w)
		r.warnOfLinks(&w)
		if linux, ns2 := r.sc.VariantsByStack(); linux != "" && ns2 != "" && r.hosts == nil {
			w = append(w, scenario.MixedStacks(linux, ns2))
		}
		for _, p := range r.populations() {
			p.warnOfProgress(&w, r.sc.Duration, severed)
			if p[0].Facts.Linux && r.hosts == nil {
				warnOfOldSettings(&w, p[0].Flow)
			}
			if f, _ := p.find(func(f *flow) bool { return f.reachesWindow() && !load.fullFor(f) }); f != nil {
				w.add("flow %q is limited by its window of %d segments, not by the network; raise tcp.window or leave it out", f.Name, f.Flow.TCP.Window)
			}
			if f, _ := p.find((*flow).misjudgesRoundTrip); f != nil {
				w.add(`tcp.tick of %.4g ms is too coarse for the round trip of flow %q, so %s sets a wrong window after each loss; try a tick of "%s"`,
					msPerSecond*float64(f.Flow.TCP.Tick), f.Flow.Name, f.Flow.Variant, finerTick(f.BaseRTT))
			}
		}
		warned := map[*scenario.Source]bool{}
		for _, s := range r.layout.Sources {
			if scenario.Overlap(s.During, 0, r.sc.Duration) == 0 && !warned[s.Source] {
				warned[s.Source] = true
				w.add("source %q never starts: the run ends first", s.Name)
			}
		}
		return w
	}
}

// warnOfProgress leaves out flows that deliver nothing if a severed link has explained them.
func (p population) warnOfProgress(w *warnings, end units.Seconds, severed bool) {
	name := p[0].Flow.Name
	first, idle := p.find(func(f *flow) bool { return f.ActiveBetween(0, end) == 0 })
	switch {
	case idle == 1:
		w.add("flow %q never starts: the run, or the flow's own period, ends first", first.Name)
	case idle > 1:
		w.add("%d of the %d copies of flow %q never start: the run, or the flow's own period, ends first", idle, len(p), name)
	}
	_, unfinished := p.find(func(f *flow) bool { _, done := f.Finished(); return !done })
	switch {
	case p[0].Flow.Poisson != nil:
		p.warnOfTransfers(w, end)
	case p[0].Flow.Size == 0 || unfinished == idle:
	case len(p) == 1:
		w.add("flow %q does not finish its transfer before the run ends", p[0].Name)
	default:
		w.add("%d of the %d transfers of flow %q do not finish before the run ends", unfinished, len(p), name)
	}
	if _, brief := p.find(func(f *flow) bool { return 3*f.PayloadInLife(end) < f.Delivered() }); 2*brief > len(p) {
		w.add("most of the payload of flow %q arrives after it stops or pauses, and its goodput leaves that out; give it a size, or longer periods", name)
	}
	_, stuck := p.find(func(f *flow) bool { return f.Delivered() == 0 && f.Counters().State().Timeouts > 0 })
	if stuck > 0 && stuck == len(p)-idle && !severed {
		w.add("flow %q delivers nothing, though it keeps trying; check the losses and queues on its route", name)
	}
}

// The errors in the least round trip from which a clock counts as coarse. One that is too short compounds:
// each loss lowers the rate, and with it the next estimate. At 3 % Westwood+ loses a sixth on a lossy path.
const tooShort, tooLong = 0.03, 0.15

// misjudgesRoundTrip concerns the variants that multiply a bandwidth estimate by the least round trip.
func (f *flow) misjudgesRoundTrip() bool {
	s := f.Counters().State()
	if _, estimates := f.Controller.(tcp.Estimating); !estimates || s.Retransmitted == 0 || s.RTT.Min == 0 {
		return false
	}
	longest := f.BaseRTT // of an empty path
	for _, l := range f.Route {
		longest += l.Rate().TimeFor(f.WireSize)
	}
	// A standing queue lengthens the least round trip too, and is no fault of the clock.
	roundedUp := s.RTT.Min > (1+tooLong)*longest && s.RTT.Min <= max(f.Flow.TCP.Tick, longest+f.Flow.TCP.Tick/2)
	return s.RTT.Min < (1-tooShort)*f.BaseRTT || roundedUp
}

func finerTick(rtt units.Seconds) string {
	if rtt < 0.01 {
		return "1us"
	}
	return "1ms"
}
