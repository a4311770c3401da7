package netsim

// The processor overlaps the cache misses of addresses that are asked for together, but its first cache holds
// the memory of only a few events. So they are fetched a chunk at a time, just before their use.
const fetchChunk = 8

// runFetching runs the ready events of a large calendar, which would otherwise wait for memory more than they
// compute. A packet names its footprint, and that the rest, so the three are fetched a chunk apart.
func (n *Network) runFetching() {
	c := &n.events
	fetched := c.next - 2*fetchChunk
	for c.next < len(c.ready) && c.crowded <= c.budget {
		ready, end := c.ready, c.next+fetchChunk
		if n.footprints == nil {
			for ; fetched < end; fetched++ {
				prefetch(addressOf(nearest(ready, fetched+2*fetchChunk)))
			}
		}
		for ; fetched < end; fetched++ {
			prefetchEvents(nearest(ready, fetched+2*fetchChunk),
				&n.footprints[nearest(ready, fetched+fetchChunk).footprint], &n.footprints[nearest(ready, fetched).footprint])
		}
		if p := n.spare; p != nil && p.next != nil { // growing windows take packets that were freed long ago
			prefetch(addressOf(p.next.next))
		}
		for range min(fetchChunk, len(ready)-c.next) {
			n.run(c.take())
		}
	}
}

// nearest returns ready[i], or the last event if there is no such one.
func nearest(ready []*Packet, i int) *Packet { return ready[min(uint(i), uint(len(ready)-1))] }
