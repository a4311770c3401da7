package ns2

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
)

// ErrNotInstalled says that there is no ns to run.
var ErrNotInstalled = errors.New("ns is not on the PATH; on Debian, install the package ns2")

// Counters are what ns-2 and westbench both count for a TCP flow.
type Counters struct {
	Name          string `json:"name"`
	LastAck       int    `json:"last_ack"`
	Sent          int    `json:"sent"`
	Retransmitted int    `json:"retransmitted"`
	Timeouts      int    `json:"timeouts"`
}

// Outcome is what one run of ns gives.
type Outcome struct {
	Flows []Counters `json:"flows"`
}

// Installed returns ErrNotInstalled if Run cannot work here.
func Installed() error {
	if _, err := exec.LookPath("ns"); err != nil {
		return ErrNotInstalled
	}
	return nil
}

// Run runs a script made by Script in ns. Unless trace is empty, ns writes its trace to that file.
func Run(ctx context.Context, script []byte, trace string) (Outcome, error) {
	if err := Installed(); err != nil {
		return Outcome{}, err
	}
	dir, err := os.MkdirTemp("", "westbench-ns2-")
	if err != nil {
		return Outcome{}, err
	}
	defer func() { _ = os.RemoveAll(dir) }() // a leftover does no harm
	args := []string{filepath.Join(dir, "scenario.tcl")}
	if err := os.WriteFile(args[0], script, 0o600); err != nil {
		return Outcome{}, err
	}
	if trace != "" {
		args = append(args, trace)
	}
	var stdout, stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, "ns", args...)
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	if err := cmd.Run(); err != nil {
		return Outcome{}, fmt.Errorf("ns: %w: %.1000s%.1000s", err, stderr.Bytes(), stdout.Bytes())
	}
	var outcome Outcome
	if err := json.Unmarshal(stdout.Bytes(), &outcome); err != nil {
		return Outcome{}, fmt.Errorf("ns printed no counters: %w: %.1000s%.1000s", err, stderr.Bytes(), stdout.Bytes())
	}
	return outcome, nil
}
