// Package measure takes a scenario's measures from a network that package simulate has built.
// It sets probes before the run and reads them afterwards. No probe changes the run.
//
// A quantity has one row in scenario.Quantities, which says what it is, and one entry in probes, which says how to take it.
// Each measure has a meter. The quantity's probe gives the meter a track for each flow or link, which collects
// samples during the run. The meter then reduces each track by the measure's stat, and combines the tracks by its across.
package measure

import (
	"fmt"

	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/model/scenario"
)

// Meters are the measures of one run, being taken.
type Meters struct {
	subjects Subjects
	meters   []*meter // a measure with plus may have two
	readers  []reader // one for each of the scenario's measures
}

// reader gives a measure's reading. Call it once, after the run.
type reader func() result.Reading

// Watch sets the probes of the scenario's measures. Call it before the network runs.
func Watch(subjects Subjects) (*Meters, error) {
	all := &Meters{subjects: subjects}
	for i := range subjects.Scenario.Measures {
		m := &subjects.Scenario.Measures[i]
		read, err := all.watch(m)
		if err != nil {
			return nil, fmt.Errorf("measure %s: %w", m.Name, err)
		}
		all.readers = append(all.readers, read)
	}
	for _, f := range subjects.Flows {
		f.watchStops(subjects.Scenario.Duration)
	}
	return all, nil
}

func (all *Meters) watch(declared *scenario.Measure) (reader, error) {
	if len(declared.Plus) > 0 && !declared.Quantity().SharesTime {
		return all.watchSum(declared.Terms())
	}
	m := newMeter(declared, &all.subjects)
	all.meters = append(all.meters, m)
	return probes[m.Of](m)
}

func (all *Meters) watchSum(a, b *scenario.Measure) (reader, error) {
	readA, err := all.watch(a)
	if err != nil {
		return nil, err
	}
	readB, err := all.watch(b)
	if err != nil {
		return nil, err
	}
	return func() result.Reading { return result.Reading{Value: readA().Value + readB().Value} }, nil
}

// Read returns the totals and the readings of a run that has ended.
func (all *Meters) Read() (result.Result, error) {
	end := all.subjects.Scenario.Duration
	ran := result.Result{Flows: make([]result.Flow, len(all.subjects.Flows))}
	for i, f := range all.subjects.Flows {
		ran.Flows[i] = f.totals(end)
	}
	for _, s := range all.subjects.Sources {
		ran.Sources = append(ran.Sources, s.totals(end))
	}
	for _, read := range all.readers {
		ran.Readings = append(ran.Readings, read())
	}
	for _, m := range all.meters {
		if m.kept > scenario.MaxSamples {
			return ran, fmt.Errorf("measure %s would keep %d samples or rows, more than the limit of %d; thin it, or shorten its period",
				m.Name, m.kept, scenario.MaxSamples)
		}
	}
	return ran, nil
}
