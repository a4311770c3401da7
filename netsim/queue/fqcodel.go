package queue

import (
	"math/rand/v2"

	"github.com/westbench/westbench/netsim/internal/events"
	"github.com/westbench/westbench/netsim/internal/prefetch"
	"github.com/westbench/westbench/netsim/internal/ring"
	"github.com/westbench/westbench/netsim/units"
)

// fqCoDel holds the settings of flow queues under CoDel (RFC 8290).
type fqCoDel struct {
	coDel
	Quantum units.Bytes `json:"quantum" min:"64" doc:"Bytes that a queue may send in one turn."`
	Buckets int         `json:"buckets" min:"0" doc:"Hash the flows at random into this many queues, as a router does into 1024; 0 gives each flow its own."`
}

const fqCoDelName = "fqCodel"

func fqCoDelKind() Kind {
	kind := Define(fqCoDelName, "A queue for each flow, served in turn, each under CoDel (RFC 8290), in place of drop-tail.",
		fqCoDel{coDel: coDelDefaults, Quantum: 1514}, func(c fqCoDel, l Link) (Discipline, error) {
			return &flowQueues{
				buffer: buffer{coDel: c.coDel, Link: l}, quantum: c.Quantum, buckets: uint64(c.Buckets), salt: l.Random.Uint64(),
				queues: map[int]*flowQueue{},
			}, nil
		})
	kind.KeepsOrder = true
	return kind
}

// flowQueues is FQ-CoDel on one direction of a link.
type flowQueues struct {
	buffer
	quantum       units.Bytes
	buckets, salt uint64 // of the hash; without buckets, each flow has its own queue

	queues  map[int]*flowQueue // by flow, or by bucket
	sweepAt int                // the number of queues at which idle ones are next forgotten
	spare   []*flowQueue       // forgotten

	newQueues, oldQueues ring.Ring[*flowQueue] // the RFC's two lists of active queues
	joined               int                   // how often a queue has joined either list
	ranking              ranking
}

type flowQueue struct {
	coDelQueue
	credits units.Bytes
	active  bool // it is in one of the two lists
	// position rises along the old queues, and then along the new ones. It decides between queues that are equally fat.
	position int64
	ranked   fatness // as of its latest entry in the ranking
}

// firstNewPosition is beyond the position of any old queue.
const firstNewPosition = 1 << 62

// classify returns the queue of a flow (section 4.1).
func (f *flowQueues) classify(now units.Seconds, flow int) *flowQueue {
	key := flow
	if f.buckets > 0 {
		key = int(rand.NewPCG(f.salt, uint64(flow)).Uint64() % f.buckets)
	}
	q := f.queues[key]
	if q == nil {
		if len(f.queues) >= f.sweepAt {
			f.forgetIdleQueues(now)
		}
		q = f.newQueue()
		f.queues[key] = q
	}
	return q
}

// newQueue returns an empty queue, in the memory of a forgotten one if there is any.
func (f *flowQueues) newQueue() *flowQueue {
	last := len(f.spare) - 1
	if last < 0 {
		return &flowQueue{}
	}
	q := f.spare[last]
	f.spare = f.spare[:last]
	*q = flowQueue{coDelQueue: coDelQueue{waiting: q.waiting}}
	return q
}

// forgetIdleQueues keeps the memory in step with the flows under way. It forgets only queues that would act like new ones.
func (f *flowQueues) forgetIdleQueues(now units.Seconds) {
	const leastSwept = 256
	for key, q := range f.queues {
		if !q.active && !f.resumes(&q.coDelQueue, now) {
			delete(f.queues, key)
			f.spare = append(f.spare, q)
		}
	}
	f.sweepAt = max(leastSwept, 2*len(f.queues))
}

// Enqueue follows section 4.1.
func (f *flowQueues) Enqueue(now units.Seconds, p Packet) {
	q := f.classify(now, p.Flow)
	f.push(&q.coDelQueue, p)
	if !q.active {
		q.active, q.credits = true, f.quantum
		f.join(&f.newQueues, q, firstNewPosition)
	}
	f.ranking.noteGrowth(q)
	if f.packets > f.Limit {
		const mostAtOnce = 64
		q = f.ranking.fattest(&f.oldQueues, &f.newQueues)
		for range min(max(1, q.waiting.Len()/2), mostAtOnce) {
			oldest, _ := f.pop(&q.coDelQueue)
			f.Drop(oldest)
		}
	}
}

func (f *flowQueues) join(list *ring.Ring[*flowQueue], q *flowQueue, firstPosition int64) {
	f.joined++
	q.position = firstPosition + int64(f.joined)
	list.Push(q)
}

// Dequeue follows section 4.2.
func (f *flowQueues) Dequeue(now units.Seconds) (Packet, bool) {
	for f.newQueues.Len()+f.oldQueues.Len() > 0 {
		list, isNew := &f.oldQueues, f.newQueues.Len() > 0
		if isNew {
			list = &f.newQueues
		}
		q := list.At(0)
		if q.credits <= 0 {
			q.credits += f.quantum
		} else if p, ok := f.dequeue(&q.coDelQueue, now); ok {
			q.credits -= p.Size
			return p, true
		} else {
			// An empty new queue takes a turn among the old ones. Otherwise it could come back as new again and again, and starve them.
			q.active = isNew
		}
		list.Drop()
		fetchAhead(list)
		if q.active {
			f.join(&f.oldQueues, q, 0)
		}
		if isNew {
			f.ranking.noteGrowth(q)
		}
	}
	return Packet{}, false
}

// fetchAhead asks for the memory of the coming turns, if the list is too long to stay in the processor's cache.
// A queue leads to its first entry, and that entry to the packet, so the three are fetched a few turns apart.
func fetchAhead(list *ring.Ring[*flowQueue]) {
	const longList, apart = 256, 2
	if list.Len() < longList {
		return
	}
	prefetch.Lines(prefetch.Address(list.At(3 * apart)))
	prefetch.Lines(prefetch.Address(list.At(2 * apart).waiting.packets.Oldest()))
	prefetch.Lines(prefetch.Address(events.Redeem(list.At(apart).waiting.packets.Oldest().Ticket)))
}
