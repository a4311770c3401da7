package scheduler

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/westbench/westbench/netsim/internal/events"
	"github.com/westbench/westbench/netsim/units"
)

func TestTheWinnerHasTheLeastRank(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for timers := 1; timers <= 20; timers++ {
		tree := newTournament(timers)
		ranks := slices.Repeat([]events.Rank{{When: notQueued}}, timers)
		for turn := range 500 {
			// With so few times, most matches are ties.
			when := events.Instant{At: units.Seconds(random.IntN(4)), Scheduled: units.Seconds(random.IntN(2))}
			if random.IntN(3) == 0 {
				when = notQueued
			}
			changed := random.IntN(timers)
			tree.set(changed, when, turn)
			ranks[changed] = events.Rank{When: when, Turn: turn}

			want := slices.MinFunc(ranks, func(a, b events.Rank) int { return a.Compare(&b) })
			place, due := tree.winner()
			if due != want.When || due != notQueued && ranks[place] != want {
				t.Fatalf("of %d timers, %v won at turn %d; want %v", timers, ranks[place], turn, want)
			}
		}
	}
}
