package scenario

import (
	"cmp"
	"slices"

	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/jitter"
	"github.com/westbench/westbench/netsim/units"
)

// The longest automatic hold. Shorter ones leave some offsets between two round trips unfair, and longer ones cost goodput.
const (
	heldPacketTimes  = 4    // of the route's narrowest link, against the phase of single packets
	leastShareOfRTT  = 0.1  // on a long path, against the phase of whole trains
	mostShareOfRTT   = 0.25 // on a path of a few packets
	mostShareOfQueue = 0.4  // when a hold shortens, its packets crowd into the narrowest link's queue
)

// addSendJitter gives each flow the hold that it declares, or else the automatic one if it needs any.
func (sc *Scenario) addSendJitter(flows []FlowCopy, routes *netsim.Network) error {
	var competing map[*Flow]bool
	if sc.fitsDefaultsToTraffic() {
		var err error
		competing, err = competingFlows(flows, routes, sc.Duration)
		if err != nil {
			return err
		}
	}
	queues := sc.queueLimits()
	for i := range flows {
		c := &flows[i]
		switch declared := c.Flow.Jitter.Send; {
		case declared != nil:
			c.SendJitter = jitter.Hold{Longest: *declared}
		case competing[c.Flow]:
			c.SendJitter = c.automaticHold(queues)
		}
		if c.SendJitter.Longest > 0 {
			c.SendJitter.Random = netsim.Stream(uint64(sc.Seed), "sendJitter/"+c.Name)
		}
	}
	return nil
}

// queueLimits returns the limit of each direction of each link, by the nodes that it leads from and to.
func (sc *Scenario) queueLimits() map[[2]string]int {
	limits := map[[2]string]int{}
	for _, l := range sc.Links {
		limits[endsOf(l.From, l.To)], limits[endsOf(l.To, l.From)] = l.Queue, l.Along(netsim.Reverse).Queue
	}
	return limits
}

func (c *FlowCopy) automaticHold(queues map[[2]string]int) jitter.Hold {
	size := c.Flow.TCP.WireSize(c.Flow.Recovery)
	var sending, packetTime units.Seconds // over all links, and over the narrowest
	var queue int                         // before the narrowest link
	cross := func(rate units.BitsPerSecond, limit int) {
		sending += rate.TimeFor(size)
		if rate.TimeFor(size) > packetTime {
			packetTime, queue = rate.TimeFor(size), limit
		}
	}
	from := c.Flow.From
	for _, l := range c.Route {
		cross(l.Rate(), queues[endsOf(from, l.To())])
		from = l.To()
	}
	if a := c.Flow.Access; a != nil {
		cross(a.Rate, a.Queue)
		cross(a.Rate, a.Queue)
	}
	longest := max(heldPacketTimes*packetTime, leastShareOfRTT*c.BaseRTT)
	longest = min(longest, mostShareOfRTT*c.BaseRTT, mostShareOfQueue*units.Seconds(queue)*packetTime)
	return jitter.Hold{Longest: longest, EmptyRTT: c.BaseRTT + sending}
}

// activity is the time from the first start among a flow's copies to their last stop.
type activity struct {
	netsim.Interval
	flow   *Flow
	copies int // that start within the run
}

// competingFlows finds the flows whose data or ACKs meet those of another TCP connection in some queue.
func competingFlows(flows []FlowCopy, routes *netsim.Network, duration units.Seconds) (map[*Flow]bool, error) {
	competing := map[*Flow]bool{}
	atLink := map[*netsim.Link][]activity{}
	for _, a := range activities(flows, duration) {
		competing[a.flow] = a.copies > 1 || a.flow.Poisson != nil
		there, err := routes.Route(a.flow.From, a.flow.To)
		if err != nil {
			return nil, err
		}
		back, err := routes.Route(a.flow.To, a.flow.From)
		if err != nil {
			return nil, err
		}
		for _, l := range slices.Concat(there, back) {
			atLink[l] = append(atLink[l], a)
		}
	}
	for _, users := range atLink {
		slices.SortFunc(users, func(a, b activity) int { return cmp.Compare(a.From, b.From) })
		longest := users[0] // of those that have started, the one that stops last
		for _, a := range users[1:] {
			if a.From < longest.To {
				competing[a.flow], competing[longest.flow] = true, true
			}
			if a.To > longest.To {
				longest = a
			}
		}
	}
	return competing, nil
}

// activities has one entry for each declared flow of which some copy starts within the run.
func activities(flows []FlowCopy, duration units.Seconds) []activity {
	var all []activity
	for _, c := range flows {
		span := netsim.Interval{From: c.During[0].From, To: c.During[len(c.During)-1].To}
		if span.From >= duration {
			continue
		}
		if len(all) == 0 || all[len(all)-1].flow != c.Flow {
			all = append(all, activity{Interval: span, flow: c.Flow})
		}
		a := &all[len(all)-1]
		a.From, a.To = min(a.From, span.From), max(a.To, span.To)
		a.copies++
	}
	return all
}
