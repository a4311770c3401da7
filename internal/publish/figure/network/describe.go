package network

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/publish/figure/panel"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/units"
)

// A sweep gives a link or a flow other values at each point. So each function here takes the element as it is at
// every point, and names all its values, as in "0.5 to 8 Mb/s" or "Reno or Westwood".

// unit is a way of writing a number.
type unit struct {
	name string
	size float64
}

// span writes the least and the greatest of some values, in the largest unit that suits them.
func span(values []float64, units ...unit) string {
	least, most := slices.Min(values), slices.Max(values)
	chosen := units[0]
	for _, u := range units[1:] {
		if most >= u.size {
			chosen = u
		}
	}
	text := scorecard.Number(least / chosen.size)
	if upTo := scorecard.Number(most / chosen.size); upTo != text {
		text += " to " + upTo
	}
	return strings.TrimSpace(text + " " + chosen.name)
}

func rates(values []float64) string {
	return span(values, unit{"kb/s", 1e3}, unit{"Mb/s", 1e6}, unit{"Gb/s", 1e9})
}
func times(values []float64) string    { return span(values, unit{"ms", 1e-3}, unit{"s", 1}) }
func percents(values []float64) string { return span(values, unit{"%", 0.01}) }
func counts(values []float64) string   { return span(values, unit{"", 1}) }

// each takes one value of an element at every point.
func each[E, V any](versions []E, value func(E) V) []V {
	values := make([]V, len(versions))
	for i, v := range versions {
		values[i] = value(v)
	}
	return values
}

// choices lists the distinct words that are not empty, or counts them if they are many.
func choices(words []string, plural string) string {
	const mostNamed = 4
	var distinct []string
	for _, w := range words {
		if w != "" && !slices.Contains(distinct, w) {
			distinct = append(distinct, w)
		}
	}
	switch last := len(distinct) - 1; {
	case last < 1:
		return strings.Join(distinct, "")
	case last >= mostNamed:
		return fmt.Sprintf("one of %d %s", len(distinct), plural)
	default:
		return strings.Join(distinct[:last], ", ") + " or " + distinct[last]
	}
}

// list joins the phrases that are not empty.
func list(phrases ...string) string {
	return strings.Join(slices.DeleteFunc(phrases, func(p string) bool { return p == "" }), ", ")
}

// wire gives a link's rate and delay, and those of the way back where they differ.
func wire(link []scenario.Link) string {
	along := func(way netsim.Direction) string {
		return oneWay(each(link, func(l scenario.Link) netsim.LinkConfig { return l.Along(way) }))
	}
	if forward, back := along(netsim.Forward), along(netsim.Reverse); back != forward {
		return forward + "; back " + back
	}
	return along(netsim.Forward)
}

// oneWay gives the rate and the delay of one direction of a link, and says what varies during the run.
func oneWay(configs []netsim.LinkConfig) string {
	rate := rates(each(configs, func(c netsim.LinkConfig) float64 { return float64(c.Rate) }))
	delay := times(each(configs, func(c netsim.LinkConfig) float64 { return float64(c.Delay) }))
	var rateVaries, delayVaries bool
	var reordering string
	for _, c := range configs {
		rateVaries = rateVaries || c.Trace != nil || c.Walk != nil
		delayVaries = delayVaries || c.Jitter > 0
		for _, step := range *cmp.Or(c.Steps, &[]netsim.LinkStep{}) {
			rateVaries, delayVaries = rateVaries || step.Rate != nil, delayVaries || step.Delay != nil
		}
		if c.Reorder != nil {
			reordering = "with reordering"
		}
	}
	if rateVaries {
		rate += " (varying)"
	}
	if delayVaries {
		delay += " (varying)"
	}
	return list(rate, delay, reordering)
}

// queue gives a link's buffer and its discipline.
func queue(link []scenario.Link) string {
	along := func(way netsim.Direction) string {
		return counts(each(link, func(l scenario.Link) float64 { return float64(l.Along(way).Queue) }))
	}
	text := "buffer of " + along(netsim.Forward) + " packets"
	if back := along(netsim.Reverse); back != along(netsim.Forward) {
		text += " (back " + back + ")"
	}
	discipline := choices(each(link, func(l scenario.Link) string {
		switch {
		case l.RED != nil:
			return "RED"
		case l.Discipline != nil:
			return cmp.Or(map[string]string{"codel": "CoDel", "fqCodel": "FQ-CoDel"}[l.Discipline.Name], l.Discipline.Name)
		}
		return "drop-tail"
	}), "disciplines")
	if discipline == "drop-tail" {
		return text
	}
	return list(text, discipline)
}

// channel says how a link loses packets without congestion. It is empty for a link that loses none.
func channel(link []scenario.Link) string {
	losses := each(link, func(l scenario.Link) netsim.Loss { return *cmp.Or(l.Loss, &netsim.Loss{}) })
	var phrases []string
	if values := each(losses, func(l netsim.Loss) float64 { return float64(l.Rate) }); slices.Max(values) > 0 {
		phrases = append(phrases, percents(values)+" loss")
	}
	phrases = append(phrases, choices(each(losses, func(l netsim.Loss) string {
		switch {
		case l.TwoState != nil:
			return "loss in bursts"
		case l.BitErrorRate > 0:
			return "bit errors"
		case len(l.Drop) > 0:
			return "chosen packets lost"
		}
		return ""
	}), "kinds of loss"))
	text := list(phrases...)
	if text != "" {
		ways := each(link, func(l scenario.Link) string {
			if l.Loss == nil {
				return ""
			}
			return map[netsim.Direction]string{netsim.Both: "both ways", netsim.Reverse: "on the way back"}[l.Loss.Direction]
		})
		text = strings.TrimSpace(text + " " + choices(ways, "directions"))
	}
	if slices.ContainsFunc(link, func(l scenario.Link) bool { return l.Wifi != nil }) {
		return list("802.11b", text)
	}
	return text
}

// population counts the copies, as in "10 × ". It is empty for one.
func population(placements []scenario.Placement) string {
	if n := counts(each(placements, func(p scenario.Placement) float64 { return float64(p.Copies()) })); n != "1" {
		return n + " × "
	}
	return ""
}

// schedule says when a flow runs, unless that is all the time.
func schedule(placements []scenario.Placement) string {
	return choices(each(placements, func(p scenario.Placement) string {
		seconds := func(t units.Seconds) string { return scorecard.Number(float64(t)) }
		switch {
		case len(p.During) > 1:
			return "on and off"
		case len(p.During) == 1:
			return seconds(p.During[0].From) + " to " + seconds(p.During[0].To) + " s"
		case p.Stop != nil:
			return seconds(p.Start) + " to " + seconds(*p.Stop) + " s"
		case p.Start > 0:
			return "from " + seconds(p.Start) + " s"
		}
		return ""
	}), "schedules")
}

// flowWords describes a TCP flow, as in "10 × Reno, RTT 100 ms, from 50 s".
func flowWords(flow []scenario.Flow) string {
	placements := each(flow, func(f scenario.Flow) scenario.Placement { return f.Placement })
	phrases := []string{population(placements) + choices(each(flow, func(f scenario.Flow) string { return panel.VariantLabel(f.Variant) }), "variants")}
	var rtts []float64
	for _, f := range flow {
		if f.RTT > 0 {
			rtts = append(rtts, float64(f.RTT), float64(cmp.Or(f.LastRTT, f.RTT)))
		}
	}
	if rtts != nil {
		phrases = append(phrases, "RTT "+times(rtts))
	}
	if sizes := each(flow, func(f scenario.Flow) float64 { return float64(f.Size) }); slices.Min(sizes) > 0 {
		phrases = append(phrases, span(sizes, unit{"bytes", 1}, unit{"kB", 1e3}, unit{"MB", 1e6}))
	}
	if written := each(flow, func(f scenario.Flow) float64 { return float64(f.Rate) }); slices.Min(written) > 0 {
		phrases = append(phrases, "writing "+rates(written))
	}
	if flow[0].Poisson != nil {
		phrases = append(phrases, "transfers at random")
	}
	return list(append(phrases, schedule(placements))...)
}

// sourceWords describes a UDP source, as in "UDP, 1 Mb/s, on and off".
func sourceWords(source []scenario.Source) string {
	placements := each(source, func(s scenario.Source) scenario.Placement { return s.Placement })
	pattern := choices(each(source, func(s scenario.Source) string {
		return map[netsim.Pattern]string{"poisson": "Poisson", "pareto": "Pareto bursts"}[s.Pattern]
	}), "patterns")
	return list(population(placements)+"UDP", rates(each(source, func(s scenario.Source) float64 { return float64(s.Rate) })), pattern, schedule(placements))
}
