package variants

import (
	"math"
	"math/rand/v2"

	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
)

type bbrParams struct {
	Rounds      int           `json:"rounds" min:"1" max:"1000" doc:"Round trips over which the largest delivery rate is the estimate."`
	CwndGain    float64       `json:"cwndGain" min:"1" max:"1000" doc:"Most data in flight, in pipes."`
	ProbeEvery  units.Seconds `json:"probeEvery" above:"0" max:"1000000" doc:"Age at which the least round trip is measured again, with four segments in flight."`
	Aggregation bool          `json:"aggregation" doc:"Leave room in the window for ACKs that come in bursts, as Linux and the later drafts do."`
}

// bbr is BBR version 1 (draft-cardwell-iccrg-bbr-congestion-control-00, whose sections this file cites). It estimates
// the bottleneck's rate (bbrmodel.go) and the least round trip, paces at that rate times a gain, and bounds the data in
// flight by a multiple of their product. This file has the states that choose the gains.
//
// Three rules of Linux's are in later drafts only:
// the pacing margin, the room for aggregated ACKs, and two more segments while probing.
func bbr() Variant {
	return Define("bbr", "BBR version 1: paces at the largest recent delivery rate; always on the Linux stack", tcp.RACK,
		bbrParams{Rounds: 10, CwndGain: 2, ProbeEvery: 10, Aggregation: true}, func(p bbrParams, f Flow) tcp.Controller {
			return &bbrController{
				bbrParams: p, bbrModel: newBBRModel(p.Rounds, f.Segment), random: rand.New(rand.NewPCG(f.Seed, 0)),
				gain: bbrHighGain,
			}
		})
}

type bbrState uint8

const (
	bbrStartup bbrState = iota
	bbrDrain
	bbrProbeBW
	bbrProbeRTT
)

const (
	bbrHighGain                    = 2 / math.Ln2
	bbrPacingMargin                = 0.99
	bbrLeastWindow                 = 4
	bbrProbeTime     units.Seconds = 0.2
	bbrLongestBurst                = 0.1 // seconds of ACKs
	bbrRTTResolution units.Seconds = 1e-6
)

var bbrCycle = [...]float64{1.25, 0.75, 1, 1, 1, 1, 1, 1}

type bbrController struct {
	bbrParams
	bbrModel
	random  *rand.Rand
	policer bbrPolicer
	totals  bbrTotals

	state  bbrState
	gain   float64 // BBR.pacing_gain
	pace   float64 // BBR.pacing_rate, in segments per second
	target float64 // BBR.target_cwnd

	revisedRate, revisedBursts float64 // the model's values when pace and target were last set

	filled  bool    // BBR.filled_pipe
	plateau float64 // BBR.full_bw: the rate when it last grew by a quarter
	stalled int     // BBR.full_bw_count: rounds since then

	cycle   int           // BBR.cycle_index
	cycleAt units.Seconds // BBR.cycle_stamp

	minRTT, minRTTAt units.Seconds // BBR.RTprop and BBR.rtprop_stamp
	probeEndsAt      units.Seconds // BBR.probe_rtt_done_stamp: 0 until the queue has drained
	probedRound      bool          // BBR.probe_rtt_round_done
	resumed          bool          // BBR.idle_restart

	initial, sent int           // the initial window, which goes unpaced, and the segments sent so far
	sentAt        units.Seconds // of the last of those
	phase         tcp.Phase     // at the last ACK that delivered something
	conserving    bool          // BBR.packet_conservation
	saved         float64       // BBR.prior_cwnd: the window before a loss or a ProbeRTT
}

func (c *bbrController) OnSend(at units.Seconds) {
	c.sent++
	c.sentAt = at
	c.sampler.OnSend(at)
}

// OnFlightStart restarts from idle (Section 4.3.4.4).
func (c *bbrController) OnFlightStart(at, _ units.Seconds, appLimited bool) {
	if !appLimited && !c.holdsBack(c.totals.delivered) {
		return
	}
	c.resumed, c.burstAt, c.burst = true, at, 0
	if c.state == bbrProbeBW {
		c.setPace(1)
	}
}

func (c *bbrController) OnLoss(w tcp.Window, l tcp.Loss) tcp.Window {
	c.save(w.Cwnd)
	if l.Timeout {
		c.phase, c.plateau, c.conserving, w.Cwnd = tcp.TimedOut, 0, false, 1
		c.totals.lost = l.TotalLost
		c.watchForPolicer(l.At, true, true, false)
	}
	return w
}

// OnUndo forgets what the needless recovery seemed to show.
func (c *bbrController) OnUndo() {
	c.plateau, c.stalled = 0, 0
	c.policer.reset()
}

func (c *bbrController) watchForPolicer(now units.Seconds, roundStarts, loss, appLimited bool) {
	p := &c.policer
	if !p.policed {
		p.sample(c.totals, roundStarts, loss, appLimited, c.segment)
	} else if roundStarts && c.state == bbrProbeBW {
		p.rounds++
		if p.rounds >= policedRounds {
			p.reset()
			c.enterProbeBW(now)
		}
	}
}

// bandwidth is the rate that BBR acts on, in segments per second.
func (c *bbrController) bandwidth() float64 {
	if c.policer.policed {
		return c.policer.rate
	}
	return c.rate.best
}

// save is BBRSaveCwnd (Section 4.2.3.4).
func (c *bbrController) save(cwnd float64) {
	if c.phase >= tcp.Recovering || c.state == bbrProbeRTT {
		cwnd = max(cwnd, c.saved)
	}
	c.saved = cwnd
}

func (c *bbrController) PacingRate(tcp.Window, tcp.RTT) units.BitsPerSecond {
	if c.sent <= c.initial {
		return 0
	}
	return units.BitsPerSecond(c.pace * c.segment.Bits())
}

func (c *bbrController) setPace(gain float64) {
	if pace := gain * c.bandwidth() * bbrPacingMargin; pace > c.pace || c.filled && pace > 0 {
		c.pace = pace
	}
}

func (c *bbrController) Steer(w tcp.Window, a *tcp.Ack, f tcp.Flight) tcp.Window {
	d := a.Delivery
	c.conserving = c.conserving && !c.roundStarts
	if d.Segments > 0 {
		c.totals = bbrTotals{a.At, d.Total, f.TotalLost}
	}
	if d.Interval > 0 && (f.Lost > 0 || c.roundStarts || c.limited) { // other ACKs tell nothing of a policer
		c.watchForPolicer(a.At, c.roundStarts, f.Lost > 0, c.limited)
	}
	if c.Aggregation {
		c.noteBurst(d, a.At, w.Cwnd, c.bandwidth())
	}
	if !c.modelUnchanged(a.At, d.RTT) {
		w.Cwnd = c.revise(d, a.At, &f, w.Cwnd)
	}
	if d.Segments > 0 {
		w.Cwnd = c.window(d, &f, w.Cwnd)
	}
	if c.state == bbrProbeRTT {
		w.Cwnd = min(w.Cwnd, bbrLeastWindow)
	}
	return w
}

// modelUnchanged reports whether revise would change nothing, as on most ACKs.
func (c *bbrController) modelUnchanged(now, rtt units.Seconds) bool {
	return c.state == bbrProbeBW && c.gain >= 1 && now-c.cycleAt < c.minRTT && !c.resumed &&
		now <= c.minRTTAt+c.ProbeEvery && rtt >= c.minRTT-bbrRTTResolution &&
		c.bandwidth() == c.revisedRate && c.bursts.best == c.revisedBursts
}

// revise sets the state, the pace and the target.
//
//go:noinline
func (c *bbrController) revise(d *tcp.Delivery, now units.Seconds, f *tcp.Flight, cwnd float64) float64 {
	if c.initial == 0 && d.RTT > 0 {
		c.initial, c.pace = int(cwnd), bbrHighGain*cwnd/float64(d.RTT)*bbrPacingMargin
		if d.Total == 0 { // of the SYN's copies, count one
			c.sent = 1
		}
	}
	c.advance(now, f)
	cwnd = c.probeRTT(d, now, f, cwnd)
	if c.state == bbrProbeBW {
		c.gain = bbrCycle[c.cycle]
		if c.policer.policed {
			c.gain = 1
		}
	}
	c.setPace(c.gain)
	c.setTarget()
	c.revisedRate, c.revisedBursts = c.bandwidth(), c.bursts.best
	return cwnd
}

// advance moves through Startup, Drain and the cycle of ProbeBW (Sections 4.3.2 to 4.3.4).
func (c *bbrController) advance(now units.Seconds, f *tcp.Flight) {
	if c.state == bbrProbeBW && c.cycleEnds(now, f) {
		c.enterCycle(c.cycle+1, now)
	}
	if !c.filled && c.roundStarts && !c.limited {
		c.stalled++
		if c.rate.best >= 1.25*c.plateau {
			c.plateau, c.stalled = c.rate.best, 0
		}
		c.filled = c.stalled >= 3
	}
	if c.state == bbrStartup && c.filled {
		c.state, c.gain = bbrDrain, 1/bbrHighGain
	}
	if c.state == bbrDrain && c.atNextSend(f.Now, now) <= c.inflight(1) {
		c.enterProbeBW(now)
	}
}

func (c *bbrController) cycleEnds(now units.Seconds, f *tcp.Flight) bool {
	switch over := now-c.cycleAt > c.minRTT; {
	case c.gain > 1:
		return over && (f.Lost > 0 || c.atNextSend(f.Before+c.quantum(), now) >= c.inflight(c.gain)) // as Linux, counting what is about to leave
	case c.gain < 1:
		return over || c.atNextSend(f.Before, now) <= c.inflight(1)
	default:
		return over
	}
}

// atNextSend returns how many of the segments in flight will still be so when the pace allows the next one.
// Linux judges by that.
func (c *bbrController) atNextSend(inFlight int, now units.Seconds) int {
	wait := greater(0, 1/c.pace-float64(now-c.sentAt))
	return inFlight - int(lesser(wait*c.bandwidth(), float64(inFlight)))
}

// enterProbeBW starts anywhere in the cycle but at the draining phase.
func (c *bbrController) enterProbeBW(now units.Seconds) {
	c.state = bbrProbeBW
	c.enterCycle(len(bbrCycle)-c.random.IntN(len(bbrCycle)-1), now)
}

func (c *bbrController) enterCycle(i int, now units.Seconds) {
	c.cycle, c.cycleAt = i%len(bbrCycle), now
	c.gain = bbrCycle[c.cycle]
}

// probeRTT keeps the least round trip, and drains the queue when that is stale (Section 4.3.5).
func (c *bbrController) probeRTT(d *tcp.Delivery, now units.Seconds, f *tcp.Flight, cwnd float64) float64 {
	stale := c.minRTT > 0 && now > c.minRTTAt+c.ProbeEvery
	if d.RTT > 0 && (d.RTT < c.minRTT-bbrRTTResolution || stale || c.minRTT == 0) {
		c.minRTT, c.minRTTAt = d.RTT, now
	}
	if stale && !c.resumed && c.state != bbrProbeRTT {
		c.save(cwnd)
		c.state, c.gain, c.probeEndsAt = bbrProbeRTT, 1, 0
	}
	c.resumed = c.resumed && d.Segments == 0
	if c.state != bbrProbeRTT {
		return cwnd
	}
	c.holdBack(d.Total, f.Now)
	if c.probeEndsAt == 0 {
		if f.Now <= bbrLeastWindow {
			c.probeEndsAt, c.probedRound, c.roundEnd = now+bbrProbeTime, false, d.Total
		}
		return cwnd
	}
	c.probedRound = c.probedRound || c.roundStarts
	if !c.probedRound || now <= c.probeEndsAt {
		return cwnd
	}
	c.minRTTAt, c.state, c.gain = now, bbrStartup, bbrHighGain
	if c.filled {
		c.enterProbeBW(now)
	}
	return max(cwnd, c.saved)
}

// window follows Sections 4.2.3.4 and 4.2.3.6.
func (c *bbrController) window(d *tcp.Delivery, f *tcp.Flight, cwnd float64) float64 {
	if f.Lost > 0 {
		cwnd = max(cwnd-float64(f.Lost), 1)
	}
	if f.Phase == tcp.Recovering && c.phase != tcp.Recovering {
		c.conserving, c.roundEnd, cwnd = true, d.Total, float64(f.Now+d.Segments)
	} else if f.Phase < tcp.Recovering && c.phase >= tcp.Recovering {
		c.conserving, cwnd = false, max(cwnd, c.saved)
	}
	c.phase = f.Phase
	if c.conserving {
		return greater(cwnd, float64(f.Now+d.Segments))
	}
	grown := cwnd + float64(d.Segments)
	if c.filled {
		cwnd = lesser(grown, c.target)
	} else if cwnd < c.target || d.Total+1 < c.initial { // Linux counts the SYN as delivered
		cwnd = grown
	}
	return greater(cwnd, bbrLeastWindow)
}

func (c *bbrController) setTarget() {
	gain, room := bbrHighGain, 0
	if c.state == bbrProbeBW {
		gain = c.CwndGain
	}
	if c.filled {
		room = int(lesser(c.bursts.best, bbrLongestBurst*c.bandwidth()))
	}
	c.target = float64(c.budget(c.pipes(gain, c.bandwidth()) + room))
}

// inflight is BBRInflight (Section 4.2.3.2).
func (c *bbrController) inflight(gain float64) int { return c.budget(c.pipes(gain, c.rate.best)) }

// pipes returns gain times the bandwidth-delay product, in segments.
func (c *bbrController) pipes(gain, rate float64) int {
	return int(math.Ceil(lesser(gain*rate*float64(c.minRTT), largestWindow)))
}

// quantum is what a host with offloads would send at once (Section 4.2.2). Here it only sizes the window.
func (c *bbrController) quantum() int {
	const singlesBelow, largest = 1.2e6, 64_000
	if c.pace*c.segment.Bits() < singlesBelow {
		return 1
	}
	if perMillisecond := int(c.pace / 1000); perMillisecond > 2 {
		return max(2, min(perMillisecond, int(largest/c.segment)))
	}
	return 2
}

// budget adds three quanta, and rounds up to whole delayed ACKs.
func (c *bbrController) budget(segments int) int {
	segments += 3 * c.quantum()
	if c.state == bbrProbeBW && c.cycle == 0 {
		segments += 2
	}
	return segments + segments&1
}
