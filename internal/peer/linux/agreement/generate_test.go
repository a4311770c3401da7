package agreement

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"

	"github.com/westbench/westbench/netsim/units"
)

const (
	segment    units.Bytes = 1448
	packetBits             = 8 * 1500
)

var controllers = []string{"reno", "cubic", "bbr", "vegas", "westwood+"}

// A path is one link with one flow on it. Its times count from the start of the flow.
type path struct {
	name, variant string
	set           string
	heldOut       bool
	duration      units.Seconds

	rate         units.BitsPerSecond
	rtt          units.Seconds
	queue        int
	discipline   string // empty for drop-tail
	steps        []step
	trace        []int // Mahimahi's chances, in milliseconds
	loss         units.Fraction
	lossWay      string // the direction of that loss
	jitter       units.Seconds
	reorder      units.Fraction // the share of packets that are held back
	reorderDelay units.Seconds

	ecn         bool
	countsMarks bool
	writeRate   units.BitsPerSecond // of the application; 0 for no limit
	pauses      []pause
	size        units.Bytes // 0 for a flow that never ends
}

type step struct {
	at    units.Seconds
	rate  units.BitsPerSecond
	delay units.Seconds // if above 0, the step changes this and not the rate
}

type pause struct{ from, to units.Seconds }

// A theme is the hardship that a path is drawn for. Most paths get a second one by chance.
type theme struct {
	set, name string
	paths     int // a multiple of 15, so that each controller has a third of its paths held out
	add       func(*path, dice)
}

// The two sets of paths are judged apart.
const rateSet, delaySet = "rates-and-losses", "delays-and-reordering"

var themes = []theme{
	{rateSet, "steps", 45, addSteps},
	{rateSet, "outage", 45, addOutages},
	{rateSet, "trace", 45, addTrace},
	{rateSet, "slow", 45, makeSlow},
	{rateSet, "loss", 45, addLoss},
	{rateSet, "acks", 45, addAckLoss},
	{rateSet, "ecn", 45, addECN},
	{rateSet, "pause", 45, addPauses},
	{rateSet, "short", 45, makeShort},
	{delaySet, "delay", 30, addDelaySteps},
	{delaySet, "jitter", 15, addJitter},
	{delaySet, "reorder", 30, addReordering},
	{delaySet, "writes", 15, addWriteRate},
	{delaySet, "marks", 15, addECN},
}

// generate draws the paths of each theme for the controllers in turn, and holds out every third.
// A path depends on its name alone, so further themes leave the record valid.
func generate() (paths []*path) {
	for _, theme := range themes {
		for i := range theme.paths {
			p := &path{name: fmt.Sprintf("%s%02d", theme.name, i), variant: controllers[i%len(controllers)], set: theme.set, heldOut: i%3 == 2}
			d := diceFor(p.name)
			p.drawLink(d)
			theme.add(p, d)
			p.drawSecondTheme(d)
			p.countsMarks = p.ecn && p.set == delaySet
			paths = append(paths, p)
		}
	}
	return paths
}

func (p *path) drawLink(d dice) {
	p.duration = 15
	p.rate = spread[units.BitsPerSecond](d, 250e3, 6e6)
	p.rtt = spread[units.Seconds](d, 0.01, 0.3)
	p.drawQueue(d)
}

// drawQueue gives from half a bandwidth-delay product to a bloated buffer.
func (p *path) drawQueue(d dice) {
	pipe := float64(p.rate) * float64(p.rtt) / packetBits
	p.queue = int(spread(d, max(4, pipe/2), max(200, 4*pipe)))
}

func (p *path) drawSecondTheme(d dice) {
	steady := p.steps == nil && p.trace == nil
	switch second := d.IntN(8); {
	case second == 0 && steady:
		addSteps(p, d)
	case second == 1 && steady:
		addOutages(p, d)
	case second == 2 && p.loss == 0:
		p.loss, p.lossWay = spread[units.Fraction](d, 0.002, 0.03), "forward"
	case second == 3 && !p.ecn:
		addECN(p, d)
	case second == 4 && p.pauses == nil && p.size == 0:
		addPauses(p, d)
	}
}

// addSteps lets the rate fall to as little as a sixteenth, or double.
func addSteps(p *path, d dice) {
	at := units.Seconds(0)
	for range 1 + d.IntN(5) {
		at += spread(d, 0.2, p.duration/3)
		p.steps = append(p.steps, step{at: at, rate: max(20e3, spread(d, p.rate/16, 2*p.rate))})
	}
}

// addOutages stalls the link up to three times. In half of the paths the first stall hits one of the first four flights.
func addOutages(p *path, d dice) {
	at := spread(d, 0.5, p.duration/3)
	if d.IntN(2) == 0 || p.size > 0 {
		at = spread(d, p.rtt, 5*p.rtt)
	}
	for range 1 + d.IntN(3) {
		end := at + spread[units.Seconds](d, 0.05, 3)
		p.steps = append(p.steps, step{at: at}, step{at: end, rate: p.rate})
		at = end + spread(d, 0.1, p.duration/3)
	}
}

// addTrace makes a link like a cellular one: its rate wanders, its chances come at random, and now and then it stalls.
func addTrace(p *path, d dice) {
	const slot = 100 // milliseconds with one rate
	level := 0.0     // the logarithm of the rate over its median
	for from := 0; from < int(1000*p.duration); from += slot {
		if d.IntN(50) == 0 {
			from += int(spread(d, 100.0, 1500))
		}
		level = float64(0.9*level) + float64(0.3*d.NormFloat64())
		gap := 1000 * packetBits / (float64(p.rate) * math.Exp(level))
		for at := gap * d.ExpFloat64(); at < slot; at += float64(gap * d.ExpFloat64()) {
			p.trace = append(p.trace, from+int(at)+1)
		}
	}
}

func makeSlow(p *path, d dice) {
	p.duration = 60
	p.rate = spread[units.BitsPerSecond](d, 20e3, 200e3)
	p.drawQueue(d)
}

// addLoss gives half of the paths a loss above a tenth.
func addLoss(p *path, d dice) {
	p.duration = 30
	p.rate = spread[units.BitsPerSecond](d, 250e3, 3e6)
	p.drawQueue(d)
	p.loss, p.lossWay = spread[units.Fraction](d, 0.005, 0.1), "forward"
	if d.IntN(2) == 0 {
		p.loss = spread[units.Fraction](d, 0.1, 0.3)
	}
}

func addAckLoss(p *path, d dice) {
	p.loss, p.lossWay = spread[units.Fraction](d, 0.02, 0.3), "reverse"
	if d.IntN(3) == 0 {
		p.loss, p.lossWay = spread[units.Fraction](d, 0.01, 0.15), "both"
	}
}

func addECN(p *path, d dice) {
	p.ecn = true
	p.discipline = []string{"codel", "codel", "fqCodel", "red"}[d.IntN(4)]
	p.queue = max(p.queue, 20)
}

// addPauses stops the application for less than a round trip, or for many timeouts.
func addPauses(p *path, d dice) {
	at := units.Seconds(0)
	for range 1 + d.IntN(3) {
		from := at + spread(d, 0.5, p.duration/5)
		at = from + spread(d, 0.05, p.duration/8)
		p.pauses = append(p.pauses, pause{from, at})
	}
}

// makeShort gives a transfer of 1 to 700 segments. Half of them meet random losses.
func makeShort(p *path, d dice) {
	p.duration = 30
	p.rate = spread[units.BitsPerSecond](d, 1e6, 50e6)
	p.drawQueue(d)
	p.size = spread[units.Bytes](d, 1000, 1e6)
	if d.IntN(2) == 0 {
		p.loss, p.lossWay = spread[units.Fraction](d, 0.01, 0.1), "forward"
	}
}

// addDelaySteps moves the delay of the data's direction to between a quarter and eight times its first value.
func addDelaySteps(p *path, d dice) {
	at := units.Seconds(0)
	for range 1 + d.IntN(5) {
		at += spread(d, 0.2, p.duration/3)
		p.steps = append(p.steps, step{at: at, delay: spread(d, p.rtt/8, 4*p.rtt)})
	}
}

func addJitter(p *path, d dice) { p.jitter = spread(d, p.rtt/20, p.rtt) }

// addReordering holds packets back for less than RACK's first reordering window, or for more than its largest.
func addReordering(p *path, d dice) {
	p.reorder = spread[units.Fraction](d, 0.002, 0.2)
	packetTime := units.Seconds(packetBits / float64(p.rate))
	p.reorderDelay = packetTime + spread(d, p.rtt/20, 2*p.rtt)
}

// addWriteRate has the application write at a tenth of the link's rate or more. Half of the links lose packets.
func addWriteRate(p *path, d dice) {
	p.writeRate = spread(d, p.rate/10, 1.2*p.rate)
	if d.IntN(2) == 0 {
		p.loss, p.lossWay = spread[units.Fraction](d, 0.002, 0.05), "forward"
	}
}

// runs is how often the path is run, with other random numbers each time. Where chance decides, it is as often as
// about 7000 segments allow, from 3 to 16 times. BBR draws the phase of its cycle, so it runs at least twice.
func (p *path) runs() int {
	switch {
	case p.loss > 0 || p.discipline == "red" || p.jitter > 0 || p.reorder > 0:
		return min(16, max(3, int(7000/p.expectedSegments())))
	case p.variant == "bbr":
		return 2
	}
	return 1
}

// expectedSegments guesses what one run sends, with the square-root law for the controllers that back off at a loss.
func (p *path) expectedSegments() float64 {
	perSecond := float64(p.rate) / packetBits
	if p.loss > 0 && p.lossWay != "reverse" && p.variant != "bbr" {
		loss := float64(p.loss)
		timeouts := 0.3 * 3 * math.Sqrt(3*loss/8) * loss * (1 + 32*loss*loss) // Padhye and others, 1998
		perSecond = min(perSecond, 1/(float64(p.rtt)*math.Sqrt(2*loss/3)+timeouts))
	}
	if p.size > 0 {
		return float64(p.size/segment + 1)
	}
	return perSecond * float64(p.duration)
}

// dice are the random numbers of one path or one run.
type dice struct{ *rand.Rand }

func diceFor(name string) dice {
	var seed [32]byte
	copy(seed[:], name)
	return dice{rand.New(rand.NewChaCha8(seed))}
}

// spread draws evenly on a logarithmic scale. It keeps three digits, so that every processor draws the same.
func spread[T ~float64 | ~int | ~int64](d dice, low, high T) T {
	return T(rounded(float64(low)*math.Pow(float64(high)/float64(low), d.Float64()), 3))
}

func rounded(x float64, digits int) float64 {
	return must(strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64))
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}
