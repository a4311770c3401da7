package netsim

import (
	"fmt"
	"slices"
	"testing"

	"github.com/westbench/westbench/netsim/units"
)

// chatter runs agents at both ends of one link. Each answers most packets, and sends one unasked if it hears
// nothing for a while. It returns what each agent saw.
func chatter(t *testing.T, seed uint64, agents int, runAhead bool) (*Network, [][]string) {
	n := New(5, seed)
	if _, _, err := n.AddLink("neck", LinkConfig{From: "a", To: "b", Rate: 1e6, Delay: 0.013, Queue: 2 + int(seed)}); err != nil {
		t.Fatal(err)
	}
	logs, paths, timers := make([][]string, agents), make([]*Path, agents), make([]Timer, agents)
	for i := range agents {
		random, timer, ends := Stream(seed, fmt.Sprint(i)), &timers[i], [2]string{"a", "b"}
		act := func(now Instant, why string) {
			logs[i] = append(logs[i], fmt.Sprint(why, now.At))
			if random.IntN(5) > 0 {
				p := n.NewPacket()
				p.Size = units.Bytes(40 + random.IntN(1000))
				n.Send(now, p, paths[i])
			}
			timer.Set(now.At, units.Seconds(0.1*random.Float64()))
		}
		timer.Init(n, func(now Instant) { act(now, "timeout") })
		timer.Set(0, units.Seconds(random.Float64()))
		paths[i^1], _ = n.Connect(ends[1-i%2], ends[i%2], agentFunc(func(now Instant, p *Packet) {
			timer.CatchUp(now)
			n.Free(p)
			act(now, "packet")
		}))
	}
	if runAhead {
		for i := range agents {
			n.RunAhead(paths[i^1], paths[i], &timers[i])
		}
	}
	if err := n.Run(t.Context()); err != nil {
		t.Fatal(err)
	}
	return n, logs
}

// endsInGroup reports whether the timers of a path's sink have left the calendar.
func endsInGroup(path *Path) bool { return path.sinkTimers != nil || path.last.lane != nil }

func TestAgentsOfOneTimerGroupRunAheadWithoutChange(t *testing.T) {
	for seed := range uint64(10) {
		agents := []int{12, 50}[seed%2]
		n, ahead := chatter(t, seed, agents, true)
		endsInMerge := func(path *Path) bool { return path.last.lane != nil }
		if !slices.ContainsFunc(n.paths, func(path *Path) bool { return path.sinkTimers != nil }) || !slices.ContainsFunc(n.paths, endsInMerge) {
			t.Fatal("the run had no timer group, or no merge")
		}
		if _, plain := chatter(t, seed, agents, false); !slices.EqualFunc(ahead, plain, slices.Equal) || len(plain[0]) < 50 {
			t.Errorf("seed %d: running ahead changed what the agents saw, or they saw too little (%d)", seed, len(plain[0]))
		}
	}
}

// Timers that tick together stay in the order in which they were first set, whatever the order of their agents.
func TestATimerGroupKeepsTheOrderOfSimultaneousTimers(t *testing.T) {
	for _, agents := range []int{5, 25} {
		n := New(1, 1)
		if _, _, err := n.AddLink("neck", LinkConfig{From: "a", To: "b", Rate: 1e8, Delay: 0.013, Queue: 50}); err != nil {
			t.Fatal(err)
		}
		timers, order := make([]Timer, agents), Stream(1, "order").Perm(agents)
		var got []int
		for i := range timers {
			var out, back *Path
			out, _ = n.Connect("a", "b", agentFunc(func(now Instant, p *Packet) { n.Send(now, p, back) }))
			back, _ = n.Connect("b", "a", agentFunc(func(_ Instant, p *Packet) { n.Free(p) }))
			timers[i].Init(n, func(now Instant) {
				p := n.NewPacket()
				got, p.Size = append(got, i), 100
				n.Send(now, p, out)
				timers[i].Set(now.At, 0.125)
			})
			n.RunAhead(out, back)
			n.RunAhead(back, out, &timers[i])
		}
		var starter Timer
		starter.Init(n, func(now Instant) {
			for _, i := range order {
				timers[i].Set(now.At, 0.125)
			}
		})
		starter.Set(0, 0)
		for i := range timers {
			timers[i].Set(0, 0.5)
		}
		if err := n.Run(t.Context()); err != nil {
			t.Fatal(err)
		}
		if grouped := slices.ContainsFunc(n.paths, endsInGroup); !grouped || !slices.Equal(got, slices.Repeat(order, 7)) {
			t.Errorf("grouped %v: they expired as %v, want %v each time", grouped, got, order)
		}
	}
}
