package netsim

import (
	"errors"
	"fmt"

	"github.com/westbench/westbench/netsim/internal/channel"
	"github.com/westbench/westbench/netsim/internal/fast"
	"github.com/westbench/westbench/netsim/internal/link"
	"github.com/westbench/westbench/netsim/internal/red"
	"github.com/westbench/westbench/netsim/internal/wifi"
	"github.com/westbench/westbench/netsim/units"
)

// Link is one direction of a link. A packet passes its channel, its queue and its wire, in that order; see hop.cross.
type Link struct {
	net      *Network
	opposite *Link
	from, to int32 // the numbers of its nodes
	meanRate units.BitsPerSecond
	delay    units.Seconds // as declared

	// Each of these parts is nil unless the link has it.
	monitor      *monitor        // counts packets, for probes, watchers and the trace
	channel      channel.Channel // loses packets
	shares       *link.Shares    // counts flows, for BA-TCP
	queue        eventQueue      // holds packets: a discipline, or an 802.11 station. Without one, wire is the queue
	red          *red.Inline     // drops early in front of wire
	steps        *link.Steps     // changes the rate, by steps or a walk
	chances      *link.Chances   // takes the place of the rate, by a Mahimahi trace
	radio        *wifi.Radio
	varyingDelay *link.VaryingDelay // adds to the delay of wire, by steps, jitter and reordering

	waiting int  // packets of this link in queue
	entered bool // a packet has come to cross

	kind      linkKind
	rate      units.BitsPerSecond // of the transmissions that begin before rateUntil
	rateUntil units.Seconds

	// Before steadyUntil, a mostlyPlainLink treats the packets of lossFree as a plain one would, if its RED finds it idle.
	steadyUntil units.Seconds
	lossFree    channel.LossFree

	wire link.Transmitter // last, as it is all that a packet needs of a plain link; see cache.go
}

// linkKind says which packets may take the short way over a link, in hop.Handle.
type linkKind uint8

const (
	plainLink       linkKind = iota // all that find room: it is drop-tail, with a fixed rate and no other part
	mostlyPlainLink                 // those that its channel, steps and inline RED leave alone; it has no other part
	generalLink                     // none
)

// complicate is called when the link gets a part that needs the given kind.
func (l *Link) complicate(kind linkKind) {
	l.kind = max(l.kind, kind)
	l.steadyUntil = 0
}

// lookAhead finds out for how long the next packets may take the short way over a mostlyPlainLink.
func (l *Link) lookAhead() {
	if l.red != nil && !l.red.IsAtRest() {
		return
	}
	if l.channel != nil {
		l.lossFree = l.channel.LossFree()
	}
	l.steadyUntil = fast.Min(l.lossFree.Until, l.rateUntil)
}

// leastSending returns a time that every transmission takes at least: that of one byte at the highest rate.
func (l *Link) leastSending() units.Seconds {
	switch {
	case l.chances != nil: // several packets may leave at one time
		return 0
	case l.steps != nil:
		return l.steps.Peak().TimeFor(1)
	}
	return l.meanRate.TimeFor(1)
}

// inUse reports whether a packet has entered the link. One may be sent before the run.
func (l *Link) inUse() bool { return l.entered || l.wire.Free.At >= 0 }

var ways = [2]Direction{Forward, Reverse}

// AddLink adds a duplex link and returns its two directions. The name keys its random streams.
func (n *Network) AddLink(name string, c LinkConfig) (forward, reverse *Link, err error) {
	if err := c.check(); err != nil {
		return nil, nil, fmt.Errorf("netsim: link %q %w", name, err)
	}
	pair := [2]*Link{newAlignedLink(), newAlignedLink()}
	nodes := [2]int32{n.graph.node(c.From), n.graph.node(c.To)}
	for i, l := range pair {
		*l = Link{net: n, opposite: pair[1-i], from: nodes[i], to: nodes[1-i]}
		if err := l.build(c.Along(ways[i]), name, ways[i]); err != nil {
			return nil, nil, fmt.Errorf("netsim: link %q: %w", name, err)
		}
	}
	if c.Wifi != nil {
		n.addRadios(name, c.Wifi, pair)
	}
	n.graph.join(pair[0])
	n.graph.join(pair[1])
	return pair[0], pair[1], nil
}

func (c LinkConfig) check() error {
	switch back := c.Along(Reverse); {
	case !(min(c.Rate, back.Rate) > 0 && min(c.Delay, back.Delay) >= 0 && min(c.Queue, back.Queue) >= 2 && c.From != c.To):
		return errors.New("needs two nodes, a rate above 0, a delay of 0 or more and a queue of 2 or more")
	case c.RED != nil && c.Wifi != nil || c.Discipline != nil && (c.RED != nil || c.Wifi != nil):
		return errors.New("can have only one of RED, Discipline and Wifi")
	case c.Wifi != nil && !c.Wifi.complete():
		return errors.New("has incomplete Wifi settings; start from DefaultWifi")
	}
	return nil
}

// build gives one direction of a link its parts. The settings c are that direction's own.
func (l *Link) build(c LinkConfig, name string, way Direction) error {
	l.rate, l.meanRate, l.rateUntil = c.Rate, c.Rate, Never
	l.delay = c.Delay
	l.wire.Init(c.Delay, c.Queue-1)
	if err := l.vary(c, name, way); err != nil {
		return err
	}
	if c.Loss != nil && c.Loss.acts(way) {
		l.channel = l.net.newChannel(*c.Loss, name, way)
		l.complicate(mostlyPlainLink)
	} else if l.steps != nil || c.RED != nil {
		l.lossFree = channel.NoLosses()
	}
	if c.Trace != nil { // the declared rate says nothing about this direction
		c.Rate = l.meanRate
	}
	switch {
	case c.RED != nil:
		l.addRED(c, name, way)
	case c.Discipline != nil:
		return l.addDiscipline(c, name, way)
	}
	return nil
}

func (c Loss) acts(way Direction) bool {
	return c.Direction == Both || c.Direction == way || c.Direction == "" && way == Forward
}

func (n *Network) newChannel(c Loss, link string, way Direction) channel.Channel {
	losses := n.random("loss/" + string(way) + "/" + link)
	switch {
	case c.TwoState != nil:
		// Driven by time, both directions replay one stream, and so agree on the state without sharing it.
		changes := n.random("state/" + link)
		if c.TwoState.PacketDriven {
			changes = n.random("packet-state/" + string(way) + "/" + link)
		}
		return channel.TwoStates(*c.TwoState, changes, losses)
	case len(c.Drop) > 0:
		return channel.Listed(c.Drop)
	case c.BitErrorRate > 0:
		return channel.BitErrors(c.BitErrorRate, losses)
	}
	return channel.PacketErrors(c.Rate, losses)
}

// Rate returns the link's transmission rate, or its mean over the run if it varies.
func (l *Link) Rate() units.BitsPerSecond { return l.meanRate }

// Delay returns the link's propagation delay as declared, without steps, jitter or reordering.
func (l *Link) Delay() units.Seconds { return l.delay }

// To returns the node at which the link ends.
func (l *Link) To() string { return l.net.graph.names[l.to] }
