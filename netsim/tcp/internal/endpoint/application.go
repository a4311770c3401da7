package endpoint

import (
	"math"

	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
)

// application supplies a sender with data by moving Sender.Written. Without a rate it writes all at once when it
// starts, as ns-2's FTP does. With one it writes a segment at a time, and what TCP cannot send yet waits without limit.
// A stop discards what has not been sent.
type application struct {
	sender   *Sender
	send     func()           // has the stack send what it may
	commands []netsim.Instant // those to come: start, stop, start, …
	timer    netsim.Timer
	dueAt    units.Seconds // of the timer
	segment  units.Bytes
	total    int // segments to send in all, the SYN included

	writeGap    units.Seconds // between two segments; 0 without a rate
	startedAt   units.Seconds
	writes      int  // since the start
	writeIsNext bool // the timer is set for a write, and not for a command

	done   bool
	doneAt units.Seconds
}

func (a *application) init(s *Sender, c tcp.Config, send func()) {
	a.sender, a.send, a.segment, a.total = s, send, c.Options.Segment, math.MaxInt/2
	if c.Size > 0 {
		a.total = int((c.Size-1)/a.segment) + 1
		if s.SendsSYN {
			a.total++
		}
	}
	if c.Rate > 0 {
		a.writeGap = c.Rate.TimeFor(a.segment)
	}
	during := c.During
	if len(during) == 0 {
		during = []netsim.Interval{{From: 0, To: netsim.Never}}
	}
	for _, period := range during {
		a.commands = append(a.commands, s.Net.Scripted(period.From), s.Net.Scripted(period.To))
	}
	a.timer.Init(s.Net, a.onTimer)
	a.setTimer()
}

// running reports whether the next command is a stop.
func (a *application) running() bool { return len(a.commands)%2 == 1 }

// setTimer waits for the next write or the next command, whichever comes first.
func (a *application) setTimer() {
	s := a.sender
	a.dueAt = netsim.Never
	if len(a.commands) > 0 {
		a.dueAt = a.commands[0].At
	}
	now := s.Now.At
	wait := max(0, a.startedAt+units.Seconds(units.Seconds(a.writes)*a.writeGap)-now)
	a.writeIsNext = a.running() && s.Written < a.total && now+wait < a.dueAt
	if a.writeIsNext {
		a.dueAt = now + wait
		a.timer.Set(now, wait)
	} else if len(a.commands) > 0 {
		a.timer.SetAt(a.commands[0])
	}
	s.noteDeadlines()
}

func (a *application) onTimer(now netsim.Instant) {
	s := a.sender
	s.Timer.CatchUp(now)
	s.Probes.CatchUp(now.At)
	s.Now = now
	if a.writeIsNext {
		s.Written++
		a.writes++
	} else {
		a.obeyCommand()
	}
	a.setTimer()
	a.send()
	s.ShowChange()
}

func (a *application) obeyCommand() {
	s := a.sender
	a.commands = a.commands[1:]
	switch {
	case !a.running():
		// This is the highest segment, not the one above it. So, as in ns-2, a stopped sender of that stack
		// does not resend its last segment after a timeout.
		s.Written = max(0, s.Highest)
	case a.writeGap == 0:
		s.Written = a.total
	default:
		first := s.Highest + 1 // the segment that this write fills
		if s.SendsSYN {
			first = max(first, 1)
		}
		s.Written = min(first+1, a.total)
		a.startedAt, a.writes = s.Now.At, 1
	}
}

// PushFlag returns Push for a segment that ends a write: the last of a transfer, and each of an application with a rate.
func (s *Sender) PushFlag(number int) netsim.Flags {
	if number == s.app.total-1 || s.app.writeGap > 0 {
		return netsim.Push
	}
	return 0
}

// Done reports whether a transfer with a size has been acknowledged in full.
func (s *Sender) Done() bool { return s.app.done }

// Completes follows each ACK, and reports whether the whole transfer is acknowledged.
func (s *Sender) Completes() bool {
	if s.Acked < s.Written-1 || s.Acked < s.app.total-1 { // the first test spares most ACKs a cache line
		return false
	}
	if !s.app.done {
		s.app.done, s.app.doneAt = true, s.Now.At
	}
	return true
}
