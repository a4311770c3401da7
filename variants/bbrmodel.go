package variants

import (
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
)

// bbrModel is BBR's estimator: the largest delivery rate of the last round trips (Section 4.1.1).
// It only listens, so a measure can attach it to any flow.
type bbrModel struct {
	sampler tcp.Sampler
	segment units.Bytes
	rate    roundMax // segments per second

	round       int
	roundEnd    int  // a round ends with a segment sent after this many were delivered
	roundStarts bool // with this ACK
	limited     bool // its sample may be below the path's rate

	heldFrom, heldUntil int // the totals between which BBR itself held segments back

	bursts  roundMax // segments acknowledged ahead of the rate
	burst   int
	burstAt units.Seconds
}

func newBBRModel(rounds int, segment units.Bytes) bbrModel {
	return bbrModel{segment: segment, rate: newRoundMax(rounds), bursts: newRoundMax(rounds), heldUntil: -1}
}

func (m *bbrModel) OnAck(a *tcp.Ack) {
	d := m.sampler.OnAck(a)
	m.roundStarts = d.Interval > 0 && d.TotalWhenSent >= m.roundEnd
	if m.roundStarts {
		m.round, m.roundEnd = m.round+1, d.Total
	}
	m.limited = d.AppLimited || m.holdsBack(d.TotalWhenSent)
	if d.Interval > 0 {
		if rate := float64(d.Total-d.TotalWhenSent) / float64(d.Interval); !m.limited || rate >= m.rate.best {
			m.rate.add(m.round, rate)
		}
	}
}

func (m *bbrModel) Estimate(units.Seconds) units.BitsPerSecond {
	return units.BitsPerSecond(m.rate.best * m.segment.Bits())
}

// holdBack keeps the samples of what is sent from now on from lowering the estimate, until this flight has arrived.
func (m *bbrModel) holdBack(total, inFlight int) {
	if total > m.heldUntil+inFlight+bbrLeastWindow {
		m.heldFrom = total
	}
	m.heldUntil = total + inFlight
}

func (m *bbrModel) holdsBack(total int) bool { return m.heldFrom <= total && total <= m.heldUntil }

// noteBurst measures how far the ACKs get ahead of the estimate (draft 02, Section 4.5.5).
func (m *bbrModel) noteBurst(d *tcp.Delivery, now units.Seconds, cwnd, rate float64) {
	if d.Interval == 0 {
		return
	}
	expected := int(rate * float64(now-m.burstAt))
	ahead := max(m.burst-expected, 0)
	// A burst begins anew once the estimate has caught up with it. The processor cannot predict that, so here is no branch.
	goesOn := min(ahead, 1)
	m.burstAt = [2]units.Seconds{now, m.burstAt}[goesOn&1]
	m.burst = goesOn*m.burst + d.Segments
	m.bursts.add(m.round, float64(min(ahead+d.Segments, int(cwnd))))
}

// roundMax is the largest value of the present round and of some before it.
type roundMax struct {
	best, latest float64 // of all those rounds, and of the present one
	round        int
	earlier      []float64 // the largest of each round before it, in a ring
	slot         int
}

func newRoundMax(rounds int) roundMax { return roundMax{earlier: make([]float64, rounds)} }

func (m *roundMax) add(round int, value float64) {
	if round > m.round || value > m.latest {
		m.raise(round, value)
	}
}

//go:noinline
func (m *roundMax) raise(round int, value float64) {
	if round > m.round {
		for range min(round-m.round, len(m.earlier)+1) {
			m.slot++
			if m.slot == len(m.earlier) {
				m.slot = 0
			}
			m.earlier[m.slot], m.latest = m.latest, 0
		}
		m.round, m.best = round, 0
		for _, v := range m.earlier {
			m.best = greater(m.best, v)
		}
	}
	m.latest, m.best = greater(m.latest, value), greater(m.best, value)
}
