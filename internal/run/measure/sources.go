package measure

import (
	"slices"

	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/units"
)

// UDPSource is a UDP source, with what has become of its packets so far.
type UDPSource struct {
	*scenario.SourceCopy
	Path *netsim.Path
	// heard is the source's periods as the receiver has them: later by the route's delay, and as long as their packets keep coming.
	heard      []netsim.Interval
	period     int           // the index in heard of the latest arrival
	heardUntil units.Seconds // an arrival before this is in that period too

	sent, lost, received int
	jitter               jitter
	delays, jitters      float64 // sums, in ms
}

// WatchSource starts to count the packets of a source, which sends on path over the links of route.
func WatchSource(c *scenario.SourceCopy, path *netsim.Path, route []*netsim.Link) *UDPSource {
	s := &UDPSource{SourceCopy: c, Path: path, heard: slices.Clone(c.During), jitter: newJitter()}
	for _, l := range route {
		for i, p := range s.heard {
			s.heard[i] = netsim.Interval{From: p.From + l.Delay(), To: p.To + l.Delay()}
		}
	}
	path.Watch(netsim.Watcher{
		Sent: func(units.Seconds, *netsim.Header) { s.sent++ },
		Lost: func(units.Seconds, *netsim.Header) { s.lost++ },
		Arrived: func(at units.Seconds, h *netsim.Header) {
			delay := milliseconds(at - h.Stamp)
			if change := s.jitter.next(delay); s.received > 0 {
				s.jitters += change
			}
			s.received++
			s.delays += delay
			if at >= s.heardUntil {
				s.hear(at)
			}
		},
	})
	return s
}

// hear takes an arrival that may lie beyond the present period.
//
//go:noinline
func (s *UDPSource) hear(at units.Seconds) {
	for s.period+1 < len(s.heard) && s.heard[s.period+1].From <= at {
		s.period++
	}
	period := &s.heard[s.period]
	if at >= period.To {
		period.To = scenario.JustAfter(at) // a period leaves out its end
	}
	s.heardUntil = period.To
	if s.period+1 < len(s.heard) {
		s.heardUntil = min(period.To, s.heard[s.period+1].From)
	}
}

func (s *UDPSource) name() string { return s.Name }

func (s *UDPSource) carriesData(*netsim.Header) bool { return true }

// OnPaths calls watch with the source's one path.
func (s *UDPSource) OnPaths(watch func(data, acks []*netsim.Path)) {
	watch([]*netsim.Path{s.Path}, nil)
}

// Life returns the periods in which the receiver heard the source, in a run that has ended.
func (s *UDPSource) Life(end units.Seconds) []netsim.Interval {
	return scenario.Intersect(s.heard, []netsim.Interval{{To: end}})
}

// ActiveBetween returns for how long the receiver heard the source.
func (s *UDPSource) ActiveBetween(from, to units.Seconds) units.Seconds {
	return scenario.Overlap(s.heard, from, to)
}

// recordDeliveries notes what has arrived by the given times, which are in order, and by the edges of the source's periods.
func (s *UDPSource) recordDeliveries(times []units.Seconds) *deliveries {
	d, edges := &deliveries{marks: []mark{{}}}, edgesOf(s.heard)
	var payload units.Bytes
	s.Path.Watch(netsim.Watcher{Arrived: func(at units.Seconds, h *netsim.Header) {
		// The last mark is open: it holds until the next time that will be asked for.
		open := &d.marks[len(d.marks)-1]
		payload += h.Size
		if at < open.until {
			open.payload = payload
			return
		}
		open.until = at
		d.marks = append(d.marks, mark{min(takeNext(&times, at), takeNext(&edges, at)), payload})
	}})
	return d
}

func (s *UDPSource) totals(end units.Seconds) result.Source {
	total := result.Source{Name: s.Name, Sent: s.sent, Lost: s.lost, Received: s.received}
	total.Goodput, _ = units.RateOf(units.Bytes(s.received)*s.Source.Packet, s.ActiveBetween(0, end))
	if s.received > 0 {
		total.Delay = units.Seconds(s.delays / msPerSecond / float64(s.received))
	}
	if s.received > 1 {
		total.Jitter = units.Seconds(s.jitters / msPerSecond / float64(s.received-1))
	}
	return total
}
