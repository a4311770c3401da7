package main

import (
	"context"
	"fmt"
	"path/filepath"
)

func (b bench) scaling(ctx context.Context) error {
	fmt.Print("| Cost per segment of | Per segment | Baseline | Ratio | Peak memory | Baseline |\n|---|--:|--:|--:|--:|--:|\n")
	for _, row := range []struct{ what, baseline, file, set string }{
		{"Westwood+ over NewReno, lossy link", "lossy", "lossy", "flows.f.variant=westwood+"},
		{"ABSE over NewReno, lossy link", "lossy", "lossy", "flows.f.variant=abse"},
		{"TIBET over NewReno, lossy link", "lossy", "lossy", "flows.f.variant=tibet"},
		{"Ten times the duration", "lossy", "lossy", "duration=200000s"},
		{"10,000 flows over 100, on the same 1 Gb/s network", "shared-100", "shared-10000", "seed=1"},
		{"10,000 flows over 100, with 100 times the capacity", "flows-100", "flows-10000", "seed=1"},
		{"A SACK window of 50,000 over 500, under loss", "sack-500", "sack-50000", "seed=1"},
	} {
		path := func(name string) string { return filepath.Join(home, "scaling", name+".cue") }
		both, err := b.compare(ctx, b.inWestbench(path(row.baseline)), b.inWestbench(path(row.file), "--set", row.set))
		if err != nil {
			return err
		}
		base, u := both[0], both[1]
		fmt.Printf("| %s | %.0f ns | %.0f ns | %.2f | %.0f MiB | %.0f MiB |\n",
			row.what, u.nsPerSegment(), base.nsPerSegment(), u.nsPerSegment()/base.nsPerSegment(), u.peakMiB, base.peakMiB)
	}
	fmt.Println()
	return nil
}
