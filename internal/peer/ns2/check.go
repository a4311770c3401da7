package ns2

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/variants"
)

// longestRoute is the most links that a packet survives in ns-2.
const longestRoute = 31

// lacks is the refusal of a field that ns-2 has nothing to match.
func lacks(what, remedy string, path ...string) error {
	return &scenario.FieldError{Path: path, Message: fmt.Sprintf("stock ns-2 has no %s; %s", what, remedy)}
}

// Check returns the error with which Script would refuse the scenario, without simulating it.
func Check(sc *scenario.Scenario, known variants.Registry) error {
	layout, err := sc.Layout()
	if err != nil {
		return err
	}
	return (&writer{sc: sc, layout: layout, known: known, ownLosses: Statistical(sc)}).check()
}

func (w *writer) check() error {
	if p := w.sc.Profile; p == scenario.ProfileLinux || p == scenario.ProfileClassic {
		return lacks("profile "+p, "use an ns-2 profile, such as "+scenario.ProfileNS2, "profile")
	}
	if len(w.sc.Arrivals) > 0 {
		return lacks("synthetic arrivals", "remove them", "arrivals", w.sc.Arrivals[0].Name)
	}
	for _, l := range w.sc.Links {
		if l.Wifi != nil {
			return lacks("wifi link between wired nodes", "use a plain link", "links", l.Name, "wifi")
		}
		if d := l.Discipline; d != nil {
			return lacks("queue discipline "+d.Name+" that equals ours", "use drop-tail or red", "links", l.Name, d.Name)
		}
		if err := cmp.Or(w.checkVarying(l.Varying, "links", l.Name), w.checkVarying(l.Along(netsim.Reverse).Varying, "links", l.Name, "reverse")); err != nil {
			return err
		}
		if l.Loss == nil || l.Loss.TwoState == nil {
			continue
		}
		if c := l.Loss.TwoState; w.ownLosses && c.PacketDriven && !c.Fixed {
			return lacks("packet-driven channel with random stays, and beside RED or random UDP ours cannot be replayed",
				"set fixed: true", "links", l.Name, "loss", "twoState")
		}
	}
	for _, f := range w.layout.Flows {
		if err := w.checkFlow(f.Flow); err != nil {
			return err
		}
		if err := checkRoute(f.Copy, f.Flow.Access, "flows", f.Flow.Name); err != nil {
			return err
		}
	}
	for _, s := range w.layout.Sources {
		if s.Source.Pattern == netsim.Pareto && len(s.Source.Steps) > 0 {
			return lacks("pareto source that changes its rate within a burst", "remove the steps", "udp", s.Source.Name, "steps")
		}
		if err := checkRoute(s.Copy, s.Source.Access, "udp", s.Source.Name); err != nil {
			return err
		}
	}
	return nil
}

func (w *writer) checkVarying(v netsim.Varying, path ...string) error {
	if v.Trace != nil {
		return lacks("link that follows a Mahimahi trace", "use steps", append(path, "trace")...)
	}
	if v.Jitter > 0 {
		return lacks("link with jitter", "remove it", append(path, "jitter")...)
	}
	if v.Reorders() {
		return lacks("link that reorders packets at random", "remove it", append(path, "reorder")...)
	}
	for i, step := range v.StepList() {
		switch {
		case step.At >= w.sc.Duration:
		case step.Delay != nil:
			return lacks("change of delay that keeps packets in order", "remove it", append(path, "steps", strconv.Itoa(i), "delay")...)
		case *step.Rate == 0:
			return lacks("link at a rate of 0", "give a low rate", append(path, "steps", strconv.Itoa(i), "rate")...)
		}
	}
	return nil
}

func (w *writer) checkFlow(f *scenario.Flow) error {
	v, known := w.known.Find(f.Variant)
	if !known {
		return fmt.Errorf("unknown variant %q", f.Variant)
	}
	controller, err := v.Controller(f.Params, variants.Flow{Segment: f.TCP.Segment, FairShare: 1, BaseRTT: 1})
	switch recovery := w.recovery(f); {
	case err != nil:
		return err
	case f.TCP.Linux && w.sc.TCP.Linux:
		return lacks("sender like that of the profile linux", "set it to false", "tcp", "linux")
	case f.TCP.Linux && controller == nil:
		return lacks("sender like that of the profile linux", "set it to false", "flows", f.Name, "tcp", "linux")
	case controller != nil, senders[recovery] == "" && f.Recovery == "":
		return lacks("variant "+v.Name, "use tahoe, reno, newreno, sack or vegas", "flows", f.Name, "variant")
	case senders[recovery] == "":
		return lacks("recovery "+string(recovery), "use reno, newreno or sack", "flows", f.Name, "recovery")
	case f.Poisson != nil:
		return lacks("Poisson flows that equal ours", "remove it", "flows", f.Name, "poisson")
	case f.Rate > 0:
		return lacks("application with a rate that equals ours", "remove it", "flows", f.Name, "rate")
	case f.Snoop != "":
		return lacks("Snoop agent on a plain link", "remove it", "flows", f.Name, "snoop")
	case f.TCP.ELN:
		return lacks("ELN on a plain link", "set it to false", "flows", f.Name, "tcp", "eln")
	case f.Jitter.Send != nil && *f.Jitter.Send > 0:
		return lacks("random hold of packets that equals ours", "remove jitter.send", "flows", f.Name, "jitter", "send")
	case f.TCP.HeadersOnAll:
		return lacks("headers on every segment", "set it to false", "flows", f.Name, "tcp", "headersOnAll")
	case f.TCP.RepeatedHalving && recovery == tcp.Reno:
		return lacks("Reno with repeatedHalving since release 2.26", "set it to false", "flows", f.Name, "tcp", "repeatedHalving")
	case !f.TCP.FastRecovery && (recovery == tcp.Reno || recovery == tcp.NewReno):
		return lacks(v.Name+" without fastRecovery", "set it to true", "flows", f.Name, "tcp", "fastRecovery")
	}
	return nil
}

func checkRoute(c scenario.Copy, access *scenario.Access, path ...string) error {
	links := len(c.Route)
	if access != nil {
		links += 2
	}
	if links > longestRoute {
		return lacks(fmt.Sprintf("route of %d links", links), fmt.Sprintf("use %d or fewer", longestRoute), path...)
	}
	return nil
}

func (w *writer) recovery(f *scenario.Flow) tcp.Recovery {
	if f.Recovery != "" {
		return f.Recovery
	}
	v, _ := w.known.Find(f.Variant)
	return v.Recovery
}
