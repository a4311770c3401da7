package cli

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/westbench/westbench/internal/atomicfile"
	"github.com/westbench/westbench/internal/capture"
	"github.com/westbench/westbench/internal/capture/present"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
	"github.com/westbench/westbench/internal/run/runner"
)

type estimateFlags struct {
	json       jsonFlag
	flows      []string
	estimators []string
	set        []string
	top        count
	out        string
	formats    figureFormats
}

func (a *app) estimateCommand() *cobra.Command {
	var f estimateFlags
	cmd := &cobra.Command{
		Use:   "estimate CAPTURE",
		Short: "Replay a capture's TCP flows through the bandwidth estimators",
		Long: `Reads a pcap or pcapng file, gzipped or not, or "-" for standard input. For each flow it prints
every estimator's mean, spread and bias against the goodput. Take the capture at the sender.`,
		Example: `  westbench estimate upload.pcap
  westbench estimate upload.pcapng.gz --flow 5001 --estimator westwood+,tibet --out plots
  zstdcat upload.pcap.zst | westbench estimate - --format json`,
		Args: oneFile,
		RunE: func(cmd *cobra.Command, args []string) error { return a.estimate(cmd.Context(), &f, args[0]) },
	}
	f.json.register(cmd)
	flags := cmd.Flags()
	flags.StringSliceVar(&f.flows, "flow", nil, "only the flows with this `END`: an address, a port, both, or \"FROM > TO\"; may be repeated")
	flags.StringSliceVar(&f.estimators, "estimator", nil, "only these estimators, as a `LIST` of variants")
	flags.StringArrayVar(&f.set, "set", nil, "change an estimator's constant, as `VARIANT.NAME=VALUE`; may be repeated")
	flags.Var(&f.top, "top", fmt.Sprintf("only the N largest flows; by default %d in the table and the figure, and all in JSON", present.FewFlows))
	flags.StringVar(&f.out, "out", "", "write the estimates over time as a figure and a CSV in `DIR`")
	flags.Var(&f.formats, "figure-format", "also draw the figure as png, pdf or png,pdf")
	completeWith(cmd, "estimator", a.known.Names()...)
	completeWith(cmd, "figure-format", "png", "pdf", "png,pdf")
	_ = cmd.MarkFlagDirname("out")
	return cmd
}

func (a *app) estimate(ctx context.Context, f *estimateFlags, file string) (err error) {
	defer runner.Recover(&err)
	o, err := a.captureOptions(f)
	if err != nil {
		return err
	}
	report, err := readCapture(ctx, file, o)
	if err != nil {
		return err
	}
	for _, warning := range report.Warnings {
		a.log.Warn().Msg(warning)
	}
	e := present.Estimates{Report: report, Source: captureName(file), Top: int(f.top), Changes: f.set}
	for _, estimator := range o.Estimators {
		e.Names = append(e.Names, estimator.Name)
	}
	closing := ""
	if o.Curves {
		closing, err = a.writeCurves(e, f)
		if err != nil {
			return err
		}
	} else if slices.ContainsFunc(e.Shown(), func(f capture.Flow) bool { return f.Estimates != nil }) {
		closing = "--out DIR draws the estimates over time, with a CSV.\n"
	}
	if f.json {
		return a.printJSON(e.Document())
	}
	return a.print([]byte(printable(e.Table() + closing)))
}

// writeCurves writes the figure and the CSV, and returns the lines that name them.
func (a *app) writeCurves(e present.Estimates, f *estimateFlags) (string, error) {
	switch curved := len(e.Curved()); {
	case curved == 0:
		a.log.Warn().Msgf("no flow has estimates, so nothing was written in %s", f.out)
		return "", nil
	case curved == capture.MaxCurves && len(e.Shown()) > curved:
		a.log.Warn().Msgf("the figure and the CSV hold the %d largest flows; choose others with --flow", curved)
	}
	stem := filepath.Join(f.out, "estimates.")
	var files []atomicfile.Content
	lines := ""
	for _, format := range []canvas.Format{canvas.SVG, canvas.PNG, canvas.PDF} {
		if format != canvas.SVG && !slices.Contains(f.formats, format) {
			continue
		}
		data, err := e.Draw(format)
		if err != nil {
			return "", err
		}
		files = append(files, atomicfile.Content{Path: stem + string(format), Data: data})
		lines += "Figure: " + stem + string(format) + "\n"
	}
	files = append(files, atomicfile.Content{Path: stem + "csv", Data: e.CSV()})
	return lines + "Data: " + stem + "csv\n", atomicfile.WriteAll(files, nil)
}

func (a *app) captureOptions(f *estimateFlags) (o capture.Options, err error) {
	o.Curves = f.out != ""
	if !o.Curves && len(f.formats) > 0 {
		return o, usageErrorf("--figure-format needs --out")
	}
	for _, text := range f.flows {
		filter, err := capture.ParseFilter(text)
		if err != nil {
			return o, usageErrorf("--flow %s: %w", text, err)
		}
		o.Flows = append(o.Flows, filter)
	}
	o.Estimators, err = chooseEstimators(a.known, f.estimators, f.set)
	return o, err
}

func captureName(file string) string {
	if file == "-" {
		return "standard input"
	}
	return file
}

func readCapture(ctx context.Context, file string, o capture.Options) (*capture.Report, error) {
	in := os.Stdin
	if file != "-" {
		var err error
		in, err = os.Open(file)
		if err != nil {
			return nil, unreadableCapture(file, err)
		}
		defer func() { _ = in.Close() }()
	} else if term.IsTerminal(int(in.Fd())) {
		return nil, usageErrorf("standard input is a terminal; pipe a capture in, or name its file")
	}
	report, err := capture.Read(ctx, in, o)
	if has[capture.InputError](err) {
		return nil, unreadableCapture(file, err)
	}
	return report, err
}

func unreadableCapture(file string, err error) error {
	if named, ok := errors.AsType[*fs.PathError](err); ok {
		err = named.Err
	}
	return usageErrorf("%s: %w", captureName(file), err)
}
