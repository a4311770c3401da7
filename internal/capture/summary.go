package capture

import (
	"math"
	"net/netip"
	"slices"

	"github.com/westbench/westbench/internal/capture/replay"
	"github.com/westbench/westbench/netsim/units"
)

// finish sums up a direction that carried data. The estimates follow when its replay has ended.
func (h *half) finish(from, to netip.AddrPort) *Flow {
	f := &Flow{
		Name: from.String() + " > " + to.String(), Start: seconds(h.start),
		Acked: int64(h.acked - h.first), Sent: h.sent, Retransmitted: h.retransmitted,
	}
	if f.Acked > 0 && h.end > h.start {
		f.Life = seconds(h.end - h.start)
		f.Goodput = units.BitsPerSecond(8 * float64(f.Acked) / float64(f.Life))
	}
	if !h.clock.hidesRoundTrips(&h.timing) {
		f.MinRTT = h.timing.least
	}

	t := h.tracker
	if reason := h.whyNoEstimates(f); reason != "" {
		f.Doubts = []Doubt{reason}
		if h.replay != nil {
			h.replay.Finish(func(replay.Result) {})
		}
		return f
	}
	if h.replay == nil {
		if !t.finished.admits(f) {
			return f
		}
		h.replay = t.replays.Start(h.sizes, h.waiting)
	}

	lacks := replay.Needs{RoundTrips: f.MinRTT == 0, ACKSpacing: h.clock.hidesACKSpacing()}
	onOneHost := from.Addr().IsLoopback() || from.Addr() == to.Addr()
	f.doubtIf(!onOneHost && h.vantage.nearReceiver(f.MinRTT), atReceiver)
	switch {
	case lacks.RoundTrips && h.timing.split:
		f.Doubts = append(f.Doubts, twoPlaces)
	case lacks.RoundTrips:
		f.Doubts = append(f.Doubts, untimed)
	}
	f.doubtIf(lacks.ACKSpacing, coarseForSpacing)
	f.doubtIf(h.unseen > f.Acked/100+1, incomplete)
	h.replay.Finish(func(r replay.Result) { t.addEstimates(f, r, lacks) })
	return f
}

func (h *half) whyNoEstimates(f *Flow) Doubt {
	switch {
	case !h.answered:
		return noAcks
	case h.sent == 0:
		return noData
	case f.Life == 0:
		return noProgress
	case h.clock.hidesRoundTrips(&h.timing):
		return coarseForRoundTrips
	case h.crowdedOut:
		return noRoom
	}
	return ""
}

func (f *Flow) doubtIf(applies bool, d Doubt) {
	if applies {
		f.Doubts = append(f.Doubts, d)
	}
}

// addEstimates completes a flow. It runs on a worker of the replay.
func (t *tracker) addEstimates(f *Flow, r replay.Result, lacks replay.Needs) {
	if r.Segment == 0 { // all that was acknowledged had been sent before the capture
		f.Doubts = []Doubt{noProgress}
		return
	}
	f.Segment = r.Segment
	f.Estimates = r.Estimates
	f.Curve = r.Curve
	for i := range f.Curve {
		f.Curve[i].From += f.Start
		f.Curve[i].To += f.Start
	}
	f.doubtIf(r.Resized, resized)
	if lacks != (replay.Needs{}) {
		for i, e := range t.Estimators {
			if needs := e.Needs(); needs.RoundTrips && lacks.RoundTrips || needs.ACKSpacing && lacks.ACKSpacing {
				f.withhold(i)
			}
		}
	} else {
		f.doubtIf(slices.ContainsFunc(f.Estimates, func(e replay.Estimate) bool { return math.IsNaN(float64(e.Spread)) }), noNumber)
	}
	if f.Curve != nil {
		t.finished.keepCurve(f)
	}
}

// withhold removes an estimate that rests on something that the capture lacks.
func (f *Flow) withhold(estimator int) {
	none := units.BitsPerSecond(math.NaN())
	f.Estimates[estimator] = replay.Estimate{Mean: none, Spread: none}
	for _, step := range f.Curve {
		step.Estimates[estimator] = none
	}
}
