package main

import (
	"context"
	"fmt"
	"os/exec"
	"path/filepath"
)

// ns3Seconds is what ns-3 simulates. westbench simulates more, or the time would be that of its start.
const ns3Seconds = "60"

// againstNS3 times the Linux stack. The two models differ, so it compares the time for a delivered segment.
func (b *bench) againstNS3(ctx context.Context) error {
	program, source := filepath.Join(b.scratch, "dumbbell.exe"), filepath.Join(home, "ns3", "dumbbell")
	args := []string{"-O2", "-std=c++17", "-o", program, source + ".cc"}
	for _, module := range []string{"core", "network", "internet", "point-to-point", "applications", "traffic-control"} {
		args = append(args, "-lns3-"+module)
	}
	if out, err := exec.CommandContext(ctx, "g++", args...).CombinedOutput(); err != nil {
		return fmt.Errorf("this table needs Debian's g++ and libns3-dev: %w\n%s", err, out)
	}
	fmt.Print("| On a dumbbell, per segment delivered | ns-3 | westbench | Ratio |\n|---|--:|--:|--:|\n")
	for _, row := range []struct{ flows, ours, theirs string }{
		{"1", "cubic", "TcpCubic"}, {"4", "cubic", "TcpCubic"}, {"1", "bbr", "TcpBbr"}, {"4", "bbr", "TcpBbr"},
	} {
		both, err := b.compare(ctx,
			b.inWestbench(source+".cue", "flows.f.variant="+row.ours, "flows.f.count="+row.flows),
			[]string{program, row.theirs, row.flows, ns3Seconds})
		if err != nil {
			return err
		}
		ours, theirs := both[0].nsPerDelivery(), both[1].nsPerDelivery()
		fmt.Printf("| %s × %s | %.1f µs | %.0f ns | %.0f |\n", row.flows, row.ours, theirs/1000, ours, theirs/ours)
	}
	fmt.Println()
	return nil
}
