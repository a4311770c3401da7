package seq

// Reassembly is the segments that a receiver holds above its first hole, as runs. Retransmissions fill holes anywhere
// in a window, which in a sorted list would move all later runs. Here a segment costs the same however many there are.
type Reassembly struct {
	// An entry is 0 for a missing segment, and the run's length for the first segment of a run. For any other it is
	// negative, and leads back to an earlier segment of its run. The ring starts at the first hole.
	entries   Ring[int32]
	lastRunLo int // the first segment of the highest run
}

// Empty reports whether no segment is held.
func (r *Reassembly) Empty() bool { return r.entries.Len() == 0 }

// Add takes a segment above the first hole. It returns the whole run around it, and whether the segment was new.
func (r *Reassembly) Add(hole, number int) (run Span, isNew bool) {
	e := &r.entries
	if r.Empty() {
		e.First, e.End = hole, hole
	} else if number == e.End && !e.Full() { // most segments only lengthen the highest run
		*e.At(number) = int32(r.lastRunLo - number)
		*e.At(r.lastRunLo)++
		e.End++
		return Span{r.lastRunLo, e.End}, true
	}
	if number < e.End && *e.At(number) != 0 {
		first := r.firstOfRun(number)
		return Span{first, first + int(*e.At(first))}, false
	}
	for ; e.End <= number; e.End++ { // Push, without the cost of a call
		if e.Full() {
			e.Enlarge()
		}
		*e.At(e.End) = 0
	}
	run = Span{number, number + 1}
	if *e.At(number - 1) != 0 {
		run.Lo = r.firstOfRun(number - 1)
		*e.At(number) = int32(run.Lo - number)
	}
	if above := run.Hi; above < e.End && *e.At(above) != 0 {
		run.Hi += int(*e.At(above))
		*e.At(above) = int32(run.Lo - above)
	}
	*e.At(run.Lo) = int32(run.Hi - run.Lo)
	if run.Hi == e.End {
		r.lastRunLo = run.Lo
	}
	return run, true
}

// firstOfRun follows the entries back, and shortens the way for the next time.
func (r *Reassembly) firstOfRun(number int) int {
	first := number
	for *r.entries.At(first) < 0 {
		first += int(*r.entries.At(first))
	}
	if first != number {
		*r.entries.At(number) = int32(first - number)
	}
	return first
}

// FillHole takes the segment of the first hole, and returns the next that is missing.
func (r *Reassembly) FillHole(hole int) int {
	next := hole + 1
	if !r.Empty() {
		next += int(*r.entries.At(next))
		r.entries.First = next
	}
	return next
}
