package tcp

// ring holds the items numbered from first up to but not including end. Raising first drops items.
type ring[T any] struct {
	items      []T // its length is a power of two
	first, end int
}

func (r *ring[T]) length() int { return r.end - r.first }

func (r *ring[T]) at(i int) *T { return &r.items[i&(len(r.items)-1)] }

func (r *ring[T]) full() bool { return r.length() == len(r.items) }

// push returns the place of one more item, which may hold an old one.
func (r *ring[T]) push() *T {
	if r.full() {
		r.enlarge()
	}
	r.end++
	return r.at(r.end - 1)
}

//go:noinline
func (r *ring[T]) enlarge() {
	old := *r
	r.items = make([]T, max(16, 2*len(old.items)))
	for i := r.first; i < r.end; i++ {
		*r.at(i) = *old.at(i)
	}
}
