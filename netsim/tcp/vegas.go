package tcp

import (
	"math"

	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/units"
)

// Vegas (Brakmo and Peterson, 1995) brings its own window rules and takes no Controller.
const Vegas Recovery = "vegas"

// vegas has the oddities of ns-2's agent. Its times count from origin.
type vegas struct {
	origin units.Seconds
	sends  sendLog

	started        bool
	baseRTT        units.Seconds
	mean8, spread4 units.Seconds
	fineTimeout    units.Seconds

	step        float64 // what cwnd gains on each ACK
	target      float64 // the cwnd to return to after recovery
	watch       int     // new ACKs on which to look for a further loss
	lastCut     units.Seconds
	timedOut    bool // since the last retransmission on a duplicate
	mayGrowNext bool // slow start doubles every other round only

	round struct {
		first      int
		start, sum units.Seconds
		samples    int
	}
}

func startVegas(s *sender) recovery {
	s.cutFlag = 0
	return &vegas{sends: newSendLog(s.options.Window)}
}

func (v *vegas) transmit(s *sender, seq int) {
	v.sends.note(seq, s.acked, s.now.At-v.origin)
	if !s.timer.Running() {
		s.restartTimer()
	}
	s.emit(seq)
}

func (v *vegas) overdue(seq int, t units.Seconds) bool {
	return t-v.sends.entry(seq).at >= v.fineTimeout
}

func (v *vegas) send(s *sender) {
	if s.next == 0 {
		v.origin = s.now.At
	}
	for end := s.edge(0); s.next < end; s.next++ {
		v.transmit(s, s.next)
	}
}

func (v *vegas) onAck(s *sender, p *netsim.Packet) bool {
	t := s.now.At - v.origin
	if !v.started {
		v.started, v.baseRTT, v.mean8, v.spread4 = true, t, 8*t, t
		v.fineTimeout = (v.mean8/4 + v.spread4) / 2
	}
	if p.Seq > s.acked {
		v.onNewAck(s, p, t)
	} else {
		v.onDuplicate(s, t)
	}
	if s.dupAcks == 0 || s.dupAcks >= dupAckThreshold {
		v.send(s)
	}
	return false
}

func (v *vegas) onNewAck(s *sender, p *netsim.Packet, t units.Seconds) {
	before := s.acked
	if before == 0 && s.options.Handshake {
		s.cwnd = float64(s.options.InitialWindow)
	}
	if s.dupAcks > dupAckThreshold && s.cwnd > v.target {
		s.cwnd, s.ssthresh = v.target, 2
	}
	s.padding = 0
	s.accept(p)
	if s.acked >= v.round.first {
		v.endRound(s, t)
	}
	if v.step == 1 && s.cwnd >= float64(s.ssthresh) {
		v.step = 0
	}
	if s.cwnd-float64(s.next-s.acked) <= 2 {
		s.cwnd += v.step
	}
	if sent := v.sends.acknowledge(before+1, s.acked); sent.count == 1 && sent.at != 0 {
		v.sample(t - sent.at)
	}
	if v.watch > 0 {
		v.watch--
		if v.overdue(s.acked+1, t) {
			s.dupAcks = dupAckThreshold
			v.transmit(s, s.acked+1)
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
	rtt, length := t-v.round.start, s.next-v.round.first
	if v.round.samples > 0 {
		rtt = v.round.sum / units.Seconds(v.round.samples)
	}
	v.round.first, v.round.start, v.round.sum, v.round.samples = s.next, t, 0, 0
	if rtt <= 0 {
		return
	}
	if rtt < v.baseRTT || length <= 1 {
		v.baseRTT = rtt
	}
	expected, actual := float64(s.next-s.acked)/float64(v.baseRTT), float64(length)/float64(rtt)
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
	case s.dupAcks != dupAckThreshold && !v.overdue(s.acked+1, t):
		if s.dupAcks > dupAckThreshold {
			s.cwnd++
			s.padding++
		}
	case !s.options.OneCutPerWindow || !v.timedOut || s.acked > s.recover:
		v.retransmit(s, t)
	}
}

func (v *vegas) retransmit(s *sender, t units.Seconds) {
	sent := *v.sends.entry(s.acked + 1)
	v.timedOut, s.recover, v.watch = false, s.highest, min(2, s.next-s.acked)
	if sent.count > 1 {
		v.fineTimeout *= 2
	} else {
		v.fineTimeout += v.fineTimeout / 8
	}
	if v.lastCut < sent.at {
		before := s.currentWindow()
		switch w := min(int(s.cwnd), s.window); {
		case w <= 3:
			v.target = 2
		case sent.count > 1:
			v.target = float64(w / 2)
		default:
			v.target = float64(w - w/4)
		}
		v.lastCut, s.padding = t, float64(s.dupAcks)
		s.cwnd = v.target + s.padding
		s.tellLoss(before)
	}
	s.clock.backOff()
	s.retime()
	v.transmit(s, s.acked+1)
	if sent.count == 1 {
		s.dupAcks = dupAckThreshold
	}
}

// onTimeout is the same whether or not data is outstanding.
func (v *vegas) onTimeout(s *sender) {
	s.timeouts++
	s.clock.backOff()
	s.reduce(2, true)
	s.dupAcks, v.target, v.lastCut, v.timedOut = 0, 0, s.now.At-v.origin, true
	s.goBack()
}
