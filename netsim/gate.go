package netsim

import (
	"github.com/westbench/westbench/netsim/internal/events"
	"github.com/westbench/westbench/netsim/internal/link"
	"github.com/westbench/westbench/netsim/internal/red"
	"github.com/westbench/westbench/netsim/internal/ring"
	"github.com/westbench/westbench/netsim/units"
)

// gate is RED on a link that never pauses. RED keeps the order and drops only arrivals, so the departures are those
// of a plain link, and it needs no events: it counts them just before the next packet comes.
type gate struct {
	red.Detector
	waiting int
	// If the detector counts bytes: the bytes admitted before each packet that had to wait, and in all.
	before ring.Ring[units.Bytes]
	bytes  units.Bytes
}

// passGate is the step over a link with a gate.
//
//go:noinline
func (n *Network) passGate(now events.Instant, p *Packet, h *hop) {
	wire, x, begin := &h.link.wire, h.link.extras, now
	if now.At >= x.quietUntil || !x.onlyGate && !x.spares(p.Size) {
		n.step(now, p, h)
		return
	}
	if g := x.gate; !now.Before(wire.Free) {
		g.passIdle(now.At - wire.Free.At)
	} else if g.admitsBehind(wire, now, p) {
		begin = wire.Append(g.waiting - 1)
	} else {
		n.lose(now.At, p, h)
		return
	}
	if arrival := wire.Transmit(begin.At, x.rate.TimeFor(p.Size)); h.direct() {
		n.forward(outer(arrival), p, h.next)
	} else {
		p.entry.When, p.entry.Cause = arrival, begin.Scheduled
		n.await(p, h)
	}
}

func (g *gate) admits(wire *link.Transmitter, now events.Instant, p *Packet) bool {
	if now.Before(wire.Free) {
		return g.admitsBehind(wire, now, p)
	}
	g.passIdle(now.At - wire.Free.At)
	return true
}

func (g *gate) passIdle(idle units.Seconds) {
	if g.waiting = 0; g.Remembers() {
		g.Age(idle)
		g.Calm(0)
	}
}

func (g *gate) admitsBehind(wire *link.Transmitter, now events.Instant, p *Packet) bool {
	g.waiting = wire.StillWaiting(g.waiting, now)
	queue := float64(g.waiting)
	if g.CountsBytes() {
		queue = float64(g.bytesWaiting())
	}
	if !g.Calm(queue) {
		if mark, drop := g.Judge(queue, p.Size); mark && !p.mark() || drop {
			return false
		}
	}
	if g.waiting++; g.CountsBytes() {
		g.before.Push(g.bytes)
		g.bytes += p.Size
	}
	return true
}

func (g *gate) bytesWaiting() units.Bytes {
	if g.before.KeepLast(g.waiting); g.waiting == 0 {
		return 0
	}
	return g.bytes - g.before.At(0)
}
