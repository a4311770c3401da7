package panel

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/westbench/westbench/internal/assess/table"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
	"github.com/westbench/westbench/internal/publish/figure/chart"
)

// measureAxis returns the axis of some measures with one unit. Unless its words are declared, they name the quantity
// and, if all the measures take the same statistic of it, that statistic.
func measureAxis(declared string, log bool, measures ...scenario.Measure) chart.Axis {
	return chart.Axis{Label: labelOr(declared, quantityWords(measures), measures[0].Unit()), Log: log}
}

func quantityWords(measures []scenario.Measure) string {
	if statistic := statisticWords(measures[0]); statistic != "" && !mixStatistics(measures) {
		return measures[0].Label() + ", " + statistic
	}
	return measures[0].Label()
}

func mixStatistics(measures []scenario.Measure) bool {
	return slices.ContainsFunc(measures, func(m scenario.Measure) bool { return statisticWords(m) != statisticWords(measures[0]) })
}

// statisticWords says what a measure keeps of its samples and of its flows, as in "99th percentile".
// It is empty for a mean, which a reader assumes, and for what the quantity's own label says.
func statisticWords(m scenario.Measure) string {
	ofSamples, ofFlows := rankWords(m.Stat), rankWords(m.Across)
	if m.Stat == "stddev" {
		ofSamples = "standard deviation"
	}
	switch {
	case ofFlows == "":
		return ofSamples
	case ofSamples == "":
		return ofFlows + " over the flows"
	}
	return ofSamples + ", " + ofFlows + " over the flows"
}

// rankWords names a statistic that picks a value by its rank, and is empty for any other.
func rankWords(statistic string) string {
	if _, ok := scenario.Percentile(statistic); !ok {
		return map[string]string{"median": "median", "min": "minimum", "max": "maximum"}[statistic]
	}
	number := strings.TrimPrefix(statistic, "p")
	ending := map[byte]string{'1': "st", '2': "nd", '3': "rd"}[number[len(number)-1]]
	if ending == "" || slices.Contains([]string{"11", "12", "13"}, number) {
		ending = "th"
	}
	return number + ending + " percentile"
}

// drawnMeasures lists each measure in y that some point has.
func drawnMeasures(cells []table.Cell, y []string) []scenario.Measure {
	var measures []scenario.Measure
	for _, c := range cells {
		for _, i := range measuresAt(c, y) {
			m := c.Measures()[i]
			if !slices.ContainsFunc(measures, func(old scenario.Measure) bool { return old.Name == m.Name }) {
				measures = append(measures, m)
			}
		}
	}
	return measures
}

// measureLabel is a measure's name in a legend or under a bar. Where the axis cannot say which percentile each measure
// is, since they differ, the label says so.
func (p *Panel) measureLabel(name string) string {
	if words := p.plot.Names[name]; words != "" {
		return words
	}
	label := p.displayName(name)
	i := slices.IndexFunc(p.measures, func(m scenario.Measure) bool { return m.Name == name })
	if i < 0 || !mixStatistics(p.measures) {
		return label
	}
	if m := p.measures[i]; name == m.Stat || name == m.Across { // as in p99 or median
		return cmp.Or(statisticWords(m), label)
	}
	return canvas.WithUnit(label, statisticWords(p.measures[i]))
}

// levelLabel is the level of a parameter that is no number.
func (p *Panel) levelLabel(key string) string {
	return cmp.Or(p.plot.Names[key], map[string]string{"true": "on", "false": "off"}[key], p.displayName(key))
}

// lowerFirst turns a label into words that can stand inside a sentence. It leaves abbreviations such as RTT alone.
func lowerFirst(label string) string {
	runes := []rune(label)
	if len(runes) > 1 && unicode.IsLower(runes[1]) && !strings.HasPrefix(label, "Jain") {
		runes[0] = unicode.ToLower(runes[0])
	}
	return string(runes)
}

// axisWords names a swept parameter. The parameter that most experiments sweep needs no label of its own.
func axisWords(a experiment.Axis) string {
	if cmp.Or(a.Label, a.Name) == "variant" {
		return "Variant"
	}
	return cmp.Or(a.Label, a.Name)
}
