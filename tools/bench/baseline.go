package main

import (
	"context"
	"fmt"
	"os/exec"
	"path/filepath"
	"strconv"
)

// baselineProgram builds westbench as it was at the baseline's commit, once.
func (b *bench) baselineProgram(ctx context.Context) (string, error) {
	if b.baselineBinary != "" {
		return b.baselineBinary, nil
	}
	archive, checkout := filepath.Join(b.scratch, "baseline.tar"), filepath.Join(b.scratch, "baseline")
	for _, cmd := range []*exec.Cmd{
		exec.CommandContext(ctx, "git", "archive", "--prefix", "baseline/", "--output", archive, b.baseline),
		exec.CommandContext(ctx, "tar", "-xf", archive, "-C", b.scratch),
	} {
		if _, err := outputOf(cmd); err != nil {
			return "", fmt.Errorf("this table needs a clone that has commit %s: %w", b.baseline, err)
		}
	}
	b.baselineBinary = checkout + ".exe"
	return b.baselineBinary, build(ctx, checkout, "./cmd/westbench", b.baselineBinary)
}

// runsAgainstBaseline times single runs in both programs.
func (b *bench) runsAgainstBaseline(ctx context.Context) error {
	old, err := b.baselineProgram(ctx)
	if err != nil {
		return err
	}
	transfers, dumbbell := filepath.Join(home, "scaling", "short-transfers.cue"), filepath.Join(home, "ns3", "dumbbell.cue")
	fmt.Printf("| Run | %s | Now | Speed-up |\n|---|--:|--:|--:|\n", b.baseline)
	for _, row := range []struct {
		what    string
		command []string
		cost    func(usage) float64
	}{
		{"Short Poisson transfers, Linux stack, per segment sent", b.inWestbench(transfers), usage.nsPerSegment},
		{"Short Poisson transfers, ns-2 stack, per segment sent", b.inWestbench(transfers, "profile=ns-2.35", "flows.f.variant=newreno"), usage.nsPerSegment},
		{"4 × cubic on the dumbbell, per segment delivered", b.inWestbench(dumbbell), usage.nsPerDelivery},
		{"4 × bbr on the dumbbell, per segment delivered", b.inWestbench(dumbbell, "flows.f.variant=bbr"), usage.nsPerDelivery},
	} {
		both, err := b.compare(ctx, append([]string{old}, row.command[1:]...), row.command)
		if err != nil {
			return err
		}
		before, now := row.cost(both[0]), row.cost(both[1])
		fmt.Printf("| %s | %.0f ns | %.0f ns | %.2f |\n", row.what, before, now, before/now)
	}
	fmt.Println()
	return nil
}

// suiteAgainstBaseline times the main job in both programs, each on its own built-in papers.
func (b *bench) suiteAgainstBaseline(ctx context.Context) error {
	return b.jobAgainstBaseline(ctx, "`reproduce --all`", "reproduce", "--all")
}

// studyAgainstBaseline times a study of the five papers, as each program runs it by default.
func (b *bench) studyAgainstBaseline(ctx context.Context) error {
	return b.jobAgainstBaseline(ctx, fmt.Sprintf("`sensitivity --all --draws %d`", b.draws), "sensitivity", "--all", "--draws", strconv.Itoa(b.draws))
}

func (b *bench) jobAgainstBaseline(ctx context.Context, what string, args ...string) error {
	old, err := b.baselineProgram(ctx)
	if err != nil {
		return err
	}
	job := func(program, out string) *contender {
		const cores = 2
		command := append([]string{program}, args...)
		command = append(command, "--no-cache", "--jobs", strconv.Itoa(cores), "--out", filepath.Join(b.scratch, args[0]+out))
		return &contender{args: command, cores: cores}
	}
	before, now := job(old, "-before"), job(b.binary, "-now")
	if err := inTurns(ctx, 0, before, now); err != nil {
		return err
	}
	fmt.Printf("| CPU time | %s | Now | Speed-up | Now on two cores | Peak memory |\n|---|--:|--:|--:|--:|--:|\n", b.baseline)
	fmt.Printf("| %s | %.0f s | %.0f s | %.2f | %.0f s | %.0f MiB |\n\n",
		what, before.cpu.Seconds(), now.cpu.Seconds(), before.cpu.Seconds()/now.cpu.Seconds(), now.elapsed.Seconds(), now.peakMiB)
	return nil
}
