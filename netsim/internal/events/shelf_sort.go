package events

import "slices"

// A shelf's sort works on keys: an event's place within the shelf, above its index.
const (
	indexBits     = 48
	indexMask     = 1<<indexBits - 1
	placesPerSlot = 1 << (64 - indexBits) / slotsPerShelf
)

// sort returns the events of due, whose shelf begins at the slot start, in the memory of ready. It is a radix sort,
// which has no branch to mispredict; only events of the same time are compared.
func (s *shelves) sort(due []shelved, start float64, ready []*Event) []*Event {
	n := len(due)
	s.keys, s.scratch, ready = slices.Grow(s.keys, n), slices.Grow(s.scratch, n), slices.Grow(ready[:0], n)[:n]
	keys, scratch := s.keys[:n], s.scratch[:n]
	var low, high [256]int32
	for i, e := range due {
		place := uint64(int((e.Slot - start) * placesPerSlot))
		keys[i] = place<<indexBits | uint64(i)
		low[uint8(place)]++
		high[uint8(place>>8)]++
	}
	distribute(keys, scratch, &low, indexBits)
	distribute(scratch, keys, &high, indexBits+8)

	for i := 1; i < n; i++ {
		first := i - 1
		for i < n && keys[i]^keys[first] <= indexMask { // of the same place
			i++
		}
		if i-first > 1 {
			slices.SortStableFunc(keys[first:i], func(a, b uint64) int { return due[a&indexMask].compare(due[b&indexMask]) })
		}
	}
	for i, key := range keys {
		ready[i] = due[key&indexMask].Event
	}
	return ready
}

// distribute is one pass of the radix sort. It orders keys by the byte at shift, given how often each value occurs.
func distribute(from, to []uint64, counts *[256]int32, shift uint) {
	var sum int32
	for i, count := range counts {
		counts[i], sum = sum, sum+count
	}
	for _, key := range from {
		next := &counts[uint8(key>>shift)]
		to[*next] = key
		*next++
	}
}

func (a shelved) compare(b shelved) int {
	switch {
	case a.Slot < b.Slot:
		return -1
	case a.Slot > b.Slot:
		return 1
	}
	return compareEvents(a.Event, b.Event)
}
