package linux

import (
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp/internal/rate"
	"github.com/westbench/westbench/netsim/units"
)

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
	departure := s.Departure(s.Next, s.rtt.srtt)
	if b.segments.Len() == 0 {
		s.progress.Restart(departure)
	}
	flags := s.dataFlags
	if flags != 0 { // RFC 3168, Section 6.1.5: only new data may be marked
		flags, s.cwrFlag = flags|s.cwrFlag, 0
	}
	for {
		if b.segments.Full() {
			b.segments.Enlarge()
		}
		s.Next++
		s.transmit(s.Next-1, b.recordNew(), flags, departure)
		if s.Next == end || s.Now.At < s.earliestSend {
			return
		}
		flags = s.dataFlags
		if !s.BurstLeavesTogether() {
			departure = s.Departure(s.Next, s.rtt.srtt)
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
