package linux

import (
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
)

const (
	// initialQuickAcks is how many segments Linux acknowledges one by one: at the start, after a silence of a timeout,
	// and after a segment that it already had.
	initialQuickAcks = 16
	// longestAckDelay bounds the delay, unless tcp.Options.AckDelay is longer.
	longestAckDelay units.Seconds = 0.2
)

// ackDelay decides how long the ACK of a lone segment waits for a second segment. The delay starts at
// tcp.Options.AckDelay. It doubles each time that no second segment comes, and then follows the gaps between segments,
// so that a slow link too gets one ACK for two. No RFC has these rules; they are read from Linux's packets.
type ackDelay struct {
	clock       kernelClock
	enabled     bool
	quickAcks   int // ACKs still to be sent at once
	delay       ticks
	lastArrival ticks

	shortest ticks
	longest  ticks // a round trip
	rto      ticks // the receiver's own
}

func (d *ackDelay) init(o *tcp.CommonOptions, clock kernelClock) {
	d.clock, d.enabled, d.shortest = clock, o.DelayedAck, max(1, ticksIn(o.AckDelay))
}

// start takes the first segment with data.
func (d *ackDelay) start(now, rtt, minRTO units.Seconds, inOrder bool) {
	d.delay, d.lastArrival = d.shortest, d.clock.read(now)
	if inOrder {
		d.beQuick(1 + initialQuickAcks) // the first also opens the receiver's window
	}
	d.longest = max(d.shortest, ticksIn(min(rtt, longestAckDelay)))
	d.rto = ticksIn(rtt + max(2*rtt, minRTO))
}

func (d *ackDelay) isQuick() bool { return d.quickAcks > 0 || !d.enabled }

// beQuick has at least so many ACKs sent at once.
func (d *ackDelay) beQuick(acks int) { d.quickAcks, d.delay = max(d.quickAcks, acks), d.shortest }

// noteArrival takes a segment that came in order. It halves by shifts, as a division must allow for a negative number.
func (d *ackDelay) noteArrival(now units.Seconds) {
	arrival := d.clock.read(now)
	switch gap := arrival - d.lastArrival; {
	case gap <= d.shortest>>1:
		d.delay = d.delay>>1 + (d.shortest+1)>>1
	case gap < d.delay:
		d.delay = min(d.delay>>1+gap, d.rto)
	case gap > d.rto:
		d.quickAcks = initialQuickAcks
	}
	d.lastArrival = arrival
}

// deadline returns when the ACK of the last arrival must leave.
func (d *ackDelay) deadline() units.Seconds {
	return d.clock.expiry(d.lastArrival, min(d.delay, d.longest))
}

// noteTimeout takes an ACK that has waited in vain.
func (d *ackDelay) noteTimeout() { d.delay = max(d.shortest, min(2*d.delay, d.rto)) }

func (d *ackDelay) noteAck() {
	if d.quickAcks == 1 {
		d.delay = d.shortest
	}
	d.quickAcks = max(0, d.quickAcks-1)
}
