package linux

import (
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/tcp/control"
	"github.com/westbench/westbench/netsim/tcp/internal/endpoint"
	"github.com/westbench/westbench/netsim/tcp/internal/rate"
	"github.com/westbench/westbench/netsim/units"
)

// sender is the sending end. It never goes back in sequence, so Next is always SND.NXT.
type sender struct {
	congestion
	rtt       rttEstimator
	use       windowUse
	lossTimer lossTimer
	tlp       tailLossProbe
	progress  rate.Progress

	// Segments are marked as application-limited until more than this many have been delivered.
	appLimitedUntil int
	written         int // Written before the application's present action
	lastSentAt      units.Seconds
	earliestSend    units.Seconds // the pace allows no segment before this
	wakeAt          units.Seconds // the controller's own timer; Never without one
	dataFlags       netsim.Flags  // of each new segment: Markable with ECN
	newDataFirst    bool          // lost segments wait for the next ACK
	probeIsDue      bool          // the present ACK restarts the probe timeout, unless new data does
	dsackPending    bool          // a D-SACK has yet to widen the reordering window

	options *tcp.CommonOptions
	board   scoreboard
	endpoint.Sender
	cc control.Driver // has the window

	undo  undo
	clock kernelClock
}

func (s *sender) init(n *netsim.Network, c tcp.Config, o *tcp.CommonOptions, clock kernelClock) {
	s.options, s.clock = o, clock
	s.Init(n, c, s.onTimer, s.onWrite)
	s.OffersECN = o.ECN && s.SendsSYN
	if o.ECN && !s.SendsSYN {
		s.dataFlags = netsim.Markable
	}
	s.cc.Init(c.Controller, tcp.Window{Cwnd: float64(o.InitialWindow), Ssthresh: s.ReceiverWindow}, o.Tick)
	if s.cc.Steers() {
		s.cc.Window.Ssthresh = tcp.NoLimit
	}
	s.rtt.init(o)
	s.stopLossTimer()
	s.wakeAt, s.undo.retransmitTS = netsim.Never, netsim.Never
}

// Receive handles an ACK.
func (s *sender) Receive(now netsim.Instant, p *netsim.Packet) {
	if s.Behind(now) {
		s.CatchUp(now)
	}
	s.Now = now
	if p.Seq >= s.Acked { // otherwise a later ACK has overtaken it
		s.onAck(p)
		if s.Completes() {
			s.Timer.Stop()
		}
		s.ShowChange()
	}
	s.Net.Free(p)
}

// onAck is all that an ACK sets off, in order.
func (s *sender) onAck(p *netsim.Packet) {
	ackedBefore, pipeBefore, lostBefore := s.Acked, s.board.pipe, s.board.totalLost
	opening, wasIdle := s.awaitsSYNACK(), s.board.segments.Len() == 0
	s.newDataFirst = false

	// What has arrived?
	var a ackNews
	s.readAck(&a, p)
	if s.TellsAcks {
		s.ShowAck(s.cc.OnAck(s.Now.At, p.Seq, p.Seq-s.Acked, s.Highest, units.BitsPerSecond(p.Share)))
	}
	s.Acked = p.Seq
	s.stalled = s.stalled && !a.advanced
	if opening {
		s.establish(p)
	}

	// What is lost? Does a reduction end, or begin?
	if a.dsack || s.dsackPending || s.board.rack.extraReoWnds > 0 {
		s.adaptReoWnd(&a)
	}
	if s.tlp.endSeq > 0 {
		s.checkProbe(&a)
	}
	if !s.isOpen() || p.Blocks > 0 || a.marked {
		s.changePhase(&a, ackedBefore)
	}
	s.probeIsDue = a.restartsTimer && s.mayProbe()
	if a.restartsTimer && !s.probeIsDue {
		s.restartRTO()
	}

	// How much may be in flight?
	switch lost := s.board.totalLost - lostBefore; {
	case wasIdle: // a late duplicate says nothing about the window
	case s.cc.Steers():
		s.cc.Steer(tcp.Flight{Before: pipeBefore, Now: s.board.pipe, Lost: lost, Phase: s.phase})
	case s.phase == tcp.Marked || s.phase == tcp.Recovering:
		s.reduceProportionally(a.delivered, a.advanced && lost == 0)
	case opening || !s.isCwndLimited(): // the window is not in use
	case a.advanced, a.sacked && s.board.rack.farReordering: // on a path that reorders much, a SACK is no sign of a loss
		s.cc.Grow(a.delivered, s.isOpen())
	}
	s.send()
	if s.newDataFirst && s.phase == tcp.TimedOut && s.Highest == s.recoveryPoint {
		s.undo.frto, s.newDataFirst = false, false // RFC 5682, step 2b: F-RTO gives up if no new data can be sent
		s.send()
	}
}

// awaitsSYNACK reports whether the handshake is still to be completed.
func (s *sender) awaitsSYNACK() bool { return s.Acked < 0 && s.SendsSYN }

// establish takes the SYN-ACK. A retransmitted SYN does not offer ECN (RFC 3168, Section 6.1.1.1), and after two of them
// the window starts from one segment.
func (s *sender) establish(p *netsim.Packet) {
	answersFirstSYN := s.Timeouts == 0 || p.Stamp < s.undo.retransmitTS
	if s.options.ECN && answersFirstSYN {
		s.dataFlags = netsim.Markable
	}
	if s.Timeouts > 1 && !answersFirstSYN {
		s.cc.Window.Cwnd = 1
	}
	s.undo.retransmitTS, s.lastSentAt, s.use.validatedAt = netsim.Never, s.Now.At, s.Now.At
}
