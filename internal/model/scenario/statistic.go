package scenario

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/westbench/westbench/internal/model/suggest"
)

var percentileName = regexp.MustCompile(`^p\d+(\.\d+)?$`)

// Percentile returns the share, from 0 to 1, that a statistic such as "p99.9" or "median" stands for.
func Percentile(statistic string) (share float64, ok bool) {
	if statistic == "median" {
		return 0.5, true
	}
	if !strings.HasPrefix(statistic, "p") || !percentileName.MatchString(statistic) {
		return 0, false
	}
	percent, err := strconv.ParseFloat(statistic[1:], 64)
	return percent / 100, err == nil && percent <= 100
}

// checkStatistics does for stat and across what an enum tag does for fields without percentiles,
// and so leaves them in lower case.
func checkStatistics(at field, m *Measure) error {
	for _, f := range []struct {
		name    string
		value   *string
		choices []string
	}{
		{"stat", &m.Stat, []string{"mean", "median", "min", "max", "stddev", "first", "last", "settling", "series", "cdf"}},
		{"across", &m.Across, []string{"mean", "median", "sum", "min", "max", "jain", "each", "cdf"}},
	} {
		name := strings.ToLower(strings.TrimSpace(*f.value))
		if _, ok := Percentile(name); !ok && !slices.Contains(f.choices, name) {
			return at.in(f.name).errorf("%q is not one of %s, nor a percentile from p0 to p100%s", *f.value, oneOf(f.choices), suggest.IfNear(*f.value, f.choices))
		}
		if name != *f.value {
			*f.value = name
		}
	}
	return nil
}
