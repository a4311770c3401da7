package scenario

import (
	"fmt"
	"strconv"

	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/units"
)

// MeanRates returns the rates of a checked link over the run, forward and reverse.
func (sc *Scenario) MeanRates(l Link) (forward, reverse units.BitsPerSecond) {
	back := l.Along(netsim.Reverse)
	if l.Varies() || back.Varies() {
		if there, back, err := l.addBare(sc.NewNetwork()); err == nil {
			return there.Rate(), back.Rate()
		}
	}
	return l.Rate, back.Rate
}

// addBare adds the link without its losses and its queue discipline.
func (l Link) addBare(n *netsim.Network) (forward, reverse *netsim.Link, err error) {
	return n.AddLink(l.Name, netsim.LinkConfig{From: l.From, To: l.To, Rate: l.Rate, Delay: l.Delay, Queue: l.queueWithoutTraffic(), Varying: l.Varying, Reverse: l.Reverse})
}

// peakRate returns the highest rate that the direction keeps up. For a trace that is its mean.
func (c *crossing) peakRate() units.BitsPerSecond {
	l := c.link.Along(c.way)
	switch {
	case l.Trace != nil:
		return c.built.Rate()
	case l.Walk != nil:
		return l.Walk.Max
	}
	return fastest(l.Rate, l.RateSteps())
}

func fastest(rate units.BitsPerSecond, steps []netsim.RateStep) units.BitsPerSecond {
	for _, step := range steps {
		rate = max(rate, step.Rate)
	}
	return rate
}

// checkVarying takes one direction of a link.
func (c *checker) checkVarying(at field, l netsim.LinkConfig) error {
	if err := checkLinkSteps(at, l.StepList()); err != nil {
		return err
	}
	var kinds []string
	if len(l.RateSteps()) > 0 {
		kinds = append(kinds, "steps")
	}
	if l.Trace != nil {
		kinds = append(kinds, "trace")
	}
	if l.Walk != nil {
		kinds = append(kinds, "walk")
	}
	switch w := l.Walk; {
	case len(kinds) == 0 || kinds[0] == "trace" && len(kinds) == 1 && l.Wifi == nil:
		return nil
	case len(kinds) > 1:
		return at.in(kinds[1]).errorf("a rate varies in one way; give only one of %s", oneOf(kinds))
	case l.Wifi != nil:
		return at.in(kinds[0]).errorf("the rate of a wifi link is fixed; remove %s or wifi", kinds[0])
	case w == nil:
		return nil
	case w.Max <= w.Min:
		return at.in("walk", "max").errorf("%gMbps is not above min, %gMbps; give a higher rate", w.Max.Mbps(), w.Min.Mbps())
	case l.Rate < w.Min || l.Rate > w.Max:
		return at.in("walk").errorf("it begins at the link's rate, %gMbps, which is not between min and max; change one of them", l.Rate.Mbps())
	case c.Duration/w.Every > netsim.MaxWalk:
		return at.in("walk", "every").errorf("a walk may make %d changes; give at least %s", netsim.MaxWalk, seconds(c.Duration/netsim.MaxWalk))
	}
	return nil
}

// checkWalks bounds the memory of all walks together, as each is drawn whole before the run.
func (c *checker) checkWalks() error {
	changes := 0.0
	for _, l := range c.Links {
		for _, way := range []netsim.Direction{netsim.Forward, netsim.Reverse} {
			if walk := l.Along(way).Walk; walk != nil {
				changes += float64(c.Duration / walk.Every)
			}
		}
	}
	if changes > maxWalkChanges {
		return field{"links"}.errorf("their walks make %.0f changes in all, more than the limit of %d; raise walk.every or shorten the duration", changes, maxWalkChanges)
	}
	return nil
}

// VariesOneWay reports whether the link varies forward, and its author may have overlooked that there is another direction.
func (l *Link) VariesOneWay() bool { return l.Varies() && l.Reverse == nil }

// VariesForACKsOnly describes such a link whose data all crosses it backwards. The changes were most likely meant
// for the data, so the link is refused. An ns-2 profile runs it as ns-2 would, with this as a warning.
func (l *Link) VariesForACKsOnly() string {
	return fmt.Sprintf("it varies only from %q to %q, and all data crosses it the other way; "+
		"swap its from and to, or add reverse: {} if only the ACKs should meet the changes", l.From, l.To)
}

func checkLinkSteps(at field, steps []netsim.LinkStep) error {
	times := make([]netsim.RateStep, len(steps))
	for k, step := range steps {
		if step.Rate == nil && step.Delay == nil {
			return at.in("steps", strconv.Itoa(k)).errorf("changes nothing; give a rate, a delay or both")
		}
		times[k].At = step.At
	}
	return checkSteps(at, times)
}

func checkSteps(at field, steps []netsim.RateStep) error {
	for k := 1; k < len(steps); k++ {
		if steps[k].At <= steps[k-1].At {
			return at.in("steps", strconv.Itoa(k), "at").errorf("is not after the step before; list the steps in order of time")
		}
	}
	return nil
}
