package netsim

import (
	"container/heap"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/westbench/westbench/netsim/units"
)

// plainEngine is the reference for the fast one: a stable heap, with an event for every arrival and for
// every end of a transmission, as in ns-2.
type plainEngine struct {
	events    plainEvents
	now       units.Seconds
	scheduled int
	links     map[*Link]*plainQueue
}

type plainEvent struct {
	at    units.Seconds
	order int
	do    func()
}

type plainEvents []plainEvent

func (e plainEvents) Len() int      { return len(e) }
func (e plainEvents) Swap(i, j int) { e[i], e[j] = e[j], e[i] }
func (e *plainEvents) Push(x any)   { *e = append(*e, x.(plainEvent)) }

func (e plainEvents) Less(i, j int) bool {
	return e[i].at < e[j].at || e[i].at == e[j].at && e[i].order < e[j].order
}

func (e *plainEvents) Pop() any {
	last := (*e)[len(*e)-1]
	*e = (*e)[:len(*e)-1]
	return last
}

type plainQueue struct {
	busy    bool
	waiting []func()
}

func (e *plainEngine) at(t units.Seconds, do func()) {
	e.scheduled++
	heap.Push(&e.events, plainEvent{t, e.scheduled, do})
}

func (e *plainEngine) send(route []*Link, size units.Bytes, arrive func()) {
	if len(route) == 0 {
		arrive()
		return
	}
	config := route[0]
	if e.links[config] == nil {
		e.links[config] = &plainQueue{}
	}
	l := e.links[config]
	transmit := func() {
		l.busy = true
		sending := config.rate.TimeFor(size)
		e.at(e.now+(sending+config.Delay()), func() { e.send(route[1:], size, arrive) })
		e.at(e.now+sending, func() {
			l.busy = false
			if len(l.waiting) > 0 {
				next := l.waiting[0]
				l.waiting = l.waiting[1:]
				next()
			}
		})
	}
	if !l.busy {
		transmit()
	} else if len(l.waiting) < config.wire.Limit {
		l.waiting = append(l.waiting, transmit)
	}
}

// pinger keeps packets going round between two nodes, and starts a burst of them at set times.
type pinger struct {
	from, to string
	size     units.Bytes
	bursts   []units.Seconds
	burst    int
}

const replySize = 40

type agentFunc func(Instant, *Packet)

func (f agentFunc) Receive(now Instant, p *Packet) { f(now, p) }

// randomTree returns a network and its traffic. With ties, all its numbers are round.
func randomTree(random *rand.Rand, ties bool, changes ...func(*LinkConfig)) (*Network, []pinger) {
	pick := func(values ...float64) float64 {
		v := values[random.IntN(len(values))]
		if !ties {
			v *= 1 + random.Float64()
		}
		return v
	}
	n, nodes := New(2, 1), 3+random.IntN(8)
	for i := 1; i < nodes; i++ {
		c := LinkConfig{
			From: fmt.Sprint(random.IntN(i)), To: fmt.Sprint(i), Queue: 2 + random.IntN(12),
			Rate: units.BitsPerSecond(pick(1e6, 2e6, 1e7)), Delay: units.Seconds(pick(0.001, 0.004, 0.01)),
		}
		for _, change := range changes {
			change(&c)
		}
		_, _, _ = n.AddLink(fmt.Sprint(i), c)
	}
	pingers := make([]pinger, 1+random.IntN(5))
	for i := range pingers {
		from := random.IntN(nodes)
		pingers[i] = pinger{
			from: fmt.Sprint(from), to: fmt.Sprint((from + 1 + random.IntN(nodes-1)) % nodes),
			size: units.Bytes(pick(500, 1000)), burst: 1 + random.IntN(20),
			bursts: []units.Seconds{units.Seconds(pick(0.1, 0.2)), units.Seconds(pick(0.5, 0.6))},
		}
	}
	return n, pingers
}

// runFast returns the times at which each pinger got its replies.
func runFast(t *testing.T, n *Network, pingers []pinger) [][]units.Seconds {
	replies := make([][]units.Seconds, len(pingers))
	for i, ping := range pingers {
		var out, back *Path
		timers := make([]Timer, len(ping.bursts))
		catchUp := func(now Instant) {
			for k := range timers {
				timers[k].CatchUp(now)
			}
		}
		out, _ = n.Connect(ping.from, ping.to, agentFunc(func(now Instant, p *Packet) {
			p.Size = replySize
			n.Send(now, p, back)
		}))
		back, _ = n.Connect(ping.to, ping.from, agentFunc(func(now Instant, p *Packet) {
			catchUp(now)
			replies[i], p.Size = append(replies[i], now.At), ping.size
			n.Send(now, p, out)
		}))
		n.RunAhead(out, back)
		n.RunAhead(back, out, &timers[0], &timers[1])
		for k, at := range ping.bursts {
			timers[k].Init(n, func(now Instant) {
				for range ping.burst {
					p := n.NewPacket()
					p.Size = ping.size
					n.Send(now, p, out)
				}
			})
			timers[k].SetAt(n.Scripted(at))
		}
	}
	if err := n.Run(t.Context()); err != nil {
		t.Fatal(err)
	}
	return replies
}

func runPlain(n *Network, pingers []pinger) [][]units.Seconds {
	e := &plainEngine{links: map[*Link]*plainQueue{}}
	replies := make([][]units.Seconds, len(pingers))
	for i, ping := range pingers {
		out, _ := n.Route(ping.from, ping.to)
		back, _ := n.Route(ping.to, ping.from)
		var send func()
		send = func() {
			e.send(out, ping.size, func() {
				e.send(back, replySize, func() {
					replies[i] = append(replies[i], e.now)
					send()
				})
			})
		}
		for _, at := range ping.bursts {
			e.at(at, func() {
				for range ping.burst {
					send()
				}
			})
		}
	}
	for len(e.events) > 0 && e.events[0].at < n.end() {
		next := heap.Pop(&e.events).(plainEvent)
		e.now = next.at
		next.do()
	}
	return replies
}

func TestFastEngineEqualsPlainOne(t *testing.T) {
	const trees = 200
	for ties, least := range map[bool]int{false: trees, true: trees * 97 / 100} {
		random, equal := Stream(1, "trees"), 0
		for range trees {
			n, pingers := randomTree(random, ties)
			fast := runFast(t, n, pingers)
			if len(slices.Concat(fast...)) == 0 {
				t.Fatal("no packet came back")
			}
			if slices.EqualFunc(fast, runPlain(n, pingers), slices.Equal) {
				equal++
			}
		}
		t.Logf("ties %v: %d of %d equal", ties, equal, trees)
		if equal < least {
			t.Errorf("ties %v: want at least %d", ties, least)
		}
	}
}

func TestPacketsAreConservedAndNoLinkExceedsItsRate(t *testing.T) {
	random := Stream(2, "trees")
	for i := range 50 {
		n, pingers := randomTree(random, i%2 == 0)
		type wire struct{ from, to int }
		last, freeAt, waiting := map[int]EventKind{}, map[wire]units.Seconds{}, map[wire]int{}
		follows := map[EventKind]EventKind{Enqueued: Received, Dequeued: Enqueued, Dropped: Enqueued, Received: Dequeued}
		var now units.Seconds
		finished := 0
		n.Trace(func(e Event) {
			if before, known := last[e.Packet]; known && before != follows[e.Kind] || !known && (e.Kind != Enqueued || !e.First) || e.At < now {
				t.Fatalf("tree %d: %c after %c at %v", i, e.Kind, before, e.At)
			}
			last[e.Packet], now = e.Kind, e.At
			w := wire{e.From, e.To}
			waiting[w] += map[EventKind]int{Enqueued: 1, Dequeued: -1, Dropped: -1}[e.Kind]
			if e.Kind == Dequeued {
				link := n.graph.out[e.From][slices.IndexFunc(n.graph.out[e.From], func(l *Link) bool { return int(l.to) == e.To })]
				if e.At < freeAt[w] || waiting[w] > link.wire.Limit {
					t.Fatalf("tree %d: link %v is over its rate or its limit at %v", i, w, e.At)
				}
				freeAt[w] = e.At + link.rate.TimeFor(e.Size)
			}
			if e.Kind == Dropped || e.Kind == Received && e.Last {
				finished++
			}
		})
		runFast(t, n, pingers)
		// Each packet of a burst goes round until it is dropped, so those left are those never dropped.
		started, dropped := 0, 0
		for _, ping := range pingers {
			started += ping.burst * len(ping.bursts)
		}
		for _, kind := range last {
			if kind == Dropped {
				dropped++
			}
		}
		if underWay := len(last) - finished; underWay != started-dropped {
			t.Fatalf("tree %d: %d under way, but %d started and %d dropped", i, underWay, started, dropped)
		}
	}
}
