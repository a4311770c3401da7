package plan

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
)

// sweep returns an experiment with one point for each duration.
func sweep(seeds int, measures []scenario.Measure, durations ...units.Seconds) *experiment.Experiment {
	var part experiment.Part
	for _, d := range durations {
		part.Points = append(part.Points, experiment.Point{Scenario: &scenario.Scenario{
			Duration: d, Seed: seeds, Measures: measures,
			Links: []scenario.Link{{Name: "l", LinkConfig: netsim.LinkConfig{From: "a", To: "b", Rate: 1e6, Queue: 10}}},
			Flows: []scenario.Flow{{Name: "f", Variant: "reno", TCP: tcp.Defaults(), Placement: scenario.Placement{From: "a", To: "b"}}},
		}})
	}
	return &experiment.Experiment{Seeds: seeds, Parts: []experiment.Part{part}}
}

func TestRunsAreSharedWithTheUnionOfTheirMeasures(t *testing.T) {
	a := sweep(3, []scenario.Measure{{Name: "x", Of: "goodput"}, {Name: "s", Of: "cwnd", Stat: "series"}}, 10)
	b := sweep(2, []scenario.Measure{{Name: "y", Of: "goodput"}, {Name: "z", Of: "timeouts"}}, 10)
	b.Variations = []experiment.Variation{{Name: "same", Parts: b.Parts}}
	p := New([]*experiment.Experiment{a, b})
	var got [][]string
	for _, run := range p.Runs {
		var quantities []string
		for m := range run.Measures() {
			quantities = append(quantities, m.Measure.Of)
		}
		got = append(got, quantities)
	}
	want := [][]string{{"goodput", "cwnd", "timeouts"}, {"goodput", "timeouts"}, {"goodput"}}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("the runs measure %v, want %v", got, want)
	}
	if run := p.Runs[p.Uses(b)[1].RunIndex(2)]; run.Scenario(nil).Seed != 2 {
		t.Errorf("the variation's second run has seed %d", run.Scenario(nil).Seed)
	}
}

func TestLongestFirstInAnyOrderOfDeclaration(t *testing.T) {
	for _, durations := range [][]units.Seconds{{10, 1000, 100}, {100, 10, 1000}} {
		var got []units.Seconds
		for _, run := range New([]*experiment.Experiment{sweep(1, nil, durations...)}).Runs {
			got = append(got, run.Scenario(nil).Duration)
		}
		if !slices.Equal(got, []units.Seconds{1000, 100, 10}) {
			t.Errorf("%v ran as %v", durations, got)
		}
	}
}

func TestShardsAreDisjointCompleteAndBalanced(t *testing.T) {
	p := New([]*experiment.Experiment{sweep(13, nil, 1, 3, 7, 20, 21, 50)})
	for _, n := range []int{1, 2, 7, 78, 100} {
		seen := map[Run]int{}
		least, most := math.Inf(1), 0.0
		for _, shard := range p.Shards(n) {
			cost := 0.0
			for _, run := range shard {
				seen[run]++
				cost += run.Cost
			}
			least, most = min(least, cost), max(most, cost)
		}
		if slices.ContainsFunc(p.Runs, func(r Run) bool { return seen[r] != 1 }) {
			t.Errorf("%d shards do not hold each run once", n)
		}
		if most-least > p.Runs[0].Cost {
			t.Errorf("%d shards cost from %g to %g, further apart than the longest run", n, least, most)
		}
	}
}

// leaf is a field that holds no others.
type leaf struct {
	path  string
	value reflect.Value
}

// leaves fills every list and pointer under v, and returns the values at the ends.
func leaves(path string, v reflect.Value) []leaf {
	switch v.Kind() {
	case reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		return leaves(path, v.Elem())
	case reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), 1, 1))
		return leaves(path, v.Index(0))
	case reflect.Array:
		return leaves(path, v.Index(0))
	case reflect.Struct:
		var all []leaf
		for field, value := range v.Fields() {
			all = append(all, leaves(path+"."+field.Name, value)...)
		}
		return all
	}
	return []leaf{{path, v}}
}

func TestEveryFieldOfAScenarioReachesTheCacheKey(t *testing.T) {
	sc := &scenario.Scenario{}
	all := leaves("Scenario", reflect.ValueOf(sc).Elem())
	seen := map[Hash]bool{HashOf(sc): true}
	for _, leaf := range all {
		v := leaf.value
		switch {
		case !v.CanSet():
			t.Errorf("%s is not exported, so the cache key misses it", leaf.path)
			continue
		case v.Kind() == reflect.Bool:
			v.SetBool(true)
		case v.Kind() == reflect.String:
			v.SetString("x")
		case v.Kind() == reflect.Map:
			v.Set(reflect.MakeMap(v.Type()))
			v.SetMapIndex(reflect.ValueOf("x").Convert(v.Type().Key()), reflect.Zero(v.Type().Elem()))
		default:
			v.Set(reflect.ValueOf(1).Convert(v.Type()))
		}
		if seen[HashOf(sc)] {
			t.Errorf("%s does not reach the cache key; give it a cbor tag with a name of its own", leaf.path)
		}
		seen[HashOf(sc)] = true
		v.SetZero()
	}
	if HashOf(scenario.Placement{}) == HashOf(scenario.Placement{Count: new(0)}) {
		t.Error("count: 0 has the key of no count")
	}
}

func TestOnlyASeriesWithATypicalSeedIsTakenUnderEverySeed(t *testing.T) {
	e := sweep(2, []scenario.Measure{{Name: "a", Of: "cwnd", Stat: "series"}, {Name: "b", Of: "ssthresh", Stat: "series"}}, 10)
	e.Plots = []experiment.Plot{{Y: []string{"a"}}, {Y: []string{"b"}, Typical: "g"}}
	second := slices.Collect(New([]*experiment.Experiment{e}).Runs[1].Measures())
	if len(second) != 1 || second[0].Measure.Name != "b" {
		t.Errorf("the second seed measures %+v", second)
	}
}
