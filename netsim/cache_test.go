package netsim

import (
	"fmt"
	"slices"
	"testing"

	"github.com/westbench/westbench/netsim/internal/link"
	"github.com/westbench/westbench/netsim/internal/prefetch"
	"github.com/westbench/westbench/netsim/internal/scheduler"
	"github.com/westbench/westbench/netsim/queue"
	"github.com/westbench/westbench/netsim/units"
)

// crowd returns a dumbbell with so many pingers that its run sorts whole shelves and fetches footprints.
func crowd(t *testing.T, atNeck *queue.Choice) (*Network, []pinger) {
	n, random := New(0.3, 1), Stream(1, "crowd")
	addLink := func(from, to string, rate units.BitsPerSecond, limit int, discipline *queue.Choice) {
		delay := units.Seconds(0.005 + 0.01*random.Float64())
		if _, _, err := n.AddLink(from+to, LinkConfig{From: from, To: to, Rate: rate, Delay: delay, Queue: limit, Discipline: discipline}); err != nil {
			t.Fatal(err)
		}
	}
	addLink("left", "right", 4e8, 2000, atNeck)
	pingers := make([]pinger, scheduler.ManyPaths/2)
	for i := range pingers {
		from, to := fmt.Sprint("from", i), fmt.Sprint("to", i)
		addLink(from, "left", 1e7, 30, nil)
		addLink("right", to, 1e7, 30, nil)
		starts := []units.Seconds{units.Seconds(0.05 * random.Float64()), units.Seconds(0.1 + 0.05*random.Float64())}
		pingers[i] = pinger{from: from, to: to, size: 500, burst: 12, bursts: starts}
	}
	return n, pingers
}

func TestLargeRunEqualsPlainEngine(t *testing.T) {
	for _, discipline := range withAndWithoutEvents {
		checkLargeRun(t, discipline)
	}
}

func checkLargeRun(t *testing.T, discipline *queue.Choice) {
	n, pingers := crowd(t, discipline)
	wasLarge := false
	var look Timer
	look.Init(n, func(Instant) { wasLarge = n.scheduler.Calendar.Large() })
	look.Set(0, 0.2)
	fast := runFast(t, n, pingers)
	if !wasLarge || n.scheduler.Footprints == nil {
		t.Fatalf("large calendar: %v, footprints: %d", wasLarge, len(n.scheduler.Footprints))
	}
	if !slices.EqualFunc(fast, runPlain(n, pingers), slices.Equal) {
		t.Error("the replies differ")
	}
}

// A wrong footprint changes no result, so no other test would notice one.
func TestFootprintListsWhatAnEventTouches(t *testing.T) {
	n, pingers := crowd(t, nil)
	runFast(t, n, pingers)
	out, back := n.paths[0], n.paths[1]
	f := &n.scheduler.Footprints[out.first.footprint]
	var got []uintptr
	for _, distance := range f {
		if distance != 0 {
			got = append(got, prefetch.Address(f)+uintptr(8*int(distance)))
		}
	}
	neck, access := out.first.next, out.last
	for name, address := range map[string]uintptr{
		"the neck's hop": prefetch.Address(neck), "the last hop": prefetch.Address(access), "its link": prefetch.Address(&access.link.wire.Free),
		"the first hop back": prefetch.Address(&back.first), "that link": prefetch.Address(&back.first.link.wire.Free),
	} {
		if !slices.Contains(got, address&^(cacheLine-1)) {
			t.Errorf("%s, at %x, is not among the lines %x", name, address, got)
		}
	}
	if slices.Contains(got, prefetch.Address(&neck.link.wire.Free)&^(cacheLine-1)) {
		t.Error("it lists the neck, which stays in the cache")
	}
}

func TestAnIdleLinkThatShrinksStillKnowsWhenItIsFull(t *testing.T) {
	const limit = 20
	var wire link.Transmitter
	wire.Init(0, limit)
	for _, at := range []units.Seconds{1, 100, 200} {
		admitted := 0
		for range 2 * limit {
			if begin, ok := wire.Admit(Instant{At: at}); ok {
				wire.Transmit(begin.At, 1)
				admitted++
			}
			wire.Shrink(at) // which must leave a busy link alone
		}
		if admitted != limit+1 {
			t.Errorf("at %g s it took %d packets, want %d", at, admitted, limit+1)
		}
		wire.Shrink(at + 50)
	}
}
