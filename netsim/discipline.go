package netsim

import (
	"cmp"
	"fmt"
	"math"

	"github.com/westbench/westbench/netsim/internal/events"
	"github.com/westbench/westbench/netsim/internal/red"
	"github.com/westbench/westbench/netsim/queue"
)

// An eventQueue holds a link's packets until their turn, and has events of its own at which it sends them.
// So it must get each packet at its true time. Drop-tail needs none, and RED only on a link that pauses.
type eventQueue interface {
	// enqueue takes p, whose event has its hop and the present instant. It reports false if it drops p.
	enqueue(now Instant, p *Packet) bool
}

// disciplineQueue serves a wired link from a queue.Discipline, with an event at the end of each transmission.
// It lends the discipline its packets, and checks that each comes back once.
type disciplineQueue struct {
	link       *Link
	discipline queue.Discipline
	// A transmission has begun, and the discipline has not been asked for the next packet yet.
	sending  bool
	wireFree Timer   // ends that transmission, if a packet waits. If none does, the next arrival makes up for it
	now      Instant // of the present call of the discipline

	mayReorder               bool   // the packets of one flow
	linkName, disciplineName string // for messages
}

// addDisciplineQueue gives l a queue whose discipline the caller must set.
func (l *Link) addDisciplineQueue() *disciplineQueue {
	q := &disciplineQueue{link: l}
	q.wireFree.Init(l.net, q.sendNext)
	l.queue = q
	l.complicate(generalLink)
	return q
}

// facts returns what every discipline needs of its link.
func (q *disciplineQueue) facts() queue.Link {
	return queue.Link{Limit: q.link.wire.Limit, Drop: q.drop, Mark: q.mark}
}

// addDiscipline gives one direction of a link the registered discipline that c names.
func (l *Link) addDiscipline(c LinkConfig, name string, way Direction) (err error) {
	q := l.addDisciplineQueue()
	q.linkName, q.disciplineName = name, c.Discipline.Name
	q.mayReorder = !c.Discipline.KeepsOrder()
	facts := q.facts()
	facts.Rate, facts.Delay = c.Rate, c.Delay
	facts.Random = l.net.random(c.Discipline.Name + "/" + string(way) + "/" + name)
	q.discipline, err = c.Discipline.New(facts)
	return err
}

func (l *Link) addRED(c LinkConfig, name string, way Direction) {
	detector := red.NewDetector(*c.RED, c.Rate, c.Delay, l.wire.Limit, l.net.random("red/"+string(way)+"/"+name))
	l.wire.Init(l.wire.Delay, math.MaxInt32) // RED applies the limit itself, perhaps in bytes
	if l.mayPause() {
		q := l.addDisciplineQueue()
		q.discipline = &red.Queue{Detector: detector, Link: q.facts()}
	} else {
		l.red = &red.Inline{Detector: detector}
		l.complicate(mostlyPlainLink)
	}
}

func (q *disciplineQueue) enqueue(now Instant, p *Packet) bool {
	l := q.link
	for q.sending && !now.Before(l.wire.Free) { // as on a plain link, a tie goes to the departure
		q.wireFree.Stop()
		q.sendNext(l.wire.Free)
	}
	q.now = now
	p.held = true
	l.waiting++
	q.discipline.Enqueue(now.At, queue.Packet{Size: p.Size, Flow: p.hop().path.number, Arrived: now.At, Ticket: events.Issue(&p.event)})
	kept := p.held
	if !q.sending {
		q.sendNext(now)
	} else if !q.wireFree.Running() {
		q.wireFree.SetAt(l.wire.Free)
	}
	if l.waiting > l.wire.Limit {
		q.fail(fmt.Sprintf("holds more than its Limit of %d packets; it must drop some", l.wire.Limit))
	}
	return kept
}

// sendNext asks the discipline for a packet when the wire is free, and transmits it.
func (q *disciplineQueue) sendNext(now Instant) {
	l := q.link
	q.sending = l.rateVaries() && l.waiting > 0 && l.awaitRate(now.At)
	if q.sending { // the choice of a packet waits for the end of the pause too
		q.wireFree.SetAt(l.wire.Free)
		return
	}
	q.now = now
	next, ok := q.discipline.Dequeue(now.At)
	if !ok {
		return
	}
	if p := q.takeBack(next); p != nil {
		h := p.hop()
		arrival := h.transmit(now.At, p.event.When.At, now, p)
		q.sending = true
		if l.waiting > 0 || l.net.referenceMode {
			q.wireFree.SetAt(l.wire.Free)
		}
		h.passOn(l.net.calendar(), arrival, p)
	}
}

// find returns the packet that the discipline means. If it does not hold that packet, the run fails and find returns nil.
func (q *disciplineQueue) find(lent queue.Packet) *Packet {
	if p := packetOf(events.Redeem(lent.Ticket)); p != nil && p.held && p.hop().link == q.link {
		return p
	}
	q.fail("used a packet that it does not hold; each must leave once, through Dequeue or Drop")
	return nil
}

// takeBack is find for a packet that leaves the discipline.
func (q *disciplineQueue) takeBack(lent queue.Packet) *Packet {
	p := q.find(lent)
	if p == nil {
		return nil
	}
	if m := q.link.monitor; m != nil {
		m.probes.CatchUp(q.now.At)
	}
	p.held = false
	q.link.waiting--
	return p
}

func (q *disciplineQueue) drop(lent queue.Packet) {
	if p := q.takeBack(lent); p != nil {
		p.hop().drop(q.now, p)
	}
}

func (q *disciplineQueue) mark(lent queue.Packet) bool {
	p := q.find(lent)
	return p != nil && p.mark()
}

// fail ends the run with an error, unless it has one already.
func (q *disciplineQueue) fail(why string) {
	n := q.link.net
	n.failure = cmp.Or(n.failure, fmt.Errorf("netsim: link %q at %g s: queue discipline %s %s", q.linkName, q.now.At, q.disciplineName, why))
}
