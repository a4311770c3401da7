package agreement

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/westbench/westbench/internal/run/simulate"
	"github.com/westbench/westbench/variants"
)

// Linux 6.12.117 ran each pair once, on one link and without noise. The second flow starts half a second after the first.
func TestPairsShareALinkAsOnTheKernel(t *testing.T) {
	const limit, pairRepeats = 0.1, 3 // of the link
	var errors []float64
	for _, row := range readRows("testdata/pairs.csv") {
		name, mbps, rtt, queue, loss, seconds := row[0], number(row[1]), number(row[2]), row[3], number(row[4]), row[5]
		lossField := ""
		if loss > 0 {
			lossField = fmt.Sprintf(`, "loss": {"rate": %g}`, loss/100)
		}
		sc := declare(t, t.TempDir(), fmt.Sprintf(`"duration": "%ss", "tcp": {"segment": %s, "delayedAck": %s}, "jitter": {"send": 0},
			"links": {%q: {"from": "a", "to": "b", "rate": "%gMbps", "delay": "%gms", "queue": %s%s}},
			"flows": {"%[4]s-0": {"from": "a", "to": "b", "variant": %[9]q}, "%[4]s-1": {"from": "a", "to": "b", "variant": %[10]q, "start": "0.5s"}}`,
			seconds, row[6], row[7], name, mbps, rtt/2, queue, lossField, row[8], row[9]))
		var ours [2]float64
		for range pairRepeats {
			for i, flow := range must(simulate.Run(t.Context(), sc, variants.Builtin())).Flows {
				ours[i] += flow.Goodput.Mbps() / pairRepeats
				sc.Flows[i].Name += "+"
			}
			sc.Links[0].Delay += hostDelay / 2
		}
		kernel := [2]float64{number(row[10]), number(row[11])}
		off := max(math.Abs(ours[0]-kernel[0]), math.Abs(ours[1]-kernel[1])) / mbps
		errors = append(errors, 100*off)
		if !(off <= limit) {
			t.Errorf("%s: %s and %s get %.3g Mb/s, and on Linux %.3g", name, row[8], row[9], ours, kernel)
		}
	}
	slices.Sort(errors)
	t.Logf("%d pairs differ by %.1f %% of the link in the median, and at most by %.1f %%", len(errors), errors[len(errors)/2], slices.Max(errors))
}
