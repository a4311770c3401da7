package events

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/westbench/westbench/netsim/units"
)

// The gaps change by orders of magnitude, so that the calendar tunes itself both ways, and takes up shelves and leaves them.
func TestCalendarGivesEventsInOrder(t *testing.T) {
	for seed := range uint64(6) {
		checkCalendar(t, rand.New(rand.NewPCG(seed, 1)))
	}
}

func checkCalendar(t *testing.T, random *rand.Rand) {
	c := NewCalendar(Never)
	var sorted []*Event
	var now units.Seconds
	shelved := false
	slotLengths := map[float64]bool{}
	for _, phase := range []struct {
		gap        float64
		population int
	}{{1e-7, 300}, {10, 3}, {1e-3, 3000}, {1e-4, 20_000}, {0, 50}, {1e-5, 1}} {
		for range 20_000 {
			for len(sorted) < phase.population {
				delay := units.Seconds(phase.gap * math.Floor(100*random.ExpFloat64()))
				p := &Event{Rank: Rank{When: Instant{now + delay, units.Seconds(random.IntN(2))}}}
				c.Add(p)
				at, _ := slices.BinarySearchFunc(sorted, p, func(queued, p *Event) int {
					if p.When.Before(queued.When) {
						return 1
					}
					return -1
				})
				sorted = slices.Insert(sorted, at, p)
			}
			c.Review()
			if !c.HasEvents() {
				t.Fatal("the calendar has lost its events")
			}
			got := c.First()
			c.DropFirst()
			if got != sorted[0] {
				t.Fatalf("took %v, want %v", got.When, sorted[0].When)
			}
			now, sorted = sorted[0].When.At, sorted[1:]
			slotLengths[c.slotsPerSecond] = true
			shelved = shelved || c.large
		}
	}
	if len(slotLengths) < 5 || !shelved || c.large {
		t.Errorf("the test reached only %d slot lengths; shelves used: %v, still: %v", len(slotLengths), shelved, c.large)
	}
}
