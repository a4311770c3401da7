package netsim

import (
	"reflect"
	"unsafe"

	"github.com/westbench/westbench/netsim/internal/events"
	"github.com/westbench/westbench/netsim/internal/large"
	"github.com/westbench/westbench/netsim/internal/link"
)

// This file is all that netsim does about the processor's cache. Nothing in it changes a result.

const (
	line = large.CacheLine
	// busyAgent is the part of an agent that is fetched for a packet, and wholeAgent for a timer.
	busyAgent, wholeAgent = 6 * line, 10 * line
	// busyLink is the end of a link that a packet needs.
	busyLink = unsafe.Sizeof(link.Transmitter{}) - unsafe.Offsetof(link.Transmitter{}.Free)
	// With fewer paths than this, all of them stay in the cache.
	manyPaths = 1000
	// The processor overlaps the cache misses of addresses that are asked for together, but its first cache holds
	// the memory of only a few events. So they are fetched a chunk at a time, just before their use.
	fetchChunk = 8
)

// Packets, links and paths are padded to whole cache lines. So whatever fields they gain,
// the busy ones lie in as few lines as can be.

func (n *Network) restock() {
	slab := make([]struct {
		_ [(line - unsafe.Sizeof(Packet{})%line) % line]byte
		Packet
	}, 512) // large enough for Go to align it
	for i := range slab {
		n.Free(&slab[len(slab)-1-i].Packet)
	}
}

func newLinks() [2]*Link {
	pair := new([2]struct {
		_ [(line - unsafe.Sizeof(Link{})%line) % line]byte
		Link
	})
	return [2]*Link{&pair[0].Link, &pair[1].Link}
}

func newPath() *Path {
	return &new(struct {
		Path
		_ [line - unsafe.Sizeof(Path{})%line]byte
	}).Path
}

// prepareLarge does nothing for a network that stays in the cache.
func (n *Network) prepareLarge() {
	if len(n.paths) < manyPaths {
		return
	}
	n.listFootprints()
	crossings := map[*Link]int{}
	for _, path := range n.paths {
		for h := &path.first; h.link != nil; h = h.next {
			if crossings[h.link]++; crossings[h.link] == len(n.paths)/4 {
				n.necks = append(n.necks, &h.link.wire)
			}
		}
	}
}

// listFootprints gives one to each hop that ends in an event, and one to the timers of each agent.
// The first stays empty, for all other events.
func (n *Network) listFootprints() {
	type walk struct {
		from       *hop
		agentBytes uintptr
	}
	walks := make([]walk, 1, 2*len(n.paths))
	for _, path := range n.paths {
		for h := &path.first; h.link != nil; h = h.next {
			if !h.direct() {
				h.footprint, walks = int32(len(walks)), append(walks, walk{h.next, busyAgent})
			}
		}
		if path.asked != nil && len(path.timers) > 0 {
			for _, t := range path.timers {
				t.footprint = int32(len(walks))
			}
			walks = append(walks, walk{path.asked.last.next, wholeAgent})
		}
	}
	n.footprints = make([]large.Footprint, len(walks))
	for i, w := range walks {
		follow(&n.footprints[i], w.from, w.agentBytes)
	}
}

// follow lists what a packet touches from a hop to its next event.
func follow(f *large.Footprint, from *hop, agentBytes uintptr) {
	for h, used := from, 0; h != nil; h = h.next {
		used = f.Add(used, large.Address(h), unsafe.Sizeof(*h))
		if agent := reflect.ValueOf(h.sink); agent.Kind() == reflect.Pointer {
			used = f.Add(used, agent.Pointer(), min(agentBytes, agent.Type().Elem().Size()))
		} else if h.link != nil && h != from { // a link where streams merge is busy enough to stay in the cache
			used = f.Add(used, large.Address(&h.link.wire.Free), busyLink)
		}
		if !h.direct() {
			return
		}
	}
}

// runFetching runs the ready events of a large calendar, which would otherwise wait for memory more than they
// compute. A packet names its footprint, and that the rest, so the three are fetched a chunk apart.
func (n *Network) runFetching() {
	c, fetched := &n.events, -2*fetchChunk
	for ready, next := c.Ready(); next < len(ready) && !c.Crowded(); ready, next = c.Ready() {
		if n.footprints == nil {
			for ; fetched < next+fetchChunk; fetched++ {
				large.Prefetch(large.Address(nearest(ready, fetched+2*fetchChunk)))
			}
		}
		for ; fetched < next+fetchChunk; fetched++ {
			large.PrefetchEvents(large.Address(nearest(ready, fetched+2*fetchChunk)),
				&n.footprints[nearest(ready, fetched+fetchChunk).footprint], &n.footprints[nearest(ready, fetched).footprint])
		}
		for _, wire := range n.necks {
			wire.FetchAhead()
		}
		if e := n.spare; e != nil && e.Next != nil { // growing windows take packets that were freed long ago
			large.Prefetch(large.Address(e.Next.Next))
		}
		for range min(fetchChunk, len(ready)-next) {
			n.run(packetOf(c.Take()))
		}
	}
}

// nearest returns ready[i], or the last event if there is no such one.
func nearest(ready []*events.Entry, i int) *Packet {
	return packetOf(ready[min(uint(i), uint(len(ready)-1))])
}

// longLane is the number of turns after which a packet has left the cache.
const longLane = 4 * large.MostInCache

// trail holds the latest packets of a long lane.
type trail struct {
	packets [2 * fetchChunk]*Packet
	count   uint
}

// review gives a trail to each lane that is long.
//
//go:noinline
func (r *race) review() {
	for i := range r.size {
		switch l := &r.lanes[i]; {
		case l.first == nil || l.last.entry.Turn-l.first.entry.Turn < longLane:
			l.trail = nil
		case l.trail == nil:
			l.trail, l.floor = new(trail), Never
		default:
			l.floor = Never
		}
	}
}

// leaveHint tells an earlier packet where the last one is. Following the links would be one cache miss after another.
func (l *lane) leaveHint() {
	t := l.trail
	l.floor, t.count = Never, t.count+1
	earlier := &t.packets[t.count%uint(len(t.packets))]
	if p := *earlier; p != nil {
		p.hint = int32(int(large.Address(l.last)-large.Address(p)) / line)
	}
	*earlier = l.last
}

func (l *lane) fetchAhead(taken *Packet) {
	if l.trail != nil {
		large.Prefetch(large.Address(taken) + uintptr(int(taken.hint)*line))
	}
}
