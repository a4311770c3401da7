package cli

import (
	"os"
	"runtime/debug"
)

// collectLessOften spares most single runs any garbage collection. The first one takes several milliseconds,
// as it scans the libraries' large tables.
func collectLessOften() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(200)
	}
}

// ballast counts as live heap, and so puts off the next collection. It is never touched, so it takes no real memory.
var ballast []byte

// leaveRoomForGarbage makes collections rarer in commands that evaluate whole papers or make many runs. Their live heap
// is small, so the collector would run all the time, and a simulation is much slower while it does.
func leaveRoomForGarbage() {
	if os.Getenv("GOGC") == "" && ballast == nil {
		ballast = make([]byte, 64<<20)
	}
}
