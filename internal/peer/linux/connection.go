package linux

import (
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/peer/linux/bridge"
	"github.com/westbench/westbench/internal/peer/linux/exchange"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
)

// connection shows a logged flow as the simulator shows its own. The SYN is segment 0.
type connection struct {
	*scenario.FlowCopy
	data, acks       *netsim.Path
	sender, receiver netsim.Probes
	observers        []tcp.Observer
	bridge           *bridge.Bridge // to this process's copy of the Go controller; nil if the kernel's own ran

	state     tcp.State
	socket    exchange.Socket
	firstByte uint32 // the sequence number of the first byte of data
	sentBytes units.Bytes
	highest   int // the highest segment sent
	delivered units.Bytes
	doneAt    units.Seconds // when the whole transfer was acknowledged; 0 until then

	unacked  []units.Seconds // when each segment after the last ACK was sent
	resentTo int             // no segment above this has been retransmitted
}

func newConnection(n *netsim.Network, f *scenario.FlowCopy) *connection {
	c := &connection{FlowCopy: f, state: tcp.State{LastAck: -1, Unlimited: true}, highest: -1, resentTo: -1}
	c.sender.Init(n)
	c.receiver.Init(n)
	return c
}

func (c *connection) State() tcp.State                                  { return c.state }
func (c *connection) Delivered() units.Bytes                            { return c.delivered }
func (c *connection) Finished() (units.Seconds, bool)                   { return c.doneAt, c.doneAt > 0 }
func (c *connection) Observe(o tcp.Observer)                            { c.observers = append(c.observers, o) }
func (c *connection) ProbeSender(first units.Seconds, p netsim.Probe)   { c.sender.Add(first, p) }
func (c *connection) ProbeReceiver(first units.Seconds, p netsim.Probe) { c.receiver.Add(first, p) }

// controller says whose congestion control ran.
func (c *connection) controller() string {
	if c.bridge == nil {
		return "kernel"
	}
	return "go"
}

func (c *connection) Err() error {
	if c.bridge == nil {
		return nil
	}
	return c.bridge.Err()
}

func (c *connection) Paths() (data, acks []*netsim.Path) {
	return []*netsim.Path{c.data}, []*netsim.Path{c.acks}
}

func (c *connection) offset(seq uint32) units.Bytes {
	return exchange.Offset(seq, c.firstByte, c.sentBytes)
}

// segmentsIn counts a short last segment as one.
func (c *connection) segmentsIn(n units.Bytes) int {
	return int((n + c.Flow.TCP.Segment - 1) / c.Flow.TCP.Segment)
}

// acknowledged returns the last segment that an ACK covers.
func (c *connection) acknowledged(h exchange.Headers) int { return c.segmentsIn(c.offset(h.Ack())) }

// onSend takes a packet of the sender's, and returns the number of its segment.
func (c *connection) onSend(at units.Seconds, h exchange.Headers) (number int) {
	if h.SYN() {
		c.firstByte = h.Seq() + 1
	} else {
		end := c.offset(h.Seq()) + h.Payload()
		number = c.segmentsIn(end)
		c.sentBytes = max(c.sentBytes, end)
		if h.Payload() == 0 {
			return number
		}
	}
	c.sender.CatchUp(at)
	c.state.Sent++
	if number <= c.highest {
		c.state.Retransmitted++
		c.resentTo = max(c.resentTo, number)
	}
	for ; c.highest < number; c.highest++ {
		c.unacked = append(c.unacked, at)
	}
	for _, o := range c.observers {
		if o.Send != nil {
			o.Send(at)
		}
	}
	return number
}

// onAck takes an ACK that reached the sender, and the state of the socket after it.
func (c *connection) onAck(at units.Seconds, h exchange.Headers, after exchange.Socket) {
	c.sender.CatchUp(at)
	s := &c.state
	number := min(max(c.acknowledged(h), s.LastAck), c.highest)
	advance := number - s.LastAck
	// Karn's rule: an ACK that a retransmission may have caused times nothing.
	if advance > 0 && s.LastAck >= c.resentTo {
		s.RTT.Latest = at - c.unacked[advance-1]
		if s.RTT.Min == 0 || s.RTT.Latest < s.RTT.Min {
			s.RTT.Min = s.RTT.Latest
		}
	}
	s.RTT.Smoothed = units.Seconds(after.SmoothedRTT) / 1e6
	ack := tcp.Ack{At: at, Number: number, Advance: advance, Highest: c.highest, Window: s.Window, RTT: s.RTT}
	for _, o := range c.observers {
		if o.Ack != nil {
			o.Ack(&ack)
		}
	}
	s.LastAck, c.unacked = number, c.unacked[advance:]
	if size := c.Flow.Size; size > 0 && c.doneAt == 0 && number >= c.segmentsIn(size) {
		c.doneAt = at
	}
	c.setSocket(at, after)
}

// onSample takes the state of the socket after a retransmission. It is news only if a timer caused that.
func (c *connection) onSample(at units.Seconds, now exchange.Socket) {
	if now != c.socket {
		c.sender.CatchUp(at)
		c.setSocket(at, now)
	}
}

// setSocket shows a new state of the socket to the observers.
func (c *connection) setSocket(at units.Seconds, now exchange.Socket) {
	const noThreshold = 1<<31 - 1
	s, was, before := &c.state, c.socket, c.state.Window
	c.socket = now
	s.Window, s.Unlimited = tcp.Window{Cwnd: float64(now.Cwnd), Ssthresh: int(now.Ssthresh)}, now.Ssthresh >= noThreshold
	timeouts := max(0, int(now.Timeouts)-int(was.Timeouts))
	s.Timeouts += timeouts
	lost := timeouts > 0 || now.State >= exchange.Reducing && was.State < exchange.Reducing
	for _, o := range c.observers {
		if lost && o.Loss != nil {
			o.Loss(at, before, s.Window)
		}
	}
	for _, o := range c.observers {
		if o.Changed != nil {
			o.Changed(at)
		}
	}
}

func (c *connection) deliver(at units.Seconds, total units.Bytes) {
	c.receiver.CatchUp(at)
	c.delivered = total
}
