package ns2

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/netsim"
)

const independentProcedure = `proc independent {unit rate} {
    set model [new ErrorModel]
    $model unit $unit
    $model set rate_ $rate
    $model ranvar [new RandomVariable/Uniform]
    return $model
}
`

const multiStateProcedure = `proc multi-state {good bad durations stay} {
    set leave [expr {1 - $stay}]
    new ErrorModel/MultiState [list $good $bad] $durations [list "$stay $leave" "$leave $stay"] pkt time 2 $good
}
`

const fadeProcedure = `# Begins a stay of a two-state channel; state 0 is the good one.
proc fade {models state rates durations fixed stay} {
    global ns defaultRNG
    foreach model $models { $model set rate_ [lindex $rates $state] }
    set length [expr {[lindex $durations $state] * ($fixed ? 1 : [$defaultRNG exponential])}]
    set next [expr {[$defaultRNG uniform 0 1] < $stay ? $state : 1 - $state}]
    $ns at [expr {[$ns now] + $length}] [list fade $models $next $rates $durations $fixed $stay]
}
`

func (w *writer) links() {
	w.nodes()
	w.line("")
	w.line("# link FROM TO BIT/S SECONDS PACKETS")
	for _, l := range w.layout.Links {
		kind := ""
		if l.RED != nil {
			kind = " RED"
			w.line("configure Queue/RED %s", w.redSettings(l.RED))
		}
		write := func(command, from, to string, c netsim.LinkConfig) {
			w.line("%s %s %s %s %s %d%s", command, word(from), word(to), decimal(c.Rate), decimal(c.Delay), c.Queue, kind)
		}
		if l.Reverse == nil {
			write("link", l.From, l.To, l.LinkConfig)
		} else {
			write("one-way", l.From, l.To, l.LinkConfig)
			write("one-way", l.To, l.From, l.Along(netsim.Reverse))
		}
		if l.Loss != nil {
			w.loss(l)
		}
		if l.Varies() || l.Along(netsim.Reverse).Varies() {
			w.steps(l)
		}
	}
}

const nodeProcedure = `# Makes the node with the next number.
proc add-node {name} {
    global ns node
    set node($name) [$ns node]
}
`

// nodes creates the nodes before any link does, up to the highest number that the scenario sets. ns-2 numbers them in order of creation.
func (w *writer) nodes() {
	if len(w.sc.Nodes) == 0 {
		return
	}
	names := map[int]string{}
	for _, l := range w.layout.Links {
		numbers := w.ends(l.From, l.To)
		names[numbers[0]], names[numbers[1]] = l.From, l.To
	}
	w.line("")
	w.define(nodeProcedure)
	for number := range 1 + slices.Max(slices.Collect(maps.Values(w.sc.Nodes))) {
		if name, used := names[number]; used {
			w.line("add-node %s", word(name))
		} else {
			w.line("$ns node")
		}
	}
}

const stepProcedure = `proc step {from to at rate} {
    global ns node
    $ns at $at [list $ns bandwidth $node($from) $node($to) $rate simplex]
}
`

// steps writes a link's changes of rate. They come before the flows' commands in the script, so that a packet whose
// transmission begins at the time of a step gets the new rate, as it does in westbench.
func (w *writer) steps(l scenario.Link) {
	for way, ends := range [2][2]string{{l.From, l.To}, {l.To, l.From}} {
		if l.Along(directions[way]).Walk != nil {
			w.line("# The random walk is the one that westbench drew for seed %d.", w.sc.Seed)
		}
		for _, step := range w.built[l.Name][way].Steps() {
			w.define(stepProcedure)
			w.line("step %s %s %s %s", word(ends[0]), word(ends[1]), decimal(step.At), decimal(step.Rate))
		}
	}
}

var directions = [2]netsim.Direction{netsim.Forward, netsim.Reverse}

// redSettings returns the settings for the class Queue/RED. They cannot wait for the queue itself, as ns-2 works out
// the automatic thresholds and weight when it creates one.
func (w *writer) redSettings(r *netsim.RED) settings {
	weight := "-1"
	if r.Weight > 0 {
		weight = decimal(r.Weight)
	}
	all := settings{
		"thresh_", decimal(r.Min), "maxthresh_", decimal(r.Max), "q_weight_", weight, "linterm_", decimal(1 / r.MaxProbability),
		"mean_pktsize_", strconv.Itoa(int(r.MeanPacket)), "gentle_", strconv.FormatBool(r.Gentle),
		"bytes_", strconv.FormatBool(r.Bytes), "queue_in_bytes_", strconv.FormatBool(r.Bytes), "use_mark_p_", strconv.FormatBool(!r.Forced),
	}
	if slices.ContainsFunc(w.sc.Flows, func(f scenario.Flow) bool { return f.TCP.ECN }) {
		all.add("setbit_", "true")
	}
	return all
}

func (w *writer) loss(l scenario.Link) {
	var ways [][2]string
	if l.Loss.Direction != netsim.Reverse {
		ways = append(ways, [2]string{l.From, l.To})
	}
	if l.Loss.Direction == netsim.Reverse || l.Loss.Direction == netsim.Both {
		ways = append(ways, [2]string{l.To, l.From})
	}
	if c := l.Loss.TwoState; c != nil && !c.PacketDriven && w.ownLosses {
		w.fading(c, ways)
		return
	}
	if w.replays(l) {
		w.line("# The random losses are those that westbench drew for seed %d, replayed as a list.", w.sc.Seed)
		w.line("# They fit this traffic only: after a change, export again.")
	}
	for _, way := range ways {
		if model := w.lossModel(l, way); model != "" {
			w.line("lose %s %s [%s]", word(way[0]), word(way[1]), model)
		}
	}
}

// lossModel returns the command that makes the model, or nothing if no packet is to be lost.
func (w *writer) lossModel(l scenario.Link, way [2]string) string {
	c := l.Loss
	switch {
	case w.replays(l):
		return listed(w.ownRun.channels[w.ends(way[0], way[1])].lost)
	case len(c.Drop) > 0:
		return listed(slices.Compact(slices.Sorted(slices.Values(c.Drop))))
	}
	w.define(independentProcedure)
	switch t := c.TwoState; {
	case t != nil:
		w.define(multiStateProcedure)
		return fmt.Sprintf("multi-state [independent pkt %s] [independent pkt %s] {%s %s} %s",
			decimal(t.Good.Rate), decimal(t.Bad.Rate), decimal(t.Good.Duration), decimal(t.Bad.Duration), decimal(t.Stay))
	case c.BitErrorRate > 0:
		return "independent byte " + decimal(-math.Expm1(8*math.Log1p(-float64(c.BitErrorRate))))
	}
	return "independent pkt " + decimal(c.Rate)
}

func listed(packets []int) string {
	if len(packets) == 0 {
		return ""
	}
	const perLine = 16
	var lines []string
	for chunk := range slices.Chunk(packets, perLine) {
		lines = append(lines, strings.Trim(fmt.Sprint(chunk), "[]"))
	}
	return "listed {" + strings.Join(lines, " \\\n    ") + "}"
}

// fading switches the loss rate by the clock, in both directions at once.
func (w *writer) fading(c *netsim.TwoState, ways [][2]string) {
	w.define(independentProcedure)
	w.define(fadeProcedure)
	w.line("set models {}")
	for _, way := range ways {
		w.line("lappend models [independent pkt 0]")
		w.line("lose %s %s [lindex $models end]", word(way[0]), word(way[1]))
	}
	w.line("fade $models 0 {%s %s} {%s %s} %t %s",
		decimal(c.Good.Rate), decimal(c.Bad.Rate), decimal(c.Good.Duration), decimal(c.Bad.Duration), c.Fixed, decimal(c.Stay))
}
