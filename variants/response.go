package variants

import (
	"cmp"

	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
)

// response holds the constants of responder.
type response struct {
	MinSsthresh        int  `json:"minSsthresh" min:"1" max:"1000" doc:"Lower bound of ssthresh after a loss, in segments."`
	FloorOnTimeoutOnly bool `json:"floorOnTimeoutOnly" doc:"After duplicate ACKs the lower bound is 1, as the 2001 paper prints no other."`
	RaiseWindow        bool `json:"raiseWindow" doc:"Duplicate ACKs set cwnd to ssthresh even if that raises it, as the Westwood+ paper prints."`
	UnroundedWindow    bool `json:"unroundedWindow" doc:"Duplicate ACKs set cwnd from the estimate without rounding it down, as in the Bari module."`
	TimeoutWindow      int  `json:"timeoutWindow" min:"1" max:"1000" doc:"cwnd after a timeout, in segments. The Bari module has 2."`
	TimeoutDivisor     bool `json:"timeoutDivisor" doc:"Losses in slow start divide the ssthresh of a timeout by up to 4, as in the UCLA module."`
}

func paperResponse() response { return response{MinSsthresh: 2, TimeoutWindow: 1} }

func (r response) responder(f Flow) responder {
	return responder{response: r, segment: f.Segment, divisor: 1}
}

// responder sets the window after a loss from a rate and a round trip (Mascolo et al. 2001, Section 3).
type responder struct {
	response
	segment units.Bytes
	divisor float64 // of ssthresh at a timeout; always 1 without TimeoutDivisor
	module  bool    // round the window, and treat a missing RTT sample, as the authors' ns-2 modules do
}

func (r *responder) respond(w tcp.Window, timeout bool, rate units.BitsPerSecond, rtt units.Seconds) tcp.Window {
	whole := roundDown
	if r.module {
		whole, rtt = truncate, cmp.Or(rtt, unmeasuredRTT)
	}
	size := pipe(rate, rtt, r.segment)
	if r.TimeoutDivisor {
		r.updateDivisor(w, timeout)
	}
	if timeout {
		return tcp.Window{Cwnd: float64(r.TimeoutWindow), Ssthresh: max(whole(size/r.divisor), r.MinSsthresh)}
	}

	floor := r.MinSsthresh
	if r.FloorOnTimeoutOnly {
		floor = 1
	}
	ssthresh := max(whole(size), floor)
	cwnd := float64(ssthresh)
	if r.UnroundedWindow {
		cwnd = max(cwnd, size)
	}
	if !r.RaiseWindow {
		cwnd = min(cwnd, w.Cwnd)
	}
	return tcp.Window{Cwnd: cwnd, Ssthresh: ssthresh}
}

func (r *responder) updateDivisor(w tcp.Window, timeout bool) {
	switch {
	case w.Cwnd >= float64(w.Ssthresh):
		r.divisor = 1
	case timeout:
		r.divisor = min(r.divisor+1, 4)
	default:
		r.divisor = min(r.divisor+0.25, 4)
	}
}
