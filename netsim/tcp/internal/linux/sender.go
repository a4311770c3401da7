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
	s.probeIsDue = a.restartsTimer && s.mayProbe()
	if a.restartsTimer && !s.probeIsDue {
		s.restartRTO()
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
	answersFirstSYN := s.Timeouts == 0 || p.Stamp < s.undo.retransmitTS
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
	if s.written <= s.Next && s.Next < s.Written { // the sender had run out of data
		if s.board.segments.Len() == 0 {
			s.restartAfterIdle()
		}
		if s.board.pipe < int(s.cc.Window.Cwnd) && !s.board.needsRepair() {
			s.appLimitedUntil = s.progress.Delivered + s.board.pipe
		}
	}
	s.written = s.Written
	s.send()
}

// send sends what the window and the pace allow, and then sets the timer.
func (s *sender) send() {
	paceAt := netsim.Never
	switch {
	case s.board.pipe >= int(s.cc.Window.Cwnd):
		if s.Next < s.Written {
			s.validateWindow(true)
		}
	case s.Now.At < s.earliestSend:
		paceAt = s.earliestSend
	default:
		paceAt = s.fillWindow()
	}
	if s.probeIsDue {
		s.scheduleProbe(s.rtt.rto)
	}
	s.setTimer(paceAt)
}

// fillWindow sends lost segments first, and then new ones. It returns when the pace allows more, or Never.
func (s *sender) fillWindow() (paceAt units.Seconds) {
	b, cwnd := &s.board, int(s.cc.Window.Cwnd)
	for b.needsRepair() && !s.newDataFirst {
		s.retransmit(b.nextToRepair())
		if b.pipe >= cwnd {
			s.validateWindow(true)
			return netsim.Never
		}
		if s.Now.At < s.earliestSend {
			return s.earliestSend
		}
	}
	end := s.Next + min(cwnd-b.pipe, s.newSegments())
	if end <= s.Next {
		return netsim.Never
	}
	s.sendNew(end)
	s.validateWindow(b.pipe >= cwnd)
	if s.mayProbe() {
		s.scheduleProbe(s.untilRTO())
	} else if s.lossTimer.kind == stopped || s.lossTimer.kind == probeTimeout {
		s.restartRTO()
	}
	if s.Next < end {
		return s.earliestSend
	}
	return netsim.Never
}

// newSegments returns how many new segments the application, the receiver's window and the handshake allow.
func (s *sender) newSegments() int {
	if s.awaitsSYNACK() {
		return min(s.Written, 1) - s.Next
	}
	return min(s.Written, s.Acked+1+s.ReceiverWindow) - s.Next
}

// sendNew sends the new segments below end: the first at once, and the others as long as the pace allows.
func (s *sender) sendNew(end int) {
	b := &s.board
	if b.pipe == 0 {
		s.beginFlight()
	}
	for {
		departure := s.Departure(s.Next, s.rtt.srtt)
		if b.segments.Len() == 0 {
			s.progress.Restart(departure)
		}
		if b.segments.Full() {
			b.segments.Enlarge()
		}
		flags := s.dataFlags
		if flags != 0 { // RFC 3168, Section 6.1.5: only new data may be marked
			flags, s.cwrFlag = flags|s.cwrFlag, 0
		}
		s.Next++
		s.transmit(s.Next-1, b.recordNew(), flags, departure)
		if s.Next == end || s.Now.At < s.earliestSend {
			return
		}
	}
}

// retransmit sends a segment that awaits repair.
func (s *sender) retransmit(number int) {
	if s.board.pipe == 0 {
		s.beginFlight()
	}
	departure := s.Departure(number, s.rtt.srtt)
	s.transmit(number, s.board.recordRetransmission(number), 0, departure)
	s.undo.copies++
	s.undo.retransmitTS = min(s.undo.retransmitTS, departure)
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
func (s *sender) transmit(number int, g *segment, flags netsim.Flags, departure units.Seconds) {
	g.sent, g.appLimited = rate.Transmission{At: departure, Before: s.progress}, s.isAppLimited()
	s.prr.Out++
	s.lastSentAt = s.Now.At
	s.Emit(number, flags|s.PushFlag(number), departure)

	if s.cc.Paces() {
		s.pace()
	} else if s.cc.Window.Cwnd < smallWindow && !s.Holds() && s.Now.At != s.earliestSend {
		s.earliestSend = s.Now.At + burstLag
	}
}
