// Package ties tells whether two packet traces in ns-2's format part at a tie: at simultaneous events, whose order
// no rule of the network decides. The tests that compare the engine with ns-2 and with its reference mode allow no other difference.
package ties

import (
	"fmt"
	"slices"
	"strings"
)

// event is a trace line, without the packet's id: that counts packets in the order of their making,
// so it changes with the order of simultaneous events even where they do not meet.
type event struct{ kind, time, from, to, packet, source, destination string }

func (e event) link() string { return e.from + " " + e.to }

// instants splits a trace into the events of each microsecond.
func instants(trace string) [][]event {
	var all [][]event
	for line := range strings.Lines(trace) {
		f := strings.Fields(line)
		e := event{f[0], f[1], f[2], f[3], strings.Join(f[4:11], " "), f[8], f[9]}
		if len(all) == 0 || all[len(all)-1][0].time != e.time {
			all = append(all, nil)
		}
		all[len(all)-1] = append(all[len(all)-1], e)
	}
	return all
}

// byLink sorts events by link and kind, and otherwise keeps their order. If that gives the same
// for two instants, every link has seen the same.
func byLink(events []event) []event {
	return slices.SortedStableFunc(slices.Values(events), func(a, b event) int {
		return strings.Compare(a.link()+a.kind, b.link()+b.kind)
	})
}

func packets(events []event, link, kind string) (all []string) {
	for _, e := range events {
		if e.link() == link && e.kind == kind {
			all = append(all, e.packet)
		}
	}
	return all
}

// FirstDifference finds the first instant at which some link fares differently in two traces. If the
// order of simultaneous events explains it, tie says of which events, and where shows them.
// If some queue has a memory, as RED has in its average, an earlier tie may show only later.
func FirstDifference(a, b string, queueRemembers bool) (tie, where string) {
	as, bs := instants(a), instants(b)
	for i := range min(len(as), len(bs)) {
		if x, y := as[i], bs[i]; !slices.Equal(byLink(x), byLink(y)) {
			tie = tieBetween(x, y)
			if tie == "" && queueRemembers && dropsAfterSwap(as[:i+1], bs[:i+1]) {
				tie = "a queue saw a packet come as another left"
			}
			return tie, fmt.Sprintf("%s\nagainst\n%s", show(x), show(y))
		}
	}
	return "", "no event differs, but one trace may be longer"
}

func show(events []event) string {
	var lines []string
	for _, e := range events {
		lines = append(lines, strings.Join([]string{e.kind, e.time, e.link(), e.packet}, " "))
	}
	return strings.Join(lines, "\n")
}

func tieBetween(a, b []event) string {
	if a[0].time != b[0].time {
		return ""
	}
	for _, e := range slices.Concat(a, b) {
		link := e.link()
		inA, inB := packets(a, link, "+"), packets(b, link, "+")
		switch {
		case !slices.Equal(slices.Sorted(slices.Values(inA)), slices.Sorted(slices.Values(inB))):
		case !slices.Equal(inA, inB):
			return "two packets reach a queue"
		case dropsBeforeDeparture(a, b, link) || dropsBeforeDeparture(b, a, link):
			return "a packet reaches a full queue as another leaves"
		}
		entered := func(in []event) []string {
			return slices.Sorted(slices.Values(slices.Concat(packets(in, link, "+"), packets(in, link, "d"))))
		}
		if len(inA) > 0 && !slices.Equal(inA, inB) && slices.Equal(entered(a), entered(b)) {
			return "two packets reach a lossy link"
		}
		if e.kind == "r" && sendsBeforeReceiving(a, e) != sendsBeforeReceiving(b, e) {
			return "a timer expires as a packet comes"
		}
	}
	return ""
}

// dropsBeforeDeparture reports whether a has one drop more at a link than b, and one that came just
// before a waiting packet made room.
func dropsBeforeDeparture(a, b []event, link string) bool {
	start := slices.IndexFunc(a, func(e event) bool { return e.link() == link && e.kind == "-" })
	return start >= 0 && len(packets(a[:start], link, "d")) > 0 && len(packets(a, link, "d")) == len(packets(b, link, "d"))+1
}

// dropsAfterSwap reports whether a link drops others of the same arrivals in the last instant, after an earlier one
// at which its arrivals and departures came in another order.
func dropsAfterSwap(as, bs [][]event) bool {
	last := len(as) - 1
	a, b := as[last], bs[last]
	order := func(events []event, link string) []event {
		return slices.DeleteFunc(slices.Clone(events), func(e event) bool { return e.link() != link || e.kind == "r" })
	}
	return a[0].time == b[0].time && slices.ContainsFunc(a, func(e event) bool {
		link := e.link()
		return slices.Equal(packets(a, link, "+"), packets(b, link, "+")) && !slices.Equal(packets(a, link, "d"), packets(b, link, "d")) &&
			!slices.EqualFunc(as[:last], bs[:last], func(x, y []event) bool { return slices.Equal(order(x, link), order(y, link)) })
	})
}

// sendsBeforeReceiving reports whether the endpoint that an arrival is for has already sent in this instant.
func sendsBeforeReceiving(events []event, arrival event) bool {
	at := slices.Index(events, arrival)
	return at >= 0 && strings.HasPrefix(arrival.destination, arrival.to+".") && slices.ContainsFunc(events[:at], func(e event) bool {
		return e.source == arrival.destination && e.from == arrival.to && (e.kind == "+" || e.kind == "d")
	})
}
