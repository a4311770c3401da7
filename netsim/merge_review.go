package netsim

const (
	reviewEvery = longLane // turns
	// A merge that takes fewer packets than this for each of its events is slower than a small network's race.
	fewestTaken = 3
	fewestRuns  = 256 // to judge by
)

// stays reviews a merge, and reports whether it is still one.
//
//go:noinline
func (m *merge) stays() bool {
	n := m.net
	pays := m.taken >= fewestTaken*m.runs || m.runs < fewestRuns || m.size == 0
	m.reviewAt, m.runs, m.taken = n.turn+reviewEvery, 0, 0
	if pays || !n.small || m.shared || m.host.many != nil || n.race.size+m.size > mostLanes {
		m.review()
		return true
	}
	m.dissolve()
	return false
}

// dissolve hands the lanes and timers of a merge to its small network.
func (m *merge) dissolve() {
	n := m.net
	for i := range m.size {
		from, to := &m.lanes[i], &n.race.lanes[n.race.size]
		n.race.size++
		to.next, to.first, to.last = from.next, from.first, from.last
		n.race.enter(to)
		for _, path := range n.paths {
			for h := &path.first; h.link != nil; h = h.next {
				if h.lane == from {
					h.lane = to
				}
			}
		}
	}
	for _, t := range m.host.few {
		t.listed = true
		t.moveTo(nil)
	}
}
