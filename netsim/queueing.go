package netsim

import (
	"cmp"
	"fmt"
	"math"

	"github.com/westbench/westbench/netsim/internal/events"
	"github.com/westbench/westbench/netsim/internal/red"
	"github.com/westbench/westbench/netsim/queue"
)

// A server takes a link's packets at their true time, and sends them on later. It costs events.
type server interface {
	// enqueue reports false if it drops p.
	enqueue(x *linkExtras, p *Packet) bool
}

// scheduler serves a wired link from any discipline, with an event at the end of each transmission.
// It lends the discipline its packets, and keeps the books.
type scheduler struct {
	link       *linkExtras
	discipline queue.Discipline
	timer      Timer
	now        events.Instant
	fail       func(why string)
}

// addQueue gives one direction of a link the discipline that c asks for, if any.
func (x *linkExtras) addQueue(c LinkConfig, name string, way Direction) (err error) {
	n, kind, s := x.link.net, "red", &scheduler{link: x}
	if c.Trace != nil {
		c.Rate = x.link.rate
	}
	if c.Discipline != nil {
		kind = c.Discipline.Name
	}
	s.fail = func(why string) {
		n.failure = cmp.Or(n.failure, fmt.Errorf("netsim: link %q at %g s: queue discipline %s %s", name, s.now.At, kind, why))
	}
	l := queue.Link{Rate: c.Rate, Delay: c.Delay, Limit: c.Queue - 1, Random: n.random(kind + "/" + string(way) + "/" + name), Drop: s.drop, Mark: s.mark}
	if c.RED != nil {
		x.link.wire.Init(c.Delay, math.MaxInt32) // RED applies the limit itself, perhaps in bytes
	}
	switch {
	case c.RED == nil:
		s.discipline, err = c.Discipline.New(l)
	case x.mayPause():
		s.discipline = queue.RED(*c.RED).New(l)
	default:
		x.gate = &gate{Detector: red.Settings(*c.RED).Detector(l.Rate, l.Delay, l.Limit, l.Random)}
		return nil
	}
	s.timer.Init(n, func(now Instant) { s.sendNext(now.inner()) })
	x.server = s
	return err
}

func (s *scheduler) enqueue(x *linkExtras, p *Packet) bool {
	now := p.entry.When
	for s.timer.Running() && !now.Before(x.link.wire.Free) { // as on a plain link, a tie goes to the departure
		s.timer.fire()
	}
	s.now, p.held = now, true
	x.held++
	s.discipline.Enqueue(now.At, queue.Packet{Size: p.Size, Flow: p.hop.path.number, Arrived: now.At, Ticket: events.Issue(&p.entry)})
	kept := p.held
	if !s.timer.Running() {
		s.sendNext(now)
	}
	if limit := x.link.wire.Limit; x.held > limit {
		s.fail(fmt.Sprintf("holds more than its Limit of %d packets; it must drop some", limit))
	}
	return kept
}

func (s *scheduler) sendNext(now events.Instant) {
	x := s.link
	if x.varying != nil && x.held > 0 && x.pause(now.At) { // the choice of a packet waits too
		s.timer.setAt(x.link.wire.Free)
		return
	}
	s.now = now
	next, ok := s.discipline.Dequeue(now.At)
	if !ok {
		return
	}
	if p := s.release(next); p != nil {
		x.transmit(p, now.At, now)
		s.timer.setAt(x.link.wire.Free)
		x.link.net.passOn(p, p.hop)
	}
}

func (s *scheduler) find(lent queue.Packet) *Packet {
	if p := packetOf(events.Redeem(lent.Ticket)); p != nil && p.held && p.hop.link == s.link.link {
		return p
	}
	s.fail("used a packet that it does not hold; each must leave once, through Dequeue or Drop")
	return nil
}

func (s *scheduler) release(lent queue.Packet) *Packet {
	p := s.find(lent)
	if p != nil {
		s.link.probes.CatchUp(s.now.At)
		p.held = false
		s.link.held--
	}
	return p
}

func (s *scheduler) drop(lent queue.Packet) {
	if p := s.release(lent); p != nil {
		p.entry.When = s.now
		s.link.drop(p)
	}
}

func (s *scheduler) mark(lent queue.Packet) bool {
	p := s.find(lent)
	return p != nil && p.mark()
}

// mark signals congestion, if p's sender takes such marks.
func (p *Packet) mark() bool {
	if p.Flags&Markable != 0 {
		p.Flags |= Marked
	}
	return p.Flags&Markable != 0
}
