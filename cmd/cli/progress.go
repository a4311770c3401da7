package cli

import (
	"fmt"
	"os"
	"sync"
	"time"

	"github.com/rs/zerolog"
	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/westbench/westbench/internal/run/plan"
)

const (
	barSteps     = 10_000
	lineInterval = 20 * time.Second // between lines of progress, when not on a terminal
)

// progress shows a bar on a terminal, and an occasional line elsewhere.
// It weighs runs by cost: the longest come first, so a count would crawl and then leap.
type progress struct {
	out *os.File
	log zerolog.Logger

	mu             sync.Mutex
	bar            *progressbar.ProgressBar
	runs, runsDone int
	cost, costDone float64
	lastLine       time.Time
	stage          string  // empty if one plan is all the work
	from, to       float64 // the shares of all the work at which the stage begins and ends
}

func (a *app) newProgress() *progress { return &progress{out: a.stderr, log: a.log, to: 1} }

func (p *progress) Stage(name string, from, to float64) {
	p.stage, p.from, p.to = name+": ", from, to
	if p.lastLine.IsZero() {
		p.lastLine = time.Now()
	}
}

func isTerminal(out *os.File) bool {
	return term.IsTerminal(int(out.Fd())) && os.Getenv("TERM") != "dumb"
}

func newBar(out *os.File, description string) *progressbar.ProgressBar {
	return progressbar.NewOptions(barSteps,
		progressbar.OptionSetWriter(out), progressbar.OptionSetDescription(description),
		progressbar.OptionSetWidth(30), progressbar.OptionThrottle(100*time.Millisecond),
		progressbar.OptionSetRenderBlankState(true))
}

func (p *progress) Start(pending []plan.Run) {
	p.runs, p.runsDone, p.cost, p.costDone = len(pending), 0, 0, 0
	for _, run := range pending {
		p.cost += run.Cost
	}
	switch {
	case len(pending) == 0:
	case isTerminal(p.out):
		p.bar = newBar(p.out, p.counts())
	case p.stage == "":
		p.lastLine = time.Now()
		p.log.Info().Msg("simulating " + counted(p.runs, "run"))
	}
}

func (p *progress) Done(run plan.Run) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.runsDone++
	p.costDone += run.Cost
	share := p.from + (p.to-p.from)*p.costDone/p.cost
	if p.bar != nil {
		p.bar.Describe(p.counts())
		_ = p.bar.Set(min(int(share*barSteps), barSteps-1)) // a bar that cannot be drawn harms no result
	} else if time.Since(p.lastLine) >= lineInterval {
		p.lastLine = time.Now()
		p.log.Info().Msgf("%s, %.0f%% of the work", p.counts(), 100*share)
	}
}

func (p *progress) counts() string { return fmt.Sprintf("%s%d/%d runs", p.stage, p.runsDone, p.runs) }

// Clear takes the bar off the screen. It comes back with the next run that is done.
func (p *progress) Clear() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.bar != nil {
		_ = p.bar.Clear()
	}
}
