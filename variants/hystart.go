package variants

import (
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
)

const (
	hyStartWindow                 = 16 // below this it only counts rounds
	hyStartSamples                = 8
	hyStartGap      units.Seconds = 0.002 // ACKs that come closer than this form a train
	hyStartAckDelay units.Seconds = 0.001 // allowed for ACKs that a host holds back
	hyStartLeast    units.Seconds = 0.004 // bounds of the rise in the round trip that counts
	hyStartMost     units.Seconds = 0.016
)

// hyStart ends slow start before a loss does (Ha and Rhee, 2008): when the train of a round's ACKs fills half of
// the round trip, or when all of a round's first samples show a queue.
type hyStart struct {
	roundEnd         int           // the round ends with an ACK above this
	roundAt, trainAt units.Seconds // the round's first ACK, and the latest of the train that began with it
	samples          int           // of the round trip, in this round
	least            units.Seconds // of those
	found            bool          // the pipe is full
	spent            bool          // ends has said so
}

func (h *hyStart) onAck(a *tcp.Ack, minRTT units.Seconds) {
	if a.Delivery == nil || a.Delivery.RTT == 0 {
		return
	}
	if a.Number > h.roundEnd {
		h.roundEnd, h.roundAt, h.trainAt, h.samples, h.least = a.Highest, a.At, a.At, 0, a.RTT.Latest
	}
	if a.Window.Cwnd < hyStartWindow {
		return
	}
	if a.At-h.trainAt <= hyStartGap {
		h.trainAt = a.At
		h.found = h.found || a.At-h.roundAt > (minRTT+hyStartAckDelay)/2
	}
	h.least = min(h.least, a.RTT.Latest)
	h.samples++
	if h.samples > hyStartSamples {
		h.found = h.found || h.least > minRTT+min(max(minRTT/8, hyStartLeast), hyStartMost)
	}
}

// ends reports whether slow start is to end now. It does so only once.
func (h *hyStart) ends() bool {
	ends := h.found && !h.spent
	h.spent = h.found
	return ends
}
