package netsim

import "slices"

// shelfSorter puts the events of one shelf in order. It is a radix sort, which has no branch to mispredict.
type shelfSorter struct{ scratch []shelved }

// placeOf cuts a shelf into 2^16 places.
func placeOf(e shelved, start float64) uint16 {
	return uint16(int((e.slot - start) * (1 << 16 / slotsPerShelf)))
}

// sort appends the packets of due, whose shelf begins at the slot start, to an empty ready.
func (s *shelfSorter) sort(due []shelved, start float64, ready []*Packet) []*Packet {
	s.scratch = slices.Grow(s.scratch[:0], len(due))[:len(due)]
	var low, high [256]int32
	for _, e := range due {
		place := placeOf(e, start)
		low[uint8(place)]++
		high[place>>8]++
	}
	var lows, highs int32
	for i := range low {
		low[i], lows = lows, lows+low[i]
		high[i], highs = highs, highs+high[i]
	}
	scratch := s.scratch
	for _, e := range due {
		next := &low[uint8(placeOf(e, start))]
		scratch[*next] = e
		*next++
	}
	for _, e := range scratch {
		next := &high[placeOf(e, start)>>8]
		due[*next] = e
		*next++
	}
	for i := 1; i < len(due); i++ {
		if due[i-1].slot < due[i].slot {
			continue
		}
		first, place := i-1, placeOf(due[i], start)
		for first > 0 && placeOf(due[first-1], start) == place {
			first--
		}
		for i < len(due) && placeOf(due[i], start) == place {
			i++
		}
		slices.SortStableFunc(due[first:i], compareShelved)
	}
	for _, e := range due {
		ready = append(ready, e.packet)
	}
	return ready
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
