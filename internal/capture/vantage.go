package capture

import (
	"time"

	"github.com/westbench/westbench/netsim/units"
)

// vantage gathers the signs of where a capture was taken.
type vantage struct {
	synAt         time.Duration // of the receiver's SYN
	awaited       bool          // the sender has not answered it yet
	toSender      time.Duration // from the receiver's SYN to the sender's answer
	shaken        bool          // toSender is known
	acks, emptied int           // new ACKs, and those that left nothing in flight
}

func (v *vantage) synFromReceiver(now time.Duration) {
	v.synAt = now
	v.awaited = !v.shaken
}

func (v *vantage) fromSender(now time.Duration) {
	if v.awaited {
		v.toSender = now - v.synAt
		v.shaken = true
		v.awaited = false
	}
}

func (v *vantage) newAck(emptied bool) {
	v.acks++
	if emptied {
		v.emptied++
	}
}

// nearReceiver compares the two ends' times to answer in the handshake. Without one, it looks for
// ACKs that follow the latest data at once.
func (v *vantage) nearReceiver(toReceiver units.Seconds) bool {
	const hostDelay, atOnce, enoughAcks = 100e-6, 1e-3, 10
	if toReceiver == 0 {
		return false
	}
	if v.shaken {
		return seconds(v.toSender) > 2*toReceiver+hostDelay
	}
	return toReceiver < atOnce && v.acks >= enoughAcks && 2*v.emptied > v.acks
}
