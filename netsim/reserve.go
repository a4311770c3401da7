package netsim

import "fmt"

// reservations are the routes on which paths may be laid during the run.
type reservations struct {
	models map[[2]string]*Path // nothing is sent on them, but they decide which steps have events
	laid   int
}

// Reserve lets Connect lay paths from one node to another while the network runs. The network keeps no list of those,
// so they are garbage once their agents are idle and forgotten. The agents at both ends get every packet at its true time.
func (n *Network) Reserve(from, to string) error {
	ends := [2]string{from, to}
	if n.reserved.models[ends] != nil {
		return nil
	}
	model, err := n.Connect(from, to, nil)
	if err != nil {
		return err
	}
	if n.reserved.models == nil {
		n.reserved.models = map[[2]string]*Path{}
	}
	n.reserved.models[ends] = model
	return nil
}

// connectLate copies the steps of a reserved route.
func (n *Network) connectLate(from, to string, sink Agent) (*Path, error) {
	model := n.reserved.models[[2]string{from, to}]
	if model == nil {
		return nil, fmt.Errorf("netsim: the run has begun, and no route from %q to %q was reserved", from, to)
	}
	path := newPath()
	h := &path.first
	for m := &model.first; m.link != nil; m = m.next {
		*h = hop{link: m.link, next: &hop{}, path: path, size: noSizeYet, lane: m.lane}
		path.last, h = h, h.next
	}
	*h = hop{sink: sink, path: path, size: atSink}
	path.number = len(n.paths) + n.reserved.laid
	n.reserved.laid++
	return path, nil
}
