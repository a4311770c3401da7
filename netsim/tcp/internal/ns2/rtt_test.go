package ns2

import (
	"math"
	"testing"

	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
)

func TestTicksAreCountedAsByPlainDivision(t *testing.T) {
	random := netsim.Stream(1, "ticks")
	for range 200_000 {
		o := tcp.Defaults()
		o.Tick = []units.Seconds{1e-6, 0.001, 0.01, 0.1, 0.5, 0.037}[random.IntN(6)]
		// Times on a boundary, a little off one, and anywhere.
		moment := func(tick int) units.Seconds {
			return (units.Seconds(tick) + units.Seconds(random.IntN(3)-1)*units.Seconds(math.Pow10(-random.IntN(17))/3)) * o.Tick
		}
		var c rttClock
		c.init(&o, units.Seconds(random.IntN(2))*o.Tick/4)
		first := 1 + random.IntN(1<<random.IntN(31))
		start, end := moment(first), moment(first+1+random.IntN(300))
		rtt := end - start
		want := int((rtt + units.Seconds(math.Mod(float64(end-rtt+c.phase), float64(o.Tick)))) / o.Tick)
		if got := c.ticksBetween(start, end); got != want {
			t.Fatalf("from %v to %v in ticks of %v: %d, want %d", start, end, o.Tick, got, want)
		}
	}
}

func TestRemainderEqualsMod(t *testing.T) {
	random := netsim.Stream(1, "remainder")
	for range 100_000 {
		tick := []float64{0.01, 0.1, 0.5, 1e-6}[random.IntN(4)]
		x := float64(random.IntN(1e6)) * 0.001 // many are whole numbers of ticks, but for rounding
		if got := remainder(units.Seconds(x), units.Seconds(tick)); float64(got) != math.Mod(x, tick) {
			t.Fatalf("%v mod %v: got %v, want %v", x, tick, got, math.Mod(x, tick))
		}
	}
}

func TestASettledClockSkipsOnlySamplesThatChangeNothing(t *testing.T) {
	random := netsim.Stream(1, "settled")
	for range 300 {
		o := tcp.Defaults()
		o.Tick = []units.Seconds{1e-6, 0.01, 0.5, 0.037}[random.IntN(4)]
		var skipping, plain rttClock
		skipping.init(&o, 0)
		plain.init(&o, 0)
		usual, spread := 20*random.Float64(), 1.5*random.Float64() // in ticks
		for i := range 500 {
			if random.IntN(100) == 0 {
				for range random.IntN(6) {
					skipping.backOff()
					plain.backOff()
				}
			}
			rtt := units.Seconds(usual+spread*random.Float64()) * o.Tick
			skipping.sampleStamp(rtt)
			plain.sample(int(rtt/o.Tick + 0.5))
			if skipping != plain {
				t.Fatalf("after sample %d the clock is\n%+v, want\n%+v", i, skipping, plain)
			}
		}
	}
}
