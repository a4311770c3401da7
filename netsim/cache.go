package netsim

import (
	"reflect"
	"unsafe"

	"github.com/westbench/westbench/netsim/internal/link"
	"github.com/westbench/westbench/netsim/internal/prefetch"
	"github.com/westbench/westbench/netsim/internal/scheduler"
	"github.com/westbench/westbench/netsim/units"
)

// This file is all that the model does about the processor's cache. Nothing in it changes a result.
// It makes a run with 10,000 flows about three times as fast.

const (
	cacheLine = prefetch.CacheLine
	// An agent keeps its busiest fields at its start. This much of it is fetched for a packet, and this much for a timer.
	agentBytesForPacket, agentBytesForTimer = 7 * cacheLine, 10 * cacheLine
	// linkBytesForPacket is the end of a link, which is all that a packet needs of a plain one.
	linkBytesForPacket = unsafe.Sizeof(link.Transmitter{}) - unsafe.Offsetof(link.Transmitter{}.Free)
)

// Packets, links and paths are padded to whole cache lines. So whatever fields they gain,
// the busy ones lie in as few lines as can be.

// restock adds packets to the free list.
func (n *Network) restock() {
	slab := make([]struct {
		_ [(cacheLine - unsafe.Sizeof(Packet{})%cacheLine) % cacheLine]byte
		Packet
	}, 512) // large enough for Go to align it
	for i := range slab {
		n.Free(&slab[len(slab)-1-i].Packet)
	}
}

func newAlignedLink() *Link {
	return &new(struct {
		_ [(cacheLine - unsafe.Sizeof(Link{})%cacheLine) % cacheLine]byte
		Link
	}).Link
}

func newAlignedPath() *Path {
	return &new(struct {
		Path
		_ [cacheLine - unsafe.Sizeof(Path{})%cacheLine]byte
	}).Path
}

// preparePrefetching tells the scheduler what memory events will touch, if the network is too large to stay in the cache.
func (n *Network) preparePrefetching() {
	var wires []*link.Transmitter // of the bottlenecks
	var round shrinkRound
	if len(n.paths) >= scheduler.ManyPaths {
		crossings, bottlenecks := map[*Link]int{}, map[*Link]bool{} // a quarter of the paths cross each of those
		for _, path := range n.paths {
			for h := range path.linkHops {
				crossings[h.link]++
				if crossings[h.link] == 1 && h.link.kind == plainLink { // the probes of any other may still ask about the past
					round.wires = append(round.wires, &h.link.wire)
				}
				if crossings[h.link] == len(n.paths)/4 {
					bottlenecks[h.link] = true
					wires = append(wires, &h.link.wire)
				}
			}
		}
		n.scheduler.Footprints = n.listFootprints(bottlenecks)
	}
	n.scheduler.FetchShared = func() {
		round.step(n.scheduler.Now.At)
		for _, wire := range wires {
			wire.FetchAhead()
		}
		if e := n.spare; e != nil { // growing windows take packets that were freed long ago
			prefetch.Lines(prefetch.Address(e.Next))
		}
	}
}

// shrinkRound visits links in turn, and has the idle ones give up the memory that a burst once made them take.
// A footprint lists only the memory that a link starts with.
type shrinkRound struct {
	wires []*link.Transmitter
	steps int
}

func (r *shrinkRound) step(now units.Seconds) {
	const stepsPerVisit = 32 // a visit itself misses the cache
	r.steps++
	if r.steps%stepsPerVisit == 0 && len(r.wires) > 0 {
		r.wires[r.steps/stepsPerVisit%len(r.wires)].Shrink(now)
	}
}

// listFootprints gives a footprint to each hop that ends in an event, and one to the timers of each agent.
// Footprint 0 stays empty, for all other events.
func (n *Network) listFootprints(bottlenecks map[*Link]bool) []prefetch.Footprint {
	type start struct {
		hop        *hop
		agentBytes uintptr
	}
	starts := make([]start, 1, 2*len(n.paths))
	for _, path := range n.paths {
		for h := range path.linkHops {
			if h.hasEvent() {
				h.footprint = int32(len(starts))
				starts = append(starts, start{h.next, agentBytesForPacket})
			}
		}
		if path.inbound != nil && len(path.timers) > 0 {
			for _, t := range path.timers {
				scheduler.SetFootprint(&t.timer, int32(len(starts)))
			}
			starts = append(starts, start{path.inbound.last.next, agentBytesForTimer})
		}
	}
	footprints := make([]prefetch.Footprint, len(starts))
	for i, s := range starts {
		fillFootprint(&footprints[i], s.hop, s.agentBytes, bottlenecks)
	}
	return footprints
}

// fillFootprint lists what a packet, and the reply to it, touch from a hop up to their next event.
func fillFootprint(f *prefetch.Footprint, from *hop, agentBytes uintptr, bottlenecks map[*Link]bool) {
	used, touched := 0, true
	for h := from; h != nil; {
		if touched {
			used = f.Add(used, prefetch.Address(h), unsafe.Sizeof(*h))
		}
		touched = h.exit != toSink // from such a hop a packet goes straight to the agent
		if agent := reflect.ValueOf(h.sink); h.link == nil && agent.Kind() == reflect.Pointer {
			used = f.Add(used, agent.Pointer(), min(agentBytes, agent.Type().Elem().Size()))
		} else if h.link != nil && !bottlenecks[h.link] { // which is busy enough to stay in the cache
			used = f.Add(used, prefetch.Address(&h.link.wire.Free), linkBytesForPacket)
		}
		if h.link != nil && h.link.queue != nil { // a discipline is told the packet's flow
			used = f.Add(used, prefetch.Address(&h.path.number), 1)
		}
		switch {
		case h.hasEvent():
			return
		case h.link == nil && h.path.reply != nil:
			h = &h.path.reply.first
		default:
			h = h.next
		}
	}
}
