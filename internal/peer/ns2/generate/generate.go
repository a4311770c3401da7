// Package generate makes random scenarios that stock ns-2 can run, for the comparison of packets and that of speed.
package generate

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"slices"
)

type object = map[string]any

// Sample is an endless list of scenarios.
type Sample struct {
	Seed uint64
	ECN  float64 // the share of them that use it
}

// UsualECN is the share in the samples that the docs quote.
const UsualECN = 0.3

type generator struct {
	*rand.Rand
	round    bool // all numbers come from a few round ones, which makes events simultaneous
	ecn      bool // most links have RED, and most flows take its marks
	duration int
	nodes    int
	stretch  int
}

// Scenario returns one of them as JSON. It lasts some seconds.
func (s Sample) Scenario(index int) string { return s.Stretched(index, 1) }

// Stretched is Scenario with its duration, its timetable and its transfers so many times as long.
func (s Sample) Stretched(index, times int) string {
	g := &generator{Rand: rand.New(rand.NewPCG(s.Seed, uint64(index))), stretch: times}
	g.round, g.duration, g.nodes = g.chance(0.5), 4+g.IntN(7), 2+g.IntN(7)
	g.ecn = g.chance(s.ECN)
	sc := object{"duration": fmt.Sprint(g.stretch*g.duration, "s"), "seed": g.IntN(1000), "links": g.links(), "flows": g.flows(), "tcp": g.options(0.1)}
	sc["profile"] = "ns-2.35"
	if g.chance(0.4) {
		sc["profile"] = pick(g, "ns-2.27", "ns-2.26", "ns-2.1b9", "ns-2.1b8", "ns-2.1b7")
		sc["tcp"].(object)["repeatedHalving"] = false
	}
	if g.chance(0.15) {
		sc["jitter"] = object{"start": pick(g, "0s", "100ms"), "rtt": pick(g, "0s", "5ms"), "clock": g.chance(0.7)}
	}
	if g.chance(0.3) {
		sc["udp"] = g.sources()
	}
	if g.chance(0.2) {
		sc["nodes"] = g.numbers()
	}
	text, err := json.MarshalIndent(object{"scenario": sc}, "", " ")
	if err != nil {
		panic(err)
	}
	return string(text)
}

func pick[T any](g *generator, choices ...T) T { return choices[g.IntN(len(choices))] }

func (g *generator) chance(p float64) bool { return g.Float64() < p }

func (g *generator) rate() string {
	if g.round {
		return pick(g, "500kbps", "1Mbps", "1Mbps", "2Mbps", "5Mbps", "10Mbps")
	}
	return fmt.Sprint(100+g.IntN(5000), "kbps")
}

func (g *generator) delay() string {
	if g.round {
		return pick(g, "0ms", "1ms", "5ms", "10ms", "10ms", "20ms", "50ms")
	}
	return fmt.Sprint(g.IntN(60000), "us")
}

func (g *generator) queue() int { return pick(g, 2, 3, 4, 5, 8, 10, 20, 50, 100) }

// times returns n different times within the run, in order.
func (g *generator) times(n int) []string {
	step := 1
	if g.round {
		step = 500
	}
	picked := g.Perm(1000 * g.duration / step)[:n]
	slices.Sort(picked)
	times := make([]string, n)
	for i, t := range picked {
		times[i] = fmt.Sprint(g.stretch*t*step, "ms")
	}
	return times
}

func node(i int) string { return fmt.Sprint("n", i) }

// links makes a tree and sometimes joins more of its nodes, which ties routes.
func (g *generator) links() object {
	links := object{}
	join := func(a, b int) {
		l := object{"from": node(a), "to": node(b), "rate": g.rate(), "delay": g.delay(), "queue": g.queue()}
		if g.chance(0.25) {
			l["reverse"] = object{"rate": pick[any](g, nil, g.rate()), "delay": pick[any](g, nil, g.delay()), "queue": pick[any](g, nil, g.queue())}
		}
		if g.chance(0.2) {
			l["loss"] = g.loss()
		}
		if g.chance(0.2) {
			g.vary(l)
		}
		if back, ok := l["reverse"].(object); ok && g.chance(0.2) {
			back["steps"] = g.steps()
		}
		if g.ecn && g.chance(0.6) {
			l["red"], l["queue"] = g.threshold(), pick(g, 5, 20, 50)
		}
		if l["reverse"] == nil && (l["steps"] != nil || l["walk"] != nil) {
			l["reverse"] = object{} // says that the changes may meet only ACKs
		}
		links[fmt.Sprint("l", a, "_", b)] = l
	}
	mesh := g.chance(0.3)
	for b := 1; b < g.nodes; b++ {
		join(g.IntN(b), b)
		if mesh && g.chance(0.7) {
			join(g.IntN(b), b)
		}
	}
	return links
}

func (g *generator) vary(link object) {
	if g.chance(0.25) {
		link["walk"] = object{"min": "100kbps", "max": "10Mbps", "every": fmt.Sprint(g.stretch*500, "ms"), "change": 0.4}
	} else {
		link["steps"] = g.steps()
	}
}

func (g *generator) steps() (steps []object) {
	for _, at := range g.times(1 + g.IntN(4)) {
		steps = append(steps, object{"at": at, "rate": g.rate()})
	}
	return steps
}

// threshold is a RED that leaves nothing to chance. When forced and gentle, it marks from min up to twice that.
func (g *generator) threshold() object {
	least := pick(g, 2.3, 4.7, 9.1)
	return object{
		"min": least, "max": least + 1e-9, "maxProbability": 1, "weight": pick(g, 1, 0.3, 0.02), "meanPacket": pick(g, 500, 1000),
		"bytes": g.chance(0.3), "forced": g.chance(0.9), "gentle": g.chance(0.9),
	}
}

// numbers gives some nodes other numbers, which changes tied routes.
func (g *generator) numbers() object {
	numbers := object{}
	for i, number := range g.Perm(g.nodes + 2)[:1+g.IntN(g.nodes)] {
		numbers[node(i)] = number
	}
	return numbers
}

func (g *generator) loss() object {
	loss := object{"direction": pick(g, "forward", "reverse", "both")}
	switch g.IntN(6) {
	case 0:
		loss["rate"] = pick(g, 0.001, 0.01, 0.05, 0.3)
	case 1:
		loss["bitErrorRate"] = pick(g, 1e-6, 1e-5)
	case 2:
		loss["twoState"] = object{
			"good": object{"duration": "2s", "rate": 0.001}, "bad": object{"duration": "300ms", "rate": pick(g, 0.2, 1)},
			"fixed": g.chance(0.5), "packetDriven": g.chance(0.5), "stay": pick(g, 0, 0.5),
		}
	default:
		loss["drop"] = g.Perm(pick(g, 12, 60, 600))[:1+g.IntN(8)]
	}
	return loss
}

func (g *generator) placement() object {
	ends := g.Perm(g.nodes)
	if g.chance(0.4) { // many share their ends, in both directions
		ends = pick(g, []int{0, g.nodes - 1}, []int{g.nodes - 1, 0})
	}
	p := object{"from": node(ends[0]), "to": node(ends[1])}
	switch t := g.times(4); g.IntN(6) {
	case 0:
		p["start"] = t[0]
	case 1:
		p["start"], p["stop"] = t[0], t[3]
	case 2:
		p["during"] = []object{{"from": t[0], "to": t[1]}, {"from": t[2], "to": t[3]}}
	}
	if g.chance(0.3) {
		p["count"], p["stagger"] = 2+g.IntN(3), pick(g, "0s", "0s", "100ms")
	}
	if g.chance(0.2) {
		p["id"] = g.IntN(9)
	}
	if g.chance(0.35) {
		p["access"] = object{"rate": pick(g, "10Mbps", "100Mbps"), "delay": g.delay()}
	}
	return p
}

func (g *generator) flows() object {
	flows := object{}
	for i := range 1 + g.IntN(5) {
		f := g.placement()
		f["variant"], f["tcp"] = pick(g, "tahoe", "reno", "newreno", "sack", "vegas"), g.options(pick(g, 0, 0.1, 0.4))
		if g.ecn && f["variant"] != "vegas" && g.chance(0.8) {
			f["tcp"].(object)["ecn"] = true
		}
		if g.chance(0.15) {
			f["size"] = g.stretch * (1 + g.IntN(pick(g, 5000, 500000)))
		}
		flows[fmt.Sprint("f", i)] = f
	}
	return flows
}

var switches = []string{
	"timestamps", "delayedAck", "handshake", "headers", "limitedTransmit", "rfc2988", "timerAfterSample", "preciseHalving",
	"oneCutPerWindow", "firstWindowFix", "inflateInRecoveryOnly", "impatient", "partialDeflation", "echoOldest", "ackFirstAtOnce",
}

// options sets each TCP option with probability p, and the commonest ones more often.
func (g *generator) options(p float64) object {
	o := object{}
	maybe := func(p float64, name string, values ...any) {
		if g.chance(p) {
			o[name] = pick(g, values...)
		}
	}
	for _, name := range switches {
		maybe(p, name, true, false)
	}
	maybe(0.2, "timestamps", true)
	maybe(0.2, "delayedAck", true)
	maybe(0.4, "window", 1, 4, 20, 64, 10000)
	maybe(0.3, "segment", 400, 536, 960, 1000, 1460)
	maybe(p, "initialWindow", 1, 3, 4, 10)
	maybe(p, "ackDelay", "10ms", "50ms", "200ms")
	maybe(p, "tick", "1ms", "10ms", "100ms", "500ms")
	maybe(p, "minRto", "0s", "200ms", "1s")
	maybe(p, "maxRto", "2s", "64s")
	maybe(p, "initialRto", "1s", "6s")
	maybe(p, "vegasAlpha", 0, 2)
	maybe(p, "vegasBeta", 2, 4, 6)
	maybe(p, "vegasGamma", 0, 2)
	return o
}

func (g *generator) sources() object {
	sources := object{}
	for i := range 1 + g.IntN(2) {
		s := g.placement()
		s["rate"], s["packet"] = pick(g, "64kbps", "200kbps", "500kbps"), pick(g, 210, 500, 1000, 1500)
		if t := g.times(2); g.chance(0.5) {
			s["steps"] = []object{{"at": t[0], "rate": pick(g, "0kbps", "2kbps", "100kbps", "1Mbps")}, {"at": t[1], "rate": pick(g, "0kbps", "250kbps")}}
		}
		sources[fmt.Sprint("u", i)] = s
	}
	return sources
}
