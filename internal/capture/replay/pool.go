package replay

import (
	"cmp"
	"runtime"
	"sync"

	"github.com/westbench/westbench/internal/run/runner"
)

const (
	eventsInABatch = 256
	// Batches go to a worker in parcels, since waking a goroutine costs as much as replaying one batch.
	batchesInAParcel = 32
	waitingParcels   = 4
)

// Pool replays flows on all cores while the capture is read. Each flow stays with one worker, so the results do not
// depend on the number of cores. Only one goroutine may call a Pool and its flows.
type Pool struct {
	estimators []Estimator
	curves     bool
	workers    []*worker
	started    int // flows
	running    int // of those, not yet finished
	done       sync.WaitGroup
	spare      sync.Pool // of *batch
}

type worker struct {
	parcels chan []*batch
	filling []*batch // the next parcel
	err     error    // an estimator's panic
}

// batch is the next events of a flow.
type batch struct {
	flow    *Flow
	events  []Event
	running int          // flows at the time
	report  func(Result) // set on the last batch
}

// Flow is a replay that is under way.
type Flow struct {
	pool    *Pool
	worker  *worker
	filling *batch
	events  []Event // those of filling, kept here so that Add touches less memory

	// Only the worker uses these.
	sizes  Sizes
	first  []Event
	player *player
}

// NewPool starts the workers. With curves, each result has the estimates over time.
func NewPool(estimators []Estimator, curves bool) *Pool {
	p := &Pool{estimators: estimators, curves: curves}
	for range runtime.GOMAXPROCS(0) {
		w := &worker{parcels: make(chan []*batch, waitingParcels)}
		p.workers = append(p.workers, w)
		p.done.Go(func() {
			w.err = p.serve(w)
			for range w.parcels { // after a panic, the reader must not be left waiting
				continue
			}
		})
	}
	return p
}

// Running is the number of flows that have started and not finished.
func (p *Pool) Running() int { return p.running }

// Start begins a flow with its first events, from which the size of a segment is found. It keeps the slice.
func (p *Pool) Start(sizes Sizes, first []Event) *Flow {
	f := &Flow{pool: p, worker: p.workers[p.started%len(p.workers)], sizes: sizes, first: first}
	f.startBatch()
	p.started++
	p.running++
	return f
}

func (f *Flow) startBatch() {
	b, reused := f.pool.spare.Get().(*batch)
	if !reused {
		b = &batch{events: make([]Event, 0, eventsInABatch)}
	}
	b.flow = f
	f.filling = b
	f.events = b.events
}

// Add takes the flow's next event.
func (f *Flow) Add(e Event) {
	f.events = append(f.events, e)
	if len(f.events) == eventsInABatch {
		f.handOver()
		f.startBatch()
	}
}

// Finish ends the flow. A worker calls report, at the latest before Close returns.
func (f *Flow) Finish(report func(Result)) {
	f.filling.report = report
	f.handOver()
	f.pool.running--
}

func (f *Flow) handOver() {
	w := f.worker
	f.filling.events = f.events
	f.filling.running = f.pool.running
	w.filling = append(w.filling, f.filling)
	if len(w.filling) == batchesInAParcel {
		w.parcels <- w.filling
		w.filling = make([]*batch, 0, batchesInAParcel)
	}
}

func (p *Pool) serve(w *worker) (err error) {
	defer runner.Recover(&err)
	var room script
	for parcel := range w.parcels {
		for _, b := range parcel {
			f := b.flow
			if f.player == nil {
				f.player = newPlayer(p.estimators, f.sizes, f.first, p.curves)
				f.player.play(f.first, &room, b.running)
				f.first = nil
			}
			f.player.play(b.events, &room, b.running)
			if b.report != nil {
				b.report(f.player.result())
			}
			*b = batch{events: b.events[:0]}
			p.spare.Put(b)
		}
	}
	return nil
}

// Close waits for the workers. It returns an error if an estimator has panicked.
func (p *Pool) Close() (err error) {
	for _, w := range p.workers {
		w.parcels <- w.filling
		close(w.parcels)
	}
	p.done.Wait()
	for _, w := range p.workers {
		err = cmp.Or(err, w.err)
	}
	return err
}
