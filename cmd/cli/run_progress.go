package cli

import (
	"fmt"
	"os"
	"time"

	"github.com/rs/zerolog"
	"github.com/schollz/progressbar/v3"

	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/netsim/units"
)

const (
	barDelay    = time.Second // so that a quick run shows nothing
	barInterval = 200 * time.Millisecond
)

// runProgress shows how far one run has come in simulated time, as progress does for many.
type runProgress struct {
	out      *os.File
	log      zerolog.Logger
	duration units.Seconds
	terminal bool

	due *time.Timer
	bar *progressbar.ProgressBar
}

func (a *app) newRunProgress(duration units.Seconds) *runProgress {
	p := &runProgress{out: a.stderr, log: a.log, duration: duration, terminal: isTerminal(a.stderr), due: time.NewTimer(lineInterval)}
	if p.terminal {
		p.due.Reset(barDelay)
	}
	return p
}

// reach shows the simulated time, if a bar or a line is due. The engine calls it every few hundred events.
func (p *runProgress) reach(now units.Seconds) {
	select {
	case <-p.due.C:
	default:
		return
	}
	share := float64(now / p.duration)
	text := fmt.Sprintf("%s of %s s", scorecard.Number(float64(now)), scorecard.Number(float64(p.duration)))
	if !p.terminal {
		p.log.Info().Msgf("%s simulated, %.0f%%", text, 100*share)
		p.due.Reset(lineInterval)
		return
	}
	if p.bar == nil {
		p.bar = newBar(p.out, text)
	}
	p.bar.Describe(text)
	_ = p.bar.Set(min(int(share*barSteps), barSteps-1)) // a bar that cannot be drawn harms no result
	p.due.Reset(barInterval)
}

func (p *runProgress) clear() {
	if p.bar != nil {
		_ = p.bar.Clear()
	}
}
