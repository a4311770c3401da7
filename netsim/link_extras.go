package netsim

import (
	"github.com/westbench/westbench/netsim/internal/channel"
	"github.com/westbench/westbench/netsim/internal/events"
	"github.com/westbench/westbench/netsim/internal/link"
	"github.com/westbench/westbench/netsim/internal/wifi"
	"github.com/westbench/westbench/netsim/units"
)

// linkExtras is all that a plain link does without: a varying rate, losses, queue disciplines, shares, 802.11, probes and traces.
type linkExtras struct {
	link    *Link
	watched bool // by probes, a trace, watchers or flows that ask for shares
	varying link.Varying
	// rate holds for the transmissions that begin before steadyUntil.
	rate        units.BitsPerSecond
	steadyUntil units.Seconds

	// Before quietUntil nothing but the gate can happen to a packet that is spared, so Network.forward needs no pass.
	quietUntil units.Seconds
	spared     channel.Spared
	onlyGate   bool // it neither varies nor loses

	channel channel.Channel
	gate    *gate  // RED, if the link never pauses
	server  server // any other discipline, or a station
	held    int    // packets with the server
	radio   *wifi.Radio
	shares  *link.Shares
	probes  Probes
	totals  LinkTotals
	carried *link.Carried // nil if nobody watches
	waits   *link.Waits   // likewise
}

// LinkTotals counts what has happened at a link so far.
type LinkTotals struct {
	Entered int
	Lost    int           // by the channel
	Offered int           // to the queue
	Dropped int           // by the queue
	Sent    int           // packets whose transmission has begun
	Waited  units.Seconds // the sum of the sent packets' times in the queue
}

// LinkState is what a probe sees of a link.
type LinkState struct {
	LinkTotals
	Waiting int
	Carried float64 // bytes that have reached the far end; an arriving packet counts in proportion
}

// Probe calls read at first, and then at each time that it returns.
func (l *Link) Probe(first units.Seconds, read func(at units.Seconds, s LinkState) (next units.Seconds)) {
	x := l.watch()
	x.carried, x.waits = &link.Carried{}, &link.Waits{}
	x.probes.Add(first, func(at units.Seconds) units.Seconds {
		totals, sent := x.totals, x.waits.Before(at)
		totals.Sent, totals.Waited = sent.Packets, sent.Time
		return read(at, LinkState{totals, x.waitingAt(at), x.carried.By(at)})
	})
}

// waitingAt only looks: probes read at times of their own, in no order among each other.
func (x *linkExtras) waitingAt(at units.Seconds) int {
	if x.server != nil {
		return x.held
	}
	return x.link.wire.Waiting(events.Instant{At: at, Scheduled: -Never})
}

func (l *Link) extend() *linkExtras {
	if l.extras == nil {
		l.extras = &linkExtras{link: l, rate: l.rate, steadyUntil: Never, quietUntil: -Never, spared: channel.All()}
		l.extras.probes.Init(l.net)
	}
	return l.extras
}

func (l *Link) watch() *linkExtras {
	x := l.extend()
	x.watched, x.quietUntil = true, -Never
	return x
}

// fate is what becomes of a packet at a link.
type fate uint8

const (
	passed  fate = iota // and goes on to the next hop
	lost                // by the channel
	dropped             // by the queue
	held                // by a server, which sends it on later
)

// spares reports whether a packet that comes before quietUntil needs no pass.
func (x *linkExtras) spares(size units.Bytes) bool {
	return x.link.wire.Free.At < x.steadyUntil && x.spared.Take(size)
}

// lookAhead follows a pass.
func (x *linkExtras) lookAhead() {
	if x.watched || x.server != nil {
		return
	}
	if x.channel != nil {
		x.spared = x.channel.Spared()
	}
	x.quietUntil, x.onlyGate = min(x.spared.Until, x.steadyUntil, x.link.net.end), x.channel == nil && x.steadyUntil == Never
}

// pass takes p through the channel and the queue of p.hop.
func (x *linkExtras) pass(p *Packet) fate {
	now, h := p.entry.When, p.hop
	x.probes.CatchUp(now.At)
	x.totals.Entered++
	if h == &h.path.first {
		x.noteSent(p)
	}
	if x.channel != nil && x.channel.Loses(now.At, p.Size) && x.damage(p) == lost {
		return lost
	}
	x.totals.Offered++
	x.record(Enqueued, now, p)
	if x.shares != nil && p.Flags&IsAck == 0 {
		p.Share = min(p.Share, float32(float64(x.rateAt(now.At))/float64(x.shares.Count(now.At, h.path.number))))
	}
	switch {
	case x.server != nil && x.server.enqueue(x, p):
		return held
	case x.server != nil:
		return dropped
	case x.gate != nil && !x.gate.admits(&x.link.wire, now, p):
		x.drop(p)
		return dropped
	case x.varying != nil:
		x.pause(now.At)
	}
	begin, admitted := x.link.wire.Admit(now)
	if !admitted {
		x.drop(p)
		return dropped
	}
	x.transmit(p, now.At, begin)
	return passed
}

// damage loses p, or marks it if its path delivers such packets.
func (x *linkExtras) damage(p *Packet) fate {
	if x.totals.Lost++; p.hop.path.deliversCorrupted {
		p.Flags |= Corrupted
		return passed
	}
	x.discard(p)
	return lost
}

// noteSent is for a packet at the start of its path.
func (x *linkExtras) noteSent(p *Packet) {
	if t := x.link.net.trace; t != nil {
		p.id = uint32(t.NewPacket())
	}
	if t := p.hop.path.tap; t != nil && !t.udp {
		t.sent.tell(p.entry.When.At, &p.Header)
	}
}

// transmit sends p from begin on, and moves its time from its coming to its arrival at the far end.
func (x *linkExtras) transmit(p *Packet, now units.Seconds, begin events.Instant) {
	x.countWait(now, p, begin.At)
	var sending units.Seconds
	if p.entry.Cause = begin.Scheduled; begin.At < x.steadyUntil {
		sending = x.rate.TimeFor(p.Size)
		p.entry.When = x.link.wire.Transmit(begin.At, sending)
	} else {
		p.entry.When, sending = x.varying.Transmit(&x.link.wire, begin.At, p.Size)
	}
	if x.countUnseen(p) {
		x.carry(now, p, sending)
	}
	if n := x.link.net; n.trace != nil {
		n.record(Dequeued, begin, p)
		n.record(Received, p.entry.When, p)
	}
}

// countWait notes the time from p's coming to the beginning of its transmission, which may lie ahead.
func (x *linkExtras) countWait(now units.Seconds, p *Packet, begin units.Seconds) {
	if x.waits != nil {
		x.waits.Add(max(now, x.probes.next), p.entry.When.At, begin)
	}
}

// countUnseen counts p as carried if no probe can see it under way, and reports whether one can.
func (x *linkExtras) countUnseen(p *Packet) (seen bool) {
	if x.carried == nil {
		return false
	}
	if seen = p.entry.When.At >= x.probes.next; !seen {
		x.carried.AddUnseen(p.Size)
	}
	return seen
}

// carry notes that p takes the time sending to arrive, and has done so at its own time.
func (x *linkExtras) carry(now units.Seconds, p *Packet, sending units.Seconds) {
	x.probes.CatchUp(now)
	x.carried.Add(max(now, x.probes.next), p.entry.When.At-sending, p.entry.When.At, p.Size)
}

func (x *linkExtras) drop(p *Packet) {
	x.totals.Dropped++
	x.discard(p)
}

func (x *linkExtras) discard(p *Packet) {
	x.record(Dropped, p.entry.When, p)
	x.link.net.lose(p.entry.When.At, p, p.hop)
}
