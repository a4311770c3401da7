package variants

import (
	"math"

	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
)

// linuxWestwoodParams are where Linux's Westwood+ departs from the paper, beside its filter.
type linuxWestwoodParams struct {
	AfterRecovery bool          `json:"afterRecovery" doc:"On the Linux stack, halve the window during a recovery and apply the estimate at its end, as Linux does."`
	KernelTick    units.Seconds `json:"kernelTick" min:"0" max:"1" doc:"On the Linux stack, take RTTmin from data since the last timeout, rounded up to this; 0 takes the sender's. Debian's Linux has 4 ms."`
}

// linuxWestwood is Westwood+ on the Linux stack.
type linuxWestwood struct {
	*family
	linuxWestwoodParams
	minRTT units.Seconds // of data, since the last timeout; 0 before the first sample
}

func (c *linuxWestwood) OnAck(a *tcp.Ack) {
	c.family.OnAck(a)
	if d := a.Delivery; d != nil && d.Segments > 0 && d.RTT > 0 && (d.RTT < c.minRTT || c.minRTT == 0) {
		c.minRTT = d.RTT
	}
}

func (c *linuxWestwood) OnLoss(w tcp.Window, l tcp.Loss) tcp.Window {
	if c.AfterRecovery && !l.Timeout {
		return l.Halved
	}
	w = c.apply(w, l)
	if l.Timeout {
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
	const finest = 1e-9 // a finer tick could overflow the division
	if tick := max(c.KernelTick, finest); c.KernelTick > 0 && c.minRTT > 0 {
		l.RTT.Min = units.Seconds(math.Ceil(float64(c.minRTT/tick))) * tick
	}
	return c.family.OnLoss(w, l)
}
