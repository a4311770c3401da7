package estimate

// history remembers when data came, to tell how much came in a sliding window whose length may change.
type history struct {
	marks   []mark
	edge    int  // the last mark outside the latest window
	trimmed bool // marks[0] is no longer the start of the connection
}

// mark is the running total at a moment. Totals are whole numbers, so their differences are exact.
type mark struct{ at, bits float64 }

// add records the bits that came at the end of a gap. Marks older than keep may be forgotten.
func (h *history) add(at, gap, bits, keep float64) {
	if len(h.marks) == 0 {
		h.marks = append(h.marks, mark{at: at - gap})
	}
	if len(h.marks) == cap(h.marks) {
		h.trim(at - keep)
	}
	h.marks = append(h.marks, mark{at, h.marks[len(h.marks)-1].bits + bits})
}

// trim drops the older half if all of it lies before a moment. Otherwise the slice is left to grow.
func (h *history) trim(before float64) {
	if half := len(h.marks) / 2; half > 0 && h.marks[half].at < before {
		h.marks = h.marks[:copy(h.marks, h.marks[half:])]
		h.edge, h.trimmed = max(h.edge-half, 0), true
	}
}

// rate returns the data of the window that ends at the last mark, over its length.
func (h *history) rate(length float64) float64 {
	last := len(h.marks) - 1
	end := h.marks[last]
	start := end.at - length + negligibleGap
	for h.edge > 0 && h.marks[h.edge].at > start {
		h.edge--
	}
	for h.edge+1 < last && h.marks[h.edge+1].at <= start {
		h.edge++
	}
	outside := h.marks[h.edge]
	if h.trimmed && outside.at > start {
		length = end.at - outside.at
	}
	return (end.bits - outside.bits) / max(length, negligibleGap)
}
