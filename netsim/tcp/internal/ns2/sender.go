package ns2

import (
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/tcp/internal/endpoint"
	"github.com/westbench/westbench/netsim/units"
)

// anyBurst is no bound on the segments sent at once.
const anyBurst = tcp.NoLimit

// sender holds what all recoveries share. With thousands of flows the engine prefetches the first seven cache lines of
// an agent, so the fields that every ACK touches come first.
type sender struct {
	cwnd     float64
	ssthresh int
	dupAcks  int
	recover  int // the highest segment sent when the window was last cut (RFC 2582)

	flags            netsim.Flags // for the next segment
	fastPath         bool         // new ACKs are ordinary ones: see recovery.onAck
	windowHeld       bool         // the ACKs echo an ECN mark, so the window does not grow
	usesShare        bool         // the controller is a tcp.ShareUser
	timestamps       bool         // this and the next two are copies of options, to be in the same cache line
	timerAfterSample bool
	sendsOnDuplicate bool // LimitedTransmit

	recovery recovery
	fast     fastRecovery // the state of Reno's and NewReno's recovery, which here costs no further cache line
	grower   tcp.Grower   // the controller, if it is one
	clock    rttClock
	endpoint.Sender

	controller tcp.Controller // nil for Reno's rules
	// The part of cwnd that fast recovery has added. Only Vegas and the cut for a mark add it to cwnd itself.
	inflationInCwnd float64
	ack             tcp.Ack // reused for each ACK

	options       *tcp.Options
	cutFlag       netsim.Flags // for the first segment after a reduction: AfterCut, or none for agents that do not set it
	cutForMark    bool         // the last reduction was for an ECN mark
	cutForTimeout bool         // or for a timeout
	elnSkippedCut bool         // a loss notice began this recovery, and the window is still uncut
	timerOutlives bool         // the timer goes on after a transfer has finished
	fault         error
}

func (s *sender) init(n *netsim.Network, c tcp.Config, o *tcp.Options) {
	s.Init(n, c, s.onTimer, func() { s.recovery.send(s) })
	s.options, s.cutFlag = o, netsim.AfterCut
	s.cwnd, s.ssthresh = float64(o.InitialWindow), s.ReceiverWindow
	if o.Handshake {
		s.cwnd = 1
	}
	s.timestamps, s.timerAfterSample = o.Timestamps, o.TimerAfterSample
	s.clock.init(o, c.ClockPhase)
	s.controller = c.Controller
	s.grower, _ = c.Controller.(tcp.Grower)
	_, s.usesShare = c.Controller.(tcp.ShareUser)
	s.recovery = recoveries[c.Recovery](s)
	s.sendsOnDuplicate = o.LimitedTransmit // which the recovery may have changed
}

// Receive handles an ACK.
func (s *sender) Receive(now netsim.Instant, p *netsim.Packet) {
	if s.Behind(now) {
		s.CatchUp(now)
	}
	s.Now = now
	if p.Seq < s.Acked { // a later ACK has overtaken it
		s.Net.Free(p)
		return
	}
	if s.TellsAcks {
		s.tellAck(p)
	}
	if !s.fastPath || p.Seq == s.Acked {
		s.fastPath = s.recovery.onAck(s, p)
	}
	if s.fastPath {
		s.accept(p)
		s.grow()
		s.sendOnAck(p)
	} else {
		s.Net.Free(p)
	}
	if s.Completes() && !s.timerOutlives {
		s.Timer.Stop()
	}
	if s.TellsAcks {
		s.ShowChange()
	}
}

// tellAck shows an ACK to the controller and the observers, before the sender acts on it.
func (s *sender) tellAck(p *netsim.Packet) {
	a := &s.ack
	a.At, a.Number, a.Advance, a.Highest = s.Now.At, p.Seq, p.Seq-s.Acked, s.Highest
	a.Window, a.RTT = s.window(), s.clock.measured
	if s.usesShare {
		a.Share = units.BitsPerSecond(p.Share)
	}
	if s.controller != nil {
		s.controller.OnAck(a)
	}
	s.ShowAck(a)
}

// accept does the bookkeeping for a new ACK: the sequence numbers, the RTT sample and the timer.
func (s *sender) accept(p *netsim.Packet) {
	if !s.timerAfterSample {
		if s.Next <= p.Seq && p.Seq >= s.Highest && s.cwnd >= 1 {
			s.Timer.Stop()
		} else {
			s.restartTimer()
		}
	}
	s.dupAcks, s.Acked, s.Next = 0, p.Seq, max(s.Next, p.Seq+1)
	if s.timestamps {
		s.clock.sampleStamp(s.Now.At - p.Stamp)
	}
	if p.Seq >= s.clock.timed {
		s.clock.endTiming(s.Now.At, !s.timestamps)
	}
	if s.timerAfterSample {
		s.Timer.Set(s.Now.At, s.clock.timeout) // restartTimer, which would not be inlined
	}
}

// sendOnAck is fill after an ordinary ACK, whose packet it takes. Most such segments are new and watched by nobody, so
// it counts them together and reuses the packet. That saves 8 % of all the instructions of a lone flow's run.
func (s *sender) sendOnAck(p *netsim.Packet) {
	end := s.windowEnd(0)
	if s.Next >= end || s.Next <= s.Highest || s.WatchesSends || s.flags&netsim.AfterCut != 0 {
		s.Net.Free(p)
		if s.Next < end {
			s.fill(0, anyBurst)
		}
		return
	}
	if !s.timerAfterSample && s.Acked == s.Highest {
		s.restartTimer()
	}
	if s.clock.timed == notTiming {
		s.clock.timed, s.clock.timedAt = s.Next, s.Now.At
	}
	s.Sent, s.Highest = s.Sent+end-s.Next, end-1
	for p.Blocks = 0; ; p = s.Net.NewPacket() {
		p.Size, p.Seq, p.Stamp, p.Flags, p.Share = s.WireSize, s.Next, s.Now.At, s.flags, endpoint.NoShareYet
		s.Next++
		s.Net.Send(s.Now, p, s.Path)
		if s.Next > s.Highest {
			return
		}
	}
}

func (s *sender) onTimer(now netsim.Instant) {
	s.Probes.CatchUp(now.At)
	s.Now, s.fastPath = now, false
	s.recovery.onTimeout(s)
	s.ShowChange()
}

// beforeEmit starts to time a segment if it is new and no other is being timed. It returns the segment's flags.
func (s *sender) beforeEmit(seq int, departure units.Seconds) netsim.Flags {
	if seq > s.Highest && s.clock.timed == notTiming {
		s.clock.timed, s.clock.timedAt = seq, departure
	}
	flags := s.flags
	s.flags &= netsim.Markable // the others are for one segment only
	return flags
}

// transmit sends a segment, and starts the timer if nothing was outstanding.
func (s *sender) transmit(seq int) {
	if s.Acked == s.Highest || !s.Timer.Running() {
		s.Timer.Set(s.Now.At, s.clock.timeout)
	}
	departure := s.Departure(seq, s.clock.measured.Smoothed)
	s.Emit(seq, s.beforeEmit(seq, departure), departure)
}

// windowEnd returns the first segment that the windows or the application hold back.
func (s *sender) windowEnd(inflation int) int {
	return min(s.Acked+1+min(int(s.cwnd)+inflation, s.ReceiverWindow), s.Written)
}

// fill sends what the window allows, but no more than burst segments.
func (s *sender) fill(inflation, burst int) {
	for end := min(s.windowEnd(inflation), s.Next+burst); s.Next < end; s.Next++ {
		s.transmit(s.Next)
	}
}

// limitedTransmit answers one of the first two duplicate ACKs with a new segment (RFC 3042).
func (s *sender) limitedTransmit() {
	if s.sendsOnDuplicate && s.Next <= s.Acked+s.ReceiverWindow && s.Next < s.Written &&
		float64(s.Next) <= float64(s.Acked)+s.cwnd+float64(s.dupAcks) {
		s.transmit(s.Next)
		s.Next++
	}
}

func (s *sender) restartTimer() { s.Timer.Set(s.Now.At, s.clock.timeout) }

// beforeRetransmit restarts the timer and stops timing, as the next ACK would be an ambiguous sample (Karn's rule).
func (s *sender) beforeRetransmit() {
	s.restartTimer()
	s.clock.timed = notTiming
}
