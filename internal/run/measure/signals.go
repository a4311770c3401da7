package measure

import (
	"fmt"
	"math"

	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
	"github.com/westbench/westbench/variants"
)

// signal is a quantity that a sender has at every moment.
type signal struct {
	// value is NaN while the quantity has none.
	value func(at units.Seconds) float64
	// atLoss, if set, gives the sample at a loss from the window before the reduction.
	atLoss func(before tcp.Window) float64
}

// stateValue reads a quantity from a sender's state, and reports whether it has a value yet.
type stateValue func(*TCPFlow, tcp.State) (value float64, known bool)

func (read stateValue) of(f *TCPFlow) signal {
	return signal{value: func(units.Seconds) float64 { return orNaN(read(f, f.Conn.State())) }}
}

func orNaN(v float64, known bool) float64 {
	if !known {
		return math.NaN()
	}
	return v
}

// flowSignal takes a value from the sender's state, while the flow runs.
func flowSignal(read stateValue) probe {
	return eachFlow(func(m *meter, f *TCPFlow) track { return m.watchWhileRunning(f, read.of(f)) })
}

// congestionWindow is sampled before the reduction at a loss, so that the samples show the window's peaks.
var congestionWindow = eachFlow(func(m *meter, f *TCPFlow) track {
	cwnd := stateValue(func(_ *TCPFlow, s tcp.State) (float64, bool) { return s.Window.Cwnd, s.Sent > 0 }).of(f)
	cwnd.atLoss = func(before tcp.Window) float64 { return before.Cwnd }
	return m.watchWhileRunning(f, cwnd)
})

// highestAck is a count, which keeps its value when the flow stops.
var highestAck = eachFlow(func(m *meter, f *TCPFlow) track {
	acked := signal{value: func(units.Seconds) float64 { return float64(max(0, f.Conn.State().LastAck)) }}
	return track{name: f.Name, samples: m.watchSignal(f.Conn, acked, m.schedule, always)}
})

func always(units.Seconds) bool { return true }

// eachFlow is the probe that has one track for each TCP flow.
func eachFlow(watch func(*meter, *TCPFlow) track) probe {
	return func(m *meter) (reader, error) {
		tracks := make([]track, len(m.own.flows))
		for i, f := range m.own.flows {
			tracks[i] = watch(m, f)
		}
		return m.reader(tracks), nil
	}
}

// ofEstimator takes a signal from a flow's own controller, or from an estimator that rides along.
// signalOf reports false if the controller has no such signal.
func ofEstimator(signalOf func(tcp.Controller) (signal, bool)) probe {
	return func(m *meter) (reader, error) {
		open := func(s Sender, own tcp.Controller, facts variants.Flow) (signal, error) {
			c, err := m.estimatorFor(s, own, facts)
			if err != nil {
				return signal{}, err
			}
			if read, ok := signalOf(c); ok {
				return read, nil
			}
			return signal{}, fmt.Errorf("%T keeps no bandwidth estimate", c)
		}
		var tracks []track
		for _, f := range m.own.flows {
			read, err := open(f.Conn, f.Controller, f.Facts)
			if err != nil {
				return nil, err
			}
			tracks = append(tracks, m.watchWhileRunning(f, read))
		}
		for _, a := range m.own.arrivals {
			rate, _ := units.RateOf(a.Segment, a.Gap)
			read, err := open(a.Sender, nil, variants.Flow{Segment: a.Segment, Seed: a.Seed, FairShare: rate, BaseRTT: a.RTT})
			if err != nil {
				return nil, err
			}
			tracks = append(tracks, track{name: a.Name, samples: m.watchSignal(a.Sender, read, m.schedule, always)})
		}
		return m.reader(tracks), nil
	}
}

// estimatorFor returns the sender's own controller or, if the measure names an estimator, a new controller
// that hears all that the sender does and steers nothing.
func (m *meter) estimatorFor(s Sender, own tcp.Controller, facts variants.Flow) (tcp.Controller, error) {
	v, rides := m.all.Known.Find(m.Estimator)
	if !rides {
		return own, nil
	}
	facts.Linux = m.all.Scenario.TCP.Linux // its constants are those of the scenario's profile
	c, err := v.Controller(m.Params, facts)
	if c == nil || err != nil {
		return nil, err
	}
	rider := tcp.Observer{Ack: c.OnAck}
	if sends, ok := c.(tcp.SendObserver); ok {
		rider.Send = sends.OnSend
	}
	s.Observe(rider)
	return c, nil
}

func bandwidthEstimate(c tcp.Controller) (signal, bool) {
	e, ok := c.(tcp.Estimating)
	return signal{value: func(at units.Seconds) float64 { return e.Estimate(at).Mbps() }}, ok
}

func filterPole(c tcp.Controller) (signal, bool) {
	filter, ok := c.(scenario.VaryingFilter)
	return signal{value: func(units.Seconds) float64 { return orNaN(filter.Pole()) }}, ok
}

// watchWhileRunning samples a flow's signal from its start to its stop or last ACK, but not in its pauses.
func (m *meter) watchWhileRunning(f *TCPFlow, s signal) track {
	got := m.watchSignal(untilFinished{f.Conn}, s, m.scheduleFor(f), f.runsAt)
	if f.Flow.Size > 0 && m.when == byTime && m.Every == 0 && !m.combinesSeries() {
		f.onFinish(func(at units.Seconds) { // the last ACK ends a period, and so has a sample
			if within(m.periods, at) && f.runsAt(at) {
				got.add(at, s.value(at))
			}
		})
	}
	return track{name: f.Name, samples: got}
}

// untilFinished is a connection whose probes end when its transfer has finished.
type untilFinished struct{ Connection }

func (c untilFinished) ProbeSender(first units.Seconds, p netsim.Probe) {
	c.Connection.ProbeSender(first, func(at units.Seconds) units.Seconds {
		if end, done := c.Finished(); done && at > end {
			return netsim.Never
		}
		return p(at)
	})
}

func (f *TCPFlow) onFinish(call func(at units.Seconds)) {
	f.Conn.Observe(tcp.Observer{Changed: func(at units.Seconds) {
		if end, done := f.Conn.Finished(); done && at == end {
			call(at)
		}
	}})
}

// watchSignal samples a signal as the meter's when says, at the times for which runs holds.
func (m *meter) watchSignal(sender Sender, s signal, times schedule, runs func(at units.Seconds) bool) *samples {
	got := newSamples(m)
	sampleByTime := func(value func(units.Seconds) float64) {
		sample := func(at units.Seconds) {
			if runs(at) {
				got.add(at, value(at))
			}
		}
		r := times.atTicks(func(k tick) { sample(k.at) })
		sender.ProbeSender(r.first, r.next)
		if m.wantsExtreme() {
			r = times.atChanges(sample)
			sender.ProbeSender(r.first, r.next)
		}
	}
	add := got.add
	if m.when != byTime && m.combinesSeries() { // flows have no events in common, so each holds its latest sample
		latest := math.NaN()
		add = func(_ units.Seconds, v float64) { latest = v }
		sampleByTime(func(units.Seconds) float64 { return latest })
	}
	switch m.when {
	case byAck:
		sender.Observe(tcp.Observer{Changed: func(at units.Seconds) {
			if within(m.periods, at) && runs(at) {
				add(at, s.value(at))
			}
		}})
	case byLoss:
		sender.Observe(tcp.Observer{Loss: func(at units.Seconds, before, _ tcp.Window) {
			switch {
			case !within(m.periods, at) || !runs(at):
			case s.atLoss != nil:
				add(at, s.atLoss(before))
			default:
				add(at, s.value(at))
			}
		}})
	default:
		sampleByTime(s.value)
	}
	return got
}
