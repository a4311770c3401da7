package ns2

import (
	"math"

	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/tcp/internal/endpoint"
	"github.com/westbench/westbench/netsim/units"
)

// vegas is ns-2's Vegas agent (Brakmo and Peterson, 1995), with its oddities. Its window rules and its recovery
// depend on each other, so both are here. Vegas as a controller, for the Linux stack, is in package variants.
type vegas struct {
	origin units.Seconds // when segment 0 was sent; all other times count from it
	sends  sendLog

	started        bool          // an ACK has come
	baseRTT        units.Seconds // the paper's BaseRTT
	mean8, spread4 units.Seconds // 8 times the mean round trip and 4 times its deviation, on an exact clock
	fineTimeout    units.Seconds // a segment older than this is resent on the next ACK that points to it

	step        float64       // what cwnd gains on each ACK
	target      float64       // the cwnd to return to after recovery
	watch       int           // new ACKs on which to look for a further loss
	lastCut     units.Seconds // only the loss of a segment sent after this cuts the window again
	timedOut    bool          // a timeout has come since the last retransmission on a duplicate ACK
	mayGrowNext bool          // slow start doubles every other round only

	round struct {
		first      int           // the round ends when this segment is acknowledged
		start, sum units.Seconds // sum is that of its RTT samples
		samples    int
	}
}

func startVegas(s *sender) recovery {
	s.cutFlag = 0
	s.timerOutlives = true // it goes on counting timeouts when it has nothing to send
	return &vegas{sends: newSendLog(s.options.Window)}
}

func (v *vegas) transmit(s *sender, seq int) {
	departure := s.Departure(seq, s.clock.measured.Smoothed)
	v.sends.note(seq, s.Acked, departure-v.origin)
	if !s.Timer.Running() {
		s.restartTimer()
	}
	s.Emit(seq, s.beforeEmit(seq, departure), departure)
}

func (v *vegas) overdue(seq int, t units.Seconds) bool {
	return t-v.sends.entry(seq).at >= v.fineTimeout
}

func (v *vegas) send(s *sender) {
	if s.Next == 0 {
		v.origin = s.Now.At
	}
	for end := s.windowEnd(0); s.Next < end; s.Next++ {
		v.transmit(s, s.Next)
	}
}

func (v *vegas) onAck(s *sender, p *netsim.Packet) bool {
	t := s.Now.At - v.origin
	if !v.started {
		v.started, v.baseRTT, v.mean8, v.spread4 = true, t, 8*t, t
		v.fineTimeout = (v.mean8/4 + v.spread4) / 2
	}
	if p.Seq > s.Acked {
		v.onNewAck(s, p, t)
	} else {
		v.onDuplicate(s, t)
	}
	if s.dupAcks == 0 || s.dupAcks >= endpoint.DupThresh {
		v.send(s)
	}
	return false
}

func (v *vegas) onNewAck(s *sender, p *netsim.Packet, t units.Seconds) {
	before := s.Acked
	if before == 0 && s.options.Handshake {
		s.cwnd = float64(s.options.InitialWindow)
	}
	if s.dupAcks > endpoint.DupThresh && s.cwnd > v.target {
		s.cwnd, s.ssthresh = v.target, 2
	}
	s.inflationInCwnd = 0
	s.accept(p)
	if s.Acked >= v.round.first {
		v.endRound(s, t)
	}
	if v.step == 1 && s.cwnd >= float64(s.ssthresh) {
		v.step = 0
	}
	if s.cwnd-float64(s.Next-s.Acked) <= 2 {
		s.cwnd += v.step
	}
	if sent := v.sends.acknowledge(before+1, s.Acked); sent.count == 1 && sent.at != 0 {
		v.sample(t - sent.at)
	}
	if v.watch > 0 {
		v.watch--
		if v.overdue(s.Acked+1, t) {
			s.dupAcks = endpoint.DupThresh
			v.transmit(s, s.Acked+1)
		} else {
			v.watch = 0
		}
	}
}

func (v *vegas) sample(rtt units.Seconds) {
	v.round.sum += rtt
	v.round.samples++
	if rtt <= 0 {
		return
	}
	if rtt < v.baseRTT {
		v.baseRTT = rtt
	}
	err := rtt - v.mean8/8
	v.mean8 += err
	v.spread4 += units.Seconds(math.Abs(float64(err))) - v.spread4/4
	v.fineTimeout = (v.mean8/4 + v.spread4) / 2
	v.fineTimeout += v.fineTimeout / 16
}

// endRound compares the expected rate with the actual one, once per round trip.
func (v *vegas) endRound(s *sender, t units.Seconds) {
	rtt, length := t-v.round.start, s.Next-v.round.first
	if v.round.samples > 0 {
		rtt = v.round.sum / units.Seconds(v.round.samples)
	}
	v.round.first, v.round.start, v.round.sum, v.round.samples = s.Next, t, 0, 0
	if rtt <= 0 {
		return
	}
	if rtt < v.baseRTT || length <= 1 {
		v.baseRTT = rtt
	}
	expected, actual := float64(s.Next-s.Acked)/float64(v.baseRTT), float64(length)/float64(rtt)
	queued := int(float64((expected-actual)*float64(v.baseRTT)) + 0.5)

	o := s.options
	v.step = 0
	switch {
	case s.cwnd < float64(s.ssthresh):
		mayGrow := v.mayGrowNext
		v.mayGrowNext = !mayGrow
		if mayGrow && queued > o.VegasGamma {
			s.cwnd, s.ssthresh = max(2, s.cwnd-s.cwnd/8), 2
		} else if mayGrow {
			v.step = 1
		}
	case queued > o.VegasBeta:
		s.cwnd = max(2, s.cwnd-1)
	case queued < o.VegasAlpha:
		v.step = 1 / s.cwnd
	}
}

func (v *vegas) onDuplicate(s *sender, t units.Seconds) {
	s.dupAcks++
	switch {
	case s.dupAcks != endpoint.DupThresh && !v.overdue(s.Acked+1, t):
		if s.dupAcks > endpoint.DupThresh {
			s.cwnd++
			s.inflationInCwnd++
		}
	case !s.options.OneCutPerWindow || !v.timedOut || s.Acked > s.recover:
		v.retransmit(s, t)
	}
}

func (v *vegas) retransmit(s *sender, t units.Seconds) {
	sent := *v.sends.entry(s.Acked + 1)
	v.timedOut, s.recover, v.watch = false, s.Highest, min(2, s.Next-s.Acked)
	if sent.count > 1 {
		v.fineTimeout *= 2
	} else {
		v.fineTimeout += v.fineTimeout / 8
	}
	if v.lastCut < sent.at {
		before := s.window()
		switch w := min(int(s.cwnd), s.ReceiverWindow); {
		case w <= 3:
			v.target = 2
		case sent.count > 1:
			v.target = float64(w / 2)
		default:
			v.target = float64(w - w/4)
		}
		v.lastCut, s.inflationInCwnd = t, float64(s.dupAcks)
		s.cwnd = v.target + s.inflationInCwnd
		s.ShowLoss(before, s.window())
	}
	s.clock.backOff()
	s.beforeRetransmit()
	v.transmit(s, s.Acked+1)
	if sent.count == 1 {
		s.dupAcks = endpoint.DupThresh
	}
}

// onTimeout is the same whether or not data is outstanding.
func (v *vegas) onTimeout(s *sender) {
	s.Timeouts++
	s.clock.backOff()
	s.cut(tcp.Loss{Timeout: true}, 2)
	s.dupAcks, v.target, v.lastCut, v.timedOut = 0, 0, s.Now.At-v.origin, true
	s.goBack()
}
