package cli

import (
	"context"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/westbench/westbench/internal/pipeline"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
	"github.com/westbench/westbench/internal/publish/outdir"
)

type reproduceFlags struct {
	batchFlags
	out     string
	formats figureFormats
	plain   plainFlags
}

func (a *app) reproduceCommand() *cobra.Command {
	var f reproduceFlags
	cmd := &cobra.Command{
		Use:   "reproduce --all | ID... | FILE.cue... | DIR...",
		Short: "Simulate experiments, draw their figures and judge their claims",
		Long: `Simulate experiments, draw their figures and judge their claims.

An ID is a paper or one of its results; "westbench list" shows them. Figures go to
OUT/figures; CSV files, the scorecard and the report to OUT/results. Other results in
those folders are kept. Finished runs are cached, so an interrupted command carries on.`,
		Example: `  westbench reproduce --all
  westbench reproduce tibet westwoodplus/table1
  westbench reproduce tibet --add cubic
  westbench reproduce mine.cue --seeds 20 --figure-format png,pdf
  westbench reproduce mine.cue --plain --width 85mm
  westbench reproduce --all --shard 2/4 --cache-dir shared
  westbench reproduce --all --slurm 50 -- --partition=short --time=30`,
		RunE: func(cmd *cobra.Command, args []string) error {
			return a.reproduce(cmd.Context(), &f, f.takeSbatchOptions(cmd, args))
		},
	}
	f.registerOutput(a, cmd)
	f.plain.register(cmd)
	f.registerPlatform(cmd)
	return cmd
}

func (f *reproduceFlags) registerOutput(a *app, cmd *cobra.Command) {
	f.register(a, cmd)
	f.registerShards(cmd)
	flags := cmd.Flags()
	flags.StringVar(&f.out, "out", ".", "write figures/ and results/ in `DIR`")
	flags.Var(&f.formats, "figure-format", "also draw each figure as png, pdf or png,pdf")
	completeWith(cmd, "figure-format", "png", "pdf", "png,pdf")
	_ = cmd.MarkFlagDirname("out")
}

func (f *reproduceFlags) check(names []string) error {
	if err := f.checkShards(); err != nil {
		return err
	}
	if len(names) == 0 && !f.all {
		return usageErrorf(`name a paper, a result or a file, or pass --all; "westbench list" shows the IDs`)
	}
	if f.out == "" {
		return usageErrorf("--out needs a folder")
	}
	return nil
}

func (a *app) reproduce(ctx context.Context, f *reproduceFlags, names []string) error {
	if err := f.check(names); err != nil {
		return err
	}
	out := outdir.Dir(f.out)
	o, err := a.runBatch(ctx, &f.batchFlags, "reproduce", names, pipeline.Output{Dir: out, Formats: f.formats, Plain: f.plain.chosen()})
	if err != nil {
		return err
	}
	if f.shard.of > 0 {
		return a.closeShard(f.shard, o.Runs)
	}
	if err := a.print(usersMeans(o)); err != nil {
		return err
	}
	if err := a.summarise(o.Card, o.Runs, append(gateLines(o), writtenLines(out, o.Results)...)...); err != nil {
		return err
	}
	return a.outcome(o.Failures, o.Card.Failed()+len(o.Stale) > 0)
}

// figureFormats is --figure-format.
type figureFormats []canvas.Format

func (f *figureFormats) Type() string   { return "LIST" }
func (f *figureFormats) String() string { return "" }
func (f *figureFormats) Set(text string) error {
	for name := range strings.SplitSeq(text, ",") {
		format := canvas.Format(strings.ToLower(strings.TrimSpace(name)))
		if !slices.Contains([]canvas.Format{canvas.SVG, canvas.PNG, canvas.PDF}, format) {
			return usageErrorf("write png, pdf or png,pdf")
		}
		*f = append(*f, format)
	}
	return nil
}
