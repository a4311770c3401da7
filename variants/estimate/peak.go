package estimate

import "math"

// peak is the largest of the last n values, none of them negative.
//
// Values come in blocks of n. The answer is the larger of the running maximum of this block and the maximum
// of the rest of the previous one, so no branch depends on the data. Floats that are not negative
// order like their bits, and integers compare faster.
type peak struct {
	block   []uint64 // before next: this block's values; from next on: maxima of the previous block's tail
	next    int
	running uint64 // the maximum of this block so far
}

func (p *peak) add(value float64, n int) float64 {
	if p.next+1 >= len(p.block) {
		p.startBlock(n)
	}
	bits := math.Float64bits(value)
	p.block[p.next] = bits
	p.next++
	p.running = max(p.running, bits)
	return math.Float64frombits(max(p.running, p.block[p.next]))
}

// startBlock replaces each value of the finished block with the maximum from there to its end.
func (p *peak) startBlock(n int) {
	if p.block == nil {
		p.block = make([]uint64, max(n, 1)+1) // the last stays 0: an empty tail
	}
	var tail uint64
	for i := len(p.block) - 1; i >= 0; i-- {
		tail = max(tail, p.block[i])
		p.block[i] = tail
	}
	p.next, p.running = 0, 0
}
