// Command bench times westbench beside its peers and prints the tables of docs/performance.md.
// Run it from the root of the repository, on an idle machine. Arguments choose tables by name.
package main

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"slices"
	"time"
)

const home = "tools/bench"

type bench struct {
	binary, scratch string
	least           time.Duration // of CPU, for each side of a comparison
	repeats         int           // and its least number of runs
	kernel          string        // for --on linux; without one, that row is left out
	draws           int           // of the study

	// The earlier commit that some tables compare with, and its program once it is built.
	baseline, baselineBinary string

	// Of the generated scenarios.
	seed   uint64
	sample int
	keep   string
}

type table struct {
	name  string
	print func(*bench, context.Context) error
}

var tables = []table{
	{"workloads", func(b *bench, ctx context.Context) error { return b.folder(ctx, "workloads") }},
	{"tuned", func(b *bench, ctx context.Context) error { return b.folder(ctx, "tuned") }},
	{"generated", (*bench).generated},
	{"ns3", (*bench).againstNS3},
	{"scaling", (*bench).scaling},
	{"capture", (*bench).againstTshark},
	{"commands", (*bench).commands},
	{"runs", (*bench).runsAgainstBaseline},
	{"suite", (*bench).suiteAgainstBaseline},
	{"study", (*bench).studyAgainstBaseline},
}

func main() {
	var b bench
	flag.DurationVar(&b.least, "time", 5*time.Second, "least CPU time for which each side of a comparison is repeated")
	flag.IntVar(&b.repeats, "repeats", 1, "least number of runs of each side of a comparison")
	flag.StringVar(&b.binary, "binary", "", "a westbench to time, in place of building one")
	flag.Uint64Var(&b.seed, "seed", 2031, "seed of the generated scenarios; take a new one after tuning on them")
	flag.IntVar(&b.sample, "scenarios", 25, "number of generated scenarios")
	flag.StringVar(&b.keep, "keep", "", "folder in which to save the generated scenarios, which are then all printed")
	flag.StringVar(&b.baseline, "baseline", "a4e9903", "the commit to compare with")
	flag.StringVar(&b.baselineBinary, "baseline-binary", "", "its westbench, in place of building one")
	flag.StringVar(&b.kernel, "kernel", os.Getenv("WESTBENCH_KERNEL"), "an unpacked kernel, for the row of --on linux")
	flag.IntVar(&b.draws, "draws", 64, "draws of the study")
	suite := flag.Bool("suite", false, "print only the table suite")
	flag.Parse()
	names := flag.Args()
	if *suite {
		names = []string{"suite"}
	}
	chosen, err := choose(names)
	if err == nil {
		ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt) // which also ends a paused process
		err = b.report(ctx, chosen)
		stop()
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func choose(names []string) ([]table, error) {
	if len(names) == 0 {
		return tables, nil
	}
	var known []string
	for _, t := range tables {
		known = append(known, t.name)
	}
	var chosen []table
	for _, name := range names {
		i := slices.Index(known, name)
		if i < 0 {
			return nil, fmt.Errorf("no table %q; there are %v", name, known)
		}
		chosen = append(chosen, tables[i])
	}
	return chosen, nil
}

func (b *bench) report(ctx context.Context, chosen []table) (err error) {
	if _, err := os.Stat(home); err != nil {
		return fmt.Errorf("run it from the root of the repository: %w", err)
	}
	b.scratch, err = os.MkdirTemp("", "westbench-bench")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(b.scratch) }()
	if b.binary == "" {
		b.binary = filepath.Join(b.scratch, "westbench.exe")
		if err := build(ctx, ".", "./cmd/westbench", b.binary); err != nil {
			return err
		}
	}
	for _, t := range chosen {
		if err := t.print(b, ctx); err != nil {
			return err
		}
	}
	return nil
}

func build(ctx context.Context, checkout, pkg, binary string) error {
	cmd := exec.CommandContext(ctx, "go", "build", "-o", binary, pkg)
	cmd.Dir = checkout
	_, err := outputOf(cmd)
	return err
}
