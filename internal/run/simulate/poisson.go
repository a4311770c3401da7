package simulate

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/run/measure"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/tcp/stack"
	"github.com/westbench/westbench/netsim/units"
	"github.com/westbench/westbench/variants"
)

// workload opens the transfers of a Poisson flow, and forgets each when it has finished. It is that flow's measure.Transfers.
type workload struct {
	flow      *flow
	net       *netsim.Network
	variant   variants.Variant
	config    tcp.Config // of the latest transfer
	end       units.Seconds
	perSecond float64

	gaps, sizes, seeds *rand.Rand
	periods            []netsim.Interval // what is left of the flow's, after the last start drawn
	timer              netsim.Timer      // opens each transfer when the one before it starts

	opened   int
	alive    []*transfer // in no order. Before the run it holds the first, if there is any
	finished []*transfer // whose memory the next transfers may take
	held     *int        // the transfers under way in all the run's workloads
	fault    error

	// The totals over all transfers. Only while probes read them are they kept up to date with each event.
	// Otherwise a transfer is counted when it finishes, or when the totals are asked for.
	counts                         tcp.State
	delivered                      units.Bytes
	senders, receivers             netsim.Probes
	sendersProbed, receiversProbed bool

	pathWatchers    []func(data, acks []*netsim.Path)
	outcomeWatchers []func(measure.Outcome)
}

// addWorkload prepares the transfers of f, which must be the next of the run's flows.
func (r *run) addWorkload(f *flow, v variants.Variant) error {
	random := func(of string) *rand.Rand { return netsim.Stream(uint64(r.sc.Seed), "poisson/"+of+"/"+f.Name) }
	w := &workload{
		flow: f, net: r.net, variant: v, end: r.sc.Duration, periods: slices.Clone(f.During),
		gaps: random("gaps"), sizes: random("sizes"), seeds: random("controllers"),
		config: tcp.Config{
			From: f.From, To: f.To, Options: f.Flow.TCP, Recovery: f.recovery, Rate: f.Flow.Rate,
			ClockPhase: f.ClockPhase, SendJitter: f.SendJitter,
		},
	}
	if n := len(r.flows); n > 0 && r.flows[n-1].Flow == f.Flow {
		w.perSecond = r.flows[n-1].Transfers.(*workload).perSecond
	} else {
		bytes := f.Flow.TCP.TransferBytes(f.recovery, f.Flow.MeanSegments())
		w.perSecond = f.Flow.TransfersPerSecond(f.Route, bytes) / float64(f.Flow.Copies())
	}
	w.held = &r.transfers
	r.transfers-- // the next to start is open too
	f.Transfers, r.flows = w, append(r.flows, f)
	w.senders.Init(r.net)
	w.receivers.Init(r.net)
	w.timer.Init(r.net, func(now netsim.Instant) { w.openNext(now.At) })
	w.openNext(0)
	if w.opened == 0 { // an idle reservation would change the order of others' ties
		return w.fault
	}
	return cmp.Or(r.net.Reserve(f.From, f.To), r.net.Reserve(f.To, f.From))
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
		w.fault = w.open(start, w.flow.Flow.SizeAt(w.sizes.Float64()))
		if w.fault == nil {
			w.timer.SetAt(w.net.Scripted(start))
		}
	}
}

func (w *workload) open(start units.Seconds, size units.Bytes) error {
	facts := w.flow.Facts
	facts.Seed = w.seeds.Uint64()
	controller, err := w.variant.Controller(w.flow.Flow.Params, facts)
	if err != nil {
		return err
	}
	t := w.emptyTransfer()
	t.outcome = measure.Outcome{Flow: w.flow.Name, Number: w.opened, Size: size, Start: start, End: netsim.Never}
	t.during[0] = netsim.Interval{From: start, To: netsim.Never}
	w.config.Controller, w.config.During, w.config.Size = controller, t.during[:], size
	if t.conn != nil {
		err = t.conn.Reopen(&w.config)
	} else {
		t.conn, err = stack.Connect(w.net, w.config)
	}
	if err != nil {
		return err
	}
	w.opened++
	*w.held++
	t.place = len(w.alive)
	w.alive = append(w.alive, t)
	t.conn.Observe(t.observer)
	if w.receiversProbed {
		t.watchDeliveries()
	}
	for _, watch := range w.pathWatchers {
		watch(t.conn.Paths())
	}
	return nil
}

// emptyTransfer returns a finished transfer whose connection can be reopened or, failing that, one without a connection.
func (w *workload) emptyTransfer() *transfer {
	for len(w.finished) > 0 {
		t := w.finished[len(w.finished)-1]
		w.finished = w.finished[:len(w.finished)-1]
		if t.conn.Reusable() {
			t.sent, t.retransmitted, t.timeouts, t.delivered = 0, 0, 0, 0
			return t
		}
	}
	t := &transfer{workload: w}
	t.observer.Changed = t.onChange
	return t
}

func (w *workload) finish(t *transfer) {
	last := w.alive[len(w.alive)-1]
	w.alive[t.place], last.place = last, t.place
	w.alive = w.alive[:len(w.alive)-1]
	w.finished = append(w.finished, t)
	*w.held--
	t.countDelivered()
	if w.fault == nil {
		w.fault = t.conn.Err()
	}
	for _, report := range w.outcomeWatchers {
		report(t.outcome)
	}
}

// inOrder returns the transfers under way, from the oldest.
func (w *workload) inOrder() []*transfer {
	return slices.SortedFunc(slices.Values(w.alive), func(a, b *transfer) int { return a.outcome.Number - b.outcome.Number })
}

func (w *workload) OnPaths(watch func(data, acks []*netsim.Path)) {
	w.pathWatchers = append(w.pathWatchers, watch)
	for _, t := range w.alive {
		watch(t.conn.Paths())
	}
}

func (w *workload) OnOutcomes(report func(measure.Outcome)) (rest func()) {
	w.outcomeWatchers = append(w.outcomeWatchers, report)
	return func() {
		for _, t := range w.inOrder() {
			report(t.outcome)
		}
	}
}

func (w *workload) Counts() (opened, unfinished int) { return w.opened, len(w.alive) }

// State has only the counts of transmissions and timeouts.
func (w *workload) State() tcp.State {
	if !w.sendersProbed {
		for _, t := range w.alive {
			t.countSent()
		}
	}
	return w.counts
}

func (w *workload) Delivered() units.Bytes {
	if !w.receiversProbed {
		for _, t := range w.alive {
			t.countDelivered()
		}
	}
	return w.delivered
}

func (w *workload) ProbeSender(first units.Seconds, p netsim.Probe) {
	w.sendersProbed = true
	w.senders.Add(first, p)
}

func (w *workload) ProbeReceiver(first units.Seconds, p netsim.Probe) {
	if !w.receiversProbed {
		for _, t := range w.alive {
			t.watchDeliveries()
		}
	}
	w.receiversProbed = true
	w.receivers.Add(first, p)
}

// Err returns the first fault of a transfer or of opening one.
func (w *workload) Err() error {
	err := w.fault
	for _, t := range w.inOrder() {
		err = cmp.Or(err, t.conn.Err())
	}
	return err
}
