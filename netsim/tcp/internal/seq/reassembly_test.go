package seq

import (
	"math/rand/v2"
	"testing"
)

func TestReassemblyAgreesWithAPlainSet(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var r Reassembly
	held, hole := map[int]bool{}, 0
	for range 50_000 {
		number := hole + random.IntN(1+hole%70)
		wasNew := !held[number]
		held[number] = true
		want := Span{number, number + 1}
		for want.Lo > hole && held[want.Lo-1] {
			want.Lo--
		}
		for held[want.Hi] {
			want.Hi++
		}
		if number == hole {
			hole = r.FillHole(hole)
			if hole != want.Hi {
				t.Fatalf("after %d the hole is at %d, want %d", number, hole, want.Hi)
			}
		} else if got, isNew := r.Add(hole, number); got != want || isNew != wasNew {
			t.Fatalf("%d lies in %v and is new: %v; want %v and %v", number, got, isNew, want, wasNew)
		}
	}
}
