package main

import (
	"context"
	"fmt"
	"os/exec"
	"path/filepath"
)

// againstTshark times estimate on a large capture of headers only, which is its worst case. estimate uses all cores,
// so this table compares the time on the clock, and needs an idle machine.
func (b *bench) againstTshark(ctx context.Context) error {
	capture := filepath.Join(b.scratch, "crowd.pcap")
	if _, err := outputOf(exec.CommandContext(ctx, b.binary, "run", filepath.Join(home, "commands", "crowd.cue"), "--pcap", capture)); err != nil {
		return err
	}
	rows := []struct {
		what string
		contender
	}{
		{"`tshark -q -r`, which dissects nothing", contender{args: []string{"tshark", "-q", "-r", capture}}},
		{"`estimate`, with every estimator", contender{args: []string{b.binary, "estimate", capture}}},
		{"`estimate --estimator westwood+`", contender{args: []string{b.binary, "estimate", capture, "--estimator", "westwood+"}}},
	}
	rounds := max(b.repeats, 3)
	for range rounds {
		for i := range rows {
			if err := rows[i].runAlone(ctx); err != nil {
				return err
			}
		}
	}
	fmt.Print("| On a capture of 1,000 flows | On the clock | Over tshark's | CPU time | Peak memory |\n|---|--:|--:|--:|--:|\n")
	for _, row := range rows {
		fmt.Printf("| %s | %.2f s | %.2f | %.2f s | %.0f MiB |\n", row.what, row.elapsed.Seconds()/float64(rounds),
			row.elapsed.Seconds()/rows[0].elapsed.Seconds(), row.cpu.Seconds()/float64(rounds), row.peakMiB)
	}
	fmt.Println()
	return nil
}
