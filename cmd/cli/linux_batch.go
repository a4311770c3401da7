package cli

import (
	"context"
	"time"

	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/peer/linux"
	"github.com/westbench/westbench/internal/pipeline"
	"github.com/westbench/westbench/internal/run/cache"
	"github.com/westbench/westbench/internal/run/plan"
)

// arguments returns the flags as a Slurm task needs them.
func (f *platformFlags) arguments() []string {
	var args []string
	if f.on.usesLinux() {
		args = append(args, "--on", string(f.on))
	}
	if f.kernel != "" {
		args = append(args, "--kernel", f.kernel)
	}
	return args
}

// runPipeline is pipeline.Run on the platform that the flags choose.
func (a *app) runPipeline(ctx context.Context, f *platformFlags, source pipeline.Source, simulator *pipeline.Executor, output pipeline.Output) (*pipeline.Outcome, error) {
	if err := f.checkPlatform(); err != nil {
		return nil, err
	}
	if !f.on.usesLinux() {
		return pipeline.Run(ctx, source, simulator, output)
	}
	kernel, err := a.openKernel(f)
	if err != nil {
		return nil, err
	}
	defer kernel.Close()
	// The kernel's folder is left out of the stored command, which must be the same on any machine.
	source.Platform = kernelPlatform(kernel, "--on "+string(f.on))
	guests := a.onKernel(*simulator, kernel)
	if f.on == onBoth {
		return pipeline.RunSideBySide(ctx, source, guests, simulator, output)
	}
	return pipeline.Run(ctx, source, guests, output)
}

// kernelPlatform describes a kernel to the pipeline, with the flags that choose it in a printed command.
func kernelPlatform(kernel *linux.Kernel, flags string) *pipeline.Platform {
	return &pipeline.Platform{
		Name: "Linux " + kernel.Release, Flags: flags,
		Check: func(sc *scenario.Scenario) error { _, err := kernel.Check(sc); return err },
	}
}

func (a *app) onKernel(x pipeline.Executor, kernel *linux.Kernel) *pipeline.Executor {
	x.Simulate = func(ctx context.Context, sc *scenario.Scenario) (result.Result, error) {
		return kernel.Run(ctx, sc, linux.Watch{})
	}
	x.Progress = &announcing{x.Progress, a, kernel, x.Jobs}
	if open := x.Cache; open != nil {
		x.Cache = func() (*cache.Cache, error) {
			c, err := open()
			if err != nil {
				return nil, err
			}
			return c.On(kernel.Identity), nil
		}
	}
	return &x
}

// announcing is progress that first says how long the runs will take.
type announcing struct {
	pipeline.Progress
	app    *app
	kernel *linux.Kernel
	jobs   int
}

func (p *announcing) Start(pending []plan.Run) {
	var total, longest float64
	for _, run := range pending {
		takes := linux.Estimate(run.Scenario(nil)).Seconds()
		total, longest = total+takes, max(longest, takes)
	}
	const century = 3e9
	p.app.announce(counted(len(pending), "run"), p.kernel, time.Duration(min(century, max(longest, total/float64(p.jobs))))*time.Second)
	p.Progress.Start(pending)
}
