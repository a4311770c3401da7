package endpoint

import (
	"fmt"
	"slices"

	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/units"
)

const (
	// snoopCache bounds the agent's memory: segments further than this beyond the last ACK pass uncached.
	snoopCache = 4096
	// The local timeout is twice the local round trip, but at least snoopLeastTimeout.
	snoopLeastTimeout units.Seconds = 0.02
	// snoopPersist is the timeout before the first sample, and where its doubling ends after that.
	snoopPersist units.Seconds = 0.2
)

// snoop is the agent of Balakrishnan, Seshan, Amir and Katz, "Improving TCP/IP Performance over Wireless
// Networks" (1995). It repairs losses between itself and the receiver, and hides them from the sender.
// The agent is a third party to the connection, so none of the three may run ahead of the event queue.
type snoop struct {
	net                  *netsim.Network
	toReceiver, toSender *netsim.Path

	cache   []cachedSegment // a ring whose length is a power of two
	lastAck netsim.Header
	highest int // the highest segment that has passed
	// echo is the duplicate ACK that a needless local retransmission would cause. If the agent took it for a loss,
	// each such retransmission would cause the next.
	echo int

	timer   netsim.Timer
	rtt     units.Seconds // smoothed; 0 before the first sample
	timeout units.Seconds
}

type cachedSegment struct {
	netsim.Header
	sentAt         units.Seconds
	behind         int  // the highest segment at the time of the last local copy
	held           bool // the slot is in use
	resentLocally  bool
	resentEndToEnd bool
}

// noEcho is the number of no ACK.
const noEcho = -2

func newSnoop(n *netsim.Network, from, node, to string) (*snoop, error) {
	route, err := n.Route(from, to)
	if err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(route[:len(route)-1], func(l *netsim.Link) bool { return l.To() == node }) {
		return nil, fmt.Errorf("tcp: Snoop: %q is not between %q and %q", node, from, to)
	}
	a := &snoop{net: n, cache: make([]cachedSegment, 16), highest: -1, echo: noEcho, timeout: snoopPersist}
	a.lastAck.Seq = -1
	a.timer.Init(n, a.onTimeout)
	return a, nil
}

// Receive handles a segment or an ACK.
func (a *snoop) Receive(now netsim.Instant, p *netsim.Packet) {
	switch {
	case p.Flags&netsim.IsAck == 0:
		a.onSegment(now, p)
	case p.Seq > a.lastAck.Seq:
		a.onNewAck(now, p)
	case p.Seq == a.lastAck.Seq:
		a.onDuplicate(now, p)
	default:
		a.net.Free(p)
	}
}

func (a *snoop) onSegment(now netsim.Instant, p *netsim.Packet) {
	segment := p.Header
	switch {
	case segment.Flags&netsim.Corrupted != 0: // damaged before the agent, so for the sender to repair
		a.net.Send(now, p, a.toReceiver)
		return
	case segment.Seq <= a.lastAck.Seq: // the sender has missed the ACK
		p.Header = a.lastAck
		p.Stamp = segment.Stamp
		a.net.Send(now, p, a.toSender)
		return
	}
	again := segment.Seq <= a.highest
	a.highest = max(a.highest, segment.Seq)
	// What the node's own queue drops is congestion, which the sender must get to see.
	if !a.net.Offer(now, p, a.toReceiver) || segment.Seq-a.lastAck.Seq > snoopCache {
		return
	}
	a.makeRoom(segment.Seq)
	*a.slot(segment.Seq) = cachedSegment{Header: segment, sentAt: now.At, held: true, resentEndToEnd: again}
	if segment.Seq == a.lastAck.Seq+1 {
		a.timer.Set(now.At, a.timeout)
	}
}

func (a *snoop) onNewAck(now netsim.Instant, p *netsim.Packet) {
	unambiguous := true
	for seq := a.lastAck.Seq + 1; seq <= p.Seq; seq++ {
		c := a.find(seq)
		unambiguous = unambiguous && c != nil && !c.resentLocally && !c.resentEndToEnd
		if c != nil && c.resentLocally && p.Seq < c.behind {
			a.echo = c.behind
		}
	}
	if unambiguous {
		a.sample(now.At - a.slot(p.Seq).sentAt)
	}
	if a.rtt > 0 {
		a.timeout = max(2*a.rtt, snoopLeastTimeout)
	}
	a.lastAck = p.Header
	a.timer.Stop()
	if a.awaited() != nil {
		a.timer.Set(now.At, a.timeout)
	}
	a.net.Send(now, p, a.toSender)
}

func (a *snoop) sample(rtt units.Seconds) {
	if a.rtt == 0 {
		a.rtt = rtt
	}
	a.rtt += units.Seconds((rtt - a.rtt) / 8)
}

func (a *snoop) onDuplicate(now netsim.Instant, p *netsim.Packet) {
	c := a.awaited()
	// The sender needs the duplicates to find a loss that the agent cannot repair, and to clock its recovery.
	if c == nil || c.resentEndToEnd {
		a.net.Send(now, p, a.toSender)
		return
	}
	if p.Seq == a.echo {
		a.echo = noEcho
	} else if !c.resentLocally {
		a.resend(now, c)
	}
	a.net.Free(p)
}

func (a *snoop) onTimeout(now netsim.Instant) {
	a.timeout *= 2
	if a.rtt > 0 {
		a.timeout = min(a.timeout, max(2*a.rtt, snoopPersist))
	}
	a.resend(now, a.awaited())
}

func (a *snoop) resend(now netsim.Instant, c *cachedSegment) {
	p := a.net.NewPacket()
	p.Header = c.Header
	if a.net.Offer(now, p, a.toReceiver) {
		c.resentLocally, c.behind = true, a.highest
	}
	a.timer.Set(now.At, a.timeout)
}

// awaited returns the segment that the receiver needs next, if it is cached. The timer runs only then.
func (a *snoop) awaited() *cachedSegment { return a.find(a.lastAck.Seq + 1) }

func (a *snoop) slot(seq int) *cachedSegment { return &a.cache[seq&(len(a.cache)-1)] }

func (a *snoop) find(seq int) *cachedSegment {
	if c := a.slot(seq); c.held && c.Seq == seq {
		return c
	}
	return nil
}

func (a *snoop) makeRoom(seq int) {
	for seq-a.lastAck.Seq > len(a.cache) {
		old := a.cache
		a.cache = make([]cachedSegment, 2*len(old))
		for _, c := range old {
			if c.held {
				*a.slot(c.Seq) = c
			}
		}
	}
}
