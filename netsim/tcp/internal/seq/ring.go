package seq

import "github.com/westbench/westbench/netsim/internal/ring"

// Ring holds the items numbered from First up to but not including End. Raising First drops items.
type Ring[T any] struct {
	ring.Slots[T]
	First, End int
	capacity   int
}

// Len returns the number of items.
func (r *Ring[T]) Len() int { return r.End - r.First }

// Full reports whether one more item needs Enlarge.
func (r *Ring[T]) Full() bool { return r.End-r.First == r.capacity }

// Push returns the place of one more item, which may hold an old one.
func (r *Ring[T]) Push() *T {
	if r.Full() {
		r.Enlarge()
	}
	r.End++
	return r.At(r.End - 1)
}

// Enlarge doubles the capacity.
//
//go:noinline
func (r *Ring[T]) Enlarge() {
	old := r.Slots
	r.capacity = max(16, 2*r.capacity)
	r.Slots = ring.NewSlots(make([]T, r.capacity))
	for i := r.First; i < r.End; i++ {
		*r.At(i) = *old.At(i)
	}
}
