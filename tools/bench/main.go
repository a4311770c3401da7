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

	// Of the generated scenarios.
	seed   uint64
	sample int
	keep   string
}

type table struct {
	name  string
	print func(bench, context.Context) error
}

var tables = []table{
	{"workloads", func(b bench, ctx context.Context) error { return b.folder(ctx, "workloads") }},
	{"tuned", func(b bench, ctx context.Context) error { return b.folder(ctx, "tuned") }},
	{"generated", bench.generated},
	{"ns3", bench.againstNS3},
	{"scaling", bench.scaling},
}

func main() {
	var b bench
	flag.DurationVar(&b.least, "time", 5*time.Second, "least CPU time for which each side of a comparison is repeated")
	flag.IntVar(&b.repeats, "repeats", 1, "least number of runs of each side of a comparison")
	flag.StringVar(&b.binary, "binary", "", "a westbench to time, in place of building one")
	flag.Uint64Var(&b.seed, "seed", 2029, "seed of the generated scenarios; take a new one after tuning on them")
	flag.IntVar(&b.sample, "scenarios", 25, "number of generated scenarios")
	flag.StringVar(&b.keep, "keep", "", "folder in which to save the generated scenarios, which are then all printed")
	suite := flag.Bool("suite", false, "time reproduce --all with one job and with two, in place of the tables")
	flag.Parse()
	chosen, err := choose(flag.Args())
	if *suite {
		chosen = []table{{"suite", bench.suite}}
	}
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

func (b bench) report(ctx context.Context, chosen []table) (err error) {
	if _, err := os.Stat(home); err != nil {
		return fmt.Errorf("run it from the root of the repository: %w", err)
	}
	if b.scratch, err = os.MkdirTemp("", "westbench-bench"); err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(b.scratch) }()
	if b.binary == "" {
		b.binary = filepath.Join(b.scratch, "westbench.exe")
		if err := build(ctx, ".", b.binary); err != nil {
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

func build(ctx context.Context, checkout, binary string) error {
	cmd := exec.CommandContext(ctx, "go", "build", "-o", binary, "./cmd/westbench")
	cmd.Dir = checkout
	_, err := outputOf(cmd)
	return err
}
