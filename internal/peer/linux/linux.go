// Package linux runs a scenario's TCP flows on a real kernel.
//
// A guest runs them over netsim's links and logs their packets. The parent process then sends the logged packets over the
// same links again, and takes its measures and traces from that, with the code of a simulated run.
package linux

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/peer/linux/qemu"
	"github.com/westbench/westbench/internal/peer/pcap"
	"github.com/westbench/westbench/internal/run/simulate"
	"github.com/westbench/westbench/netsim/units"
	"github.com/westbench/westbench/variants"
)

// Kernel runs scenarios, also several at once.
type Kernel struct {
	*qemu.Machine
	known variants.Registry
}

// Open takes the newest kernel in a folder with boot/ and lib/modules/. Close it after the last run.
func Open(folder string, known variants.Registry) (*Kernel, error) {
	m, err := qemu.Open(folder, modules)
	if err != nil {
		return nil, err
	}
	return &Kernel{m, known}, nil
}

// Check refuses what this kernel cannot do, and lists the settings that it would ignore.
func (k *Kernel) Check(sc *scenario.Scenario) (ignored []string, err error) {
	t, err := k.translate(sc)
	if err != nil {
		return nil, err
	}
	return slices.Sorted(maps.Keys(t.ignored)), nil
}

// alwaysRACK is the first release in which tcp_recovery=0 no longer turns RACK off (its commit 1c120191dcec).
const alwaysRACK = "6.17"

// translate also refuses what other releases can do and this one cannot.
func (k *Kernel) translate(sc *scenario.Scenario) (*translation, error) {
	t, err := translate(sc, k.known)
	if err != nil {
		return nil, err
	}
	for _, f := range sc.Flows {
		s := t.job.Flows[f.Name]
		if named := strings.HasPrefix(f.Variant, variants.LinuxPrefix) && f.Copies() > 0; named && !slices.Contains(k.congestionControls(), s.Congestion) {
			return nil, refuse("Linux %s has no congestion control %q; it has %s",
				[]string{"flows", f.Name, "variant"}, k.Release, s.Congestion, strings.Join(k.congestionControls(), ", "))
		}
		if s.Legacy && s.SACK && qemu.CompareReleases(k.Release, alwaysRACK) >= 0 {
			return nil, refuse("the profile %s asks for SACK without RACK, which Linux %s no longer has; use a kernel older than %s, or the profile linux",
				[]string{"flows", f.Name}, sc.Profile, k.Release, alwaysRACK)
		}
	}
	return t, nil
}

// congestionControls lists those that the kernel has.
func (k *Kernel) congestionControls() []string {
	names := []string{"reno"} // which is no module
	for _, module := range k.Modules {
		if name, isTCP := strings.CutPrefix(module, modulePrefix); isTCP && name != "diag" { // that one serves ss(8)
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names
}

// Watch says what to tell of a run beside its result. Any of its fields may be nil.
type Watch struct {
	Progress func(now units.Seconds)
	Trace    func(simulate.Event) error
	Capture  io.Writer // takes the senders' packets as a pcap file
}

// Run is simulate.Run on the kernel.
func (k *Kernel) Run(ctx context.Context, sc *scenario.Scenario, watch Watch) (result.Result, error) {
	t, err := k.translate(sc)
	if err != nil {
		return result.Result{}, err
	}
	job, err := t.job.Encode()
	if err != nil {
		return result.Result{}, err
	}
	log, err := k.Boot(ctx, job, watch.Progress)
	if err != nil {
		return result.Result{}, err
	}
	defer func() { _ = log.Close() }()
	return t.measure(ctx, sc, k.known, log, watch)
}

func (t *translation) measure(ctx context.Context, sc *scenario.Scenario, known variants.Registry, log io.Reader, watch Watch) (result.Result, error) {
	r := &replay{Job: &t.job, log: bufio.NewReaderSize(log, 1<<16)}
	if watch.Capture != nil {
		capture, err := pcap.NewFile(watch.Capture)
		if err != nil {
			return result.Result{}, err
		}
		r.capture = capture
	}
	ran, err := simulate.RunOn(ctx, r, sc, known, watch.Trace)
	if err != nil {
		return result.Result{}, err
	}
	for i, c := range r.flows {
		ran.Flows[i].Controller = c.controller()
	}
	if len(t.ignored) > 0 {
		ran.Warnings = append(ran.Warnings, "Linux has no switch for these settings, and ignores them: "+strings.Join(slices.Sorted(maps.Keys(t.ignored)), ", "))
	}
	if r.lateness.matters() {
		ran.Warnings = append(ran.Warnings, fmt.Sprintf("the guest's processor cannot keep up: over %d %% of the packets came late by more than %d %% of their flow's round trip; lower the rates",
			latePercent, delayPercent))
	}
	return ran, nil
}

// Estimate guesses how long a run takes on one core, if its flows fill their links.
func Estimate(sc *scenario.Scenario) time.Duration {
	const boot, perSegment, perSecond = 6.0, 200e-6, 0.02
	tcpOnly := *sc
	tcpOnly.UDP, tcpOnly.Arrivals = nil, nil
	const longest = 1e9
	return time.Duration(min(longest, boot+perSegment*simulate.Cost(&tcpOnly)+perSecond*float64(sc.Duration))) * time.Second
}
