package cli

import (
	"cmp"
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/internal/atomicfile"
	"github.com/westbench/westbench/internal/pipeline"
	"github.com/westbench/westbench/internal/publish/outdir"
	"github.com/westbench/westbench/internal/publish/report"
)

type checkFlags struct {
	batchFlags
	junit, results string
}

func (a *app) checkCommand() *cobra.Command {
	var f checkFlags
	cmd := &cobra.Command{
		Use:   "check [ID... | FILE.cue... | DIR...]",
		Short: "Simulate and judge claims, without writing figures or results",
		Long: `Simulate experiments and judge their claims, without writing figures or results.
With no argument it checks every built-in experiment. It exits with 1 if a claim fails.`,
		Example: `  westbench check
  westbench check mine.cue --junit claims.xml
  westbench check --results .`,
		RunE: func(cmd *cobra.Command, names []string) error { return a.check(cmd.Context(), &f, names) },
	}
	f.register(a, cmd)
	cmd.Flags().StringVar(&f.junit, "junit", "", "write one JUnit test case per claim to `FILE`")
	cmd.Flags().StringVar(&f.results, "results", "", "also fail if figures/ and results/ in `DIR` are not what reproduce would write")
	_ = cmd.MarkFlagDirname("results")
	return cmd
}

func (a *app) check(ctx context.Context, f *checkFlags, names []string) error {
	stored := outdir.Dir(f.results)
	o, err := a.runBatch(ctx, &f.batchFlags, "check", names, pipeline.Output{Dir: stored, Compare: true})
	if err != nil {
		return err
	}
	closing := gateLines(o)
	if len(o.Card.Claims)+len(o.Failures)+len(closing) == 0 {
		closing = append(closing, "No claims to judge.")
	}
	if stored != "" && len(o.Failures) == 0 {
		closing = append(closing, differenceLines(stored, o.Differences)...)
	}
	var junitErr error
	if f.junit != "" {
		junitErr = writeJUnit(f.junit, o.CardWithUnfinished())
		if junitErr == nil {
			closing = append(closing, "JUnit: "+f.junit)
		}
	}
	if err := cmp.Or(a.summarise(o.Card, o.Runs, closing...), junitErr); err != nil {
		return err
	}
	return a.outcome(o.Failures, o.Card.Failed()+len(o.Stale)+len(o.Differences) > 0)
}

func writeJUnit(path string, card *scorecard.Scorecard) error {
	data, err := report.JUnit(card)
	if err != nil {
		return err
	}
	return atomicfile.Write(path, data)
}

func differenceLines(stored outdir.Dir, differences []outdir.Difference) []string {
	if len(differences) == 0 {
		return []string{fmt.Sprintf("The stored results in %s are up to date.", stored)}
	}
	var lines []string
	for _, d := range differences {
		lines = append(lines, d.Kind+": "+d.Path)
	}
	return append(lines, `The stored results are out of date: run "westbench reproduce" again, and remove stray files.`)
}
