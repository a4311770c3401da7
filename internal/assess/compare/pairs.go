package compare

import (
	"fmt"
	"slices"
	"strings"

	"github.com/westbench/westbench/internal/assess/table"
	"github.com/westbench/westbench/internal/model/experiment"
)

// partnerOf returns the ID of the new result to compare an old one with, or nothing. A paper's result that --set has changed
// is stored under another ID. It stands in for the original, unless the other side has a result with its own ID.
func partnerOf(id string, before, after Results) string {
	if after[id] != nil {
		return id
	}
	changed := func(id string) string { return experiment.Local + "/" + strings.Replace(id, "/", "-", 1) }
	for other := range after {
		if before[other] == nil && (other == changed(id) || id == changed(other)) {
			return other
		}
	}
	return ""
}

// side is a result in one of the two folders.
type side struct {
	id string
	*table.Stored
}

// hasOneSeed reports whether the result has only one seed, which declares that chance plays no part in it.
func (s side) hasOneSeed() bool {
	return !slices.ContainsFunc(s.Runs, func(r table.StoredRun) bool { return r.Seed != s.Runs[0].Seed })
}

// columns says where each side has a measure.
type columns struct{ before, after int }

// pair is one run on each side, with the same point and seed.
type pair struct{ before, after *table.StoredRun }

// point holds a pair for each seed.
type point struct {
	at    []table.Coordinate
	pairs []pair
}

func (p *point) values(measure columns) (before, after []float64) {
	for _, pair := range p.pairs {
		before, after = append(before, pair.before.Values[measure.before]), append(after, pair.after.Values[measure.after])
	}
	return before, after
}

// sweep is the points that differ only on numeric axes, such as all those of one variant.
type sweep struct {
	levels []table.Coordinate // that its points share
	points []*point
}

type runKey struct {
	point string
	seed  int
}

// pair matches the runs of a result, in the order of the old side, and notes those that have no partner.
func (c *Comparison) pair(before, after side) (sweeps []*sweep) {
	partners := map[runKey]*table.StoredRun{}
	for i, run := range after.Runs {
		partners[runKey{pointKey(run.Point), run.Seed}] = &after.Runs[i]
	}
	points, byLevels := map[string]*point{}, map[string]*sweep{}
	var onlyOld, onlyNew []table.StoredRun
	for i, run := range before.Runs {
		key := runKey{pointKey(run.Point), run.Seed}
		partner := partners[key]
		if partner == nil {
			onlyOld = append(onlyOld, run)
			continue
		}
		delete(partners, key)
		if points[key.point] == nil {
			levels := slices.DeleteFunc(slices.Clone(run.Point), func(c table.Coordinate) bool { return c.Numeric })
			s := byLevels[pointKey(levels)]
			if s == nil {
				s = &sweep{levels: levels}
				byLevels[pointKey(levels)], sweeps = s, append(sweeps, s)
			}
			points[key.point] = &point{at: run.Point}
			s.points = append(s.points, points[key.point])
		}
		points[key.point].pairs = append(points[key.point].pairs, pair{&before.Runs[i], partner})
		c.Pairs++
	}
	for _, run := range after.Runs {
		if partners[runKey{pointKey(run.Point), run.Seed}] != nil {
			onlyNew = append(onlyNew, run)
		}
	}
	c.OnlyOld = append(c.OnlyOld, unpaired(before.id, onlyOld)...)
	c.OnlyNew = append(c.OnlyNew, unpaired(after.id, onlyNew)...)
	return sweeps
}

// unpaired gives one line for the runs of a result that have no partner, or none if there are none.
func unpaired(id string, runs []table.StoredRun) []string {
	if len(runs) == 0 {
		return nil
	}
	first := fmt.Sprint("seed ", runs[0].Seed)
	if len(runs[0].Point) > 0 {
		first = pointText(runs[0].Point) + ", " + first
	}
	if len(runs) == 1 {
		return []string{fmt.Sprintf("%s: the run with %s", id, first)}
	}
	return []string{fmt.Sprintf("%s: %d runs, the first with %s", id, len(runs), first)}
}
