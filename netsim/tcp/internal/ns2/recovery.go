package ns2

import (
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
)

// recoveries has the function that starts each recovery on a sender. It may change the sender's options.
var recoveries = map[tcp.Recovery]func(s *sender) recovery{
	tcp.Tahoe:       startTahoe,
	tcp.Reno:        startReno,
	tcp.NewReno:     startNewReno,
	tcp.SACK:        startSACK,
	tcp.Vegas:       startVegas,
	tcp.UCLA:        startUCLA,
	tcp.UCLANewReno: startUCLANewReno,
	tcp.Bari:        startBari,
}

// A recovery finds one sender's losses, and decides what it resends. Most send with transmit and fill,
// which run the retransmission timer. One that runs the timer in its own way, as Vegas does, calls Emit.
type recovery interface {
	// onAck handles an ACK, or reports that it is an ordinary new one. The sender then accepts it, grows and
	// fills the window, and does so for further new ACKs without asking, until a duplicate or a timeout.
	onAck(s *sender, p *netsim.Packet) (ordinary bool)
	onTimeout(s *sender)
	// send sends what may be sent, after a timeout or when the application writes or stops.
	send(s *sender)
}
