package main

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/westbench/westbench/internal/peer/ns2/generate"
)

const (
	longEnough = 3 * time.Second // of ns-2's CPU
	// A scenario that is still short at this stretch sends almost nothing, and a scenario may last only 1e7 s.
	longestStretch = 1_000_000
)

// generated times scenarios that nobody chose or tuned for. It prints the slowest and the median.
func (b *bench) generated(ctx context.Context) error {
	var all []race
	for index := range b.sample {
		r, err := b.raceLengthened(ctx, index)
		if err != nil {
			return err
		}
		if r.theirs.cpu >= longEnough {
			all = append(all, r)
		}
	}
	if len(all) == 0 {
		return fmt.Errorf("none of %d generated scenarios kept ns-2 busy", b.sample)
	}
	slices.SortFunc(all, func(x, y race) int { return cmp.Compare(x.ratio(), y.ratio()) })
	printRaceHead(fmt.Sprintf("Generated, seed %d", b.seed))
	same, ratios := 0, make([]float64, len(all))
	for i, r := range all {
		ratios[i] = r.ratio()
		if r.sameCounters() {
			same++
		}
		switch {
		case i == 0:
			r.name = "The worst: " + r.name
		case i == (len(all)-1)/2:
			r.name = "The median: " + r.name
		case b.keep == "":
			continue
		}
		r.print()
	}
	fmt.Printf("\n%d of %d could be made long enough, and %d of those have ns-2's counters. Their ratios: %.1f\n\n", len(all), b.sample, same, ratios)
	return nil
}

// raceLengthened stretches a scenario until ns-2 needs longEnough.
func (b *bench) raceLengthened(ctx context.Context, index int) (race, error) {
	sample := generate.Sample{Seed: b.seed, ECN: generate.UsualECN}
	file := filepath.Join(cmp.Or(b.keep, b.scratch), fmt.Sprintf("%d-%d.json", b.seed, index))
	defer func(least time.Duration) { b.least = least }(b.least)
	b.least = time.Nanosecond // one run of ns-2 is long enough, with ours repeated beside it
	for stretch := 100; ; {
		if err := os.WriteFile(file, []byte(sample.Stretched(index, stretch)), 0o600); err != nil {
			return race{}, err
		}
		r, err := b.race(ctx, file)
		if err != nil || r.theirs.cpu >= longEnough || stretch == longestStretch {
			return r, err
		}
		more := min(100, 1.25*longEnough.Seconds()/r.theirs.cpu.Seconds())
		stretch = min(longestStretch, int(math.Ceil(float64(stretch)*more)))
	}
}
