package netsim

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/westbench/westbench/netsim/internal/channel"
	"github.com/westbench/westbench/netsim/units"
)

// udpSource sends packets that nobody answers.
type udpSource struct {
	Traffic // Rate is the one in force
	net     *Network
	path    *Path
	random  *rand.Rand
	packets Timer       // for the next packet
	script  Timer       // for the next change
	changes []udpChange // of the rate, still to come
	burst   float64     // packets left in a Pareto burst; whole until the rate changes
	sent    int
	even    units.Seconds // the gap between packets at the rate in force, or 0 if gaps are random
}

type udpChange struct {
	when Instant
	rate units.BitsPerSecond
}

// Schedule returns each change in the rate of a source that is on during the given periods. It begins silent.
func (t Traffic) Schedule(during []Interval) []RateStep {
	all := []RateStep{{}}
	rate, steps := t.Rate, t.Steps
	for _, period := range during {
		for ; len(steps) > 0 && steps[0].At <= period.From; steps = steps[1:] {
			rate = steps[0].Rate
		}
		all = append(all, RateStep{At: period.From, Rate: rate})
		for ; len(steps) > 0 && steps[0].At < period.To; steps = steps[1:] {
			all, rate = append(all, steps[0]), steps[0].Rate
		}
		all = append(all, RateStep{At: period.To})
	}
	return slices.CompactFunc(all, func(a, b RateStep) bool { return a.Rate == b.Rate })[1:]
}

// AddUDP adds a source that is on during the given periods, which must be in order.
// The name keys its random stream.
func (n *Network) AddUDP(name, from, to string, t Traffic, during []Interval) (*Path, error) {
	if !(t.Rate >= 0 && t.Packet > 0) || t.Pattern == Pareto && !(t.Shape > 1 && t.On > 0 && t.Off > 0) {
		return nil, fmt.Errorf("netsim: source %q needs a rate, a packet size and, for Pareto, on and off times and a shape above 1", name)
	}
	s := &udpSource{Traffic: t, net: n, random: n.random("udp/" + name)}
	path, err := n.Connect(from, to, s)
	if err != nil {
		return nil, err
	}
	s.path = path
	s.path.sinkIgnoresClock = true
	s.packets.Init(n, s.send)
	s.script.Init(n, s.change)
	n.RunAhead(nil, s.path, &s.script, &s.packets)

	for _, step := range t.Schedule(during) {
		s.changes = append(s.changes, udpChange{n.Scripted(step.At), step.Rate})
	}
	s.Rate = 0
	s.awaitChange()
	return s.path, nil
}

// Receive is the sink at the far end.
func (s *udpSource) Receive(now Instant, p *Packet) {
	s.net.Free(p) // watchers send nothing, so its header stays as it is
	if t := s.path.tap; t != nil {
		t.reached(now.At, &p.Header)
	}
}

func (s *udpSource) awaitChange() {
	if len(s.changes) > 0 {
		s.script.SetAt(s.changes[0].when)
	}
}

// change makes the next change of the rate.
func (s *udpSource) change(now Instant) {
	before := s.Rate
	s.Rate, s.changes = s.changes[0].rate, s.changes[1:]
	s.awaitChange()
	if s.Pattern != Poisson && s.Pattern != Pareto {
		s.even = s.Rate.TimeFor(s.Packet)
	}
	switch {
	case s.Rate == 0:
		s.packets.Stop()
	case before > 0:
		s.rescale(now, before)
	case s.Pattern == Poisson || s.Pattern == Pareto:
		s.burst = 0
		s.packets.Set(now.At, s.gap())
	default:
		s.send(now)
	}
}

// rescale lets the rest of the present gap, and of the burst, pass at the new rate. A silence keeps its length.
func (s *udpSource) rescale(now Instant, before units.BitsPerSecond) {
	left, silence := s.packets.Deadline()-now.At, units.Seconds(0)
	if s.Pattern == Pareto {
		silence = max(0, left-before.TimeFor(s.Packet))
		s.burst = 1 + (s.burst-1)*float64(s.Rate)/float64(before)
	}
	next := now.At + silence + (left-silence)*units.Seconds(before)/units.Seconds(s.Rate)
	s.packets.SetAt(Instant{At: next, Scheduled: now.Scheduled})
}

func (s *udpSource) send(now Instant) {
	gap := s.even
	if gap == 0 {
		gap = s.gap()
	}
	s.packets.Set(now.At, gap)
	p := s.net.NewPacket()
	p.Size, p.Seq, p.Stamp = s.Packet, s.sent, now.At
	s.sent++
	if t := s.path.tap; t != nil {
		t.sent.tell(now.At, &p.Header)
	}
	s.net.Send(now, p, s.path)
}

// gap draws the time to the next packet.
//
//go:noinline
func (s *udpSource) gap() units.Seconds {
	gap := s.Rate.TimeFor(s.Packet)
	switch s.Pattern {
	case Poisson:
		return units.Seconds(float64(gap) * channel.Exponential(s.random))
	case Pareto:
		s.burst--
		if s.burst < 0.5 {
			s.burst = max(1, math.Floor(s.pareto(float64(s.On/gap))+0.5))
			return gap + units.Seconds(s.pareto(float64(s.Off)))
		}
	}
	return gap
}

// pareto draws from the Pareto distribution of that mean and the source's shape.
func (s *udpSource) pareto(mean float64) float64 {
	scale := mean * (s.Shape - 1) / s.Shape
	return float64(scale * math.Exp(channel.Exponential(s.random)/s.Shape))
}
