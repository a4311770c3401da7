// Package endpoint is what the two TCP stacks share: the application, sequence numbers and counters, reassembly and
// SACK blocks, observers, and the paths between the ends with the Snoop agent on them. A stack's sender embeds Sender,
// its receiver Receiver, and its connection Conn.
package endpoint

import (
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
)

// DupThresh is the number of duplicate ACKs, or of SACKed segments, that shows a loss.
const DupThresh = 3

// Conn joins a sender and a receiver. Package stack describes its methods.
type Conn struct {
	sender   *Sender
	receiver *Receiver
	snoop    *snoop // nil without one
}

// Ends are the two ends of a connection, with the agents that take the packets arriving at each.
type Ends struct {
	Sender               *Sender
	Receiver             *Receiver
	TakesAcks, TakesData netsim.Agent
}

// Join lays a path each way between the ends, or with Snoop one on either side of the agent.
func (c *Conn) Join(n *netsim.Network, config tcp.Config, ends Ends) error {
	s, r := ends.Sender, ends.Receiver
	c.sender, c.receiver = s, r
	if s.Path != nil { // left over by an earlier connection
		s.Path.Reuse(ends.TakesData)
		r.Path.Reuse(ends.TakesAcks)
		return nil
	}
	var err error
	lay := func(from, to string, agent netsim.Agent) (path *netsim.Path) {
		if err == nil {
			path, err = n.Connect(from, to, agent)
		}
		return path
	}
	from, node, to := config.From, config.Snoop, config.To
	if node == "" {
		s.Path, r.Path = lay(from, to, ends.TakesData), lay(to, from, ends.TakesAcks)
	} else {
		c.snoop, err = newSnoop(n, from, node, to)
		if err != nil {
			return err
		}
		s.Path, c.snoop.toReceiver = lay(from, node, c.snoop), lay(node, to, ends.TakesData)
		r.Path, c.snoop.toSender = lay(to, node, c.snoop), lay(node, from, ends.TakesAcks)
	}
	if err != nil {
		return err
	}
	if _, ok := config.Controller.(tcp.ShareUser); ok {
		data, _ := c.Paths()
		for _, path := range data {
			path.AskForShares()
		}
	}
	return nil
}

// RunAhead lets the engine give both ends their packets early, if no Snoop agent stands between them.
// It needs all the receiver's timers. Call it once both ends are ready.
func (c *Conn) RunAhead(receiverTimers ...*netsim.Timer) {
	if c.snoop != nil {
		return
	}
	s, r := c.sender, c.receiver
	senderTimers := append(make([]*netsim.Timer, 0, 3), &s.app.timer, &s.Timer)
	if s.hold != nil {
		senderTimers = append(senderTimers, &s.hold.timer)
	}
	s.Net.RunAhead(r.Path, s.Path, senderTimers...)
	s.Net.RunAhead(s.Path, r.Path, receiverTimers...)
}

// Paths returns the paths of the segments and of the ACKs, in the order of travel.
func (c *Conn) Paths() (data, acks []*netsim.Path) {
	data, acks = []*netsim.Path{c.sender.Path}, []*netsim.Path{c.receiver.Path}
	if a := c.snoop; a != nil {
		return append(data, a.toReceiver), append(acks, a.toSender)
	}
	return data, acks
}

// Delivered returns the payload that the receiver has got in order.
func (c *Conn) Delivered() units.Bytes {
	segments := c.receiver.Next
	if c.sender.SendsSYN && segments > 0 {
		segments--
	}
	return units.Bytes(segments) * c.sender.app.segment
}

// Finished reports when a transfer with a size got its last ACK.
func (c *Conn) Finished() (at units.Seconds, ok bool) { return c.sender.app.doneAt, c.sender.app.done }

// Rest stops the timer of a sender that has finished.
func (c *Conn) Rest() {
	if c.sender.Done() {
		c.sender.Timer.Stop()
	}
}

// ProbeSender adds a probe to the sender.
func (c *Conn) ProbeSender(first units.Seconds, p netsim.Probe) { c.sender.Probes.Add(first, p) }

// ProbeReceiver adds a probe to the receiver.
func (c *Conn) ProbeReceiver(first units.Seconds, p netsim.Probe) { c.receiver.Probes.Add(first, p) }

// Observe adds an observer to the sender.
func (c *Conn) Observe(o tcp.Observer) {
	s := c.sender
	s.observers = append(s.observers, o)
	s.TellsAcks = s.TellsAcks || o.Ack != nil || o.Changed != nil
	s.WatchesSends = s.WatchesSends || o.Send != nil
}
