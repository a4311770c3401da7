package ring

import "unsafe"

// Slots is an array whose length is a power of two, and whose indices wrap around. So they need no bounds check.
// The zero value has no slots.
type Slots[T any] struct {
	first *T
	mask  int
}

// NewSlots takes over items, whose length must be a power of two.
func NewSlots[T any](items []T) Slots[T] { return Slots[T]{&items[0], len(items) - 1} }

// Len returns the number of slots.
func (s *Slots[T]) Len() int {
	if s.first == nil {
		return 0
	}
	return s.mask + 1
}

// At returns the slot for any index.
func (s *Slots[T]) At(i int) *T {
	return (*T)(unsafe.Add(unsafe.Pointer(s.first), uintptr(i&s.mask)*unsafe.Sizeof(*s.first)))
}
