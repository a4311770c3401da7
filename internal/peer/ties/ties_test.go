package ties

import "testing"

func TestOnlyTiesCountAsTies(t *testing.T) {
	const (
		first, second = " 1 0 1 tcp 1040 ------- 0 0.0 1.0 7 0\n", " 1 0 1 tcp 1040 ------- 1 0.1 1.1 7 1\n"
		older         = " 1 0 1 tcp 1040 ------- 0 0.0 1.0 3 2\n"
		ack           = "r 1 1 0 ack 40 ------- 0 1.0 0.0 6 3\n"
	)
	for _, c := range []struct {
		name, a, b string
		tie        bool
	}{
		{"swapped arrivals", "+" + first + "+" + second, "+" + second + "+" + first, true},
		{"a drop decided by a departure", "-" + older + "+" + first, "+" + first + "d" + first + "-" + older, true},
		{"a timer", "+" + first + ack, ack, true},
		{"swapped at a lossy link", "d" + first + "+" + second, "d" + second + "+" + first, true},
		{"another packet", ack + "+" + first, ack + "+" + older, false},
		{"a packet more", ack + "+" + first, ack, false},
		{"a drop with no departure", "+" + first, "+" + first + "d" + first, false},
		{"a drop after the same departure", "-" + older + "+" + first, "-" + older + "+" + first + "d" + first, false},
		{"another time", "+" + first, "+ 2" + first[2:], false},
	} {
		if tie, _ := FirstDifference(c.a, c.b, true); (tie != "") != c.tie {
			t.Errorf("%s: got tie %q", c.name, tie)
		}
	}
	later := " 2" + second[2:]
	for _, red := range []bool{false, true} {
		if tie, _ := FirstDifference("-"+older+"+"+first+"+"+later, "+"+first+"-"+older+"+"+later+"d"+later, red); (tie != "") != red {
			t.Errorf("a drop after an earlier tie, with RED %v: got tie %q", red, tie)
		}
	}
}
