package tcp

import (
	"cmp"
	"math"

	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/units"
)

// sender holds what all recoveries share. The fields that every ACK touches come first,
// so that with thousands of flows an ACK costs few cache lines.
type sender struct {
	now      netsim.Instant
	acked    int // the highest segment acknowledged
	highest  int // the highest ever sent
	next     int
	limit    int // the application has supplied the segments below this
	cwnd     float64
	ssthresh int
	window   int // the receiver's
	dupAcks  int
	recover  int // highest when the window was last cut
	sent     int
	size     units.Bytes // of a segment on the wire
	net      *netsim.Network
	path     *netsim.Path
	chore    units.Seconds // of the next command of the application

	flags                                    netsim.Flags // for the next segment
	open                                     bool         // new ACKs are ordinary: see recovery.onAck
	timestamps, timerAfterSample, sendsEarly bool         // options, copied to be near
	usesShare, tellsAcks, tellsSend          bool         // who listens

	recovery recovery
	fast     fastRecovery // the recovery's own, if it is of Reno's kin; here it costs no cache line
	grower   Grower
	clock    rttClock
	probes   netsim.Probes
	timer    netsim.Timer

	controller Controller
	sends      SendObserver
	padding    float64 // the part of cwnd that is inflation, where a recovery mixes the two
	ack        Ack
	observers  []Observer

	options         *Options
	today           *today      // nil under any other recovery
	ecn             *ecnSender  // nil without ECN, and under today's
	firstSize       units.Bytes // of segment 0
	bare, handshake bool
	spared          bool         // a loss notice began this recovery, and the window is still uncut
	cutFlag         netsim.Flags // for the first segment after a reduction
	retransmitted   int
	timeouts        int
	fault           error
	app             application
}

func (s *sender) init(n *netsim.Network, c Config, o *Options) {
	kind := recoveries[c.Recovery]
	s.net, s.options, s.cutFlag = n, o, netsim.AfterCut
	s.acked, s.highest, s.window = -1, -1, cmp.Or(o.Window, unlimited)
	s.cwnd, s.ssthresh = float64(o.InitialWindow), s.window
	if o.Handshake {
		s.cwnd = 1
	}
	s.size, s.bare, s.handshake = o.WireSize(c.Recovery), kind.bare, o.Handshake && !kind.bare
	if s.firstSize = o.Segment; s.handshake { // ns-2 gives the first segment no headers
		s.firstSize = headerSize
	}
	s.timestamps, s.timerAfterSample, s.sendsEarly = o.Timestamps, o.TimerAfterSample, o.LimitedTransmit
	s.clock.init(o, c.ClockPhase)
	if s.today != nil {
		s.timer.Init(n, s.today.onTimer)
	} else {
		s.timer.Init(n, s.onTimer)
	}
	s.probes.Init(n)
	s.attach(c.Controller)
	if s.ecn != nil {
		s.flags, s.ecn.grower = netsim.Markable, s.grower
	}
	s.recovery = kind.start(s)
	s.app.init(s, c)
}

// WireSize returns the size of a data segment in the network. ns-2's Vegas adds no headers.
func (o Options) WireSize(r Recovery) units.Bytes {
	switch r = r.Under(o); {
	case r == RACK && o.Timestamps:
		return o.Segment + headerSize + paddedTimestampSize
	case r == RACK:
		return o.Segment + headerSize
	case !o.Headers || recoveries[r].bare:
		return o.Segment
	case o.Timestamps:
		return o.Segment + headerSize + timestampSize
	}
	return o.Segment + headerSize
}

// Receive handles an ACK.
func (s *sender) Receive(now netsim.Instant, p *netsim.Packet) {
	if s.behind(now) {
		s.catchUp(now)
	}
	s.now = now
	if p.Seq < s.acked { // overtaken, which only an agent on the path can bring about
		s.net.Free(p)
		return
	}
	if s.tellsAcks {
		s.tellAck(p)
	}
	if !s.open || p.Seq == s.acked {
		if s.open = s.recovery.onAck(s, p); !s.open {
			s.net.Free(p)
			s.endAck()
			return
		}
	}
	s.accept(p)
	s.grow()
	s.sendOnAck(p)
	s.endAck()
}

func (s *sender) endAck() {
	if s.acked >= s.limit-1 {
		s.app.noteProgress()
	}
	if s.tellsAcks {
		s.tellChange()
	}
}

// sendOnAck is fill after an ordinary ACK, whose packet it takes. Most such segments are new, and need less care.
func (s *sender) sendOnAck(p *netsim.Packet) {
	end := s.edge(0)
	if s.next >= end || s.next <= s.highest || s.tellsSend || s.flags&netsim.AfterCut != 0 {
		s.net.Free(p)
		if s.next < end {
			s.fill(0, unlimited)
		}
		return
	}
	if !s.timerAfterSample && s.acked == s.highest {
		s.restartTimer()
	}
	if s.clock.timed == notTiming {
		s.clock.timed, s.clock.timedAt = s.next, s.now.At
	}
	s.sent, s.highest = s.sent+end-s.next, end-1
	for p.Blocks = 0; ; p = s.net.NewPacket() {
		p.Size, p.Seq, p.Stamp, p.Flags, p.Share = s.size, s.next, s.now.At, s.flags, math.MaxFloat32
		s.next++
		if s.net.Send(s.now, p, s.path); s.next > s.highest {
			return
		}
	}
}

// behind reports whether catchUp may have something to do.
func (s *sender) behind(now netsim.Instant) bool {
	return now.At >= s.chore || s.timer.Due(now) || s.probes.Due(now.At)
}

// catchUp runs the timers and probes that are due before an ACK.
//
//go:noinline
func (s *sender) catchUp(now netsim.Instant) {
	if now.At >= s.chore {
		s.app.timer.CatchUp(now)
	}
	s.timer.CatchUp(now)
	s.probes.CatchUp(now.At)
	s.now = now
}

func (s *sender) onTimer(now netsim.Instant) {
	s.probes.CatchUp(now.At)
	s.now, s.open = now, false
	s.recovery.onTimeout(s)
	s.tellChange()
}

// emit sends a segment and leaves the timer alone.
func (s *sender) emit(seq int) {
	p := s.net.NewPacket()
	p.Size, p.Seq, p.Stamp, p.Flags, p.Share = s.size, seq, s.now.At, s.flags, math.MaxFloat32
	if seq == 0 {
		p.Size = s.firstSize
		if s.ecn != nil || s.handshake && s.options.ECN {
			p.Flags = p.Flags&^netsim.Markable | netsim.MarkEcho
		}
	}
	s.flags &= netsim.Markable
	s.sent++
	if seq > s.highest {
		s.highest = seq
		if s.clock.timed == notTiming {
			s.clock.timed, s.clock.timedAt = seq, s.now.At
		}
	} else {
		s.retransmitted++
	}
	if s.tellsSend {
		if s.sends != nil {
			s.sends.OnSend(s.now.At)
		}
		if len(s.observers) > 0 {
			s.showSend()
		}
	}
	s.net.Send(s.now, p, s.path)
}

func (s *sender) transmit(seq int) {
	if s.acked == s.highest || !s.timer.Running() {
		s.timer.Set(s.now.At, s.clock.timeout)
	}
	s.emit(seq)
}

// edge returns the first segment that the windows or the application hold back.
func (s *sender) edge(inflation int) int {
	return min(s.acked+1+min(int(s.cwnd)+inflation, s.window), s.limit)
}

// fill sends what the window allows, but no more than burst segments.
func (s *sender) fill(inflation, burst int) {
	for end := min(s.edge(inflation), s.next+burst); s.next < end; s.next++ {
		s.transmit(s.next)
	}
}

// limitedTransmit answers one of the first two duplicate ACKs (RFC 3042).
func (s *sender) limitedTransmit() {
	if s.sendsEarly && s.next <= s.acked+s.window && s.next < s.limit &&
		float64(s.next) <= float64(s.acked)+s.cwnd+float64(s.dupAcks) {
		s.transmit(s.next)
		s.next++
	}
}

func (s *sender) restartTimer() { s.timer.Set(s.now.At, s.clock.timeout) }

// retime precedes a retransmission, whose ACK would be an ambiguous sample (Karn's rule).
func (s *sender) retime() {
	s.restartTimer()
	s.clock.timed = notTiming
}

// accept does the bookkeeping for a new ACK.
func (s *sender) accept(p *netsim.Packet) {
	if !s.timerAfterSample {
		if s.next <= p.Seq && p.Seq >= s.highest && s.cwnd >= 1 {
			s.timer.Stop()
		} else {
			s.restartTimer()
		}
	}
	s.dupAcks, s.acked, s.next = 0, p.Seq, max(s.next, p.Seq+1)
	if s.timestamps {
		s.clock.sampleStamp(s.now.At - p.Stamp)
	}
	if p.Seq >= s.clock.timed {
		s.clock.endTiming(s.now.At, !s.timestamps)
	}
	if s.timerAfterSample {
		s.timer.Set(s.now.At, s.clock.timeout) // restartTimer, which would not be inlined
	}
}
