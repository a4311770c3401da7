package netsim

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/westbench/westbench/netsim/units"
)

// udpSource sends packets that nobody answers.
type udpSource struct {
	Traffic
	net     *Network
	path    *Path
	random  *rand.Rand
	packets Timer
	script  Timer
	changes []udpChange
	on      bool
	burst   int // packets left in a Pareto burst
	sent    int
}

type udpChange struct {
	when  Instant
	apply func()
}

// AddUDP adds a source that is on during the given periods, which must be in order.
// The name keys its random stream.
func (n *Network) AddUDP(name, from, to string, t Traffic, during []Interval) (*Path, error) {
	if !(t.Rate >= 0 && t.Packet > 0) || t.Pattern == Pareto && !(t.Shape > 1 && t.On > 0 && t.Off > 0) {
		return nil, fmt.Errorf("netsim: source %q needs a rate, a packet size and, for Pareto, on and off times and a shape above 1", name)
	}
	s := &udpSource{Traffic: t, net: n, random: n.random("udp/" + name)}
	var err error
	if s.path, err = n.Connect(from, to, s); err != nil {
		return nil, err
	}
	s.path.last.direct = true // the sink neither sends nor keeps time
	s.packets.Init(n, s.send)
	s.script.Init(n, s.change)
	n.RunAhead(nil, s.path, &s.script, &s.packets)

	steps := t.Steps
	stepUntil := func(at units.Seconds) {
		for ; len(steps) > 0 && steps[0].At <= at; steps = steps[1:] {
			rate := steps[0].Rate
			s.changes = append(s.changes, udpChange{n.Scripted(steps[0].At), func() { s.Rate = rate }})
		}
	}
	for _, period := range during {
		stepUntil(period.From)
		s.changes = append(s.changes, udpChange{n.Scripted(period.From), func() { s.on = true }})
		stepUntil(period.To)
		s.changes = append(s.changes, udpChange{n.Scripted(period.To), func() { s.on = false }})
	}
	s.awaitChange()
	return s.path, nil
}

// Receive is the sink at the far end.
func (s *udpSource) Receive(_ Instant, p *Packet) { s.net.Free(p) }

func (s *udpSource) awaitChange() {
	if len(s.changes) > 0 {
		s.script.SetAt(s.changes[0].when)
	}
}

func (s *udpSource) change(now Instant) {
	s.changes[0].apply()
	s.changes = s.changes[1:]
	s.awaitChange()
	switch {
	case !s.on || s.Rate == 0:
		s.packets.Stop()
	case s.packets.Running(): // a new rate takes effect after the next packet
	case s.Pattern == Poisson || s.Pattern == Pareto:
		s.burst = 0
		s.packets.Set(now.At, s.gap())
	default:
		s.send(now)
	}
}

func (s *udpSource) send(now Instant) {
	p := s.net.NewPacket()
	p.Size, p.Seq, p.Stamp = s.Packet, s.sent, now.At
	s.sent++
	s.net.Send(now, p, s.path)
	s.packets.Set(now.At, s.gap())
}

func (s *udpSource) gap() units.Seconds {
	gap := s.Rate.TimeFor(s.Packet)
	switch s.Pattern {
	case Poisson:
		return units.Seconds(float64(gap) * exponential(s.random))
	case Pareto:
		if s.burst--; s.burst <= 0 {
			s.burst = max(1, int(min(math.MaxInt32, s.pareto(float64(s.On/gap))+0.5)))
			return gap + units.Seconds(s.pareto(float64(s.Off)))
		}
	}
	return gap
}

func (s *udpSource) pareto(mean float64) float64 {
	scale := mean * (s.Shape - 1) / s.Shape
	return float64(scale * math.Exp(exponential(s.random)/s.Shape))
}
