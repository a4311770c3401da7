package queue

import (
	"container/heap"

	"github.com/westbench/westbench/netsim/internal/ring"
	"github.com/westbench/westbench/netsim/units"
)

// ranking finds FQ-CoDel's fattest queue at an overflow, without looking at every queue each time.
//
// It is a heap that is built at an overflow. From then on it gets an entry whenever a queue grows, and learns that a queue
// has shrunk only when that queue's entry comes to the top. Once it has several entries for each queue it is given up
// until the next overflow. So a link that seldom overflows hardly pays for it.
type ranking struct {
	entries rankingHeap
	most    int // entries before it is given up; 0 while there is no heap
}

// fatness orders queues by their bytes, and then by their places in the lists.
type fatness struct {
	bytes    units.Bytes
	position int64
}

func (q *flowQueue) fatness() fatness { return fatness{q.waiting.Bytes(), q.position} }

// noteGrowth must be called when a queue has got a packet, or has moved from the new list to the old one.
func (r *ranking) noteGrowth(q *flowQueue) {
	switch {
	case r.most == 0 || q.waiting.Len() == 0:
	case len(r.entries) >= r.most:
		r.most = 0
	default:
		r.add(q)
		heap.Fix(&r.entries, len(r.entries)-1)
	}
}

func (r *ranking) add(q *flowQueue) {
	q.ranked = q.fatness()
	r.entries = append(r.entries, rankingEntry{q.ranked, q})
}

// fattest returns the queue with the most bytes. The lists must hold all active queues, and some queue a packet.
func (r *ranking) fattest(lists ...*ring.Ring[*flowQueue]) *flowQueue {
	if r.most == 0 {
		r.build(lists)
	}
	for {
		top := &r.entries[0]
		switch q := top.queue; {
		case top.fatness != q.ranked || q.waiting.Len() == 0: // the entry is out of date
			last := len(r.entries) - 1
			*top = r.entries[last]
			r.entries = r.entries[:last]
		case top.fatness != q.fatness(): // the queue has shrunk, or moved back
			q.ranked = q.fatness()
			top.fatness = q.ranked
		default:
			return q
		}
		heap.Fix(&r.entries, 0)
	}
}

func (r *ranking) build(lists []*ring.Ring[*flowQueue]) {
	const entriesPerQueue = 3
	r.entries = r.entries[:0]
	for _, list := range lists {
		r.most += entriesPerQueue * list.Len()
		for i := range list.Len() {
			r.add(list.At(i))
		}
	}
	heap.Init(&r.entries)
}

type rankingEntry struct {
	fatness
	queue *flowQueue
}

// rankingHeap has the fattest entry first. It is used through heap.Init and heap.Fix alone, since Push and Pop allocate.
type rankingHeap []rankingEntry

func (h rankingHeap) Len() int      { return len(h) }
func (h rankingHeap) Swap(i, j int) { h[i], h[j] = h[j], h[i] }

func (h rankingHeap) Less(i, j int) bool {
	return h[i].bytes > h[j].bytes || h[i].bytes == h[j].bytes && h[i].position < h[j].position
}

func (h *rankingHeap) Push(entry any) { *h = append(*h, entry.(rankingEntry)) }

func (h *rankingHeap) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
