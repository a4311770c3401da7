package panel

import (
	"slices"
	"strings"

	"github.com/westbench/westbench/internal/assess/table"
	"github.com/westbench/westbench/internal/model/scenario"
)

// flowsOf returns the flows and populations that a measure reads, whole or in part.
func flowsOf(c table.Cell, m scenario.Measure) []scenario.Flow {
	if m.Link != "" {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(c.Point.Scenario.Flows), func(f scenario.Flow) bool {
		return len(m.Flows) > 0 && !slices.ContainsFunc(m.Flows, func(name string) bool {
			return name == f.Name || strings.HasPrefix(name, f.Name+".")
		})
	})
}

// lacksFlows reports whether a measure has nothing to measure, as its populations are empty.
func lacksFlows(c table.Cell, m scenario.Measure) bool {
	flows := flowsOf(c, m)
	return len(flows) > 0 && m.Across != "sum" && len(m.Plus) == 0 && !slices.ContainsFunc(flows, hasCopies)
}

func hasCopies(f scenario.Flow) bool { return f.Count == nil || *f.Count > 0 }

// noteVariants adds the variants behind one of a dataset's values.
func (p palette) noteVariants(t *dataset, c table.Cell, m scenario.Measure) {
	names := []string{m.Estimator}
	if flows := flowsOf(c, m); m.Estimator == "" && len(flows) > 0 {
		names = nil
		for _, f := range flows {
			if hasCopies(f) {
				names = append(names, f.Variant)
			}
		}
	}
	for _, name := range names {
		if v, _ := p.variantIn(name); !slices.Contains(t.measured, v.name) {
			t.measured = append(t.measured, v.name)
		}
	}
}
