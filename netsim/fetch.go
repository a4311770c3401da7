package netsim

// The processor overlaps the cache misses of addresses that are asked for together, but its first cache holds
// the footprints of only a few events. So they are fetched a chunk at a time, a little ahead of their use.
const fetchChunk, fetchLead = 8, 6

// runFetching runs the ready events of a large calendar, which would otherwise wait for memory more than
// they compute. It fetches in three steps, a chunk apart, as each needs what the one before has brought.
func (n *Network) runFetching() {
	c := &n.events
	packets, lists, lines := c.next, c.next, c.next // how far each step has come
	for c.next < len(c.ready) && c.crowded <= c.budget {
		ready, ahead := c.ready, c.next+fetchChunk+fetchLead
		for end := min(ahead+2*fetchChunk, len(ready)); packets < end; packets++ {
			prefetch(addressOf(ready[packets]))
		}
		if n.footprints != nil {
			for end := min(ahead+fetchChunk, len(ready)); lists < end; lists++ {
				prefetch(addressOf(&n.footprints[ready[lists].footprint]))
			}
			for end := min(ahead, len(ready)); lines < end; lines++ {
				prefetchAll(&n.footprints[ready[lines].footprint])
			}
		}
		if h := ready[c.next].hop; h != nil && h.link != nil {
			h.link.waiting.prefetch()
		}
		for range min(fetchChunk, len(ready)-c.next) {
			n.run(c.take())
		}
	}
}
