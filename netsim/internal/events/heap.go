package events

// Heap is a queue for few events, in the order of Leads.
type Heap struct {
	entries []*Entry
}

// First returns the earliest event, or one that never comes.
func (h *Heap) First() *Entry {
	if len(h.entries) == 0 {
		return &never
	}
	return h.entries[0]
}

// Add queues e.
func (h *Heap) Add(e *Entry) {
	i := len(h.entries)
	for h.entries = append(h.entries, e); i > 0 && e.Leads(h.entries[(i-1)/2]); i = (i - 1) / 2 {
		h.entries[i] = h.entries[(i-1)/2]
	}
	h.entries[i] = e
}

// Take removes the earliest event, which must exist.
func (h *Heap) Take() *Entry {
	entries, end := h.entries, len(h.entries)-1
	first, last, i := entries[0], entries[end], 0
	for child := 1; child < end; child = 2*i + 1 {
		if child+1 < end && entries[child+1].Leads(entries[child]) {
			child++
		}
		if !entries[child].Leads(last) {
			break
		}
		entries[i], i = entries[child], child
	}
	entries[i], h.entries = last, entries[:end]
	return first
}
