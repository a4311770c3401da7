package main

import (
	"context"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/westbench/westbench/internal/peer/ns2"
)

// race is one scenario in both simulators.
type race struct {
	name         string
	ours, theirs usage
}

func (b *bench) race(ctx context.Context, file string) (race, error) {
	text, err := outputOf(exec.CommandContext(ctx, b.binary, "export", file))
	if err != nil {
		return race{}, err
	}
	if err := ns2.Installed(); err != nil {
		return race{}, err
	}
	script := filepath.Join(b.scratch, "scenario.tcl")
	if err := os.WriteFile(script, text, 0o600); err != nil {
		return race{}, err
	}
	both, err := b.compare(ctx, b.inWestbench(file), []string{"ns", script})
	return race{strings.TrimSuffix(filepath.Base(file), filepath.Ext(file)), both[0], both[1]}, err
}

func (r race) sameCounters() bool { return slices.Equal(r.ours.flows, r.theirs.flows) }

// ratio is for a segment, as a long run may part from ns-2's at a tie.
func (r race) ratio() float64 { return r.theirs.nsPerSegment() / r.ours.nsPerSegment() }

func printRaceHead(title string) {
	fmt.Printf("| %s | ns-2 | westbench | Ratio | Per segment | Peak memory |\n|---|--:|--:|--:|--:|--:|\n", title)
}

func (r race) print() {
	fmt.Printf("| %s | %.2f s | %.3f s | %.1f | %.0f ns | %.0f MiB |\n",
		r.name, r.theirs.cpu.Seconds(), r.ours.cpu.Seconds(), r.ratio(), r.ours.nsPerSegment(), r.ours.peakMiB)
}

// folder times each scenario in one. A ratio counts only if the packets are the same.
func (b *bench) folder(ctx context.Context, name string) error {
	files, _ := filepath.Glob(filepath.Join(home, name, "*"))
	files = slices.DeleteFunc(files, func(f string) bool { return strings.HasSuffix(f, ".expected.json") })
	if len(files) == 0 {
		return fmt.Errorf("no scenarios in %s/%s", home, name)
	}
	printRaceHead("Scenario (" + name + ")")
	logSum := 0.0
	for _, file := range files {
		r, err := b.race(ctx, file)
		if err != nil {
			return err
		}
		if !r.sameCounters() {
			return fmt.Errorf("%s: ns-2 and westbench give different counters", file)
		}
		logSum += math.Log(r.ratio())
		r.print()
	}
	fmt.Printf("| Geometric mean | | | **%.1f** | | |\n\n", math.Exp(logSum/float64(len(files))))
	return nil
}
