package capture

import (
	"cmp"
	"fmt"
	"slices"
	"sync"
)

// ranking keeps the largest flows, and the curves of the very largest.
type ranking struct {
	flows   []*Flow
	dropped int
	least   *Flow // the smallest that was kept when others were dropped

	curvesLock sync.Mutex // the replay's workers add the curves
	curved     []*Flow
}

func larger(a, b *Flow) int {
	return cmp.Or(cmp.Compare(b.Acked, a.Acked), cmp.Compare(b.Sent, a.Sent), cmp.Compare(a.Start, b.Start), cmp.Compare(a.Name, b.Name))
}

// admits is false for a flow that will not be reported, and so need not be replayed.
func (r *ranking) admits(f *Flow) bool { return r.least == nil || larger(f, r.least) < 0 }

func (r *ranking) add(f *Flow) {
	if !r.admits(f) {
		r.dropped++
		return
	}
	r.flows = append(r.flows, f)
	if len(r.flows) > MaxFlows+MaxFlows/8 {
		r.prune()
	}
}

// keepCurve takes a flow that has just got its curve, and drops the curve of the smallest if there are too many.
func (r *ranking) keepCurve(f *Flow) {
	r.curvesLock.Lock()
	defer r.curvesLock.Unlock()
	r.curved = append(r.curved, f)
	slices.SortStableFunc(r.curved, larger)
	if len(r.curved) > MaxCurves {
		r.curved[MaxCurves].Curve = nil
		r.curved = r.curved[:MaxCurves]
	}
}

func (r *ranking) prune() {
	slices.SortStableFunc(r.flows, larger)
	if len(r.flows) > MaxFlows {
		r.dropped += len(r.flows) - MaxFlows
		r.flows = slices.Delete(r.flows, MaxFlows, len(r.flows))
		r.least = r.flows[MaxFlows-1]
	}
}

// final returns the flows in order. Later users of the same ports get a number.
func (r *ranking) final() []Flow {
	r.prune()
	uses := map[string]int{}
	for _, f := range slices.SortedStableFunc(slices.Values(r.flows), func(a, b *Flow) int { return cmp.Compare(a.Start, b.Start) }) {
		uses[f.Name]++
		if uses[f.Name] > 1 {
			f.Name = fmt.Sprintf("%s #%d", f.Name, uses[f.Name])
		}
	}
	flows := make([]Flow, len(r.flows))
	for i, f := range r.flows {
		flows[i] = *f
	}
	return flows
}
