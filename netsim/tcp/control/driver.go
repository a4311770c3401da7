// Package control is all that a Linux sender does for a congestion controller: it finds the controller's hooks, builds
// what they are told, stands in with Reno's rules, and checks the answers. The simulator's Linux stack and the driver
// of a real kernel both use it, so a controller meets the same code on either.
package control

import (
	"cmp"
	"fmt"
	"math"

	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
)

// Driver runs the controller of one flow. Each call leaves the controller's checked answer in Window.
// Call Init first, and do not copy it afterwards.
type Driver struct {
	// Window is the flow's. The sender overwrites it where it decides alone: in rate reduction, undo and restart.
	Window tcp.Window
	// RTT is what the controller is told of the round trip. SampleRTT keeps it.
	RTT tcp.RTT
	// Delivery describes the present ACK. The sender fills it in before OnAck.
	Delivery tcp.Delivery
	// Target is the cwnd that OnLoss last returned, at which a reduction ends.
	Target int

	totalLost      int    // transmissions marked lost so far
	credit         Credit // for Reno's rules
	tick           units.Seconds
	ticksPerSecond float64

	controller tcp.Controller // nil for Reno's rules
	grower     tcp.Grower
	ackGrower  AckGrower
	steerer    tcp.Steerer
	pacer      tcp.Pacer
	waker      tcp.Waker
	sends      tcp.SendObserver
	usesShare  bool

	ack     tcp.Ack
	wokenAt units.Seconds
	fault   error
}

// Init takes a controller, which may be nil, the flow's first window, and the tick to which round trips are rounded.
func (d *Driver) Init(c tcp.Controller, first tcp.Window, tick units.Seconds) {
	*d = Driver{Window: first, tick: tick, ticksPerSecond: float64(1 / tick), controller: c}
	d.ack.Delivery = &d.Delivery
	d.grower, _ = c.(tcp.Grower)
	d.ackGrower, _ = c.(AckGrower)
	d.steerer, _ = c.(tcp.Steerer)
	d.pacer, _ = c.(tcp.Pacer)
	d.waker, _ = c.(tcp.Waker)
	d.sends, _ = c.(tcp.SendObserver)
	_, d.usesShare = c.(tcp.ShareUser)
}

// Steers reports whether the controller sets the window on every ACK. The sender then calls Steer,
// and neither grows nor reduces the window.
func (d *Driver) Steers() bool { return d.steerer != nil }

// Paces reports whether PacingRate may be called.
func (d *Driver) Paces() bool { return d.pacer != nil }

// Wakes reports whether NextWake and OnWake may be called.
func (d *Driver) Wakes() bool { return d.waker != nil }

// UsesShare reports whether the controller needs the routers to report its share.
func (d *Driver) UsesShare() bool { return d.usesShare }

// Err reports the first answer that made no sense.
func (d *Driver) Err() error { return d.fault }

// SampleRTT takes a sample of the round trip, and the smoothed value that includes it.
func (d *Driver) SampleRTT(latest, smoothed units.Seconds) {
	ticks := max(1, int(float64(float64(latest)*d.ticksPerSecond)+0.5))
	r := &d.RTT
	r.Latest, r.Smoothed = units.Seconds(ticks)*d.tick, smoothed
	if r.Latest < r.Min || r.Min == 0 {
		r.Min = r.Latest
	}
}

// OnAck tells the controller of an ACK, and returns what it was told. The arguments are those of tcp.Ack.
// Grow, Steer and Settle refer to this ACK.
func (d *Driver) OnAck(at units.Seconds, number, advance, highest int, share units.BitsPerSecond) *tcp.Ack {
	a := &d.ack
	a.At, a.Number, a.Advance, a.Highest = at, number, advance, highest
	a.Window, a.RTT = d.Window, d.RTT
	if d.usesShare {
		a.Share = share
	}
	if d.controller != nil {
		d.controller.OnAck(a)
	}
	return a
}

// OnSend tells the controller of a transmission.
func (d *Driver) OnSend(at units.Seconds) {
	if d.sends != nil {
		d.sends.OnSend(at)
	}
}

// OnIdle tells the controller that sending resumes after a pause.
func (d *Driver) OnIdle(at units.Seconds) {
	if c, ok := d.controller.(tcp.IdleObserver); ok {
		c.OnIdle(at)
	}
}

// Grow opens the window for the segments that an ACK delivered, so that delayed ACKs do not slow the growth.
// open is false after a timeout, and while a segment is SACKed or a retransmission is outstanding.
func (d *Driver) Grow(segments int, open bool) {
	if d.ackGrower != nil {
		d.adopt(d.ackGrower.GrowBy(d.Window, &d.ack, segments, open), d.ack.At)
		return
	}
	if d.grower != nil {
		d.ack.Advance = 1
		for range segments {
			d.adopt(d.grower.Grow(d.Window, &d.ack), d.ack.At)
		}
		return
	}
	d.Window = d.credit.GrowAsReno(d.Window, segments)
}

// OnLoss asks for the window after the mark, loss or timeout that begins a phase. first is false for a timeout during
// a reduction, which leaves ssthresh as that reduction set it.
func (d *Driver) OnLoss(at units.Seconds, phase tcp.Phase, first bool) {
	before := d.Window
	half := max(2, int(before.Cwnd)/2)
	loss := tcp.Loss{
		At: at, Timeout: phase == tcp.TimedOut, Marked: phase == tcp.Marked, RTT: d.RTT,
		Repeated: !first, TotalLost: d.totalLost,
		Halved: tcp.Window{Cwnd: float64(half), Ssthresh: half},
	}
	if loss.Timeout {
		loss.Halved.Cwnd = 1
	}
	answer := loss.Halved
	if d.controller != nil {
		answer = d.controller.OnLoss(before, loss)
	}
	d.adopt(answer, at)
	d.Target, d.credit = int(d.Window.Cwnd), 0
	if !first {
		d.Window.Ssthresh = before.Ssthresh
	}
}

// Settle ends a reduction at its target, unless the controller chooses another window.
func (d *Driver) Settle() {
	if d.Steers() {
		return
	}
	d.Window.Cwnd = float64(d.Target)
	if c, ok := d.controller.(tcp.Settler); ok {
		d.adopt(c.Settle(d.Window, &d.ack), d.ack.At)
	}
}

// Steer has a controller that steers set the window.
func (d *Driver) Steer(f tcp.Flight) {
	d.totalLost += f.Lost
	f.TotalLost = d.totalLost
	d.adopt(d.steerer.Steer(d.Window, &d.ack, f), d.ack.At)
}

// NoteLost counts segments that a timer has marked lost. Steer counts those of an ACK.
func (d *Driver) NoteLost(segments int) { d.totalLost += segments }

// OnUndo tells the controller that the last reduction has proved needless.
func (d *Driver) OnUndo() {
	if c, ok := d.controller.(UndoObserver); ok {
		c.OnUndo()
	}
}

// OnFlightStart tells the controller that a segment is about to leave while none is in flight.
func (d *Driver) OnFlightStart(at, sinceLastSend units.Seconds, appLimited bool) {
	if c, ok := d.controller.(FlightObserver); ok {
		c.OnFlightStart(at, sinceLastSend, appLimited)
	}
}

// PacingRate returns the rate of payload until the next transmission, or 0 for no pacing.
func (d *Driver) PacingRate(at units.Seconds) units.BitsPerSecond {
	rate := d.pacer.PacingRate(d.Window, d.RTT)
	if !(rate >= 0) {
		d.refuseRate(rate, at)
		return 0
	}
	return rate
}

//go:noinline
func (d *Driver) refuseRate(rate units.BitsPerSecond, at units.Seconds) {
	const format = "at %.6g s its controller returned a pacing rate of %.6g"
	d.fault = cmp.Or(d.fault, fmt.Errorf(format, float64(at), float64(rate)))
}

// NextWake returns when the controller wants OnWake, or netsim.Never.
func (d *Driver) NextWake() units.Seconds {
	if at := d.waker.NextWake(); at > d.wokenAt {
		return at
	}
	return netsim.Never
}

// OnWake has the controller set the window at the time that it asked for.
func (d *Driver) OnWake(at units.Seconds) {
	d.wokenAt = at
	d.adopt(d.waker.OnWake(d.Window, at), at)
}

// adopt takes the controller's answer. Most answers only move cwnd within its bounds, and need no further check.
func (d *Driver) adopt(w tcp.Window, at units.Seconds) {
	d.Window.Cwnd = w.Cwnd
	if w.Ssthresh != d.Window.Ssthresh || !(w.Cwnd >= 1 && w.Cwnd <= tcp.NoLimit) {
		d.bound(w, at)
	}
}

//go:noinline
func (d *Driver) bound(w tcp.Window, at units.Seconds) { d.Window = Bound(w, at, &d.fault) }

// Bound returns a controller's window within the limits that keep a connection alive. If the window is negative,
// infinite or NaN, it returns a cwnd of one segment and sets *fault, unless that holds an earlier error.
// The ns-2 stack uses it too.
func Bound(w tcp.Window, at units.Seconds, fault *error) tcp.Window {
	bounded := tcp.Window{Cwnd: min(max(w.Cwnd, 1), tcp.NoLimit), Ssthresh: min(max(w.Ssthresh, 1), tcp.NoLimit)}
	if w.Cwnd >= 0 && !math.IsInf(w.Cwnd, 1) && w.Ssthresh >= 0 {
		return bounded
	}
	if *fault == nil {
		const format = "at %.6g s its controller returned a cwnd of %.6g and an ssthresh of %d; both must be finite and not negative"
		*fault = fmt.Errorf(format, float64(at), w.Cwnd, w.Ssthresh)
	}
	bounded.Cwnd = 1
	return bounded
}
