package tcp

import (
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/jitter"
	"github.com/westbench/westbench/netsim/units"
)

// Config describes a connection.
type Config struct {
	From, To   string
	Options    Options // Options.Linux chooses the stack
	Recovery   Recovery
	Controller Controller          // nil for Reno's window rules
	During     []netsim.Interval   // when the application writes, in order; by default always
	Size       units.Bytes         // how much it writes; 0 for no end
	Rate       units.BitsPerSecond // how fast it writes; 0 for as fast as TCP sends
	ClockPhase units.Seconds       // offset of the clock with which the ns-2 stack measures round trips
	SendJitter jitter.Hold         // holds each segment at the sender for a random time; the zero value holds none
	Snoop      string              // the node between the ends that runs a Snoop agent, if any
}

// State is a snapshot of a sender.
type State struct {
	Window        Window
	Unlimited     bool // Window.Ssthresh has no limit yet
	RTT           RTT
	LastAck       int // the highest segment that is acknowledged
	Sent          int // transmissions, retransmissions included
	Retransmitted int // retransmissions
	Timeouts      int // expiries of the retransmission timer
}

// An Observer watches a sender without steering it. Any of its functions may be nil.
type Observer struct {
	Ack     func(a *Ack)           // as Controller.OnAck
	Send    func(at units.Seconds) // as SendObserver.OnSend
	Loss    func(at units.Seconds, before, after Window)
	Changed func(at units.Seconds) // after an ACK, a timer or an action of the application
}
