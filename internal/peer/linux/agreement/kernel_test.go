//go:build record

package agreement

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/westbench/westbench/internal/peer/linux"
	"github.com/westbench/westbench/internal/peer/linux/guest"
	"github.com/westbench/westbench/internal/peer/linux/linuxtest"
	"github.com/westbench/westbench/variants"
)

func TestMain(m *testing.M) {
	guest.Enter()
	os.Exit(m.Run())
}

// TestRecord adds to the record the runs that it lacks. Leave only its heading to record all again.
func TestRecord(t *testing.T) {
	kernel := linuxtest.Open(t, func(folder string) (*linux.Kernel, error) { return linux.Open(folder, variants.Builtin()) })
	if !strings.HasPrefix(kernel.Release, "6.12.") {
		t.Fatalf("%s is of Linux 6.12, not %s", recordFile, kernel.Release)
	}
	record := readRecord()
	var missing []run
	for _, p := range generate() {
		for _, r := range runsOf(p) {
			if _, recorded := record[r.key()]; !recorded {
				missing = append(missing, r)
			}
		}
	}
	for _, batch := range batches(missing) {
		ran, err := kernel.Run(t.Context(), scenarioOf(t, batch), linux.Watch{})
		if err != nil {
			t.Error(err)
			continue
		}
		t.Log(len(batch), "runs on", kernel.Release, ran.Warnings)
		rows := must(os.ReadFile(recordFile))
		for i, o := range outcomesOf(batch, ran) {
			r := batch[i]
			rows = fmt.Appendf(rows, "%s,%s,%d,%.5g,%d,%d,%d\n", r.name, r.fingerprint(), o.acknowledged, o.completion, o.retransmitted, o.timeouts, o.marks)
		}
		write(t, recordFile, string(rows))
	}
}
