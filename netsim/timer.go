package netsim

import (
	"github.com/westbench/westbench/netsim/internal/events"
	"github.com/westbench/westbench/netsim/internal/scheduler"
	"github.com/westbench/westbench/netsim/units"
)

// Never is later than any event.
const Never = events.Never

// Instant is the time At which something happens. Its second field, Scheduled, is the time at which ns-2 would have
// scheduled that event, and decides between simultaneous events. An agent hands on the instant that it was called with.
type Instant = events.Instant

// Scripted returns the instant of a command that is set before the run. It precedes every packet and
// timer due at that time, and follows the commands set earlier.
func (n *Network) Scripted(at units.Seconds) Instant {
	const longBeforeTheRun = -1 << 50
	n.commands++
	return Instant{At: at, Scheduled: longBeforeTheRun + units.Seconds(n.commands)}
}

// Timer calls a function at a deadline. Moving the deadline later, as TCP does on every ACK, costs next to nothing.
// Embed it by value and call Init; it must not be copied afterwards. Its other methods are:
//
//	Set(now, delay)   starts or restarts it, to expire after delay
//	SetAt(instant)    starts or restarts it, to expire at that instant
//	Stop()            cancels it
//	Running()         reports whether it is set, which it is not while it expires
//	Deadline()        returns when it expires, or Never
//	CatchUp(now)      expires it, as often as it takes, up to now; see Network.RunAhead
//	Due(now)          reports whether CatchUp may have something to do
type Timer struct{ timer }

type timer = scheduler.Timer

// Init prepares a stopped timer.
func (t *Timer) Init(n *Network, expire func(now Instant)) { n.scheduler.InitTimer(&t.timer, expire) }
