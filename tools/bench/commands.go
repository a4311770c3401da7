package main

import (
	"context"
	"fmt"
	"path/filepath"
	"strconv"
)

// commandRow is one way in which users reach westbench.
type commandRow struct {
	what  string
	small int                     // the size of the small input; the large one is ten times that
	args  func(size int) []string // the command for an input of that size
}

// commands times every command on a small input and on one ten times as large.
func (b *bench) commands(ctx context.Context) error {
	library := filepath.Join(b.scratch, "library.exe")
	if err := build(ctx, ".", "./"+home+"/library", library); err != nil {
		return err
	}
	fmt.Print("| Command, and its small input | Small | Ten times | Growth | Peak memory |\n|---|--:|--:|--:|--:|\n")
	for _, row := range b.commandRows(library) {
		small, large := &contender{args: row.args(row.small)}, &contender{args: row.args(10 * row.small)}
		for _, c := range []*contender{small, large} {
			if err := c.runAlone(ctx); err != nil {
				return err
			}
		}
		fmt.Printf("| %s | %.2f s | %.2f s | %.1f | %.0f MiB |\n",
			fmt.Sprintf(row.what, row.small), small.cpu.Seconds(), large.cpu.Seconds(), large.cpu.Seconds()/small.cpu.Seconds(), large.peakMiB)
	}
	fmt.Println()
	return nil
}

// commandRows are in an order in which each finds the files that it reads.
func (b *bench) commandRows(library string) []commandRow {
	path, sweep := filepath.Join(home, "commands", "path.cue"), filepath.Join(home, "commands", "sweep.cue")
	number := strconv.Itoa
	file := func(name string, size int) string { return filepath.Join(b.scratch, name+number(size)) }
	run := func(seconds int, flags ...string) []string {
		return append([]string{b.binary, "run", path, "--set", "duration=" + number(seconds) + "s"}, flags...)
	}
	batch := func(command string, size int, flags ...string) []string {
		return append([]string{b.binary, command, "--cache-dir", file(command+"-cache", size)}, flags...)
	}
	reproduce := func(n int) []string {
		return batch("reproduce", n, sweep, "--seeds", number(n), "--out", file("out", n))
	}

	rows := []commandRow{
		{"`run`, %d s", 200, func(n int) []string { return run(n) }},
		{"`run`, %d flows", 100, func(n int) []string { return run(200, "--set", "flows.a.count="+number(n)) }},
		{"`run --out`, %d s", 200, func(n int) []string { return run(n, "--out", file("timeline", n)) }},
		{"`run --trace`, %d s", 10, func(n int) []string { return run(n, "--trace", file("trace", n)) }},
		{"`run --pcap`, %d s", 20, func(n int) []string { return run(n, "--pcap", file("capture", n)) }},
		{"`estimate`, that capture of %d s", 20, func(n int) []string { return []string{b.binary, "estimate", file("capture", n)} }},
		{"`reproduce`, 6 points and %d seeds", 10, reproduce},
		{"The same %d seeds from the cache", 10, reproduce},
		{"`check`, %d seeds", 10, func(n int) []string { return batch("check", n, sweep, "--seeds", number(n)) }},
		{"`compare`, %d seeds", 10, func(n int) []string { return []string{b.binary, "compare", file("out", n), file("out", n)} }},
		{"`sensitivity`, %d draws", 16, func(n int) []string {
			return batch("sensitivity", n, sweep, "--draws", number(n), "--out", file("study", n))
		}},
		{"`evaluate westwood+`, %d draws", 3, func(n int) []string { return batch("evaluate", n, "westwood+", "--draws", number(n)) }},
		{"The Go library, %d s", 500, func(n int) []string { return []string{library, number(n)} }},
	}
	if b.kernel != "" {
		rows = append(rows, commandRow{"`run --on linux`, %d s", 2, func(n int) []string { return run(n, "--on", "linux", "--kernel", b.kernel) }})
	}
	return rows
}
