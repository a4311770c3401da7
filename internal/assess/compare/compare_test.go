package compare

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/westbench/westbench/internal/assess/table"
)

// made returns one result with a point for each level of one numeric axis. value gives each measure of each run.
func made(measures, points, seeds int, value func(measure, point, seed int) float64) Results {
	s := &table.Stored{}
	for m := range measures {
		s.Measures = append(s.Measures, table.StoredMeasure{Name: fmt.Sprint("m", m)})
	}
	for p := range points {
		for seed := range seeds {
			run := table.StoredRun{Point: []table.Coordinate{{Column: "x", Level: fmt.Sprint(p), Numeric: true}}, Seed: seed}
			for m := range measures {
				run.Values = append(run.Values, value(m, p, seed))
			}
			s.Runs = append(s.Runs, run)
		}
	}
	return Results{"local/made": s}
}

// The measures are in turn normal, skewed, heavy-tailed, rare counts, and sometimes without a value.
func TestWithoutARealChangeNoneIsFoundIn19TriesOf20(t *testing.T) {
	random := rand.New(rand.NewPCG(26, 0))
	noise := func(measure, _, _ int) float64 {
		switch measure % 5 {
		case 1:
			return random.ExpFloat64()
		case 2:
			return math.Exp(2 * random.NormFloat64())
		case 3:
			return math.Floor(random.ExpFloat64())
		case 4:
			if random.IntN(10) == 0 {
				return math.NaN()
			}
		}
		return 10 + random.NormFloat64()
	}
	for _, c := range []struct{ measures, points, seeds, tries int }{{1, 1, 5, 400}, {10, 3, 3, 200}, {10, 3, 20, 200}, {200, 5, 5, 60}} {
		found := 0
		for range c.tries {
			if len(Of(made(c.measures, c.points, c.seeds, noise), made(c.measures, c.points, c.seeds, noise)).Changes()) > 0 {
				found++
			}
		}
		if 20*found > c.tries {
			t.Errorf("%+v: found a change %d times", c, found)
		}
	}
}

func TestRealChangesAreFound(t *testing.T) {
	random := rand.New(rand.NewPCG(26, 1))
	// Each seed has a level of its own, which only pairing removes.
	noise := func(_, _, seed int) float64 { return 100*float64(seed) + random.NormFloat64() }
	for _, c := range []struct {
		name          string
		points, seeds int
		shift         func(point int) float64 // of the second measure
		want          string
	}{
		{"at one point", 5, 10, func(p int) float64 { return map[int]float64{3: 10}[p] }, "point x=3"},
		{"too small for any one point", 100, 10, func(int) float64 { return 0.7 }, "sweep mean of the sweep"},
		{"a value that is lost", 2, 3, func(p int) float64 { return map[int]float64{1: math.NaN()}[p] }, "presence x=1"},
	} {
		changed := func(m, p, seed int) float64 {
			if m == 1 {
				return noise(m, p, seed) + c.shift(p)
			}
			return noise(m, p, seed)
		}
		changes := Of(made(3, c.points, c.seeds, noise), made(3, c.points, c.seeds, changed)).Changes()
		if len(changes) != 1 || changes[0].Measure.Name != "m1" || string(changes[0].Kind)+" "+changes[0].Where() != c.want {
			t.Errorf("%s: found %+v", c.name, changes)
		}
	}
}

// Drawn paths are points that each have one run, with a seed of its own.
func TestDrawsAreTestedTogether(t *testing.T) {
	random := rand.New(rand.NewPCG(26, 2))
	draws := func(shift float64) Results {
		results := made(1, 40, 1, func(_, p, _ int) float64 { return float64(p) + shift + random.NormFloat64() })
		for i := range results["local/made"].Runs {
			results["local/made"].Runs[i].Seed = i
		}
		return results
	}
	if changes := Of(draws(0), draws(0)).Changes(); len(changes) > 0 {
		t.Errorf("without a change, found %+v", changes)
	}
	if changes := Of(draws(0), draws(2)).Changes(); len(changes) != 1 || changes[0].Low > 2 || changes[0].High < 2 {
		t.Errorf("for a shift of 2, found %+v", changes)
	}
}

func TestWhatOnlyOneSideHasIsNamed(t *testing.T) {
	one := func(_, _, _ int) float64 { return 1 }
	before, after := made(2, 2, 2, one), made(1, 2, 3, one)
	before["a/gone"], after["a/added"] = before["local/made"], before["local/made"]
	before["a/changed"], after["local/a-changed"] = before["local/made"], before["local/made"]
	c := Of(before, after)
	wantOld, wantNew := []string{"a/gone", "local/made: the measure m1"}, []string{"local/made: 2 runs, the first with x=0, seed 2", "a/added"}
	if !slices.Equal(c.OnlyOld, wantOld) || !slices.Equal(c.OnlyNew, wantNew) || c.Pairs != 8 || len(c.Differences) > 0 {
		t.Errorf("got %+v", c)
	}
}
