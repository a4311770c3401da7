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

// ballast is never touched, so it takes no memory. It only counts as live.
var ballast []byte

// leaveRoomForGarbage is for commands that evaluate whole papers or make many runs. Their heap is small, so it would be
// collected all the time, and a run is much slower meanwhile.
func leaveRoomForGarbage() {
	if os.Getenv("GOGC") == "" && ballast == nil {
		ballast = make([]byte, 32<<20)
	}
}
