package netsim

import (
	"slices"
	"strings"
	"testing"

	"github.com/westbench/westbench/netsim/queue"
	"github.com/westbench/westbench/netsim/units"
)

// scripted is a FIFO whose two ends a test can replace.
type scripted struct {
	queue.FIFO
	queue.Link
	enqueue func(*scripted, queue.Packet)
	leaving func(*scripted, queue.Packet)
}

func (s *scripted) Enqueue(now units.Seconds, p queue.Packet) {
	switch {
	case s.enqueue != nil:
		s.enqueue(s, p)
	case s.Len() < s.Limit:
		s.FIFO.Enqueue(now, p)
	default:
		s.Drop(p)
	}
}

func (s *scripted) Dequeue(now units.Seconds) (queue.Packet, bool) {
	p, ok := s.FIFO.Dequeue(now)
	if ok && s.leaving != nil {
		s.leaving(s, p)
	}
	return p, ok
}

func init() {
	for name, s := range map[string]scripted{
		"tail":   {},
		"greedy": {enqueue: func(s *scripted, p queue.Packet) { s.FIFO.Enqueue(0, p) }},
		"twice":  {leaving: func(s *scripted, p queue.Packet) { s.Drop(p) }},
		"forger": {enqueue: func(s *scripted, _ queue.Packet) { s.Drop(queue.Packet{}) }},
		"marker": {leaving: func(s *scripted, p queue.Packet) { s.Mark(p) }},
		"front": {enqueue: func(s *scripted, p queue.Packet) {
			s.FIFO.Enqueue(0, p)
			if s.Len() > s.Limit {
				oldest, _ := s.FIFO.Dequeue(0)
				s.Drop(oldest)
			}
		}},
	} {
		mustRegister(name, func(l queue.Link) queue.Discipline {
			return &scripted{Link: l, enqueue: s.enqueue, leaving: s.leaving}
		})
	}
}

func mustRegister(name string, build func(queue.Link) queue.Discipline) {
	err := queue.Register(queue.Define(name, "", struct{}{}, func(_ struct{}, l queue.Link) (queue.Discipline, error) {
		return build(l), nil
	}))
	if err != nil {
		panic(err)
	}
}

func TestDropTailAsADisciplineEqualsThePlainEngine(t *testing.T) {
	random := Stream(3, "trees")
	for i := range 100 {
		n, pingers := randomTree(random, false, func(c *LinkConfig) {
			if random.IntN(2) == 0 {
				c.Discipline = &queue.Choice{Name: "tail"}
			}
		})
		if !slices.EqualFunc(runFast(t, n, pingers), runPlain(n, pingers), slices.Equal) {
			t.Errorf("tree %d differs", i)
		}
	}
}

func TestREDWithoutEventsEqualsREDWithThem(t *testing.T) {
	traffic := Traffic{Pattern: Pareto, Rate: 2e6, Packet: 700, On: 0.05, Off: 0.1, Shape: 1.5, Steps: []RateStep{{At: 99}}}
	for _, bytes := range []bool{false, true} {
		link := LinkConfig{Rate: 1e6, Queue: 1000, RED: &RED{Min: 2, Max: 6, Weight: 0.05, MaxProbability: 1, MeanPacket: 500, Gentle: true, Bytes: bytes}}
		got := carry(t, 100, link, traffic)
		want := carryUnder(WithReferenceMode(t.Context()), t, 100, link, traffic)
		if got != want || got.Dropped < 100 {
			t.Errorf("got %+v, want %+v and many drops", got, want)
		}
	}
}

// burst offers ten packets at once to a queue of four, the even ones markable, and returns those that arrive.
func burst(t *testing.T, discipline string) (arrived []Header, err error) {
	n := New(10, 1)
	mustLink(t, n, LinkConfig{From: "a", To: "b", Rate: 1e6, Queue: 4, Discipline: &queue.Choice{Name: discipline}})
	path, _ := n.Connect("a", "b", agentFunc(func(_ Instant, p *Packet) { arrived = append(arrived, p.Header) }))
	var start Timer
	start.Init(n, func(now Instant) {
		for i := range 10 {
			p := n.NewPacket()
			p.Size, p.Seq, p.Flags = 1000, i, Markable*Flags(1-i%2)
			if taken := n.Offer(now, p, path); discipline == "tail" && taken != (i < 4) {
				t.Errorf("packet %d taken: %v", i, taken)
			}
		}
	})
	start.SetAt(n.Scripted(0))
	err = n.Run(t.Context())
	return arrived, err
}

func TestADisciplineDropsAndMarksAtEitherEnd(t *testing.T) {
	for name, want := range map[string][]int{"tail": {0, 1, 2, 3}, "front": {0, 7, 8, 9}, "marker": {0, 1, 2, 3}} {
		arrived, err := burst(t, name)
		if err != nil || !slices.EqualFunc(arrived, want, func(h Header, seq int) bool {
			return h.Seq == seq && (h.Flags&Marked != 0) == (name == "marker" && seq%2 == 0)
		}) {
			t.Errorf("%s: got %v, error %v; want %v", name, arrived, err, want)
		}
	}
}

func TestAFaultyDisciplineIsNamed(t *testing.T) {
	for name, want := range map[string]string{
		"greedy": "holds more than its Limit of 3", "twice": "used a packet that it does not hold", "forger": "used a packet that",
	} {
		if _, err := burst(t, name); err == nil || !strings.Contains(err.Error(), `link "ab" at 0 s: queue discipline `+name+" "+want) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestADisciplineNeedsANameOfItsOwn(t *testing.T) {
	for _, name := range []string{"tail", "", "two words"} {
		if queue.Register(queue.Define(name, "", 0, func(int, queue.Link) (queue.Discipline, error) { return nil, nil })) == nil {
			t.Errorf("%q was accepted", name)
		}
	}
	if _, _, err := New(1, 1).AddLink("l", LinkConfig{From: "a", To: "b", Rate: 1, Queue: 2, Discipline: &queue.Choice{Name: "none"}}); err == nil {
		t.Error("an unknown name was accepted")
	}
}
