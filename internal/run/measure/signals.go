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

// Sender is what a flow and a stream of arrivals have in common.
type Sender interface {
	Observe(tcp.Observer)
	ProbeSender(first units.Seconds, p netsim.Probe)
}

// signal gives a quantity's value at a time, or NaN if it has none yet.
type signal func(at units.Seconds) float64

func (t *meter) watchFlow(f *TCPFlow, known variants.Registry) (track, error) {
	switch {
	case t.kind == scenario.PerPacket || t.Of == "loss":
		return t.watchTraffic(f.Name, f), nil
	case t.kind == scenario.FlowTotal:
		return t.watchFlowTotal(f), nil
	}
	read := f.signal(t.Of)
	if t.Of == "estimate" || t.Of == "pole" {
		var err error
		if read, err = t.estimator(f.Conn, f.Controller, known, f.Facts); err != nil {
			return track{}, err
		}
	}
	if t.Of == "sequence" { // a count, which stays where the flow leaves it
		return t.watchSignal(f.Name, f.Conn, read, t.schedule, always), nil
	}
	tr := t.watchSignal(f.Name, transfer{f.Conn}, read, t.scheduleFor(f), f.runsAt)
	if f.Flow.Size > 0 && t.when == "time" && t.Every == 0 && !t.combinesSeries() {
		f.onFinish(func(at units.Seconds) { // the last ACK ends a period, and so has a sample
			if within(t.periods, at) && f.runsAt(at) {
				tr.samples.add(at, read(at))
			}
		})
	}
	return tr, nil
}

func always(units.Seconds) bool { return true }

// transfer is a connection whose probes end when it has finished.
type transfer struct{ Connection }

func (c transfer) ProbeSender(first units.Seconds, p netsim.Probe) {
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

func (t *meter) watchArrivals(a Arrivals, known variants.Registry) (track, error) {
	rate, _ := units.RateOf(a.Segment, a.Gap)
	estimate, err := t.estimator(a.Sender, nil, known, variants.Flow{Segment: a.Segment, Seed: a.Seed, FairShare: rate, BaseRTT: a.RTT})
	if err != nil {
		return track{}, err
	}
	return t.watchSignal(a.Name, a.Sender, estimate, t.schedule, always), nil
}

// estimator reads the flow's own controller, or a new one that hears all that the flow does and steers nothing.
func (t *meter) estimator(s Sender, c tcp.Controller, known variants.Registry, facts variants.Flow) (signal, error) {
	if v, rides := known.Find(t.Estimator); rides {
		var err error
		facts.Linux = t.linux
		if c, err = v.Controller(t.Params, facts); err != nil {
			return nil, err
		}
		if c != nil {
			rider := tcp.Observer{Ack: c.OnAck}
			if sends, ok := c.(tcp.SendObserver); ok {
				rider.Send = sends.OnSend
			}
			s.Observe(rider)
		}
	}
	if filter, ok := c.(scenario.VaryingFilter); ok && t.Of == "pole" {
		return func(units.Seconds) float64 {
			pole, known := filter.Pole()
			return ifKnown(known, pole)
		}, nil
	}
	e, ok := c.(tcp.Estimating)
	if !ok {
		return nil, fmt.Errorf("%T keeps no bandwidth estimate", c)
	}
	return func(at units.Seconds) float64 { return e.Estimate(at).Mbps() }, nil
}

// watchSignal takes samples only while the sender runs.
func (t *meter) watchSignal(name string, s Sender, read signal, even schedule, runs func(at units.Seconds) bool) track {
	got := newSamples(t)
	sampleEvenly := func(read signal) {
		s.ProbeSender(even.probe(func(k tick) {
			if runs(k.at) {
				got.add(k.at, read(k.at))
			}
		}))
	}
	add := got.add
	if t.when != "time" && t.combinesSeries() { // flows have no events in common, so each holds its latest sample
		latest := math.NaN()
		add = func(_ units.Seconds, v float64) { latest = v }
		sampleEvenly(func(units.Seconds) float64 { return latest })
	}
	switch t.when {
	case "ack":
		s.Observe(tcp.Observer{Changed: func(at units.Seconds) {
			if within(t.periods, at) && runs(at) {
				add(at, read(at))
			}
		}})
	case "loss":
		s.Observe(tcp.Observer{Loss: func(at units.Seconds, before, _ tcp.Window) {
			switch {
			case !within(t.periods, at) || !runs(at):
			case t.Of == "cwnd":
				add(at, before.Cwnd)
			default:
				add(at, read(at))
			}
		}})
	default:
		sampleEvenly(read)
	}
	return track{name: name, samples: got}
}

func ifKnown(known bool, v float64) float64 {
	if !known {
		return math.NaN()
	}
	return v
}

func (f *TCPFlow) signal(of string) signal {
	read := map[string]func(tcp.State) float64{
		"cwnd":     func(s tcp.State) float64 { return ifKnown(s.Sent > 0, s.Window.Cwnd) },
		"ssthresh": func(s tcp.State) float64 { return ifKnown(!s.Unlimited, float64(s.Window.Ssthresh)) },
		"sequence": func(s tcp.State) float64 { return float64(max(0, s.LastAck)) },
		"rtt":      func(s tcp.State) float64 { return ifKnown(s.RTT.Latest > 0, msPerSecond*float64(s.RTT.Latest)) },
		"minRtt":   func(s tcp.State) float64 { return ifKnown(s.RTT.Min > 0, msPerSecond*float64(s.RTT.Min)) },
		"windowRate": func(s tcp.State) float64 {
			perSegment, known := units.RateOf(f.Flow.TCP.Segment, s.RTT.Latest)
			return ifKnown(known, s.Window.Cwnd*perSegment.Mbps())
		},
	}[of]
	return func(units.Seconds) float64 { return read(f.Conn.State()) }
}
