package measure

import (
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/units"
)

// Finished reports when a flow with a size got its last ACK. A Poisson flow never finishes.
func (f *TCPFlow) Finished() (at units.Seconds, ok bool) {
	if f.Transfers != nil {
		return 0, false
	}
	return f.Conn.Finished()
}

// ActiveBetween returns for how long the flow had data to send. It is final once the run has passed `to`.
func (f *TCPFlow) ActiveBetween(from, to units.Seconds) units.Seconds {
	if at, done := f.Finished(); done {
		to = min(to, at)
	}
	return scenario.Overlap(f.During, from, to)
}

// runsAt reports whether the flow has started, and has neither paused, stopped nor finished.
func (f *TCPFlow) runsAt(at units.Seconds) bool {
	if end, done := f.Finished(); done && at > end {
		return false
	}
	return within(f.During, at)
}

// Life returns the periods in which the flow ran, in a run that has ended.
func (f *TCPFlow) Life(end units.Seconds) []netsim.Interval {
	if at, done := f.Finished(); done {
		end = at
	}
	return scenario.Intersect(f.During, []netsim.Interval{{To: end}})
}

// Stop returns when the last of the flow's periods that begin in the run is due to end.
func (f *TCPFlow) Stop(end units.Seconds) units.Seconds {
	var last units.Seconds
	for _, p := range f.During {
		if p.From < min(p.To, end) {
			last = p.To
		}
	}
	return last
}

func (f *TCPFlow) completion() (units.Seconds, bool) {
	at, done := f.Finished()
	if !done {
		return 0, false
	}
	return at - f.During[0].From, true
}

// span returns the time from the first start among the flows to the last end, or nothing if none ran.
func span(flows []flowRate, end units.Seconds) []netsim.Interval {
	all := netsim.Interval{From: netsim.Never}
	for _, f := range flows {
		if life := f.Life(end); len(life) > 0 {
			all = netsim.Interval{From: min(all.From, life[0].From), To: max(all.To, life[len(life)-1].To)}
		}
	}
	if all.To == 0 {
		return nil
	}
	return []netsim.Interval{all}
}

// within reports whether a time lies in one of the periods, ends included.
func within(periods []netsim.Interval, at units.Seconds) bool {
	for _, p := range periods {
		if at >= p.From && at <= p.To && p.From < p.To {
			return true
		}
	}
	return false
}
