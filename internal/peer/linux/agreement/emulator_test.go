package agreement

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/westbench/westbench/internal/run/simulate"
	"github.com/westbench/westbench/variants"
)

// The reference is one path, measured on Linux 6.1 and in part on 6.12 by another program, with losses of its own.
// The later kernel counts where both are given. Westwood+ on 6.1 counts data twice, so it is only printed.
func TestOnePathOfAnotherEmulator(t *testing.T) {
	const seeds, linkMbps = 5, 2
	for _, r := range readRows("../testdata/goodput.csv") {
		loss, mix, index, on61, on612 := r[3], strings.Split(r[5], "+"), must(strconv.Atoi(r[6])), r[9], r[12]
		var flows []string
		for i, name := range mix {
			name = strings.Replace(name, "westwood", "westwood+", 1)
			flows = append(flows, fmt.Sprintf(`"f%d": {"from": "a", "to": "b", "variant": %q, "jitter": {"start": "%[1]ds"}}`, i, name))
		}
		sc := declare(t, t.TempDir(), fmt.Sprintf(`"duration": "100s", "tcp": {"segment": 1000}, "jitter": {"send": 0}, "flows": {%s}, "links": {"l": {"from": "a", "to": "b",
			"rate": "2Mbps", "delay": "35ms", "queue": 18, "loss": {"rate": "%s%%"}}}`, strings.Join(flows, ","), loss))
		ours := 0.0
		for sc.Seed = 1; sc.Seed <= seeds; sc.Seed++ {
			ours += must(simulate.Run(t.Context(), sc, variants.Builtin())).Flows[index].Goodput.Mbps() / seeds
		}
		t.Logf("%s of %s at %s %%: ours %.3f, 6.1 %s, 6.12 %s", mix[index], r[5], loss, ours, on61, cmp.Or(on612, "-"))
		kernel := must(strconv.ParseFloat(cmp.Or(on612, on61), 64))
		limit := 0.1 * kernel
		if len(mix) > 1 {
			limit = 0.1 * linkMbps
		}
		if math.Abs(ours-kernel) > limit && (mix[index] != "westwood" || on612 != "") {
			t.Errorf("%s of %s at %s %% gets %.3f Mb/s, and Linux %.3f", mix[index], r[5], loss, ours, kernel)
		}
	}
}
