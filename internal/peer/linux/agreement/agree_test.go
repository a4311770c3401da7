package agreement

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"testing"

	"github.com/westbench/westbench/internal/run/simulate"
	"github.com/westbench/westbench/netsim/units"
	"github.com/westbench/westbench/variants"
)

// The rule of the comparison. It was fixed, like the paths and the held-out third, before any result was seen.
const (
	goodputLimit  = 0.10
	countLimit    = 0.20 // of retransmissions, and of marks
	countSlack    = 2
	agreeingShare = 0.95

	// The simulator repeats each run, varying what it cannot know of the kernel's: the microseconds that
	// the hosts add to the round trip, and BBR's random numbers.
	repeats                 = 3
	hostDelay units.Seconds = 25e-6
)

// knownMisses are the paths that differ. docs/validation.md gives their causes.
var knownMisses = []string{
	"trace16", "trace27", "loss07", "acks18", "acks39", "pause01", "delay22", "reorder01", "reorder19", // open
	"steps23", "pause05", "pause17", "marks02", // held out
}

// With -v it prints the score of the open and of the held-out paths, and each path that differs.
func TestGeneratedPaths(t *testing.T) {
	parts := map[string][]comparison{}
	for _, c := range compare(t, generate()) {
		part := c.set + "/open"
		if c.heldOut {
			part = c.set + "/held-out"
		}
		parts[part] = append(parts[part], c)
	}
	for _, part := range slices.Sorted(maps.Keys(parts)) {
		t.Run(part, func(t *testing.T) { judge(t, parts[part]) })
	}
}

// A mean is taken over all runs of a path.
type mean struct{ goodput, retransmitted, timeouts, marks float64 }

func (p *path) meanOf(outcomes []outcome) (m mean) {
	n := float64(len(outcomes))
	for _, o := range outcomes {
		m.goodput += p.goodput(o) / n
		m.retransmitted += float64(o.retransmitted) / n
		m.marks += float64(o.marks) / n
		m.timeouts += float64(o.timeouts) / n
	}
	return m
}

// goodput is in kb/s of acknowledged data.
func (p *path) goodput(o outcome) float64 {
	if o.completion > 0 {
		return p.size.Bits() / float64(o.completion) / 1000
	}
	return float64(o.acknowledged) * segment.Bits() / float64(p.duration) / 1000
}

// A comparison is one path on both sides.
type comparison struct {
	*path
	ours, kernel mean
}

func (c comparison) goodputError() float64 { return math.Abs(c.ours.goodput/c.kernel.goodput - 1) }

func (c comparison) agrees() bool {
	return c.goodputError() <= goodputLimit && countsAgree(c.ours.retransmitted, c.kernel.retransmitted) && countsAgree(c.ours.marks, c.kernel.marks)
}

func countsAgree(ours, kernel float64) bool {
	return math.Abs(ours-kernel) <= max(countLimit*kernel, countSlack)
}

func (c comparison) String() string {
	return fmt.Sprintf("%s (%s, %d runs): %.4g and %.4g kb/s, %.1f and %.1f resent, %.1f and %.1f timeouts, %.1f and %.1f marks", c.name, c.variant, c.runs(),
		c.ours.goodput, c.kernel.goodput, c.ours.retransmitted, c.kernel.retransmitted, c.ours.timeouts, c.kernel.timeouts, c.ours.marks, c.kernel.marks)
}

func compare(t *testing.T, paths []*path) (all []comparison) {
	record := readRecord()
	ours, kernel := map[*path][]outcome{}, map[*path][]outcome{}
	var runs []run
	for _, p := range paths {
		for _, r := range runsOf(p) {
			recorded, found := record[r.key()]
			if !found {
				t.Fatalf("%s lacks the run %s as it is now generated", recordFile, r.name)
			}
			runs, kernel[p] = append(runs, r), append(kernel[p], recorded)
		}
	}
	for _, batch := range batches(runs) {
		sc := scenarioOf(t, batch)
		for range repeats {
			for i, o := range outcomesOf(batch, must(simulate.Run(t.Context(), sc, variants.Builtin()))) {
				ours[batch[i].path] = append(ours[batch[i].path], o)
				sc.Links[i].Delay += hostDelay / 2
				sc.Flows[i].Name += "+" // which seeds its controller
			}
		}
	}
	for _, p := range paths {
		all = append(all, comparison{p, p.meanOf(ours[p]), p.meanOf(kernel[p])})
	}
	return all
}

// judge fails for a miss that is not listed, and if too few paths agree. A listed path may agree.
func judge(t *testing.T, all []comparison) {
	var errors []float64
	agreeing := 0
	for _, c := range all {
		errors = append(errors, 100*c.goodputError())
		switch {
		case c.agrees():
			agreeing++
		case slices.Contains(knownMisses, c.name):
			t.Log("known to differ:", c)
		default:
			t.Error("differs:", c)
		}
	}
	slices.Sort(errors)
	t.Logf("%d of %d paths agree; goodput differs by %.2f %% in the median and by %.1f %% at the 95th percentile",
		agreeing, len(all), errors[len(errors)/2], errors[len(errors)*95/100])
	if float64(agreeing) < agreeingShare*float64(len(all)) {
		t.Errorf("fewer than %.0f %% of the paths agree", 100*agreeingShare)
	}
}
