package cli

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/internal/assess/sensitivity"
	"github.com/westbench/westbench/internal/pipeline"
	"github.com/westbench/westbench/internal/publish/outdir"
)

const (
	defaultDraws = 64
	mostDraws    = 10_000
	// fewClaims is how many claims of a study are listed without --verbose.
	fewClaims = 20
)

type sensitivityFlags struct {
	reproduceFlags
	draws, verify count
	curves        []string
	fit, restamp  bool
}

func (a *app) sensitivityCommand() *cobra.Command {
	var f sensitivityFlags
	cmd := &cobra.Command{
		Use:   "sensitivity --all | ID... | FILE.cue... | DIR...",
		Short: "Say how far each claim hangs on the parameters that were assumed",
		Long: `Run experiments on many plausible set-ups, and say how often each claim holds
and what decides it. A claim of fairness also runs with identical flows.

A draw takes one value of each given that has "plausible" ones, and fresh seeds.
The study goes to OUT/results/sensitivity.json and .csv, and its figures to
OUT/figures/sensitivity. Runs are cached, so an interrupted study carries on.`,
		Example: `  westbench sensitivity mine.cue
  westbench sensitivity westwood/fig09 --curve gain
  westbench sensitivity westwood --fit
  westbench sensitivity --all --slurm 50
  westbench sensitivity --all --verify 2`,
		RunE: func(cmd *cobra.Command, args []string) error {
			return a.sensitivity(cmd.Context(), &f, f.takeSbatchOptions(cmd, args))
		},
	}
	f.registerOutput(a, cmd)
	flags := cmd.Flags()
	flags.Var(&f.draws, "draws", fmt.Sprintf("set-ups to draw (default %d)", defaultDraws))
	flags.StringArrayVar(&f.curves, "curve", nil, "draw the specification curve of a `CLAIM`")
	flags.Var(&f.verify, "verify", "write nothing: check the stored study, and repeat N draws")
	flags.BoolVar(&f.fit, "fit", false, "also search for the few changes that fit each paper best")
	flags.BoolVar(&f.restamp, "restamp", false, "renew the stored study after changes that move no value")
	cmd.MarkFlagsMutuallyExclusive("verify", "restamp")
	for _, other := range []string{"draws", "curve", "fit", "shard", "slurm"} {
		cmd.MarkFlagsMutuallyExclusive("verify", other)
		cmd.MarkFlagsMutuallyExclusive("restamp", other)
	}
	return cmd
}

func (a *app) sensitivity(ctx context.Context, f *sensitivityFlags, names []string) error {
	if err := f.check(names); err != nil {
		return err
	}
	draws := cmp.Or(int(f.draws), defaultDraws)
	if draws > mostDraws {
		return usageErrorf("--draws can be %d at most", mostDraws)
	}
	source, executor, err := a.prepare(&f.batchFlags, []string{"sensitivity", fmt.Sprint("--draws=", draws)}, names)
	if err != nil {
		return err
	}
	output := pipeline.Output{Dir: outdir.Dir(f.out), Formats: f.formats}
	switch {
	case f.verify > 0:
		return a.verifyStudy(pipeline.Verify(ctx, source, executor, output.Dir, int(f.verify)))
	case f.restamp:
		return a.verifyStudy(pipeline.Restamp(ctx, source, executor, output))
	}
	study := pipeline.Study{Draws: draws, Fit: f.fit, Curves: f.curves, Output: output}
	o, err := study.Run(ctx, source, executor)
	if err != nil {
		return err
	}
	if f.shard.of > 0 {
		return a.summarise(nil, o.Runs, fmt.Sprintf("Shard %s is in %s", &f.shard, o.Runs.Cache))
	}
	a.warnFew(o.Warnings)
	if err := a.print(studyTables(o.Study, a.verbose)); err != nil {
		return err
	}
	return a.summarise(nil, o.Runs, wrote(o.Written)...)
}

func wrote(paths []string) (lines []string) {
	for _, path := range paths {
		lines = append(lines, "Wrote "+path)
	}
	return lines
}

func (a *app) verifyStudy(v *pipeline.Verified, err error) error {
	if err != nil {
		return err
	}
	if len(v.Faults) == 0 {
		current := fmt.Sprintf("The stored study is current; %s came out the same.", counted(v.Repeated, "value"))
		return a.summarise(nil, v.Runs, append(wrote(v.Written), current)...)
	}
	return cmp.Or(a.summarise(nil, v.Runs, v.Faults...), errFailed)
}

func studyTables(s *sensitivity.Study, verbose bool) []byte {
	if len(s.Claims) == 0 {
		return nil
	}
	var out bytes.Buffer
	if verbose || len(s.Claims) <= fewClaims {
		writeTable(&out, claimShares(s.Claims))
		out.WriteByte('\n')
	}
	writeTable(&out, paperBands(s.Claims))
	for _, p := range s.Papers {
		out.WriteString(printable(p.ID+": "+p.FitSummary()) + "\n")
	}
	out.WriteByte('\n')
	return out.Bytes()
}

// claimShares lists each claim. It has a column for the controls with identical flows only if some claim has one.
func claimShares(claims []sensitivity.Claim) [][]string {
	rows := [][]string{{"CLAIM", "HOLDS IN", "IDENTICAL FLOWS", "DECIDED BY"}}
	controlled := false
	for _, c := range claims {
		share, control := c.Share(), ""
		if share.Identical != nil {
			control, controlled = fmt.Sprintf("%d of %d", *share.Identical, share.Draws), true
		}
		if share.Alike {
			control += " (alike)"
		}
		rows = append(rows, []string{c.ID, share.Count(), control, strings.TrimSuffix(c.DecidedBy+", "+c.With, ", ")})
	}
	for i := range rows {
		if !controlled {
			rows[i] = slices.Delete(rows[i], 2, 3)
		}
	}
	return rows
}

// paperBands counts each paper's claims by how often they hold.
func paperBands(claims []sensitivity.Claim) [][]string {
	var papers []string
	counts := map[string]map[scorecard.Band]int{}
	for _, c := range claims {
		if counts[c.PaperID()] == nil {
			papers, counts[c.PaperID()] = append(papers, c.PaperID()), map[scorecard.Band]int{}
		}
		counts[c.PaperID()][c.Share().Band()]++
	}
	rows := [][]string{{"PAPER"}}
	for _, band := range scorecard.Bands() {
		rows[0] = append(rows[0], strings.ToUpper(band.Words()))
	}
	for _, paper := range papers {
		row := []string{paper}
		for _, band := range scorecard.Bands() {
			row = append(row, fmt.Sprint(counts[paper][band]))
		}
		rows = append(rows, row)
	}
	return rows
}
