package plan

import "container/heap"

// Shards deals the runs into n parts of about equal cost, each longest first. Every process that has
// the same plan gets the same parts, whatever is in its cache. With fewer runs than parts, the last are empty.
func (p *Plan) Shards(n int) [][]Run {
	shards := make([][]Run, n)
	loads := make(lightestFirst, min(n, len(p.Runs)))
	for i := range loads {
		loads[i].shard = i
	}
	for _, run := range p.Runs {
		lightest := &loads[0]
		shards[lightest.shard] = append(shards[lightest.shard], run)
		lightest.cost += run.Cost
		heap.Fix(&loads, 0)
	}
	return shards
}

// load is the cost of the runs that a shard has been dealt so far.
type load struct {
	shard int
	cost  float64
}

// lightestFirst is a heap of fixed size.
type lightestFirst []load

func (h lightestFirst) Len() int      { return len(h) }
func (h lightestFirst) Swap(i, j int) { h[i], h[j] = h[j], h[i] }
func (h lightestFirst) Less(i, j int) bool {
	return h[i].cost < h[j].cost || h[i].cost == h[j].cost && h[i].shard < h[j].shard
}
func (h *lightestFirst) Push(x any) { *h = append(*h, x.(load)) }
func (h *lightestFirst) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
