package cli

import (
	"bytes"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/internal/declare/load"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/pipeline"
	"github.com/westbench/westbench/internal/publish/report"
)

// batchFlags are the flags that reproduce and check share.
type batchFlags struct {
	executorFlags
	platformFlags
	all   bool
	set   []string
	add   []string
	seeds count
}

func (f *batchFlags) register(a *app, cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.BoolVar(&f.all, "all", false, "take every built-in experiment")
	registerSet(cmd, &f.set)
	flags.StringArrayVar(&f.add, "add", nil, "add `VARIANT` as a further curve to each figure that compares variants, and skip the others")
	flags.Var(&f.seeds, "seeds", "run seeds 1 to N in place of the declared number")
	f.registerExecutor(cmd)
	flags.BoolVarP(&a.verbose, "verbose", "v", false, "print every claim and every warning")
	cmd.ValidArgsFunction = completeIDs
}

// taskCommand returns the command line by which a Slurm task comes to the same plan.
func (f *batchFlags) taskCommand(args, names []string) []string {
	if f.all {
		args = append(args, "--all")
	}
	if f.seeds > 0 {
		args = append(args, "--seeds="+f.seeds.String())
	}
	for _, change := range f.set {
		args = append(args, "--set="+change)
	}
	for _, variant := range f.add {
		args = append(args, "--add="+variant)
	}
	return slices.Concat(args, f.arguments(), []string{"--"}, names)
}

// prepare turns the flags into what to load and what runs it. subcommand begins the command line of a Slurm task.
func (a *app) prepare(f *batchFlags, subcommand, names []string) (pipeline.Source, *pipeline.Executor, error) {
	options := load.Options{Seeds: int(f.seeds), Set: f.set, Add: f.add, OnSkip: func(id, why string) {
		a.log.Warn().Msg(printable(id + " is skipped: " + why))
	}}
	source := pipeline.Source{Names: names, Options: options, Variants: a.known}
	if f.all && len(names) > 0 {
		return source, nil, usageErrorf("--all takes every built-in experiment; leave out either it or %q", names[0])
	}
	executor, err := a.newExecutor(&f.executorFlags, f.taskCommand(subcommand, names))
	return source, executor, err
}

// runBatch sends the named experiments, or all built-in ones, through the pipeline, and prints their warnings.
func (a *app) runBatch(ctx context.Context, f *batchFlags, subcommand string, names []string, output pipeline.Output) (*pipeline.Outcome, error) {
	source, executor, err := a.prepare(f, []string{subcommand}, names)
	if err != nil {
		return nil, err
	}
	o, err := a.runPipeline(ctx, &f.platformFlags, source, executor, output)
	if err != nil || f.shard.of > 0 {
		return o, err
	}
	for _, e := range o.Experiments {
		if e.Standing != experiment.Published || a.verbose {
			for _, warning := range e.Warnings { // each dropped claim is named
				a.log.Warn().Msg(printable(warning))
			}
			a.warnFew(append(o.Hints[e], o.Runs.Warnings(o.Runs.Plan, e)...))
		}
	}
	return o, nil
}

// summarise prints the verdicts, unless card is nil, the count of runs, and then the closing lines.
func (a *app) summarise(card *scorecard.Scorecard, runs *pipeline.Runs, closing ...string) error {
	var out bytes.Buffer
	if card != nil && len(card.Claims) > 0 {
		if err := report.Summary(&out, card, a.verbose); err != nil {
			return err
		}
		out.WriteByte('\n')
	}
	t := runs.Tally
	fmt.Fprintf(&out, "%s: %d simulated, %d reused", counted(t.Simulated+t.Reused+t.Failed, "run"), t.Simulated, t.Reused)
	if t.Failed > 0 {
		fmt.Fprintf(&out, ", %d failed", t.Failed)
	}
	out.WriteByte('\n')
	for _, line := range closing {
		fmt.Fprintln(&out, printable(line))
	}
	return a.print(out.Bytes())
}

// gateLines name the profile, and say what has failed beside the claims, and what a pass does not cover.
func gateLines(o *pipeline.Outcome) []string {
	lines := slices.Concat(profileLines(o.Experiments), o.Stale)
	for _, e := range o.Experiments {
		if len(e.Dropped) > 0 && len(e.Claims) == 0 {
			lines = append(lines, e.ID()+": all its claims were dropped, so nothing was checked.")
		}
	}
	advisory := 0
	for _, c := range o.Card.Claims {
		if c.Advisory {
			advisory++
		}
	}
	if advisory > 0 {
		lines = append(lines, "Not enforced, as the set-up or the seeds are changed: "+counted(advisory, "claim")+".")
	}
	return lines
}

// outcome is the error that ends the command: unfinished work comes before a failed check.
func (a *app) outcome(unfinished []error, failed bool) error {
	if failed && len(unfinished) == 0 {
		return errFailed
	}
	return a.joinFew(unfinished)
}

// profileLines name the profiles of the experiments: in one line, but for those on which a choice of classic was forced.
func profileLines(experiments []*experiment.Experiment) []string {
	var names, lines []string
	for _, e := range experiments {
		switch {
		case e.WhyProfile == "":
			names = append(names, strings.Split(e.Profile(), ", ")...)
		case len(experiments) == 1:
			lines = append(lines, profileLine(e.Profile(), e.WhyProfile))
		default:
			lines = append(lines, profileLine(e.Profile()+" in "+e.ID(), e.WhyProfile))
		}
	}
	if len(names) == 0 {
		return lines
	}
	slices.Sort(names)
	return slices.Insert(lines, 0, profileLine(strings.Join(slices.Compact(names), ", "), ""))
}
