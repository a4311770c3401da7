package endpoint

import (
	"testing"

	"github.com/westbench/westbench/netsim"
)

// The agent's behaviour is tested with whole connections, in package ns2.
func TestSnoopCacheIsBounded(t *testing.T) {
	n := netsim.New(1, 1)
	for _, l := range []netsim.LinkConfig{{From: "a", To: "b"}, {From: "b", To: "c"}} {
		l.Rate, l.Queue = 1e10, 100_000
		if _, _, err := n.AddLink(l.To, l); err != nil {
			t.Fatal(err)
		}
	}
	agent, err := newSnoop(n, "a", "b", "c")
	if err != nil {
		t.Fatal(err)
	}
	agent.toReceiver, err = n.Connect("b", "c", discard{n})
	if err != nil {
		t.Fatal(err)
	}
	var burst netsim.Timer
	burst.Init(n, func(now netsim.Instant) {
		for seq := range 3 * snoopCache {
			p := n.NewPacket()
			p.Seq, p.Size = seq, 1000
			agent.Receive(now, p)
		}
	})
	burst.Set(0, 0)
	if err := n.Run(t.Context()); err != nil {
		t.Fatal(err)
	}
	if len(agent.cache) != snoopCache {
		t.Errorf("the cache holds %d segments, want %d", len(agent.cache), snoopCache)
	}
}

type discard struct{ net *netsim.Network }

func (d discard) Receive(_ netsim.Instant, p *netsim.Packet) { d.net.Free(p) }
