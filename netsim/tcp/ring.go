package tcp

import slots "github.com/westbench/westbench/netsim/internal/ring"

// ring holds the items numbered from first up to but not including end. Raising first drops items.
type ring[T any] struct {
	slots.Slots[T]
	first, end int
	room       int
}

func (r *ring[T]) length() int { return r.end - r.first }

func (r *ring[T]) full() bool { return r.end-r.first == r.room }

// push returns the place of one more item, which may hold an old one.
func (r *ring[T]) push() *T {
	if r.full() {
		r.enlarge()
	}
	r.end++
	return r.At(r.end - 1)
}

//go:noinline
func (r *ring[T]) enlarge() {
	old := r.Slots
	r.room = max(16, 2*r.room)
	r.Slots = slots.NewSlots(make([]T, r.room))
	for i := r.first; i < r.end; i++ {
		*r.At(i) = *old.At(i)
	}
}
