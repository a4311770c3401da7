package agreement

import (
	"encoding/csv"
	"os"
	"strconv"

	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/netsim/units"
)

// The record has a row for each run.
const (
	recordFile    = "testdata/linux-6.12.csv"
	recordHeading = "run,fingerprint,acknowledged,completion_s,retransmitted,timeouts"
)

// An outcome is what one run gave.
type outcome struct {
	acknowledged  int           // segments
	completion    units.Seconds // of a transfer; 0 if it did not finish
	retransmitted int
	timeouts      int
}

func outcomeOf(f result.Flow) outcome {
	return outcome{max(0, f.LastAck), f.Completion, f.Retransmitted, f.Timeouts}
}

// readRows leaves out the heading.
func readRows(name string) [][]string {
	file := must(os.Open(name))
	defer func() { _ = file.Close() }()
	return must(csv.NewReader(file).ReadAll())[1:]
}

// A recordKey is a run's name and its fingerprint.
type recordKey [2]string

func (r run) key() recordKey { return recordKey{r.name, r.fingerprint()} }

func readRecord() map[recordKey]outcome {
	record := map[recordKey]outcome{}
	for _, row := range readRows(recordFile) {
		record[recordKey(row[:2])] = outcome{
			must(strconv.Atoi(row[2])), units.Seconds(must(strconv.ParseFloat(row[3], 64))), must(strconv.Atoi(row[4])), must(strconv.Atoi(row[5])),
		}
	}
	return record
}
