// Package cli is the westbench command line. A program that calls Main with variants of its own
// gets every command, with those variants beside the built-in ones.
package cli

import (
	"context"
	"fmt"
	"io"
	"os"
	"sync"

	"github.com/rs/zerolog"
	"github.com/spf13/cobra"

	"github.com/westbench/westbench/internal/peer/linux/guest"
	"github.com/westbench/westbench/variants"
)

// Main runs the command in os.Args and ends the process.
func Main(extra ...variants.Variant) { start(variants.Builtin(), extra) }

func start(builtin variants.Registry, extra []variants.Variant) {
	guest.Enter(extra...)
	collectLessOften()
	known, err := builtin.With(extra...)
	a := &app{known: known, stdout: os.Stdout, stderr: os.Stderr, log: newLog(os.Stderr)}
	ctx := a.watchSignals()
	if err != nil {
		os.Exit(a.exitCode(ctx, usageError{err}))
	}
	os.Exit(a.exitCode(ctx, a.execute(ctx, os.Args[1:])))
}

// app is what the commands share.
type app struct {
	known  variants.Registry
	stdout io.Writer
	stderr *os.File
	log    zerolog.Logger
	// verbose is --verbose, which shows every message of a kind.
	verbose bool
	// tidying is held by a command that must undo something outside this process before it may end.
	tidying sync.Mutex
	longRun sync.Once // of the warning
}

func (a *app) execute(ctx context.Context, args []string) error {
	root := a.rootCommand()
	root.SetArgs(args)
	return root.ExecuteContext(ctx)
}

func (a *app) rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "westbench",
		Short: "Re-run the TCP Westwood papers, and experiments of your own",
		Long: `westbench simulates the experiments of five papers on TCP Westwood, redraws their
figures and says which of their claims hold. It runs your own experiments in the same way.

Exit codes: 0 fine; 1 a claim failed, or stored results are stale; 2 bad usage or input;
3 the work could not be finished; 130 interrupted.`,
		Example: `  westbench reproduce --all            every figure, and a verdict on every claim
  westbench reproduce westwood/fig09   one figure
  westbench init mine.cue              start an experiment of your own`,
		Version:       versionText(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddCommand(
		a.reproduceCommand(),
		a.checkCommand(),
		a.sensitivityCommand(),
		a.evaluateCommand(),
		a.compareCommand(),
		a.listCommand(),
		a.initCommand(),
		a.vetCommand(),
		a.runCommand(),
		a.estimateCommand(),
		a.exportCommand(),
		a.cacheCommand(),
		a.versionCommand(),
	)
	root.SetOut(a.stdout)
	root.SetErr(a.stderr)
	root.SetVersionTemplate("{{.Version}}\n")
	root.SetFlagErrorFunc(flagError)
	root.InitDefaultCompletionCmd()
	refuseUnknownCommands(root)
	return root
}

// print writes a result to standard output.
func (a *app) print(text []byte) error {
	if _, err := a.stdout.Write(text); err != nil {
		return fmt.Errorf("cannot print the result: %w", err)
	}
	return nil
}
