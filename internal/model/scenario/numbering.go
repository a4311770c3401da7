package scenario

import (
	"maps"
	"slices"

	"github.com/westbench/westbench/internal/model/suggest"
	"github.com/westbench/westbench/netsim"
)

// NewNetwork returns a network without links that has the scenario's duration, seed and numbers of nodes.
func (sc *Scenario) NewNetwork() *netsim.Network {
	n := netsim.New(sc.Duration, uint64(sc.Seed))
	for name, number := range sc.Nodes {
		n.NumberNode(name, number)
	}
	return n
}

// FlowID returns the id that traces show for a copy, which has that place among all flows and then sources.
func (p *Placement) FlowID(c Copy, place int) int {
	if p.ID == nil {
		return place
	}
	return *p.ID + c.Index
}

func (c *checker) checkNumbers() error {
	const spare = 1000 // ns-2 needs a node for every number that is skipped
	taken := map[int]string{}
	for _, name := range slices.Sorted(maps.Keys(c.Nodes)) {
		at, number := field{"nodes", name}, c.Nodes[name]
		switch other, shared := taken[number]; {
		case c.degree[name] == 0:
			return at.errorf("no link touches %q%s", name, suggest.DidYouMean(name, c.nodes))
		case shared:
			return at.errorf("node %q has the number %d too; give each its own", other, number)
		case number >= len(c.nodes)+spare:
			return at.errorf("numbers may skip %d in all; give one below %d", spare, len(c.nodes)+spare)
		}
		taken[number] = name
	}
	return nil
}
