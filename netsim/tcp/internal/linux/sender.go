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
	board scoreboard
	congestion
	deadlines
	tlp tailLossProbe
	rtt rttEstimator

	progress rate.Progress
	// Segments are marked as application-limited until this many have been delivered. 0 means that they are not.
	appLimitedUntil int
	lastSentAt      units.Seconds

	options *tcp.CommonOptions
	endpoint.Sender
	cc control.Driver // has the window
}

func (s *sender) init(n *netsim.Network, c tcp.Config, o *tcp.CommonOptions) {
	s.options = o
	s.Init(n, c, s.onTimer, s.send)
	s.OffersECN = o.ECN && s.SendsSYN
	s.cc.Init(c.Controller, tcp.Window{Cwnd: float64(o.InitialWindow), Ssthresh: s.ReceiverWindow}, o.Tick)
	if s.cc.Steers() {
		s.cc.Window.Ssthresh = tcp.NoLimit
	}
	s.rtt.init(o)
	s.deadlines = noDeadlines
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
	ackedBefore, advanced := s.Acked, p.Seq > s.Acked
	flight := tcp.Flight{Before: s.board.inFlight}
	outstanding := s.board.segments.Len()

	// What has arrived?
	s.takeSamples(p, advanced)
	if s.TellsAcks {
		s.ShowAck(s.cc.OnAck(s.Now.At, p.Seq, p.Seq-s.Acked, s.Highest, units.BitsPerSecond(p.Share)))
	}
	s.Acked = p.Seq
	if advanced {
		s.restartRTO()
	}

	// Does a reduction end, or begin?
	if s.tlp.endSeq > 0 {
		s.tlpProcessAck(p, advanced)
	}
	if advanced && s.phase != tcp.Open {
		s.endPhaseIfDue(p)
	}
	flight.Lost = s.detectLosses()
	if p.Flags&netsim.MarkEcho != 0 && s.phase == tcp.Open {
		s.enterPhase(tcp.Marked)
	}

	// How much may be in flight?
	switch delivered := s.cc.Delivery.Segments; {
	case s.cc.Steers():
		flight.Now, flight.Phase = s.board.inFlight, s.phase
		s.cc.Steer(flight)
	case s.phase == tcp.Marked || s.phase == tcp.Recovering:
		s.reduceProportionally(delivered, advanced && flight.Lost == 0)
	case advanced && s.isCwndLimited(ackedBefore, outstanding):
		s.cc.Grow(delivered)
	}
	s.send()
}

// takeSamples applies an ACK to the scoreboard, and takes its samples of the round trip and the delivery rate.
func (s *sender) takeSamples(p *netsim.Packet, advanced bool) {
	now, d := s.Now.At, &s.cc.Delivery
	var got newlyDelivered
	s.board.applyAck(&got, p, now, s.rtt.minRTT)
	*d = tcp.Delivery{Total: s.progress.Delivered}
	if got.count == 0 {
		return
	}
	// Karn's rule: only a timestamp can time an ACK that a retransmission may have caused.
	switch {
	case got.lastOriginalAt >= 0 && (!got.retransmitted || !advanced):
		d.RTT = now - got.lastOriginalAt
		s.sampleRTT(now-got.firstOriginalAt, d.RTT)
	case advanced && s.options.Timestamps:
		d.RTT = now - p.Stamp
		s.sampleRTT(d.RTT, d.RTT)
	}
	if s.awaitsSYNACK() { // the SYN delivers no data
		return
	}
	s.progress.Delivered += got.count
	s.progress.DeliveredAt = now
	last := got.lastSent
	d.Segments, d.Total, d.AppLimited = got.count, s.progress.Delivered, last.appLimited
	d.TotalWhenSent, d.Interval = last.sent.Before.Delivered, s.progress.Sample(&last.sent, now, s.rtt.minRTT)
	if s.progress.Delivered > s.appLimitedUntil {
		s.appLimitedUntil = 0
	}
}

// awaitsSYNACK reports whether the handshake is still to be completed.
func (s *sender) awaitsSYNACK() bool { return s.Acked < 0 && s.SendsSYN }

// send sends what the window and the pace allow, lost segments first, and then sets the timer.
func (s *sender) send() {
	if s.board.segments.Len() == 0 && s.Next < s.Written {
		s.restartAfterIdle()
	}
	s.paceAt = netsim.Never
	for {
		if s.board.inFlight >= int(s.cc.Window.Cwnd) {
			s.cwndLimitedUntil = s.Next
			break
		}
		seq := s.Next
		if s.board.lost > 0 {
			seq = s.board.firstLost()
		} else if !s.maySendNew() {
			if s.Next >= s.Written {
				s.appLimitedUntil = max(1, s.progress.Delivered+s.board.inFlight)
			}
			break
		}
		if s.Now.At < s.earliestSend {
			s.paceAt = s.earliestSend
			break
		}
		s.transmit(seq)
	}
	s.setTimer()
}

// maySendNew reports whether the application, the receiver's window and the handshake allow a new segment.
func (s *sender) maySendNew() bool {
	return s.Next < s.Written && s.Next <= s.Acked+s.ReceiverWindow && (s.Next == 0 || !s.awaitsSYNACK())
}

// transmit sends a segment, new or not, and records it.
func (s *sender) transmit(seq int) {
	now, departure := s.Now.At, s.Departure(seq, s.rtt.srtt)
	if s.board.segments.Len() == 0 {
		s.progress.Restart(departure)
	}
	if seq == s.Acked+1 {
		s.restartRTO()
	}
	record := s.board.recordTransmission(seq)
	record.sent, record.appLimited = rate.Transmission{At: departure, Before: s.progress}, s.appLimitedUntil > 0
	s.prr.Out++
	s.lastSentAt = now

	var flags netsim.Flags
	if seq == s.Next {
		s.Next++
		s.tlp.timedFrom = now
		if s.options.ECN && (seq > 0 || !s.SendsSYN) { // RFC 3168, Section 6.1.5: only new data may be marked
			flags, s.cwrFlag = netsim.Markable|s.cwrFlag, 0
		}
	} else {
		s.retransmitTS = min(s.retransmitTS, departure)
	}
	s.Emit(seq, flags, departure)

	if s.cc.Paces() {
		s.pace()
	} else if s.cc.Window.Cwnd < smallWindow && now != s.earliestSend {
		s.earliestSend = now + burstLag
	}
}
