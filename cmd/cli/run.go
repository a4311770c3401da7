package cli

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/westbench/westbench/internal/atomicfile"
	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
	"github.com/westbench/westbench/internal/publish/figure/timeline"
	"github.com/westbench/westbench/internal/run/runner"
	"github.com/westbench/westbench/internal/run/simulate"
	"github.com/westbench/westbench/netsim"
)

type runFlags struct {
	choiceFlags
	traceFlags
	platformFlags
	json    jsonFlag
	out     string
	formats figureFormats
}

func (a *app) runCommand() *cobra.Command {
	var f runFlags
	cmd := &cobra.Command{
		Use:   "run FILE | ID",
		Short: "Simulate one scenario, or one run of an experiment, and print its flows and measures",
		Long: `Simulate one scenario, or one run of an experiment, and print its flows and measures.

For an experiment, --at and --seed name a row of its CSV file, and the run gives that
row's numbers. With --out, a timeline shows what each flow and queue did.`,
		Example: `  westbench run mine.cue
  westbench run scenario.json --format json
  westbench run mine.cue --trace mine.tr --pcap mine.pcap
  westbench run mine.cue --on linux
  westbench run westwood/fig07 --at loss=0 --at renos=1 --seed 10 --out look`,
		Args:              oneFile,
		ValidArgsFunction: completeIDs,
		RunE:              func(cmd *cobra.Command, args []string) error { return a.run(cmd.Context(), &f, args[0]) },
	}
	f.json.register(cmd)
	f.register(cmd)
	f.registerPlatform(cmd)
	f.registerChoice(cmd)
	cmd.Flags().StringVar(&f.out, "out", "", "draw the run over time in `DIR`, as timeline.svg")
	cmd.Flags().Var(&f.formats, "figure-format", "also draw the timeline as png, pdf or png,pdf")
	completeWith(cmd, "figure-format", "png", "pdf", "png,pdf")
	_ = cmd.MarkFlagDirname("out")
	return cmd
}

func (a *app) run(ctx context.Context, f *runFlags, name string) error {
	if err := cmp.Or(f.check(name), f.checkPlatform()); err != nil {
		return err
	}
	if len(f.formats) > 0 && f.out == "" {
		return usageErrorf("--figure-format needs --out")
	}
	run, err := a.chooseRun(&f.choiceFlags, name)
	if err != nil {
		return err
	}
	var picture timeline.Timeline
	if f.out != "" {
		if err := os.MkdirAll(f.out, 0o777); err != nil { // before the run, which may be long
			return atomicfile.WriteError(f.out, err)
		}
		picture = timeline.New(&run.scenario, f.on.usesLinux())
	}
	ran, on, err := a.runOne(ctx, f, run.toSimulate(picture.Measures))
	if has[usageError](err) {
		return err
	} else if err != nil {
		return fmt.Errorf("%s: %w", run, err)
	}
	for _, warning := range ran.Warnings {
		a.log.Warn().Msg(warning)
	}
	own, watched := run.splitReadings(ran.Readings)
	ran.Readings = watched
	written, err := f.writeTimeline(picture, run, ran, on)
	if err != nil {
		return err
	}
	ran.Readings = own
	if f.json {
		return a.printJSON(newRunOutput(run, ran, on))
	}
	closing := "\n" + profileLine(run.scenario.Profile, run.whyProfile) + "\n" + on.line() + f.writtenLines(written...)
	return a.print(append(runTable(&run.scenario, ran), closing...))
}

// writeTimeline draws the timeline, if one was asked for, and returns the paths of its files.
func (f *runFlags) writeTimeline(picture timeline.Timeline, run *chosenRun, ran result.Result, on platform) ([]string, error) {
	if f.out == "" {
		return nil, nil
	}
	var notes []string
	if on.Kernel != "" {
		notes = append(notes, "The senders are those of Linux "+on.Kernel+".")
	} else {
		notes = append(notes, "TCP profile: "+run.scenario.Profile+".")
	}
	if len(f.set) > 0 {
		notes = append(notes, "Changed: "+strings.Join(f.set, ", "))
	}
	var files []atomicfile.Content
	var paths []string
	for _, format := range []canvas.Format{canvas.SVG, canvas.PNG, canvas.PDF} {
		path := filepath.Join(f.out, "timeline."+string(format))
		_, missing := os.Lstat(path) // a picture of an earlier run must not stay beside this one's
		if format != canvas.SVG && !slices.Contains(f.formats, format) && missing != nil {
			continue
		}
		data, err := picture.Draw(run.String(), strings.Join(notes, " "), ran, format)
		if err != nil {
			return nil, err
		}
		files, paths = append(files, atomicfile.Content{Path: path, Data: data}), append(paths, path)
	}
	return paths, atomicfile.WriteAll(files, nil)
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
