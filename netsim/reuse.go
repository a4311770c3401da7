package netsim

// A run with many short transfers would spend most of its time allocating paths and collecting them.
// So a path that was laid during the run may serve one agent after another.

// Reusable reports whether Reuse is safe once the last packet that was sent on the path has reached its sink:
// no earlier packet can then be under way, no timer of its sender is set, and no trace will name the path later.
func (path *Path) Reusable() bool {
	n := path.net
	if path.number < len(n.paths) || n.trace != nil || n.referenceMode {
		return false
	}
	for _, t := range path.timers {
		if t.Running() {
			return false
		}
	}
	for h := range path.linkHops {
		if !h.link.keepsOrder() {
			return false
		}
	}
	return true
}

// Reuse makes a Reusable path the same as one that Connect lays now between its nodes: a new flow, without watchers.
func (path *Path) Reuse(sink Agent) {
	n := path.net
	path.number = len(n.paths) + n.latePaths
	n.latePaths++
	path.setSink(sink)
	path.tap = nil
}

// keepsOrder reports whether the packets of one path are sure to leave the link in the order in which they came.
func (l *Link) keepsOrder() bool {
	if q, ok := l.queue.(*disciplineQueue); ok && q.mayReorder {
		return false
	}
	return !l.reorders()
}
