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
	lastSentAt      units.Seconds
	earliestSend    units.Seconds // the pace allows no segment before this
	wakeAt          units.Seconds // the controller's own timer; Never without one
	dataFlags       netsim.Flags  // of each new segment: Markable with ECN
	newDataFirst    bool          // lost segments wait for the next ACK
	dsackPending    bool          // a D-SACK has yet to widen the reordering window
	starved         bool          // all that the application has written has been sent

	options *tcp.CommonOptions
	board   scoreboard
	endpoint.Sender
	cc control.Driver // has the window

	undo       undo
	clock      kernelClock
	firstSYNAt units.Seconds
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
	s.wakeAt, s.undo.retransmitTS, s.starved = netsim.Never, netsim.Never, true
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
	if s.board.rack.reorderingSeen {
		s.adaptReoWnd(&a)
	}
	if s.tlp.endSeq > 0 {
		s.checkProbe(&a)
	}
	if !s.isOpen() || p.Blocks > 0 || a.marked {
		s.changePhase(&a, ackedBefore)
	}
	if a.restartsTimer {
		s.restartLossTimer()
	}

	// How much may be in flight?
	switch lost := s.board.totalLost - lostBefore; {
	case wasIdle:
	case s.cc.Steers():
		s.cc.Steer(tcp.Flight{Before: pipeBefore, Now: s.board.pipe, Lost: lost, Phase: s.phase})
	case s.phase == tcp.Marked || s.phase == tcp.Recovering:
		s.reduceProportionally(a.delivered, a.advanced && lost == 0)
	case (a.advanced || a.sacked && s.board.rack.farReordering) && !opening && s.isCwndLimited():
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
	answersFirstSYN := p.Stamp == s.firstSYNAt
	if s.options.ECN && answersFirstSYN {
		s.dataFlags = netsim.Markable
	}
	if s.Timeouts > 1 && !answersFirstSYN {
		s.cc.Window.Cwnd = 1
	}
	s.undo.retransmitTS, s.lastSentAt, s.use.validatedAt = netsim.Never, s.Now.At, s.Now.At
}

// onWrite follows each action of the application.
func (s *sender) onWrite() {
	if s.starved && s.Next < s.Written {
		if s.board.segments.Len() == 0 {
			s.restartAfterIdle()
		}
		if s.board.pipe < int(s.cc.Window.Cwnd) && !s.board.needsRepair() {
			s.appLimitedUntil = s.progress.Delivered + s.board.pipe
		}
	}
	s.send()
}

// send sends what the window and the pace allow, lost segments first, and then sets the timer.
func (s *sender) send() {
	cwnd, firstNew, paceAt := int(s.cc.Window.Cwnd), s.Next, netsim.Never
	for s.board.pipe < cwnd {
		repairs := s.board.needsRepair() && !s.newDataFirst
		if !repairs && !s.maySendNew() {
			break
		}
		if s.Now.At < s.earliestSend {
			paceAt = s.earliestSend
			break
		}
		if repairs {
			s.retransmit(s.board.firstToRepair())
		} else {
			s.sendNew()
		}
	}
	s.starved = s.Next >= s.Written
	sentNew, full := s.Next > firstNew, s.board.pipe >= cwnd
	if sentNew || full && !s.starved {
		s.validateWindow(full)
	}
	if sentNew && s.mayProbe() {
		s.scheduleProbe(s.untilRTO())
	} else if sentNew && (s.lossTimer.kind == stopped || s.lossTimer.kind == probeTimeout) {
		s.restartRTO()
	}
	s.setTimer(paceAt)
}

// maySendNew reports whether the application, the receiver's window and the handshake allow a new segment.
func (s *sender) maySendNew() bool {
	return s.Next < s.Written && s.Next <= s.Acked+s.ReceiverWindow && (s.Next == 0 || !s.awaitsSYNACK())
}

func (s *sender) sendNew() {
	if s.board.pipe == 0 {
		s.beginFlight()
	}
	s.Next++
	s.transmit(s.Next-1, s.board.recordNew())
}

// retransmit sends a segment that awaits repair.
func (s *sender) retransmit(number int) {
	if s.board.pipe == 0 {
		s.beginFlight()
	}
	g := s.board.recordRetransmission(number)
	s.transmit(number, g)
	s.undo.copies++
	s.undo.retransmitTS = min(s.undo.retransmitTS, g.sent.At)
	if number == s.Acked+1 && s.lossTimer.kind != reorderingTimeout {
		s.setLossTimer(retransmissionTimeout, s.rtt.rto)
	}
}

// beginFlight comes before a transmission while nothing is in flight.
func (s *sender) beginFlight() {
	if !s.awaitsSYNACK() {
		s.cc.OnFlightStart(s.Now.At, s.Now.At-s.lastSentAt, s.isAppLimited())
	}
}

func (s *sender) isAppLimited() bool { return s.progress.Delivered <= s.appLimitedUntil }

// transmit sends a segment, and completes its record.
func (s *sender) transmit(number int, g *segment) {
	now, departure := s.Now.At, s.Departure(number, s.rtt.srtt)
	flags := s.PushFlag(number)
	if !g.is(retransmitted) {
		if number == s.Acked+1 { // nothing else is outstanding
			s.progress.Restart(departure)
		}
		if number == 0 {
			s.firstSYNAt = departure
		}
		if s.dataFlags != 0 { // RFC 3168, Section 6.1.5: only new data may be marked
			flags |= s.dataFlags | s.cwrFlag
			s.cwrFlag = 0
		}
	}
	g.sent = rate.Transmission{At: departure, Before: s.progress}
	g.flags &^= appLimited
	if s.isAppLimited() {
		g.flags |= appLimited
	}
	s.prr.Out++
	s.lastSentAt = now
	s.Emit(number, flags, departure)

	if s.cc.Paces() {
		s.pace()
	} else if s.cc.Window.Cwnd < smallWindow && !s.Holds() && now != s.earliestSend {
		s.earliestSend = now + burstLag
	}
}
