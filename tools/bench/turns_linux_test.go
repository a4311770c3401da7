package main

import (
	"strings"
	"testing"
	"time"
)

func shell(script string) *contender { return &contender{args: []string{"sh", "-c", script}} }

func TestTheFasterSideIsRepeatedWhileTheSlowerRuns(t *testing.T) {
	count := t.TempDir() + "/count"
	fast := shell(`echo >> "$0"; echo fast`)
	slow := shell(`until [ -f "$0" ] && [ "$(wc -l < "$0")" -ge 3 ]; do :; done; echo slow`)
	fast.args, slow.args = append(fast.args, count), append(slow.args, count)
	if err := inTurns(t.Context(), time.Nanosecond, fast, slow); err != nil {
		t.Fatal(err)
	}
	if fast.runs < 3 || slow.runs != 1 || string(fast.output) != "fast\n" || string(slow.output) != "slow\n" {
		t.Errorf("%d runs printed %q, and %d printed %q", fast.runs, fast.output, slow.runs, slow.output)
	}
}

func TestWithoutALeastTimeEachSideRunsOnce(t *testing.T) {
	fast, slow := shell("true"), shell("sleep 0.3")
	if err := inTurns(t.Context(), 0, fast, slow); err != nil || fast.runs != 1 || slow.runs != 1 {
		t.Errorf("%d and %d runs, error %v", fast.runs, slow.runs, err)
	}
}

func TestEachSideRunsAtLeastItsRepeats(t *testing.T) {
	for _, least := range []time.Duration{0, time.Nanosecond} {
		a, b := shell("true"), shell("true")
		a.repeats, b.repeats = 3, 3
		if err := inTurns(t.Context(), least, a, b); err != nil || a.runs < 3 || b.runs < 3 {
			t.Errorf("least time %v: %d and %d runs, error %v", least, a.runs, b.runs, err)
		}
	}
}

func TestAFailureIsReportedAndEndsTheOtherSide(t *testing.T) {
	endless := shell("while :; do :; done")
	err := inTurns(t.Context(), 0, endless, shell("echo $((6*7)) >&2; exit 3"))
	if err == nil || !strings.Contains(err.Error(), "exit status 3\n42") || endless.runs != 0 {
		t.Errorf("error %v, and %d runs of the endless side", err, endless.runs)
	}
}
