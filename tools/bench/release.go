package main

import (
	"context"
	"fmt"
	"os/exec"
	"path/filepath"
)

const release = "51529a5"

// againstRelease times the five papers in both programs. Both run the release's files, so that the work is the same.
func (b bench) againstRelease(ctx context.Context) error {
	archive, checkout, old := filepath.Join(b.scratch, "release.tar"), filepath.Join(b.scratch, release), filepath.Join(b.scratch, "release.exe")
	for _, cmd := range []*exec.Cmd{
		exec.CommandContext(ctx, "git", "archive", "--prefix", release+"/", "--output", archive, release),
		exec.CommandContext(ctx, "tar", "-xf", archive, "-C", b.scratch),
	} {
		if _, err := outputOf(cmd); err != nil {
			return fmt.Errorf("this table needs a clone that has commit %s: %w", release, err)
		}
	}
	if err := build(ctx, checkout, old); err != nil {
		return err
	}
	fmt.Printf("| `check`, in CPU time | %s | Now | Speed-up |\n|---|--:|--:|--:|\n", release)
	var before, now float64
	for _, paper := range []string{"westwood", "abse", "tibet", "westwoodplus", "unbiased"} {
		theirs, ours := uncached(1, old, "check", paper), uncached(1, b.binary, "check", filepath.Join(checkout, "experiments", paper))
		if err := inTurns(ctx, 0, theirs, ours); err != nil {
			return err
		}
		before, now = before+theirs.cpu.Seconds(), now+ours.cpu.Seconds()
		fmt.Printf("| %s | %.1f s | %.1f s | %.2f |\n", paper, theirs.cpu.Seconds(), ours.cpu.Seconds(), theirs.cpu.Seconds()/ours.cpu.Seconds())
	}
	fmt.Printf("| All five | %.0f s | %.0f s | **%.2f** |\n\n", before, now, before/now)
	return nil
}
