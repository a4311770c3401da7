package seq

import (
	"testing"

	"github.com/westbench/westbench/netsim"
)

func TestSpansEqualAPlainSet(t *testing.T) {
	random := netsim.Stream(1, "Spans")
	var s Spans
	plain, floor, top := map[int]bool{}, 0, 0
	for range 20_000 {
		if random.IntN(10) == 0 {
			floor += random.IntN(30)
			s.DropBelow(floor)
		}
		lo := floor + random.IntN(300)
		added := Span{lo, lo + 1 + random.IntN(3)}
		want, wantGrew := added, false
		for seq := added.Lo; seq < added.Hi; seq++ {
			wantGrew, plain[seq] = wantGrew || !plain[seq], true
		}
		for want.Lo > floor && plain[want.Lo-1] {
			want.Lo--
		}
		for plain[want.Hi] {
			want.Hi++
		}
		if run, grew := s.Add(added); run != want || grew != wantGrew {
			t.Fatalf("add %v: got %v %v, want %v %v", added, run, grew, want, wantGrew)
		}
		top = max(top, want.Hi)
		from := floor + random.IntN(320)
		gap := from
		for plain[gap] {
			gap++
		}
		if got, ok := s.FirstGap(from); ok != (gap < top) || ok && got != gap {
			t.Fatalf("first gap from %d: got %d %v, want %d below %d", from, got, ok, gap, top)
		}
	}
}
