package simulate

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/run/measure"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/tcp/stack"
	"github.com/westbench/westbench/netsim/units"
	"github.com/westbench/westbench/variants"
)

// workload opens the transfers of a Poisson flow, and forgets each when it has finished.
// To measures it is one Connection that never finishes, whose counts are those of all its transfers.
type workload struct {
	flow      *flow
	net       *netsim.Network
	variant   variants.Variant
	end       units.Seconds
	perSecond float64

	gaps, sizes, seeds *rand.Rand
	periods            []netsim.Interval // what is left of the flow's, after the last start drawn
	timer              netsim.Timer      // opens each transfer when the one before it starts

	opened int
	first  stack.Conn // the only one made before the run, if there is any
	alive  map[int]measure.Outcome
	held   *int // the transfers under way in all the run's workloads
	fault  error

	counts             tcp.State
	delivered          units.Bytes
	senders, receivers netsim.Probes
	pathWatchers       []func(data, acks []*netsim.Path)
	outcomeWatchers    []func(measure.Outcome)
}

// addWorkload makes the connection of f, which must be the next of the run's flows.
func (r *run) addWorkload(f *flow, v variants.Variant) error {
	random := func(of string) *rand.Rand { return netsim.Stream(uint64(r.sc.Seed), "poisson/"+of+"/"+f.Name) }
	w := &workload{
		flow: f, net: r.net, variant: v, end: r.sc.Duration, periods: slices.Clone(f.During), alive: map[int]measure.Outcome{},
		gaps: random("gaps"), sizes: random("sizes"), seeds: random("controllers"),
	}
	if n := len(r.flows); n > 0 && r.flows[n-1].Flow == f.Flow {
		w.perSecond = r.flows[n-1].workload().perSecond
	} else {
		bytes := f.Flow.TCP.TransferBytes(f.recovery, f.Flow.MeanSegments())
		w.perSecond = f.Flow.TransfersPerSecond(f.Route, bytes) / float64(f.Flow.Copies())
	}
	w.held = &r.transfers
	r.transfers-- // the next to start is open too
	f.Conn, f.Transfers, r.flows = w, w, append(r.flows, f)
	w.senders.Init(r.net)
	w.receivers.Init(r.net)
	w.timer.Init(r.net, func(now netsim.Instant) { w.openNext(now.At) })
	if w.openNext(0); w.first == nil { // an idle reservation would change the order of others' ties
		return w.fault
	}
	return cmp.Or(r.net.Reserve(f.From, f.To), r.net.Reserve(f.To, f.From))
}

// workload returns nil unless the flow is a Poisson one.
func (f *flow) workload() *workload {
	w, _ := f.Conn.(*workload)
	return w
}

// nextStart lets an exponential time pass while the flow runs.
func (w *workload) nextStart() units.Seconds {
	gap := units.Seconds(-math.Log1p(-w.gaps.Float64()) / w.perSecond)
	for ; len(w.periods) > 0; w.periods = w.periods[1:] {
		p := &w.periods[0]
		if gap < p.To-p.From {
			p.From += gap
			return p.From
		}
		gap -= p.To - p.From
	}
	return netsim.Never
}

func (w *workload) openNext(now units.Seconds) {
	start := max(w.nextStart(), scenario.JustAfter(now))
	switch {
	case start >= w.end || w.fault != nil:
	case *w.held >= scenario.MaxFlows:
		w.fault = fmt.Errorf("at %.6g s more than %d transfers are under way; lower the load", float64(now), scenario.MaxFlows)
	default:
		if w.fault = w.open(start, w.flow.Flow.SizeAt(w.sizes.Float64())); w.fault == nil {
			w.timer.SetAt(w.net.Scripted(start))
		}
	}
}

func (w *workload) open(start units.Seconds, size units.Bytes) error {
	f, facts, number := w.flow, w.flow.Facts, w.opened
	facts.Seed = w.seeds.Uint64()
	controller, err := w.variant.Controller(f.Flow.Params, facts)
	if err != nil {
		return err
	}
	conn, err := stack.Connect(w.net, tcp.Config{
		From: f.From, To: f.To, Options: f.Flow.TCP, Recovery: f.recovery, Controller: controller,
		During: []netsim.Interval{{From: start, To: netsim.Never}}, Size: size, Rate: f.Flow.Rate,
		ClockPhase: f.ClockPhase, SendJitter: f.SendJitter,
	})
	if err != nil {
		return err
	}
	w.opened, w.first = number+1, cmp.Or(w.first, conn)
	w.alive[number] = measure.Outcome{Name: func() string { return f.Name + "#" + strconv.Itoa(number) }, Size: size, Start: start, End: netsim.Never}
	*w.held++
	w.follow(conn, number, size)
	for _, watch := range w.pathWatchers {
		watch(conn.Paths())
	}
	return nil
}

// follow adds a transfer's counts to the workload's as they grow.
func (w *workload) follow(conn stack.Conn, number int, size units.Bytes) {
	var counted struct {
		sent, retransmitted, timeouts int
		delivered                     units.Bytes
	}
	count := func(at units.Seconds) {
		w.senders.CatchUp(at)
		s := conn.State()
		w.counts.Sent += s.Sent - counted.sent
		w.counts.Retransmitted += s.Retransmitted - counted.retransmitted
		w.counts.Timeouts += s.Timeouts - counted.timeouts
		counted.sent, counted.retransmitted, counted.timeouts = s.Sent, s.Retransmitted, s.Timeouts
	}
	conn.Observe(tcp.Observer{Send: count, Changed: func(at units.Seconds) {
		count(at)
		if err := conn.Err(); err != nil && w.fault == nil {
			w.fault = err
		}
		if end, done := conn.Finished(); done {
			conn.Rest()
			w.finish(number, end)
		}
	}})
	data, _ := conn.Paths()
	data[0].Watch(netsim.Watcher{Arrived: func(at units.Seconds, _ *netsim.Header) {
		w.receivers.CatchUp(at)
		delivered := min(conn.Delivered(), size) // the last segment is padded
		w.delivered += delivered - counted.delivered
		counted.delivered = delivered
	}})
}

func (w *workload) finish(number int, end units.Seconds) {
	if o, alive := w.alive[number]; alive {
		delete(w.alive, number)
		*w.held--
		o.End = end
		for _, report := range w.outcomeWatchers {
			report(o)
		}
	}
}

func (w *workload) OnPaths(watch func(data, acks []*netsim.Path)) {
	if w.pathWatchers = append(w.pathWatchers, watch); w.first != nil {
		watch(w.first.Paths())
	}
}

func (w *workload) OnOutcomes(report func(measure.Outcome)) (rest func()) {
	w.outcomeWatchers = append(w.outcomeWatchers, report)
	return func() {
		for _, number := range slices.Sorted(maps.Keys(w.alive)) {
			report(w.alive[number])
		}
	}
}

func (w *workload) Counts() (opened, unfinished int) { return w.opened, len(w.alive) }

func (w *workload) State() tcp.State                                  { return w.counts }
func (w *workload) Delivered() units.Bytes                            { return w.delivered }
func (w *workload) Finished() (units.Seconds, bool)                   { return 0, false }
func (w *workload) ProbeSender(first units.Seconds, p netsim.Probe)   { w.senders.Add(first, p) }
func (w *workload) ProbeReceiver(first units.Seconds, p netsim.Probe) { w.receivers.Add(first, p) }
func (w *workload) Err() error                                        { return w.fault }

// Observe and Paths have no one sender to show. Checked scenarios measure no signal here, and OnPaths gives the paths.
func (w *workload) Observe(tcp.Observer)               {}
func (w *workload) Paths() (data, acks []*netsim.Path) { return nil, nil }

// warnOfTransfers lets pass the few transfers that any run ends in the middle of.
func (p population) warnOfTransfers(w *warnings, end units.Seconds) {
	opened, unfinished := 0, 0
	for _, f := range p {
		opened, unfinished = opened+f.workload().opened, unfinished+len(f.workload().alive)
	}
	switch name := p[0].Flow.Name; {
	case opened == 0:
		w.add("flow %q starts no transfer; raise its rate or run longer", name)
	case 20*unfinished > opened:
		w.add("over a twentieth of the transfers of flow %q do not finish before the run ends; lower the load or run longer", name)
	case unfinished > 0 && p[0].Stop(end) < end:
		w.add("some transfers of flow %q do not finish before the run ends", name)
	}
}
