package variants

import (
	"math"

	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
)

// linuxWestwoodParams are where Linux's Westwood+ departs from the paper, beside its filter.
type linuxWestwoodParams struct {
	AfterRecovery bool          `json:"afterRecovery" needs:"linux" doc:"On the Linux stack, halve the window during a recovery and apply the estimate at its end, as Linux does."`
	KernelTick    units.Seconds `json:"kernelTick" needs:"linux" min:"0" max:"1" doc:"On the Linux stack, take RTTmin from data since the last timeout, rounded up to this; 0 takes the sender's. Debian's Linux has 4 ms."`
}

// linuxWestwood is Westwood+ on the Linux stack.
type linuxWestwood struct {
	*family
	linuxWestwoodParams
	minRTT    units.Seconds // of data, since the last timeout; 0 before the first sample
	latestRTT units.Seconds // of data
	pending   units.Bytes   // what the last ACK stood for
}

// OnAck counts an ACK's data only with the next ACK. So an ACK that ends a round trip belongs to the next one, and
// the first sample, from which the filter starts, is the whole first flight.
func (c *linuxWestwood) OnAck(a *tcp.Ack) {
	d := a.Delivery
	if d == nil { // it only listens, on another stack or on a capture
		c.family.OnAck(a)
		return
	}
	if d.Segments > 0 && d.RTT > 0 {
		c.latestRTT = c.roundUp(d.RTT)
	}
	if c.latestRTT < c.minRTT || c.minRTT == 0 {
		c.minRTT = c.latestRTT
	}
	s := &c.sample
	s.At, s.Size, s.LatestRTT = a.At, c.pending, c.latestRTT
	if tick := c.tick(); c.KernelTick > 0 { // half a tick keeps a rounding error from ending a round trip early
		s.At = units.Seconds(math.Floor(float64(a.At/tick))) * tick
		if s.LatestRTT > 0 {
			s.LatestRTT += tick / 2
		}
	}
	c.estimator.Add(s)
	if d.Total > 0 { // the SYN-ACK stands for no data
		c.pending = units.Bytes(c.counter.count(a.Advance)) * c.segment
	}
}

func (c *linuxWestwood) tick() units.Seconds {
	const finest = 1e-9 // a finer tick could overflow a division
	return max(c.KernelTick, finest)
}

func (c *linuxWestwood) roundUp(rtt units.Seconds) units.Seconds {
	return units.Seconds(math.Ceil(float64(rtt/c.tick()))) * c.tick()
}

func (c *linuxWestwood) OnLoss(w tcp.Window, l tcp.Loss) tcp.Window {
	if c.AfterRecovery && !l.Timeout {
		return l.Halved
	}
	w = c.apply(w, l)
	if l.Timeout && !l.Repeated {
		c.minRTT = 0
	}
	return w
}

func (c *linuxWestwood) Settle(w tcp.Window, a *tcp.Ack) tcp.Window {
	if !c.AfterRecovery {
		return w
	}
	return c.apply(w, tcp.Loss{At: a.At, RTT: a.RTT})
}

// apply sets the window from the estimate, as the family does at a loss.
func (c *linuxWestwood) apply(w tcp.Window, l tcp.Loss) tcp.Window {
	if c.KernelTick > 0 && c.minRTT > 0 {
		l.RTT.Min = c.minRTT
	}
	return c.family.OnLoss(w, l)
}
