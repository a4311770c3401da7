package cli

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/westbench/westbench/internal/declare/load"
	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/run/runner"
	"github.com/westbench/westbench/internal/run/simulate"
	"github.com/westbench/westbench/netsim"
)

type runFlags struct {
	traceFlags
	platformFlags
	json jsonFlag
	set  []string
}

func (a *app) runCommand() *cobra.Command {
	var f runFlags
	cmd := &cobra.Command{
		Use:   "run FILE",
		Short: "Simulate one scenario and print its flows and measures",
		Example: `  westbench run mine.cue
  westbench run scenario.json --format json
  westbench run mine.cue --trace mine.tr --pcap mine.pcap
  westbench run mine.cue --on linux`,
		Args:              oneFile,
		ValidArgsFunction: completeFiles,
		RunE:              func(cmd *cobra.Command, args []string) error { return a.run(cmd.Context(), &f, args[0]) },
	}
	f.json.register(cmd)
	f.register(cmd)
	f.registerPlatform(cmd)
	registerSet(cmd, &f.set)
	return cmd
}

func (a *app) run(ctx context.Context, f *runFlags, file string) error {
	if err := cmp.Or(f.check(file), f.checkPlatform()); err != nil {
		return err
	}
	var whyProfile string
	options := load.Options{Set: f.set, OnDefaultProfile: func(p load.DefaultProfile) { whyProfile = p.Why }}
	sc, err := load.New(a.known, options).Scenario(file)
	if err != nil {
		return err
	}
	result, on, err := a.runOne(ctx, f, sc)
	if has[usageError](err) {
		return err
	} else if err != nil {
		return fmt.Errorf("%s, seed %d: %w", file, sc.Seed, err)
	}
	for _, warning := range result.Warnings {
		a.log.Warn().Msg(warning)
	}
	if f.json {
		return a.printJSON(newRunOutput(sc, result, on))
	}
	return a.print(append(runTable(sc, result), "\n"+profileLine(sc.Profile, whyProfile)+"\n"+on.line()+f.writtenLines()...))
}

func (a *app) runOne(ctx context.Context, f *runFlags, sc *scenario.Scenario) (ran result.Result, on platform, err error) {
	defer runner.Recover(&err)
	if f.on.usesLinux() {
		return a.runOnLinux(ctx, f, sc)
	}
	defer a.warnIfLong(sc).Stop()
	watch := a.newRunProgress(sc.Duration)
	defer watch.clear()
	ran, err = f.simulate(netsim.WithProgress(ctx, watch.reach), sc, a.known)
	return ran, on, err
}

// warnIfLong says why nothing seems to happen. It waits first, as losses or a small window can make a fast link quick to simulate.
func (a *app) warnIfLong(sc *scenario.Scenario) *time.Timer {
	const manyPackets = 1e10
	return time.AfterFunc(2*time.Second, func() {
		if packets := simulate.Cost(sc); packets > manyPackets {
			a.longRun.Do(func() {
				a.log.Warn().Msgf("one run may send %.2g packets, which can take hours; if that is not meant, shorten the duration or lower the rates", packets)
			})
		}
	})
}
