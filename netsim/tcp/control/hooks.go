package control

import (
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
)

// These hooks exist so that the built-in controllers can behave as Linux's own do. A new controller needs none of them.

// An AckGrower is a tcp.Grower that is called once for an ACK, and not once for each segment.
type AckGrower interface {
	// GrowBy takes the arguments of Driver.Grow.
	GrowBy(w tcp.Window, a *tcp.Ack, segments int, open bool) tcp.Window
}

// An UndoObserver hears that the last reduction has proved needless. The sender restores the window itself.
type UndoObserver interface {
	OnUndo()
}

// A FlightObserver hears that a segment is about to leave while none is in flight. That happens after a pause, but also
// after a timeout, and when one ACK covers a whole small window.
type FlightObserver interface {
	OnFlightStart(at, sinceLastSend units.Seconds, appLimited bool)
}

// Credit counts the segments delivered towards the next increase of a window of whole segments.
type Credit int

// SlowStart adds a segment to cwnd for each one delivered, up to ssthresh. It returns the segments that are left over.
func SlowStart(w *tcp.Window, segments int) (left int) {
	used := min(segments, max(0, w.Ssthresh-int(w.Cwnd)))
	w.Cwnd = float64(int(w.Cwnd) + used)
	return segments - used
}

// Increase adds a segment to cwnd each time that perIncrease segments have been delivered.
// Credit that was earned at a slower rate buys only one.
func (c *Credit) Increase(w *tcp.Window, segments, perIncrease int) {
	if int(*c) >= perIncrease {
		*c = 0
		w.Cwnd++
	}
	*c += Credit(segments)
	if credit := int(*c); credit >= perIncrease {
		w.Cwnd += float64(credit / perIncrease)
		*c = Credit(credit % perIncrease)
	}
}

// GrowAsReno is slow start and congestion avoidance (RFC 5681, Section 3.1).
func (c *Credit) GrowAsReno(w tcp.Window, segments int) tcp.Window {
	if left := SlowStart(&w, segments); left > 0 {
		c.Increase(&w, left, int(w.Cwnd))
	}
	return w
}
