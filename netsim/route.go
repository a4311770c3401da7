package netsim

import (
	"fmt"
	"math"
	"slices"
)

// graph finds routes as ns-2 does: by fewest hops, with ties going to the lowest-numbered predecessor.
type graph struct {
	names   []string // by number; empty for one that is free
	free    int32    // the lowest number that may be free
	numbers map[string]int32
	out     [][]*Link // the links that leave each node
	// firstHops holds, for the nodes asked about, the first link toward each router. Leaves, the nodes with
	// a single link, are left out: there may be thousands, and their routes are their router's.
	firstHops map[int32]map[int32]*Link
}

// node returns the number of a node, which is new if nothing has named it before.
func (g *graph) node(name string) int32 {
	i, known := g.numbers[name]
	if !known {
		for int(g.free) < len(g.names) && g.names[g.free] != "" {
			g.free++
		}
		i, g.free = g.free, g.free+1
		g.number(name, i)
	}
	return i
}

func (g *graph) number(name string, i int32) {
	if g.numbers == nil {
		g.numbers = map[string]int32{}
	}
	for len(g.names) <= int(i) {
		g.names, g.out = append(g.names, ""), append(g.out, nil)
	}
	g.numbers[name], g.names[i] = i, name
}

// NumberNode gives a node its number before any link names it, and reports whether name and number were free.
// Other nodes take the lowest free numbers as they are named. Numbers show in traces, and decide between routes of equal length.
func (n *Network) NumberNode(name string, number int) bool {
	g := &n.graph
	_, nameTaken := g.numbers[name]
	numberTaken := number < int(g.free) || number < len(g.names) && g.names[number] != ""
	if nameTaken || name == "" || numberTaken || number > math.MaxInt32 {
		return false
	}
	g.number(name, int32(number))
	return true
}

func (g *graph) join(l *Link) {
	g.out[l.from] = append(g.out[l.from], l)
	g.firstHops = nil
}

func (g *graph) isLeaf(node int32) bool { return len(g.out[node]) == 1 }

// Route returns the links from one node to another.
func (n *Network) Route(from, to string) ([]*Link, error) {
	g := &n.graph
	at, knownFrom := g.numbers[from]
	goal, knownTo := g.numbers[to]
	var route []*Link
	for knownFrom && knownTo && at != goal {
		l := g.nextLink(at, goal)
		if l == nil || len(route) > 0 && l.to == route[len(route)-1].from {
			break
		}
		route, at = append(route, l), l.to
	}
	if len(route) == 0 || at != goal {
		return nil, fmt.Errorf("netsim: no route from %q to %q", from, to)
	}
	return route, nil
}

// nextLink returns the first link on the way from one node to another, or nil.
func (g *graph) nextLink(at, goal int32) *Link {
	if g.isLeaf(at) {
		return g.out[at][0]
	}
	if g.isLeaf(goal) {
		uplink := g.out[goal][0]
		if uplink.to == at {
			return uplink.opposite
		}
		goal = uplink.to
	}
	if g.firstHops[at] == nil {
		if g.firstHops == nil {
			g.firstHops = map[int32]map[int32]*Link{}
		}
		g.firstHops[at] = g.search(at)
	}
	return g.firstHops[at][goal]
}

// search is a breadth-first search over the routers. It returns the first link toward each.
func (g *graph) search(source int32) map[int32]*Link {
	first := map[int32]*Link{source: nil}
	for frontier := []int32{source}; len(frontier) > 0; {
		var next []int32
		for _, node := range frontier {
			for _, l := range g.out[node] {
				if _, seen := first[l.to]; seen || g.isLeaf(l.to) {
					continue
				}
				next = append(next, l.to)
				first[l.to] = first[node]
				if node == source {
					first[l.to] = l
				}
			}
		}
		slices.Sort(next)
		frontier = next
	}
	return first
}
