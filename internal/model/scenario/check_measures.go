package scenario

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/westbench/westbench/internal/model/suggest"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/variants"
)

func (c *checker) checkMeasures() error {
	for i := range c.Measures {
		m := &c.Measures[i]
		at := field{"measure", m.Name}
		q, ok := QuantityNamed(m.Of)
		if !ok {
			var names []string
			for _, q := range Quantities() {
				names = append(names, q.Name)
			}
			return at.in("of").errorf("unknown quantity %q%s", m.Of, suggest.DidYouMean(m.Of, names))
		}
		if err := checkPeriods(at, m.During, m.From, m.To, "from", "to"); err != nil {
			return err
		}
		periods := m.Periods(c.Duration)
		if last := periods[len(periods)-1]; last.To > c.Duration || last.From >= c.Duration {
			return at.errorf("reaches past the end of the run, %s; measure earlier or run longer", seconds(c.Duration))
		}
		if err := cmp.Or(checkStatistics(at, m), checkSampling(at, m, q), checkCombining(at, m, q), checkChoice(at, m, q)); err != nil {
			return err
		}
		subjects, err := c.checkSubjects(at, m, q)
		if err != nil {
			return err
		}
		if q.Kind == PerPacket && m.OverTime() && m.Across != "each" && (subjects > 1 || m.Across == "jain") {
			return at.errorf(`the packets of several flows have no times in common; name one flow, or add across: "each"`)
		}
		added, err := c.checkPlus(at, m, q)
		if err != nil {
			return err
		}
		subjects += added
		c.probes += subjects
		if c.probes > MaxProbes {
			return at.errorf("the measures of a scenario may watch %d flows in all; use fewer", MaxProbes)
		}
		if m.Every > 0 && float64(Overlap(periods, 0, c.Duration)/m.Every)*float64(subjects) > MaxSamples {
			return at.in("every").errorf("a measure may take %d samples; give a longer step", MaxSamples)
		}
	}
	return nil
}

func checkSampling(at field, m *Measure, q Quantity) error {
	onEvents := m.When == "ack" || m.When == "loss"
	sampled := q.Kind == FlowSignal || q.Kind == LinkSignal || q.Kind == PerPacket || m.Every > 0 || m.OverTime()
	switch {
	case onEvents && q.Kind != FlowSignal:
		return at.in("when").errorf("%s is not sampled at ACKs or losses; remove this field", m.Of)
	case onEvents && m.Every > 0:
		return at.in("every").errorf(`applies only to when: "time"; remove one of them`)
	case q.Kind == PerPacket && (m.When != "" || m.Every > 0):
		return at.errorf("%s has a sample for each packet; remove when and every", m.Of)
	case q.Kind == FlowOutcome && (m.Stat != "mean" || m.Every > 0):
		return at.errorf("%s is one number for each flow; remove stat and every, and combine the flows with across", m.Of)
	case !sampled && m.Stat != "mean":
		return at.in("stat").errorf("%s is taken once over the whole period; add every to sample it", m.Of)
	case m.Stat == "settling" && m.Target == 0:
		return at.in("stat").errorf("settling needs a target")
	case m.Stat != "settling" && m.Target != 0:
		return at.in("target").errorf(`applies only to stat: "settling"`)
	case m.Estimator != "" && !q.OfEstimator:
		return at.in("estimator").errorf(`applies only to of: "estimate" and "pole"`)
	}
	return nil
}

// checkCombining checks across, and thin, against what there is to combine.
func checkCombining(at field, m *Measure, q Quantity) error {
	switch {
	case q.Kind.OfLink() && (m.Across == "cdf" || m.IsPerFlow()):
		return at.in("across").errorf("%s is measured on one link, not on flows; remove this field", m.Of)
	case q.CountsTransfers && m.Across != "mean" && m.Across != "sum":
		return at.in("across").errorf("%s is one count for all the flows; remove this field", m.Of)
	case m.Across == "cdf" && m.OverTime():
		return at.in("across").errorf("cdf needs one number for each flow; choose another stat")
	case m.Stat == "cdf" && m.Across != "mean" && m.Across != "each" && (m.Across != "sum" || !q.SharesTime):
		return at.in("across").errorf(`a cdf pools the samples of all its flows; remove this field, or write "each"`)
	case m.Thin != nil && !m.OverTime() && !m.IsDistribution():
		return at.in("thin").errorf("applies only to a series or a cdf")
	}
	return nil
}

// checkChoice checks the fields that choose among transfers.
func checkChoice(at field, m *Measure, q Quantity) error {
	switch {
	case q.Kind != FlowOutcome && (m.MinSize > 0 || m.MaxSize > 0 || m.FinishedOnly):
		return at.errorf("minSize, maxSize and finishedOnly choose among transfers, and do not apply to %s; remove them", m.Of)
	case m.MaxSize > 0 && m.MinSize > m.MaxSize:
		return at.in("minSize").errorf("%d is above maxSize, %d; swap them", m.MinSize, m.MaxSize)
	case m.FinishedOnly && m.Of == "unfinished":
		return at.in("finishedOnly").errorf("would leave nothing to count; remove this field")
	}
	return nil
}

// checkSubjects returns how many links or flows the measure watches.
func (c *checker) checkSubjects(at field, m *Measure, q Quantity) (int, error) {
	if q.Kind.OfLink() {
		var names []string
		for _, l := range c.Links {
			names = append(names, l.Name)
		}
		switch {
		case len(m.Flows) > 0 && m.Link == "" && (m.Of == "lossRate" || m.Of == "dropRate"):
			return 0, at.in("of").errorf(`%s is measured on a link; for flows write "loss"`, m.Of)
		case len(m.Flows) > 0:
			return 0, at.in("flows").errorf("%s is measured on a link; remove this field", m.Of)
		case m.Link == "":
			return 0, at.errorf("%s is measured on a link; add link", m.Of)
		case !slices.Contains(names, m.Link):
			return 0, at.in("link").errorf("no link is named %q%s", m.Link, suggest.DidYouMean(m.Link, names))
		}
		return 1, nil
	}
	if m.Link != "" || m.Reverse {
		return 0, at.in("link").errorf("%s is measured on flows; remove link and reverse", m.Of)
	}
	if _, varies := c.controllerOf(m.Estimator).(VaryingFilter); m.Of == "pole" && !varies {
		return 0, at.errorf(`a pole is that of a filter whose coefficient varies; give estimator: "time-varying"`)
	}
	if m.Estimator != "" && !c.estimates(m.Estimator) {
		return 0, at.in("estimator").errorf("%q keeps no bandwidth estimate; name a variant that does, such as westwood+", m.Estimator)
	}
	for _, name := range m.Flows {
		if err := c.checkSubjectName(at, "flows", m, name); err != nil {
			return 0, err
		}
	}
	subjects := 0
	for i := range c.Flows {
		f := &c.Flows[i]
		if !m.Covers(f) {
			continue
		}
		subjects += f.copiesIn(m.Flows, f.Name)
		if f.Poisson != nil {
			if err := c.checkMeasureOfPoisson(at, m, q, f); err != nil {
				return 0, err
			}
			continue
		}
		if m.Of == "estimate" && m.Estimator == "" && !c.estimates(f.Variant) {
			return 0, at.errorf("flow %q is %s, which keeps no estimate; add estimator to let one ride along", f.Name, f.Variant)
		}
		if q.Kind == FlowOutcome && f.Size == 0 {
			return 0, at.errorf("flow %q never ends; give it a size", f.Name)
		}
	}
	for i := range c.UDP {
		if s := &c.UDP[i]; slices.ContainsFunc(m.Flows, s.answersTo) {
			subjects += s.copiesIn(m.Flows, s.Name)
		}
	}
	if len(m.Flows) == 0 && len(c.Flows) == 0 && len(c.UDP) > 0 && (q.Kind == PerPacket || m.Of == "loss") {
		return 0, at.errorf("there is no TCP flow to measure; name a UDP source, as in flows: %q", c.UDP[0].Name)
	}
	return max(subjects, len(m.Flows)), nil
}

// checkPlus returns how many flows plus adds to those that the measure watches.
func (c *checker) checkPlus(at field, m *Measure, q Quantity) (int, error) {
	if len(m.Plus) == 0 {
		return 0, nil
	}
	if q.Kind.OfLink() || m.IsSeries() || m.Across == "jain" {
		return 0, at.in("plus").errorf("nothing can be added to a measure of a link, a series, a cdf, each flow or a Jain index; remove this field")
	}
	_, added := m.Terms()
	for _, name := range m.Plus {
		if err := c.checkSubjectName(at, "plus", added, name); err != nil {
			return 0, err
		}
	}
	return c.checkSubjects(at, added, q)
}

func (c *checker) checkSubjectName(at field, list string, m *Measure, name string) error {
	var names []string
	for i := range c.Flows {
		if c.Flows[i].answersTo(name) {
			return nil
		}
		names = append(names, c.Flows[i].Name)
	}
	for i := range c.UDP {
		switch s := &c.UDP[i]; {
		case !s.answersTo(name):
			names = append(names, s.Name)
		case !m.Quantity().OfUDP:
			return at.in(list).errorf("%q is a UDP source, which has no %s; it has %s", name, m.Of, oneOf(udpQuantities()))
		default:
			return nil
		}
	}
	for _, a := range c.Arrivals {
		if a.Name != name {
			names = append(names, a.Name)
		} else if m.Estimator == "" || m.When == "loss" {
			return at.errorf(`arrivals have no losses and give only of: "estimate", with an estimator`)
		} else {
			return nil
		}
	}
	return at.in(list).errorf("no TCP flow or UDP source is named %q%s", name, suggest.DidYouMean(name, names))
}

// Covers reports whether a measure of flows takes in some copy of this one.
func (m *Measure) Covers(f *Flow) bool {
	return len(m.Flows) == 0 || slices.ContainsFunc(m.Flows, f.answersTo)
}

func (f *Flow) answersTo(name string) bool   { return f.isCalled(f.Name, name) }
func (s *Source) answersTo(name string) bool { return s.isCalled(s.Name, name) }

// isCalled reports whether name is the population's own, or that of one of its copies.
func (p *Placement) isCalled(own, name string) bool {
	number, ok := strings.CutPrefix(name, own+".")
	if !ok {
		return name == own
	}
	k, err := strconv.Atoi(number)
	return err == nil && k >= 0 && k < p.Copies() && p.CopyName(own, k) == name
}

// copiesIn returns how many copies the names stand for; no names stand for all.
func (p *Placement) copiesIn(names []string, own string) int {
	if len(names) == 0 || slices.Contains(names, own) {
		return p.Copies()
	}
	return len(slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !p.isCalled(own, name) }))
}

func (c *checker) estimates(variant string) bool {
	_, ok := c.controllerOf(variant).(tcp.Estimating)
	return ok
}

// controllerOf makes a controller with the variant's defaults, or nil if there is none.
func (c *checker) controllerOf(variant string) tcp.Controller {
	v, ok := c.known.Find(variant)
	if !ok {
		return nil
	}
	controller, err := v.Controller(nil, variants.Flow{Segment: 1000, FairShare: 1e6, BaseRTT: 0.1})
	if err != nil {
		return nil
	}
	return controller
}
