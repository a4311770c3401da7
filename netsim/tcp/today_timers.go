package tcp

import (
	"cmp"
	"fmt"
	"math"

	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/internal/fast"
	"github.com/westbench/westbench/netsim/units"
)

const (
	// timerSlack lets ACKs that are just on time come before a probe or a verdict of loss.
	timerSlack units.Seconds = 0.002
	kernelTick units.Seconds = 0.004
	// An ACK often comes just as the bottleneck finishes a packet. A host sends a burst's later segments after its
	// first, so they find that place in the queue free. Without this lag, rounding would decide.
	burstLag units.Seconds = 1e-9
	// The lag costs an event, and one place in a queue matters little to a window above this.
	smallWindow = 32
)

// onTick is when a kernel's timer expires: it counts whole ticks from the next one.
func onTick(now, delay units.Seconds) units.Seconds {
	return units.Seconds(math.Floor(float64(now/kernelTick))+1+math.Ceil(float64(delay/kernelTick))) * kernelTick
}

// deadlines are the times at which today's sender acts without an ACK.
type deadlines struct {
	timeoutAt, reorderAt, probeAt, paceAt, wakeAt units.Seconds
	dutyAt                                        units.Seconds // the first of those but paceAt

	probeFrom  units.Seconds // the last new segment or new ACK
	probed     int           // one above the highest segment when a probe left; 0 without one
	probeIsOld bool          // it was a retransmission
	sendAt     units.Seconds // the pace allows no segment before this
	lastSentAt units.Seconds
	wokenAt    units.Seconds
}

var noDeadlines = deadlines{
	timeoutAt: netsim.Never, reorderAt: netsim.Never, probeAt: netsim.Never, paceAt: netsim.Never, wakeAt: netsim.Never,
}

func (t *today) restartTimeout() { t.timeoutAt, t.probeFrom = t.s.now.At+t.rto.timeout, t.s.now.At }

func (t *today) setTimer() {
	s, first := t.s, t.timeoutAt
	t.probeAt = netsim.Never
	if outstanding := t.segments.length(); outstanding == 0 {
		t.timeoutAt, first = netsim.Never, netsim.Never
	} else if t.sacked|t.probed == 0 && t.phase < Recovering && t.rto.mean > 0 { // RFC 8985, Section 7.2
		slack := timerSlack
		if outstanding == 1 { // its ACK may be held back
			slack = s.options.MinRTO
		}
		first = fast.Min(t.probeFrom+2*t.rto.mean+slack, first)
		t.probeAt = first
	}
	if t.waker != nil {
		first = fast.Min(first, t.nextWake())
	}
	t.dutyAt = fast.Min(first, t.reorderAt)
	if at := fast.Min(t.dutyAt, t.paceAt); at >= netsim.Never {
		s.timer.Stop()
	} else {
		s.timer.Set(s.now.At, fast.Max(at-s.now.At, 0)) // if rounding brings it early, it is set again
	}
}

func (t *today) nextWake() units.Seconds {
	if t.wakeAt = t.waker.NextWake(); !(t.wakeAt > t.wokenAt) || t.s.app.done {
		t.wakeAt = netsim.Never
	}
	return t.wakeAt
}

// onTimer takes the place of the core's, as a paced sender comes here for each segment.
func (t *today) onTimer(now netsim.Instant) {
	s := t.s
	s.probes.CatchUp(now.At)
	if s.now = now; now.At >= t.dutyAt {
		t.onTimeout(s)
	} else {
		t.send(s)
	}
	s.tellChange()
}

func (t *today) onTimeout(s *sender) {
	switch now := s.now.At; {
	case t.reorderAt <= now:
		recovering := t.phase >= Recovering
		if t.detectLosses(); !recovering && t.phase == Recovering && t.steerer == nil {
			t.release(1, false)
		}
	case t.probeAt <= now:
		t.probe()
	case t.timeoutAt <= now:
		t.timeOut()
	case t.wakeAt <= now:
		t.wokenAt = now
		s.adopt(t.waker.OnWake(s.currentWindow(), now))
	}
	t.send(s)
}

// probe sends one segment beyond the window, whose ACK will show any loss at the tail (Section 7.3).
func (t *today) probe() {
	s := t.s
	seq := s.next
	if t.probeIsOld = !t.hasNew(); t.probeIsOld {
		seq--
	}
	t.transmit(seq)
	t.probed = s.next
	t.restartTimeout()
}

// reviewProbe reduces the window if a probe has repaired a loss (Section 7.4).
func (t *today) reviewProbe(p *netsim.Packet, advanced bool) {
	switch {
	case p.Seq+1 < t.probed:
	case !t.probeIsOld || !advanced: // a duplicate shows that both copies arrived
		t.probed = 0
	case p.Seq >= t.probed:
		if t.probed = 0; t.phase == Open {
			t.reduce(Recovering)
			t.settle()
		}
	}
}

func (t *today) timeOut() {
	s := t.s
	s.timeouts++
	t.giveUp(s.now.At, t.allowance())
	t.rto.backOff()
	t.restartTimeout()
	if t.sendAt = 0; s.acked >= 0 || !s.handshake {
		t.reduce(TimedOut)
	} else {
		t.transmit(0)
	}
}

// pace sets the time of the next segment. One that left late shortens the gap, by up to half.
func (t *today) pace() {
	s := t.s
	switch rate := t.pacer.PacingRate(s.currentWindow(), s.clock.measured); {
	case rate > 0:
		gap := rate.TimeFor(s.options.Segment)
		t.sendAt = s.now.At + gap - fast.Min(gap/2, fast.Max(s.now.At-t.sendAt, 0))
	case rate == 0:
		t.sendAt = s.now.At
	default:
		s.fault = cmp.Or(s.fault, fmt.Errorf("at %.6g s its controller returned a pacing rate of %.6g", float64(s.now.At), float64(rate)))
	}
}

// retransmitClock is RFC 6298 with MinRTO in the place of the clock's granularity: as in Linux, it bounds the
// margin above the mean, not the sum. That margin rises at once, but falls only once in a round trip.
type retransmitClock struct {
	mean, spread, least, timeout units.Seconds
	margin, peak                 units.Seconds // in use, and the largest that this round has called for
	floor, longest               units.Seconds
	roundEnd                     int
	perSecond                    float64
}

func (c *retransmitClock) init(o *Options) {
	*c = retransmitClock{timeout: min(o.InitialRTO, o.MaxRTO), floor: max(o.MinRTO, o.Tick), longest: o.MaxRTO, perSecond: float64(1 / o.Tick)}
	c.peak = c.floor
}

// sample takes the round trips of the first and the last segment that an ACK delivers.
func (c *retransmitClock) sample(longest, latest units.Seconds, s *sender) {
	if c.mean == 0 {
		c.mean, c.spread, c.least = longest, longest/2, latest
	} else {
		err := longest - c.mean
		c.mean += units.Seconds(err / 8)
		c.spread += units.Seconds((units.Seconds(math.Abs(float64(err))) - c.spread) / 4)
		c.least = fast.Min(c.least, latest)
	}
	if need := 4 * c.spread; need > c.peak {
		c.peak = need
	}
	if c.peak > c.margin {
		c.margin = c.peak
	}
	if s.acked >= c.roundEnd {
		c.margin -= units.Seconds((c.margin - c.peak) / 4)
		c.peak, c.roundEnd = c.floor, s.highest+1
	}
	c.timeout = fast.Min(c.mean+c.margin, c.longest)

	m := &s.clock.measured
	m.Latest, m.Smoothed = units.Seconds(max(1, int(float64(float64(latest)*c.perSecond)+0.5)))*s.clock.tick, c.mean
	if m.Latest < m.Min || m.Min == 0 {
		m.Min = m.Latest
	}
}

func (c *retransmitClock) backOff() { c.timeout = fast.Min(2*c.timeout, c.longest) }
