package warn

import (
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/run/measure"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
)

// ofProgress names flows that do not start, finish or deliver. A severed link explains the last well enough.
func (w *Watcher) ofProgress(p population, severed bool) {
	name, end := p[0].Flow.Name, w.Scenario.Duration
	idle := p.where(func(f *measure.TCPFlow) bool { return f.ActiveBetween(0, end) == 0 })
	switch {
	case len(idle) == 1:
		w.add("flow %q never starts: the run, or the flow's own period, ends first", idle[0].Name)
	case len(idle) > 1:
		w.add("%d of the %d copies of flow %q never start: the run, or the flow's own period, ends first", len(idle), len(p), name)
	}
	unfinished := p.where(func(f *measure.TCPFlow) bool { _, done := f.Finished(); return !done })
	switch {
	case p[0].Flow.Poisson != nil:
		w.ofPoissonTransfers(p)
	case p[0].Flow.Size == 0 || len(unfinished) == len(idle):
	case len(p) == 1:
		w.add("flow %q does not finish its transfer before the run ends", p[0].Name)
	default:
		w.add("%d of the %d transfers of flow %q do not finish before the run ends", len(unfinished), len(p), name)
	}
	brief := p.where(func(f *measure.TCPFlow) bool { return 3*f.PayloadInLife(end) < f.Delivered() })
	if 2*len(brief) > len(p) {
		w.add("most of the payload of flow %q arrives after it stops or pauses, and its goodput leaves that out; give it a size, or longer periods", name)
	}
	stuck := p.where(func(f *measure.TCPFlow) bool { return f.Delivered() == 0 && f.Counters().State().Timeouts > 0 })
	if len(stuck) > 0 && len(stuck) == len(p)-len(idle) && !severed {
		w.add("flow %q delivers nothing, though it keeps trying; check the losses and queues on its route", name)
	}
}

// ofPoissonTransfers lets pass the few transfers that any run ends in the middle of.
func (w *Watcher) ofPoissonTransfers(p population) {
	opened, unfinished := 0, 0
	for _, f := range p {
		all, underWay := f.Transfers.Counts()
		opened += all
		unfinished += underWay
	}
	name, end := p[0].Flow.Name, w.Scenario.Duration
	switch {
	case opened == 0:
		w.add("flow %q starts no transfer; raise its rate or run longer", name)
	case 20*unfinished > opened:
		w.add("over a twentieth of the transfers of flow %q do not finish before the run ends; lower the load or run longer", name)
	case unfinished > 0 && p[0].Stop(end) < end:
		w.add("some transfers of flow %q do not finish before the run ends", name)
	}
}

func (w *Watcher) ofSources() {
	var warned *scenario.Source // the copies of a source follow each other
	for _, s := range w.Layout.Sources {
		if scenario.Overlap(s.During, 0, w.Scenario.Duration) == 0 && s.Source != warned {
			warned = s.Source
			w.add("source %q never starts: the run ends first", s.Name)
		}
	}
}

// emptyRTT returns the round trip of a full segment while no queue holds anything.
func emptyRTT(f *measure.TCPFlow) units.Seconds {
	rtt := f.BaseRTT
	for _, l := range f.Route {
		rtt += l.Rate().TimeFor(f.WireSize)
	}
	return rtt
}

// windowLooks counts at how many looks a flow was held back by the receiver's window alone.
// One look at the end would miss a flow that has just had a loss.
type windowLooks struct{ taken, limited int }

// watchWindows looks at each flow that has a receiver's window, at even times while it has data to send.
func (w *Watcher) watchWindows() {
	const looks = 16
	w.windows = map[*measure.TCPFlow]*windowLooks{}
	for _, f := range w.Flows {
		from, to := f.During[0].From, min(f.During[len(f.During)-1].To, w.Scenario.Duration)
		if f.Flow.TCP.Window == 0 || f.Conn == nil || to <= from {
			continue
		}
		seen, step := &windowLooks{}, (to-from)/looks
		w.windows[f] = seen
		f.Conn.ProbeSender(from+step/2, func(at units.Seconds) units.Seconds {
			if f.ActiveBetween(at, at+step) > 0 {
				seen.taken++
				if limitedByWindow(f) {
					seen.limited++
				}
			}
			if at+step >= to {
				return netsim.Never
			}
			return at + step
		})
	}
}

// limitedByWindow reports whether the congestion window has reached the receiver's while no long queue stands on the path.
// Such a queue shows that some link is full, so that a larger window would gain nothing.
func limitedByWindow(f *measure.TCPFlow) bool {
	const longQueue = 0.15 // of the round trip
	s, o := f.Conn.State(), f.Flow.TCP
	longest := (1+longQueue)*emptyRTT(f) + o.Tick
	switch {
	case o.DelayedAck && o.Window%2 == 1: // the last segment of each window waits for the receiver's timer
		longest += o.AckDelay
	case o.DelayedAck: // a paced segment waits for the next
		longest += o.AckDelay / 2
	}
	return s.Window.Cwnd >= float64(o.Window) && (o.Window == 1 || s.RTT.Smoothed <= longest)
}

func (w *Watcher) ofWindow(p population) {
	limited := p.where(func(f *measure.TCPFlow) bool {
		seen := w.windows[f]
		if seen == nil {
			return false
		}
		often := seen.limited > 0 && 4*seen.limited >= seen.taken
		outgrown := f.Conn.State().Window.Cwnd > float64(f.Flow.TCP.Window) && limitedByWindow(f)
		return often || outgrown
	})
	if len(limited) > 0 {
		w.add("flow %q is limited by its window of %d segments, not by the network; raise tcp.window or leave it out", limited[0].Name, p[0].Flow.TCP.Window)
	}
}

// ofClock concerns the coarse clocks of the ns-2 profiles, and those that a file asks for.
func (w *Watcher) ofClock(p population) {
	misled := p.where(misjudgesRoundTrip)
	if len(misled) == 0 {
		return
	}
	f, finer := misled[0], "1ms"
	if f.BaseRTT < 0.01 {
		finer = "1us"
	}
	w.add(`tcp.tick of %.4g ms is too coarse for the round trip of flow %q, so %s sets a wrong window after each loss; try a tick of "%s"`,
		msPerSecond*float64(f.Flow.TCP.Tick), f.Flow.Name, f.Flow.Variant, finer)
}

// misjudgesRoundTrip concerns the variants that multiply a bandwidth estimate by the least round trip.
func misjudgesRoundTrip(f *measure.TCPFlow) bool {
	// The errors from which a clock counts as coarse. A round trip that is too short compounds: each loss lowers
	// the rate, and with it the next estimate. At 3 % Westwood+ loses a sixth of its goodput on a lossy path.
	const tooShort, tooLong = 0.03, 0.15
	s, tick := f.Counters().State(), f.Flow.TCP.Tick
	if _, estimates := f.Controller.(tcp.Estimating); !estimates || s.Retransmitted == 0 || s.RTT.Min == 0 || tick < tooShort*f.BaseRTT {
		return false
	}
	// A standing queue lengthens the least round trip too, and is no fault of the clock.
	empty := emptyRTT(f)
	roundedUp := s.RTT.Min > (1+tooLong)*empty && s.RTT.Min <= max(tick, empty+tick/2)
	return s.RTT.Min < (1-tooShort)*f.BaseRTT || roundedUp
}
