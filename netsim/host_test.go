package netsim

import (
	"fmt"
	"slices"
	"testing"

	"github.com/westbench/westbench/netsim/units"
)

// chatter runs agents at both ends of one link. Each answers most packets, and sends one unasked if it hears
// nothing for a while. It returns what each agent saw.
func chatter(t *testing.T, seed uint64, runAhead bool) (*Network, [][]string) {
	n := New(5, seed)
	if _, _, err := n.AddLink("neck", LinkConfig{From: "a", To: "b", Rate: 1e6, Delay: 0.013, Queue: 2 + int(seed)}); err != nil {
		t.Fatal(err)
	}
	const agents = 12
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

func TestAgentsOfOneHostRunAheadWithoutChange(t *testing.T) {
	for seed := range uint64(10) {
		n, ahead := chatter(t, seed, true)
		if !slices.ContainsFunc(n.paths, func(p *Path) bool { return p.host != nil }) || !slices.ContainsFunc(n.paths, endsInMerge) {
			t.Fatal("the run had no host, or no merge")
		}
		if _, plain := chatter(t, seed, false); !slices.EqualFunc(ahead, plain, slices.Equal) || len(plain[0]) < 50 {
			t.Errorf("seed %d: running ahead changed what the agents saw, or they saw too little (%d)", seed, len(plain[0]))
		}
	}
}
