package netsim

import (
	"reflect"
	"unsafe"
)

// footprint lists the cache lines that an event will touch, each by its distance from the footprint in
// steps of 8 bytes. So the list is one line itself. It is only a hint: a wrong entry costs time and nothing else.
type footprint [16]int32

const (
	cacheLine = 64
	// busyAgent is the part of an agent that is fetched for a packet, and wholeAgent for a timer.
	busyAgent, wholeAgent = 6 * cacheLine, 10 * cacheLine
	// With fewer paths than this, all of them stay in the cache.
	manyPaths = 1000
)

// listFootprints gives one to each hop that ends in an event, and one to the timers of each agent.
// The first stays empty, for all other events.
func (n *Network) listFootprints() {
	if len(n.paths) < manyPaths {
		return
	}
	type walk struct {
		from       *hop
		agentBytes uintptr
	}
	walks := make([]walk, 1, 2*len(n.paths))
	for _, path := range n.paths {
		for h := &path.first; h.link != nil; h = h.next {
			if !h.direct {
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
	n.footprints = make([]footprint, len(walks))
	for i, w := range walks {
		n.footprints[i].record(w.from, w.agentBytes)
	}
}

// record follows a packet from a hop to its next event.
func (f *footprint) record(from *hop, agentBytes uintptr) {
	free := f[:]
	add := func(start, size uintptr) {
		for line := start &^ (cacheLine - 1); line < start+size && len(free) > 0; line += cacheLine {
			free[0], free = int32(int(line-addressOf(f))/8), free[1:]
		}
	}
	for h := from; h != nil; h = h.next {
		add(addressOf(h), cacheLine)
		if agent := reflect.ValueOf(h.sink); agent.Kind() == reflect.Pointer {
			add(agent.Pointer(), min(agentBytes, agent.Type().Elem().Size()))
		} else if h.link != nil && h != from { // a link where streams merge is busy enough to stay in the cache
			add(addressOf(h.link), 2*cacheLine)
		}
		if !h.direct {
			return
		}
	}
}

func addressOf[T any](p *T) uintptr { return uintptr(unsafe.Pointer(p)) }
