// Package bridge lets a Go controller drive the TCP of a real kernel.
//
// The kernel cannot wait for a program's answer. So the guest's shim only records the calls that the kernel makes to
// its congestion control, and holds back what the ACK would release. A Bridge then tells the controller of those calls,
// and answers with the window and with the way to release the kernel. The kernel keeps all else: finding losses,
// proportional rate reduction, undo, and its timers.
//
// A Bridge takes nothing but records of the guest's log. The parent gives the same records to a second copy of the
// controller, from which it reads the estimate, and which shows a fault just as the simulator would.
package bridge

import (
	"math"

	"github.com/westbench/westbench/internal/peer/linux/exchange"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/tcp/control"
	"github.com/westbench/westbench/netsim/units"
)

// Answer is what the kernel is to do. A field that is 0 leaves the kernel's value as it is.
type Answer struct {
	Cwnd, Ssthresh uint32
	Pace           uint64 // bytes of payload per second
	Release        Release
	WakeAt         units.Seconds // when the controller wants a record of the kind Woken; netsim.Never for no time
}

// Release is a way to make the kernel take an answer and act on it.
type Release uint8

// The ways, from the cheapest.
const (
	AtNextCallback Release = iota // nothing more could be sent now
	PushData                      // have the kernel look at the new data that waits
	RepeatAck                     // only an ACK makes the kernel retransmit
)

// Bridge connects the controller of one flow to its socket.
type Bridge struct {
	control control.Driver
	segment units.Bytes
	batch   []exchange.Callback // not yet told to the controller

	// The window that the socket has, as far as is known. A callback that shows another means that the kernel has
	// changed it. During a reduction the socket's ssthresh is the controller's target, as the kernel heads for that.
	socketCwnd, socketSsthresh uint32
	socket                     exchange.TCPSock // at the last callback
	reducing                   bool             // the kernel is bringing the window down to the target

	established   bool
	firstByte     uint32      // the sequence number after the SYN
	baseDelivered uint32      // the socket's count of deliveries after the handshake
	ackedBytes    units.Bytes // cumulatively
	lastAck       int         // the number of that segment; the SYN is 0
	filledUntil   int         // of a paced flow: the window was full when the segments below this were in flight
	lostTold      uint32      // the socket's count of losses when the controller last steered
	lastSentAt    units.Seconds
}

// resolution is that of the kernel's samples of the round trip.
const resolution units.Seconds = 1e-6

// infiniteSsthresh is the kernel's before the first loss.
const infiniteSsthresh = math.MaxInt32

// New takes a controller, or nil for Reno's rules.
func New(c tcp.Controller, s exchange.Stack) *Bridge {
	b := &Bridge{segment: s.Segment, lastAck: -1, socketCwnd: uint32(s.InitialWindow), socketSsthresh: infiniteSsthresh}
	b.control.Init(c, tcp.Window{Cwnd: float64(s.InitialWindow), Ssthresh: tcp.NoLimit}, resolution)
	return b
}

// Steers reports whether the controller sets the window on every ACK, for which the shim has other hooks.
func (b *Bridge) Steers() bool { return b.control.Steers() }

// Wakes reports whether the controller has a timer.
func (b *Bridge) Wakes() bool { return b.control.Wakes() }

// UsesShare reports whether the controller needs the routers to report its share.
func (b *Bridge) UsesShare() bool { return b.control.UsesShare() }

// Err reports the controller's first answer that made no sense.
func (b *Bridge) Err() error { return b.control.Err() }

// Ssthresh returns the controller's threshold, in the kernel's terms.
func (b *Bridge) Ssthresh() uint32 {
	if b.control.Window.Ssthresh >= tcp.NoLimit {
		return infiniteSsthresh
	}
	return uint32(b.control.Window.Ssthresh)
}

// Take acts on a record of the flow whose kind is Called, Consulted, Transmitted or Woken. Called has no answer.
func (b *Bridge) Take(r *exchange.Record) Answer {
	now := exchange.Seconds(r.At)
	answer := Answer{WakeAt: netsim.Never}
	switch r.Kind {
	case exchange.Called:
		b.batch = append(b.batch, r.Callback)
		return answer
	case exchange.Consulted:
		advanced := b.replay(now, units.BitsPerSecond(r.Count))
		b.batch = b.batch[:0]
		b.setWindow(&answer, advanced)
	case exchange.Transmitted:
		b.lastSentAt = now
		b.control.OnSend(now)
	case exchange.Woken:
		b.control.OnWake(now)
		b.setWindow(&answer, false)
	}
	if b.control.Paces() {
		answer.Pace = pacingRate(b.control.PacingRate(now))
	}
	if b.control.Wakes() {
		answer.WakeAt = b.control.NextWake()
	}
	return answer
}

// pacingRate converts to the kernel's sk_pacing_rate, whose largest value means no pacing.
func pacingRate(rate units.BitsPerSecond) uint64 {
	const fastest = 1e18
	if rate == 0 || rate > fastest {
		return math.MaxUint64
	}
	return max(1, uint64(rate/8))
}

// setWindow answers only with what differs from the socket. The kernel changes the window without a callback too,
// as after a pause, and a needless answer would overwrite that.
func (b *Bridge) setWindow(a *Answer, advanced bool) {
	if !b.established {
		return
	}
	ssthresh := b.Ssthresh()
	if b.reducing {
		ssthresh = uint32(b.control.Target)
	}
	if ssthresh != b.socketSsthresh {
		a.Ssthresh, b.socketSsthresh = ssthresh, ssthresh
	}
	cwnd := uint32(b.control.Window.Cwnd)
	if cwnd == b.socketCwnd {
		return
	}
	a.Cwnd, b.socketCwnd = cwnd, cwnd
	s := &b.socket
	// After the first ACK that follows a timeout, F-RTO sends new data in place of retransmissions (RFC 5682, step 2b).
	frtoSendsNew := exchange.State(s.State) == exchange.Loss && s.FRTO != 0 && advanced && s.Nxt == s.HighSeq
	a.Release = PushData
	if s.LostOut > s.RetransOut && int(cwnd) > s.InFlight() && !frtoSendsNew {
		a.Release = RepeatAck
	}
}
