package netsim

import (
	"fmt"
	"slices"
	"testing"
	"unsafe"

	"github.com/westbench/westbench/netsim/units"
)

// crowd returns a dumbbell with so many pingers that its run sorts whole shelves and fetches footprints.
func crowd(t *testing.T) (*Network, []pinger) {
	n, random := New(0.3, 1), Stream(1, "crowd")
	addLink := func(from, to string, rate units.BitsPerSecond, queue int) {
		delay := units.Seconds(0.005 + 0.01*random.Float64())
		if _, _, err := n.AddLink(from+to, LinkConfig{From: from, To: to, Rate: rate, Delay: delay, Queue: queue}); err != nil {
			t.Fatal(err)
		}
	}
	addLink("left", "right", 4e8, 2000)
	pingers := make([]pinger, manyPaths/2)
	for i := range pingers {
		from, to := fmt.Sprint("from", i), fmt.Sprint("to", i)
		addLink(from, "left", 1e7, 30)
		addLink("right", to, 1e7, 30)
		starts := []units.Seconds{units.Seconds(0.05 * random.Float64()), units.Seconds(0.1 + 0.05*random.Float64())}
		pingers[i] = pinger{from: from, to: to, size: 500, burst: 12, bursts: starts}
	}
	return n, pingers
}

func TestLargeRunEqualsPlainEngine(t *testing.T) {
	n, pingers := crowd(t)
	wasLarge := false
	var look Timer
	look.Init(n, func(Instant) { wasLarge = n.events.large })
	look.Set(0, 0.2)
	fast := runFast(t, n, pingers)
	if !wasLarge || n.footprints == nil {
		t.Fatalf("large calendar: %v, footprints: %d", wasLarge, len(n.footprints))
	}
	if !slices.EqualFunc(fast, runPlain(n, pingers), slices.Equal) {
		t.Error("the replies differ")
	}
}

// A wrong footprint or size changes no result, so no other test would notice one.
func TestFootprintListsWhatAnEventTouches(t *testing.T) {
	n, pingers := crowd(t)
	runFast(t, n, pingers)
	out, back := n.paths[0], n.paths[1]
	f := &n.footprints[out.first.footprint]
	var got []uintptr
	for _, distance := range f {
		if distance != 0 {
			got = append(got, addressOf(f)+uintptr(8*int(distance)))
		}
	}
	neck, access, sink := out.first.next, out.last, out.last.next
	want := []uintptr{
		addressOf(neck), addressOf(access), addressOf(access.link), addressOf(&access.link.waiting.firstRing), addressOf(sink),
		addressOf(&back.first), addressOf(back.first.link), addressOf(&back.first.link.waiting.firstRing),
	}
	if !slices.Equal(got, want) {
		t.Errorf("lines %x, want %x", got, want)
	}
}

func TestHotTypesFillWholeCacheLines(t *testing.T) {
	got := []uintptr{unsafe.Sizeof(hop{}), unsafe.Sizeof(footprint{}), unsafe.Sizeof(Packet{}), unsafe.Sizeof(Path{}), unsafe.Sizeof(Link{})}
	if want := []uintptr{64, 64, 128, 128, 192}; !slices.Equal(got, want) {
		t.Errorf("sizes %v, want %v", got, want)
	}
}
