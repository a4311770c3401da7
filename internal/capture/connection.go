package capture

import (
	"container/list"
	"time"

	"github.com/westbench/westbench/internal/capture/packet"
)

// ends are a connection's, in a fixed order. A side is an index into them.
type ends [2]packet.End

// connection hands each packet to the direction whose data it carries, and to the one that it acknowledges.
type connection struct {
	ends  ends
	last  time.Duration // of its latest packet
	reset bool

	// Its place in one of the tracker's lists.
	list     *list.List
	entry    *list.Element
	listedAt time.Duration

	// Each by the side that sends.
	halves    [2]half
	histories [2]history
}

// sideOf tells which end sent a segment, if it is of this connection.
func (c *connection) sideOf(s *packet.Segment) (side int, found bool) {
	if s.From != c.ends[0] {
		side = 1
	}
	return side, s.From == c.ends[side] && s.To == c.ends[1-side]
}

func (c *connection) add(s *packet.Segment, side int, count *tally) {
	if c.histories[side].repeats(s) {
		count.copies++
		return
	}
	c.last = max(c.last, s.At)
	if s.Has(packet.RST) {
		c.reset = true
		return
	}

	sending, acknowledged := &c.halves[side], &c.halves[1-side]
	countsAsACK := acknowledged.countsFromReceiver(s)
	countsAsData := sending.countsFromSender(s)
	carriesData := s.Payload > 0
	if carriesData && !countsAsData || !carriesData && !countsAsACK {
		count.copies++
	} else if carriesData && sending.isLate(s) || !carriesData && acknowledged.isLate(s) {
		count.backwards++
	}
	if countsAsACK {
		acknowledged.fromReceiver(s)
	}
	if countsAsData {
		sending.fromSender(s)
	}
}

func (c *connection) ended() bool { return c.reset || c.halves[0].closing && c.halves[1].closing }

// reopenedBy reports whether a segment begins another connection between the same ports.
func (c *connection) reopenedBy(s *packet.Segment, side int) bool {
	h := &c.halves[side]
	return s.Has(packet.SYN) && h.placed && (c.ended() || s.Seq+1 != uint32(h.first))
}

// moveTo makes the connection the last of a list. Within its own list it moves only now and then, since
// the order need not be exact and a move touches three other connections.
func (c *connection) moveTo(to *list.List) {
	const relistAfter = leastIdle / 10
	switch {
	case to != c.list:
		if c.list != nil {
			c.list.Remove(c.entry)
		}
		c.list = to
		c.entry = to.PushBack(c)
	case c.last-c.listedAt >= relistAfter:
		to.MoveToBack(c.entry)
	default:
		return
	}
	c.listedAt = c.last
}
