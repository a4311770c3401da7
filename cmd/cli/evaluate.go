package cli

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"al.essio.dev/pkg/shellescape"
	"github.com/spf13/cobra"

	"github.com/westbench/westbench/internal/assess/evaluation"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/suggest"
	"github.com/westbench/westbench/internal/pipeline"
	"github.com/westbench/westbench/internal/publish/outdir"
	"github.com/westbench/westbench/internal/publish/terminal"
)

const (
	evaluationDraws, kernelDraws = 32, 8
	mostEvaluationDraws          = 1000
)

type evaluateFlags struct {
	executorFlags
	platformFlags
	set, only        []string
	suite, out, name string
	draws            count
	json             jsonFlag
	formats          figureFormats
}

func (a *app) evaluateCommand() *cobra.Command {
	var f evaluateFlags
	cmd := &cobra.Command{
		Use:   "evaluate VARIANT",
		Short: "Judge a congestion controller beside Reno and CUBIC, and find its worst cases",
		Long: `Judge a congestion controller beside Reno and CUBIC, by the criteria of RFC 9743.

All three meet the same drawn paths and seeds. A verdict is worse or better if the variant
differs that way from both, beyond chance and by a declared margin, and otherwise similar.
For each criterion a search finds the path where the variant does worst beside them, repeats
it on fresh seeds, and gives the command that opens it. Finished runs are cached.`,
		Example: `  westbench evaluate bbr
  westbench evaluate westwood --set tau=1s --out westwood
  westbench evaluate vegas --only share,delay --draws 100
  westbench evaluate westwood+ --on linux`,
		ValidArgsFunction: cobra.FixedCompletions(a.known.Names(), cobra.ShellCompDirectiveNoFileComp),
		RunE: func(cmd *cobra.Command, args []string) error {
			args = f.takeSbatchOptions(cmd, args)
			if len(args) != 1 {
				return usageError{errors.New(`name one variant, as in "westbench evaluate bbr"; "westbench list" shows them`)}
			}
			return a.evaluate(cmd.Context(), &f, args[0])
		},
	}
	flags := cmd.Flags()
	flags.StringArrayVar(&f.set, "set", nil, "change a constant of the variant, as `NAME=VALUE`; may be repeated")
	flags.Var(&f.draws, "draws", fmt.Sprintf("paths to draw for each criterion (default %d, or %d on linux)", evaluationDraws, kernelDraws))
	flags.StringSliceVar(&f.only, "only", nil, "judge only these `CRITERIA`, with commas between them")
	flags.StringVar(&f.suite, "suite", experiment.Evaluation, "take the criteria from a `DIR` or a file of your own")
	flags.StringVar(&f.out, "out", "", "write a page, figures and data in `DIR`")
	flags.StringVar(&f.name, "name", "", "with --out, keep this evaluation beside others, under a `NAME`")
	flags.Var(&f.formats, "figure-format", "also draw each figure as png, pdf or png,pdf")
	flags.BoolVarP(&a.verbose, "verbose", "v", false, "print every worst case, and what the suite does not cover")
	f.json.register(cmd)
	f.registerExecutor(cmd)
	f.registerShards(cmd)
	f.registerPlatform(cmd)
	completeWith(cmd, "figure-format", "png", "pdf", "png,pdf")
	_ = cmd.MarkFlagDirname("out")
	return cmd
}

func (f *evaluateFlags) check() error {
	switch {
	case f.draws == 1 || f.draws > mostEvaluationDraws:
		return usageErrorf("--draws must be from 2 to %d", mostEvaluationDraws)
	case f.on == onBoth:
		return usageErrorf("evaluate takes --on simulator or --on linux")
	case f.out == "" && (f.name != "" || len(f.formats) > 0):
		return usageErrorf("--name and --figure-format need --out")
	}
	return f.checkPlatform()
}

// taskCommand returns the command line by which a Slurm task comes to the same plan.
func (f *evaluateFlags) taskCommand(v pipeline.Evaluation) []string {
	args := []string{"evaluate", fmt.Sprint("--draws=", v.Draws), "--suite=" + v.Suite}
	for _, change := range v.Set {
		args = append(args, "--set="+change)
	}
	for _, id := range v.Only {
		args = append(args, "--only="+id)
	}
	return slices.Concat(args, f.arguments(), []string{"--", v.Variant})
}

func (a *app) evaluate(ctx context.Context, f *evaluateFlags, name string) error {
	if err := f.check(); err != nil {
		return err
	}
	variant, found := a.known.Find(name)
	if !found {
		return usageErrorf("unknown variant %q%s", name, suggest.DidYouMean(name, a.known.Names()))
	}
	if variant.NeedsNS2() {
		return usageErrorf("%s cannot be evaluated: some of its rules are part of a loss recovery that only the ns-2 stack has", variant.Name)
	}
	v := pipeline.Evaluation{
		Variant: variant.Name, Set: f.set, Suite: f.suite, Only: f.only, Draws: cmp.Or(int(f.draws), evaluationDraws),
		Output: pipeline.Output{Dir: outdir.Dir(f.out), Formats: f.formats}, Name: f.name,
	}
	if f.on.usesLinux() {
		v.Draws = cmp.Or(int(f.draws), kernelDraws)
	}
	executor, err := a.newExecutor(&f.executorFlags, f.taskCommand(v))
	if err != nil {
		return err
	}
	source := pipeline.Source{Variants: a.known}
	if f.on.usesLinux() {
		kernel, err := a.openKernel(&f.platformFlags)
		if err != nil {
			return err
		}
		defer kernel.Close()
		source.Platform = kernelPlatform(kernel, shellescape.QuoteCommand(f.arguments()))
		executor = a.onKernel(*executor, kernel)
	}
	o, err := v.Run(ctx, source, executor)
	if err != nil {
		return err
	}
	if f.shard.of > 0 {
		return a.summarise(nil, o.Runs, fmt.Sprintf("Shard %s is in %s", &f.shard, o.Runs.Cache))
	}
	a.warnFew(o.Warnings)
	if f.json {
		return a.printJSON(o.Evaluation)
	}
	if err := a.print(evaluationText(o.Evaluation, a.verbose)); err != nil {
		return err
	}
	if o.Page == "" {
		return a.summarise(nil, o.Runs)
	}
	return a.summarise(nil, o.Runs, "Page: "+o.Page)
}

// evaluationText is one screen: a line for each criterion, and the worst case of all. If verbose, it goes on to the others.
func evaluationText(e *evaluation.Evaluation, verbose bool) []byte {
	var out bytes.Buffer
	say := func(text string) { out.WriteString(terminal.Paragraph("", "", printable(text))) }
	say(e.Heading() + ": " + e.Basis())
	writeTable(&out, criteriaRows(e))
	out.WriteByte('\n')
	sentences, shown := []string{e.Count()}, e.WorstCases()
	if len(shown) > 0 {
		sentences, shown = append(sentences, "* marks where some path is worse."), shown[:1]
	}
	say(strings.Join(append(sentences, e.Doubts()...), " "))
	if verbose || len(e.Criteria) == 1 {
		shown = e.Criteria
	}
	for _, c := range shown {
		say("Worst case of " + c.ID + ". " + c.WorstText())
		if c.Worst != nil {
			fmt.Fprintln(&out, "  "+printable(c.Worst.Command)) // on one line, to be copied
		}
	}
	if len(shown) > 0 && e.OwnProgram {
		say(e.HowToRun())
	}
	switch {
	case verbose && len(e.NotCovered) > 0:
		say("Not covered:")
		for _, item := range e.NotCovered {
			out.WriteString(terminal.Paragraph("  ", "    ", printable(item)))
		}
	case !verbose && len(e.Criteria) > 1:
		say("-v prints the worst case of each criterion, and what the suite does not cover.")
	}
	return out.Bytes()
}

// criteriaRows puts a star on the verdict of each criterion that has a confirmed worst case.
func criteriaRows(e *evaluation.Evaluation) [][]string {
	rows := [][]string{slices.Concat([]string{"CRITERION", "VERDICT", "TESTED"}, e.Baselines(), []string{"FIGURE"})}
	for i, heading := range rows[0] {
		rows[0][i] = strings.ToUpper(heading)
	}
	for _, c := range e.Criteria {
		row := []string{c.ID, c.VerdictText(), c.Value.String()}
		if c.HasWorstCase() {
			row[1] += " *"
		}
		for _, name := range e.Baselines() {
			row = append(row, c.BaselineText(name))
		}
		rows = append(rows, append(row, c.Figure()))
	}
	return rows
}
