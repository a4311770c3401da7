package main

import (
	"context"
	"fmt"
	"path/filepath"
)

// scaling compares the cost of a segment in pairs of scenarios that differ in one thing.
func (b *bench) scaling(ctx context.Context) error {
	scenario := func(name string, set ...string) []string {
		return b.inWestbench(filepath.Join(home, "scaling", name+".cue"), set...)
	}
	const fqCodel = "links.l.fqCodel={}"
	fmt.Print("| Cost per segment of | Per segment | Baseline | Ratio | Peak memory | Baseline |\n|---|--:|--:|--:|--:|--:|\n")
	for _, row := range []struct {
		what              string
		changed, baseline []string
	}{
		{"Westwood+ over NewReno, lossy link", scenario("lossy", "flows.f.variant=westwood+"), scenario("lossy")},
		{"ABSE over NewReno, lossy link", scenario("lossy", "flows.f.variant=abse"), scenario("lossy")},
		{"TIBET over NewReno, lossy link", scenario("lossy", "flows.f.variant=tibet"), scenario("lossy")},
		{"The Linux stack over ns-2's NewReno, lossy link", scenario("lossy", "profile=linux"), scenario("lossy")},
		{"10,000 flows over 100, on the same 1 Gb/s network", scenario("shared-10000"), scenario("shared-100")},
		{"10,000 flows over 100, with 100 times the capacity", scenario("flows-10000"), scenario("flows-100")},
		{"A SACK window of 50,000 over 500, under loss", scenario("sack-50000"), scenario("sack-500")},
		{"BBR at ten times the window, 1 % loss", scenario("large-window"), scenario("large-window", "links.l.rate=1Gbps", "links.l.queue=2000")},
		{
			"BBR at ten times the window, 10 % loss", scenario("large-window", "links.l.loss.rate=0.1"),
			scenario("large-window", "links.l.loss.rate=0.1", "links.l.rate=1Gbps", "links.l.queue=2000"),
		},
		{"FQ-CoDel over drop-tail, 10,000 flows", scenario("crowded-queue", fqCodel), scenario("crowded-queue")},
		{"A million transfers over 100,000, under FQ-CoDel", scenario("short-transfers", fqCodel, "duration=1000s"), scenario("short-transfers", fqCodel, "duration=100s")},
	} {
		both, err := b.compare(ctx, row.changed, row.baseline)
		if err != nil {
			return err
		}
		u, base := both[0], both[1]
		fmt.Printf("| %s | %.0f ns | %.0f ns | %.2f | %.0f MiB | %.0f MiB |\n",
			row.what, u.nsPerSegment(), base.nsPerSegment(), u.nsPerSegment()/base.nsPerSegment(), u.peakMiB, base.peakMiB)
	}
	fmt.Println()
	return nil
}
