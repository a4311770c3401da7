// Package ring has a first-in, first-out queue that allocates only to grow.
package ring

// Ring is empty at first.
type Ring[T any] struct {
	slots        []T // a power of two of them
	head, length int
}

// Len returns the number of items.
func (r *Ring[T]) Len() int { return r.length }

// At returns item i, counted from the oldest. Beyond the newest it returns a stale one.
func (r *Ring[T]) At(i int) T { return r.slots[(r.head+i)&(len(r.slots)-1)] }

// Oldest returns the place of item 0. The ring must have held an item before.
func (r *Ring[T]) Oldest() *T { return &r.slots[r.head&(len(r.slots)-1)] }

// Push adds an item at the end.
func (r *Ring[T]) Push(item T) {
	if r.length == len(r.slots) {
		r.grow()
	}
	r.slots[(r.head+r.length)&(len(r.slots)-1)] = item
	r.length++
}

// Drop removes the oldest item, which must exist.
func (r *Ring[T]) Drop() { r.head, r.length = r.head+1, r.length-1 }

// DropNewest removes the newest item, which must exist.
func (r *Ring[T]) DropNewest() { r.length-- }

// KeepLast removes all but the newest n items, which must exist.
func (r *Ring[T]) KeepLast(n int) { r.head, r.length = r.head+r.length-n, n }

func (r *Ring[T]) grow() {
	slots := make([]T, max(8, 2*len(r.slots)))
	for i := range r.slots {
		slots[i] = r.At(i)
	}
	r.slots, r.head = slots, 0
}
