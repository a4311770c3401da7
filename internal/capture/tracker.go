package capture

import (
	"container/list"
	"context"
	"time"

	"github.com/westbench/westbench/internal/capture/packet"
	"github.com/westbench/westbench/internal/capture/replay"
)

const (
	maxBare = 5000 // connections without data, of which only the handshake is remembered
	// leastIdle is the silence after which an open connection must make room for a new one.
	leastIdle = time.Second
)

// tracker sorts packets into connections, of which it holds a bounded number.
type tracker struct {
	Options
	tally
	connections map[ends]*connection
	recent      [1 << 13]*connection // some of them by their ports, which is quicker
	// Each connection is in one list, the longest silent first. A bare one has carried no data.
	bare, open, closed list.List
	current            *connection // of the packet in hand
	replays            *replay.Pool
	finished           ranking
}

// tally counts what the warnings tell of.
type tally struct {
	copies    int // packets seen before, or in another place than their flow's
	backwards int // packets older than the one before
	refused   int // packets for which there was no room
	retired   int // open connections that made room
}

func newTracker(o Options) *tracker {
	return &tracker{Options: o, connections: map[ends]*connection{}, replays: replay.NewPool(o.Estimators, o.Curves)}
}

// follow reads the capture to its end, and finishes all connections.
func (t *tracker) follow(ctx context.Context, file *packet.Reader) error {
	if err := readAhead(ctx, file, t.add); err != nil {
		return err
	}
	t.finishAll()
	return nil
}

func (t *tracker) add(s *packet.Segment) {
	c, side := t.connectionOf(s)
	if c == nil {
		return
	}
	t.current = c
	belongs := c.list
	if belongs == &t.bare && s.Payload > 0 && c.halves[side].wanted {
		if t.open.Len()+t.closed.Len() == MaxOpen && !t.retire(s.At) {
			t.refused++
			return
		}
		belongs = &t.open
	}
	c.add(s, side, &t.tally)
	if belongs == &t.open && c.ended() {
		belongs = &t.closed
	}
	c.moveTo(belongs)
}

// connectionOf finds or starts a segment's connection, and tells which end sent it. It gives nil for an unwanted one.
func (t *tracker) connectionOf(s *packet.Segment) (*connection, int) {
	recent := t.recentAt(s.From, s.To)
	if c := *recent; c != nil {
		if side, found := c.sideOf(s); found && !c.reopenedBy(s, side) {
			return c, side
		}
	}
	key, side := ends{s.From, s.To}, 0
	if s.To.Less(s.From) {
		key, side = ends{s.To, s.From}, 1
	}
	if c := t.connections[key]; c != nil {
		if !c.reopenedBy(s, side) {
			*recent = c
			return c, side
		}
		t.finish(c)
	}
	return t.start(key, s.At), side
}

// start returns a new connection, or nil if the filters want neither direction.
func (t *tracker) start(key ends, at time.Duration) *connection {
	a, b := key[0].AddrPort(), key[1].AddrPort()
	wanted := [2]bool{anyMatch(t.Flows, a, b), anyMatch(t.Flows, b, a)}
	if !wanted[0] && !wanted[1] {
		return nil
	}
	if t.bare.Len() == maxBare {
		t.finish(oldest(&t.bare))
	}
	c := &connection{ends: key, last: at}
	for i := range c.halves {
		c.halves[i] = half{tracker: t, wanted: wanted[i], now: at}
	}
	t.connections[key] = c
	c.moveTo(&t.bare)
	return c
}

func (t *tracker) recentAt(a, b packet.End) **connection {
	return &t.recent[int(a.Port()+b.Port())%len(t.recent)]
}

func (t *tracker) roomForReplay(now time.Duration) bool {
	for t.replays.Running() >= MaxReplayed {
		if !t.retire(now) {
			return false
		}
	}
	return true
}

// retire ends a connection that is closed or silent, if there is one.
func (t *tracker) retire(now time.Duration) bool {
	switch {
	case t.closed.Len() > 0 && oldest(&t.closed) != t.current:
		t.finish(oldest(&t.closed))
	case t.open.Len() > 0 && now-oldest(&t.open).last >= leastIdle:
		t.retired++
		t.finish(oldest(&t.open))
	default:
		return false
	}
	return true
}

func oldest(l *list.List) *connection { return l.Front().Value.(*connection) }

func (t *tracker) finish(c *connection) {
	c.list.Remove(c.entry)
	delete(t.connections, c.ends)
	*t.recentAt(c.ends[0], c.ends[1]) = nil
	for i := range c.halves {
		if h := &c.halves[i]; h.wanted && h.carriedData() {
			t.finished.add(h.finish(c.ends[i].AddrPort(), c.ends[1-i].AddrPort()))
		}
	}
}

func (t *tracker) finishAll() {
	for _, l := range []*list.List{&t.closed, &t.open, &t.bare} {
		for l.Len() > 0 {
			t.finish(oldest(l))
		}
	}
}
