package main

import (
	"context"
	"fmt"
	"path/filepath"
	"strconv"
)

// suite times the whole suite with one job and with two.
func (b bench) suite(ctx context.Context) error {
	all := func(jobs int) *contender {
		return uncached(jobs, b.binary, "reproduce", "--all", "--out", filepath.Join(b.scratch, strconv.Itoa(jobs)))
	}
	one, two := all(1), all(2)
	if err := inTurns(ctx, 0, one, two); err != nil {
		return err
	}
	fmt.Print("| `reproduce --all --no-cache` | Time | Speed-up | Cores busy | Peak memory |\n|---|--:|--:|--:|--:|\n")
	for _, r := range []*contender{one, two} {
		seconds := r.elapsed.Seconds()
		fmt.Printf("| `--jobs %d` | %.0f s | %.2f | %.2f | %.0f MiB |\n",
			r.cores, seconds, one.elapsed.Seconds()/seconds, r.cpu.Seconds()/seconds, r.peakMiB)
	}
	return nil
}
