package cli

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/peer/linux"
	"github.com/westbench/westbench/internal/peer/linux/qemu"
)

// platformFlags say whose TCP runs the flows.
type platformFlags struct {
	on     onFlag
	kernel string
}

func (f *platformFlags) registerPlatform(cmd *cobra.Command) {
	cmd.Flags().Var(&f.on, "on", "run TCP on the simulator or on linux, a real kernel in QEMU; reproduce also takes both")
	cmd.Flags().StringVar(&f.kernel, "kernel", "", "for --on linux, a `DIR` with an unpacked kernel and its modules (default /)")
	completeWith(cmd, "on", string(onSimulator), string(onLinux), string(onBoth))
	_ = cmd.MarkFlagDirname("kernel")
}

func (f *platformFlags) checkPlatform() error {
	if f.kernel != "" && !f.on.usesLinux() {
		return usageErrorf("--kernel needs --on linux")
	}
	return nil
}

// onFlag is --on.
type onFlag string

const onSimulator, onLinux, onBoth onFlag = "simulator", "linux", "both"

func (f onFlag) usesLinux() bool { return f == onLinux || f == onBoth }
func (f *onFlag) Type() string   { return "WHAT" }
func (f *onFlag) String() string { return string(*f) }
func (f *onFlag) Set(text string) error {
	*f = onFlag(text)
	if *f != onSimulator && !f.usesLinux() {
		return usageErrorf("write simulator, linux or, for reproduce, both")
	}
	return nil
}

func (a *app) openKernel(f *platformFlags) (*linux.Kernel, error) {
	kernel, err := linux.Open(cmp.Or(f.kernel, "/"), a.known)
	if has[qemu.SetupError](err) {
		err = usageError{fmt.Errorf("--on linux: %w", err)}
	}
	return kernel, err
}

// announce says beforehand how long work on a kernel will take, unless it is short.
func (a *app) announce(what string, kernel *linux.Kernel, takes time.Duration) {
	if takes < 20*time.Second {
		return
	}
	length := counted(int(takes.Round(10*time.Second).Seconds()), "second")
	if takes >= 2*time.Hour {
		length = counted(int(takes.Round(time.Hour).Hours()), "hour")
	} else if takes >= 2*time.Minute {
		length = counted(int(takes.Round(time.Minute).Minutes()), "minute")
	}
	a.log.Info().Msgf("%s on Linux %s will take about %s if the flows fill their links", what, printable(kernel.Release), length)
}

// platform is what ran a scenario, as run prints it. It is empty for the simulator.
type platform struct {
	Kernel  string   `json:"kernel,omitempty"`
	QEMU    string   `json:"qemu,omitempty"`
	Ignored []string `json:"ignored,omitempty"`
}

func (p platform) line() string {
	if p.Kernel == "" {
		return ""
	}
	return "Kernel: Linux " + printable(p.Kernel) + "\n"
}

func (a *app) runOnLinux(ctx context.Context, f *runFlags, sc *scenario.Scenario) (result.Result, platform, error) {
	if f.on == onBoth {
		return result.Result{}, platform{}, usageErrorf("run takes --on simulator or --on linux; reproduce draws both")
	}
	if _, err := linux.Check(sc, a.known); err != nil { // before the user is sent to fetch a kernel
		return result.Result{}, platform{}, err
	}
	kernel, err := a.openKernel(&f.platformFlags)
	if err != nil {
		return result.Result{}, platform{}, err
	}
	defer kernel.Close()
	ignored, err := kernel.Check(sc)
	if err != nil {
		return result.Result{}, platform{}, err
	}
	a.announce("this run", kernel, linux.Estimate(sc))
	progress := a.newRunProgress(sc.Duration)
	defer progress.clear()
	ran, err := f.record(func(files packetFiles) (result.Result, error) {
		return kernel.Run(ctx, sc, linux.Watch{Progress: progress.reach, Trace: files.traceLines(), Capture: files.pcap})
	})
	return ran, platform{kernel.Release, kernel.Version, ignored}, err
}
