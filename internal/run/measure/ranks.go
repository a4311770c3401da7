package measure

import (
	"maps"
	"math"
	"slices"

	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/netsim/units"
)

// ranks gives percentiles and distributions, whatever the order of the values. It is exact up to mostKept values.
// Beyond that it counts them in narrow bins, so that its memory follows their range and not their number.
type ranks struct {
	exact  bool // it keeps every value, however many come
	count  int
	values []float64
	bins   map[uint64]bin
}

// bin is some values that lie close together, and the largest of them.
type bin struct {
	value float64
	count int
}

// mostKept is the number of values up to which a percentile is exact.
const mostKept = 1 << 16

// binShift leaves 14 bits of a float's fraction, so the values in a bin differ by less than one part in 16,000.
const binShift = 52 - 14

func (r *ranks) add(v float64) {
	r.count++
	if r.bins != nil {
		r.bin(v)
		return
	}
	r.values = append(r.values, v)
	if len(r.values) > mostKept && !r.exact {
		r.bins = map[uint64]bin{}
		for _, v := range r.values {
			r.bin(v)
		}
		r.values = nil
	}
}

func (r *ranks) bin(v float64) {
	key := math.Float64bits(v) >> binShift
	b, used := r.bins[key]
	if !used || v > b.value {
		b.value = v
	}
	b.count++
	r.bins[key] = b
}

// cumulative returns each distinct value, from the least, with the number of values up to it.
func (r *ranks) cumulative() []bin {
	var all []bin
	count := 0
	for _, key := range slices.Sorted(maps.Keys(r.bins)) { // no quantity is negative, so the bits are in order
		count += r.bins[key].count
		all = append(all, bin{r.bins[key].value, count})
	}
	slices.Sort(r.values)
	for i, v := range r.values {
		if i+1 == len(r.values) || r.values[i+1] != v {
			all = append(all, bin{v, i + 1})
		}
	}
	return all
}

// percentile interpolates between the two nearest ranks, as R and NumPy do by default.
func (r *ranks) percentile(share float64) float64 {
	all := r.cumulative()
	at := func(rank float64) float64 {
		i, _ := slices.BinarySearchFunc(all, int(rank)+1, func(b bin, count int) int { return b.count - count })
		return all[i].value
	}
	rank := share * float64(r.count-1)
	low, high := at(math.Floor(rank)), at(math.Ceil(rank))
	return low + float64((high-low)*(rank-math.Floor(rank)))
}

// distribution returns the share of the values up to each. Unless it is exact, it keeps the top of a step only
// where the share has grown by a thousandth, or in the tails by a tenth of the share that lies beyond.
func (r *ranks) distribution() []result.Point {
	var points []result.Point
	var shown float64
	all := r.cumulative()
	for i, b := range all {
		share, next := float64(b.count)/float64(r.count), math.Inf(1)
		if i+1 < len(all) {
			next = float64(all[i+1].count) / float64(r.count)
		}
		// The point before a jump stays, so that the jump keeps its place and its height.
		if least := min(0.001, min(shown, 1-shown)/10); r.exact || share-shown >= least || next-share >= least {
			points, shown = append(points, result.Point{At: units.Seconds(b.value), Value: share}), share
		}
	}
	return points
}
