package endpoint

import (
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
)

// Reusable reports whether the connection has finished and left nothing behind in the network, so that its memory and
// its paths can serve another. Without a retransmission, the last ACK shows that every segment has arrived.
func (c *Conn) Reusable() bool {
	s, r := c.sender, c.receiver
	return s.Done() && s.retransmitted == 0 && c.snoop == nil && s.Path.Reusable() && r.Path.Reusable()
}

// Leftovers is what a Reusable connection hands on to the next one in its place.
type Leftovers struct {
	data, acks *netsim.Path
	observers  []tcp.Observer // none, but with room
	hold       *hold
}

// Leftovers must be called before the connection is cleared.
func (c *Conn) Leftovers() Leftovers {
	return Leftovers{c.sender.Path, c.receiver.Path, c.sender.observers[:0], c.sender.hold}
}

// Give hands the leftovers to cleared ends, whose paths Join will then not lay anew.
func (l Leftovers) Give(s *Sender, r *Receiver) {
	s.Path, r.Path = l.data, l.acks
	s.observers, s.hold = l.observers, l.hold
}
