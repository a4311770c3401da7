package netsim

import "slices"

// shelfSorter puts the events of one shelf in order, with a radix sort, which has no branch to mispredict.
// It sorts keys: an event's place within the shelf, above its index.
type shelfSorter struct{ keys, scratch []uint64 }

const (
	indexBits     = 48
	indexMask     = 1<<indexBits - 1
	placesPerSlot = 1 << (64 - indexBits) / slotsPerShelf
)

// sort returns the packets of due, whose shelf begins at the slot start, in the memory of ready.
func (s *shelfSorter) sort(due []shelved, start float64, ready []*Packet) []*Packet {
	n := len(due)
	s.keys, s.scratch, ready = slices.Grow(s.keys, n), slices.Grow(s.scratch, n), slices.Grow(ready[:0], n)[:n]
	keys, scratch := s.keys[:n], s.scratch[:n]
	var low, high [256]int32
	for i, e := range due {
		place := uint64(int((e.slot - start) * placesPerSlot))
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
			slices.SortStableFunc(keys[first:i], func(a, b uint64) int { return compareShelved(due[a&indexMask], due[b&indexMask]) })
		}
	}
	for i, key := range keys {
		ready[i] = due[key&indexMask].packet
	}
	return ready
}

// distribute orders keys by the byte at shift, of whose values it is given the counts.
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

func compareShelved(a, b shelved) int {
	switch {
	case a.slot < b.slot:
		return -1
	case a.slot > b.slot:
		return 1
	}
	return compareEvents(a.packet, b.packet)
}
