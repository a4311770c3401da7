// Package tcp is the contract between a congestion controller and the two TCP stacks of netsim: one that sends
// ns-2.35's packets, and one that behaves as Linux does. It also has the settings and the state that both stacks share.
// Package stack makes connections.
//
// Connections are one-way. Segments are counted whole, from 0, and an ACK carries the last one received in order.
// A connection pairs a [Recovery], which decides what to resend, with a [Controller], which decides how much to send.
package tcp

import "github.com/westbench/westbench/netsim/units"

// Window is the congestion state that a Controller decides on, in segments.
type Window struct {
	Cwnd     float64 // without the inflation of fast recovery
	Ssthresh int
}

// NoLimit is the Ssthresh of a sender that has none yet. No window is larger.
const NoLimit = 1 << 30

// RTT is what a sender has measured of the round trip, in whole ticks of its clock.
// Every field is 0 until the first sample.
type RTT struct {
	Latest   units.Seconds
	Smoothed units.Seconds
	Min      units.Seconds // never rises
}

// Ack describes an acknowledgement as it arrives, before the sender acts on it.
// The sender reuses the value: a callee must not keep or change it.
type Ack struct {
	At      units.Seconds
	Number  int // the last segment received in order, counted from 0
	Advance int // segments newly acknowledged; 0 for a duplicate
	Highest int // the highest segment sent so far
	Window  Window
	RTT     RTT
	Share   units.BitsPerSecond // the routers' figure; 0 unless the controller is a ShareUser
	// Delivery is nil except on the Linux stack, where RTT includes this ACK. A Sampler makes up for it elsewhere.
	Delivery *Delivery
}

// Loss describes a loss that the sender is about to react to.
type Loss struct {
	At      units.Seconds
	Timeout bool // false for three duplicate ACKs
	Marked  bool // it is an ECN mark, and nothing is lost
	RTT     RTT
	Halved  Window // what Reno would do
	// The Linux stack sets the next two.
	Repeated  bool // it is a timeout during a reduction or after another timeout, so Ssthresh will stay as it is
	TotalLost int  // as in Flight, for a Steerer
}

// A Controller decides how much may be in flight. Without one a sender halves, as Reno does.
// Each flow has its own. It may also be a Grower, a SendObserver, an IdleObserver, an Estimating or
// a ShareUser, and for the Linux stack a Settler, a Pacer, a Steerer or a Waker.
// A window that is negative, infinite or NaN is a fault, which ends the run with an error.
type Controller interface {
	// OnAck sees every ACK, duplicates included.
	OnAck(a *Ack)
	// OnLoss returns the window after a fast retransmit or a timeout with data outstanding.
	// The Linux stack takes a round trip to get there, except after a timeout.
	OnLoss(w Window, l Loss) Window
}

// A Grower replaces Reno's slow start and congestion avoidance.
type Grower interface {
	// Grow returns the window after a new ACK that is not a partial one. OnAck has seen the ACK.
	// The Linux stack calls it once for each segment delivered, with an Advance of 1.
	Grow(w Window, a *Ack) Window
}

// A SendObserver sees every transmission, retransmissions included.
type SendObserver interface {
	OnSend(at units.Seconds)
}

// An IdleObserver hears that the sender had nothing to send for a whole timeout: on the ns-2 stack when the timer
// expires, and on the Linux stack when sending resumes. That is no loss, but the sender restarts from a small window,
// so whatever the controller keeps about the old window is stale.
type IdleObserver interface {
	OnIdle(at units.Seconds)
}

// Estimating is implemented by controllers that keep a bandwidth estimate for probes to read.
type Estimating interface {
	// Estimate must not change the controller: probes may not alter a result.
	Estimate(now units.Seconds) units.BitsPerSecond
}

// A ShareUser asks the routers on its path to fill in Ack.Share.
type ShareUser interface {
	UsesShare()
}

// A Settler sets the window when a recovery of the Linux stack ends.
type Settler interface {
	// Settle returns the window after the ACK that ends a recovery. w is what OnLoss returned.
	Settle(w Window, a *Ack) Window
}

// A Pacer spaces the segments of the Linux stack.
type Pacer interface {
	// PacingRate is asked after each transmission, for the rate of payload until the next. 0 means no pacing.
	PacingRate(w Window, rtt RTT) units.BitsPerSecond
}

// A Steerer sets the window of the Linux stack on every ACK, in place of both growth and proportional rate reduction.
type Steerer interface {
	// Steer follows OnAck, and OnLoss if the ACK showed a loss. Cwnd bounds Flight.Now.
	Steer(w Window, a *Ack, f Flight) Window
}

// A Waker has a timer on the Linux stack.
type Waker interface {
	// NextWake is asked after every event. A time that is not after the last wake, such as 0, means none.
	NextWake() units.Seconds
	// OnWake returns the window at that time.
	OnWake(w Window, at units.Seconds) Window
}

// Flight counts the segments thought to be in the network.
type Flight struct {
	Before, Now int // before the ACK, and after it
	Lost        int // newly found to be lost
	TotalLost   int // transmissions found to be lost so far, by ACKs or by timers
	Phase       Phase
}

// Phase is what the Linux stack is doing about congestion.
type Phase uint8

// Each phase but Open lasts until all that was sent before it is acknowledged.
const (
	Open       Phase = iota
	Marked           // reducing the window for an ECN mark
	Recovering       // repairing losses that ACKs have shown
	TimedOut         // repairing losses after a timeout
)
