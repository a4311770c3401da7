package replay

import (
	"math"

	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
)

const (
	// An estimate may decay in a silence. It is read this often there, and less often as the silence grows.
	readEvery units.Seconds = 0.1

	finestInterval units.Seconds = 0.00125
	mostIntervals                = 256
	leastIntervals               = 8
	allIntervals                 = 1 << 14 // of the flows that are replayed at one time
)

// Estimate is the mean and standard deviation of an estimator's output over a flow's life.
type Estimate struct{ Mean, Spread units.BitsPerSecond }

// Interval holds the means over a stretch of a flow's life.
type Interval struct {
	From, To  units.Seconds
	Goodput   units.BitsPerSecond
	Estimates []units.BitsPerSecond
}

// meter integrates a flow's estimates over time.
type meter struct {
	end      units.Seconds // of the last ACK of new data, with which the flow's life ends so far
	bits     float64       // acknowledged
	tracks   []track       // one for each estimator
	width    units.Seconds // of the curve's intervals; 0 without a curve
	bitMarks []float64     // the bits acknowledged before each multiple of width
}

// track integrates one estimate.
type track struct {
	now     units.Seconds
	running integral
	settled integral  // up to the meter's end
	marks   []float64 // the running sum at each multiple of the meter's width
	markAt  units.Seconds
}

type integral struct{ sum, squares float64 }

func newMeter(estimators int, curve bool) meter {
	m := meter{tracks: make([]track, estimators)}
	if curve {
		m.width = finestInterval
	}
	return m
}

// run takes each estimator through a script, and empties the script. With toEnd it also covers the time after the
// last ACK, as the estimators are about to be replaced.
func (m *meter) run(s *script, riders []rider, flows int, toEnd bool) {
	if m.width > 0 {
		m.coarsen(s.end, min(max(allIntervals/flows, leastIntervals), mostIntervals))
	}
	for i, r := range riders {
		t := &m.tracks[i]
		t.run(s, r, m.width)
		if toEnd {
			t.advance(s.end, r, m.width)
		}
	}
	for i := range s.acks {
		if a := &s.acks[i]; a.newBytes > 0 {
			m.settle(a.At, a.newBytes)
		}
	}
	s.acks = s.acks[:0]
	s.sends = s.sends[:0]
}

// settle extends the flow's life to an ACK of new data.
func (m *meter) settle(at units.Seconds, bytes int64) {
	for m.width > 0 && units.Seconds(len(m.bitMarks))*m.width <= at {
		m.bitMarks = append(m.bitMarks, m.bits)
	}
	m.end = at
	m.bits += 8 * float64(bytes)
}

func (t *track) run(s *script, r rider, width units.Seconds) {
	t.scheduleMark(width)
	sender, hearsOfSends := r.(tcp.SendObserver)
	sent := 0
	for i := range s.acks {
		a := &s.acks[i]
		if hearsOfSends {
			t.send(s.sends[sent:a.sendsBefore], r, sender, width)
			sent = a.sendsBefore
		}
		t.advance(a.At, r, width)
		if a.told {
			r.OnAck(&a.Ack)
		}
		if a.newBytes > 0 {
			t.settled = t.running
		}
	}
	if hearsOfSends {
		t.send(s.sends[sent:], r, sender, width)
	}
}

func (t *track) send(sends []sendStep, r rider, sender tcp.SendObserver, width units.Seconds) {
	for _, s := range sends {
		t.advance(s.at, r, width)
		for range s.segments {
			sender.OnSend(s.at)
		}
	}
}

// advance integrates up to the next event. It reads the estimate in the middle of each step.
func (t *track) advance(to units.Seconds, r rider, width units.Seconds) {
	for began := t.now; t.now < to; {
		next := to
		if to-t.now > readEvery {
			next = min(to, t.now+max(readEvery, (t.now-began)/8))
		}
		rate := float64(r.Estimate(t.now + (next-t.now)/2))
		for t.markAt <= next {
			t.marks = append(t.marks, t.running.sum+rate*float64(t.markAt-t.now))
			t.scheduleMark(width)
		}
		area := rate * float64(next-t.now)
		t.running.sum += area
		t.running.squares += area * rate
		t.now = next
	}
}

func (t *track) scheduleMark(width units.Seconds) {
	t.markAt = units.Seconds(len(t.marks)) * width
	if width == 0 {
		t.markAt = units.Seconds(math.Inf(1))
	}
}

// coarsen doubles the curve's intervals until so many of them reach a time.
func (m *meter) coarsen(to units.Seconds, intervals int) {
	for units.Seconds(intervals)*m.width < to {
		m.width *= 2
		m.bitMarks = everyOther(m.bitMarks)
		for i := range m.tracks {
			m.tracks[i].marks = everyOther(m.tracks[i].marks)
		}
	}
}

func everyOther(marks []float64) []float64 {
	kept := (len(marks) + 1) / 2
	for i := range kept {
		marks[i] = marks[2*i]
	}
	return marks[:kept]
}

func (m *meter) estimates() []Estimate {
	all := make([]Estimate, len(m.tracks))
	for i, t := range m.tracks {
		mean := t.settled.sum / float64(m.end)
		variance := max(t.settled.squares/float64(m.end)-mean*mean, 0)
		all[i] = Estimate{units.BitsPerSecond(mean), units.BitsPerSecond(math.Sqrt(variance))}
	}
	return all
}

// curve returns the means between the marks. A last stretch of under half a width joins the one before.
func (m *meter) curve() []Interval {
	if m.width == 0 {
		return nil
	}
	curve := make([]Interval, max(int(math.Round(float64(m.end/m.width))), 1))
	for i := range curve {
		isLast := i+1 == len(curve)
		from, to := units.Seconds(i)*m.width, units.Seconds(i+1)*m.width
		if isLast {
			to = m.end
		}
		mean := func(marks []float64, total float64) units.BitsPerSecond {
			if !isLast {
				total = marks[i+1]
			}
			return units.BitsPerSecond((total - marks[i]) / float64(to-from))
		}
		curve[i] = Interval{from, to, mean(m.bitMarks, m.bits), make([]units.BitsPerSecond, len(m.tracks))}
		for j, t := range m.tracks {
			curve[i].Estimates[j] = mean(t.marks, t.settled.sum)
		}
	}
	return curve
}
