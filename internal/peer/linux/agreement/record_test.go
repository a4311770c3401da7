package agreement

import (
	"encoding/csv"
	"os"
	"strconv"

	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/netsim/units"
)

// The record has a row for each run.
const recordFile = "testdata/linux-6.12.csv"

// An outcome is what one run gave.
type outcome struct {
	acknowledged  int           // segments
	completion    units.Seconds // of a transfer; 0 if it did not finish
	retransmitted int
	timeouts      int
	marks         int // 0 unless the path counts them
}

// outcomesOf takes the result of scenarioOf(runs).
func outcomesOf(runs []run, ran result.Result) (all []outcome) {
	for i, f := range ran.Flows {
		o := outcome{acknowledged: max(0, f.LastAck), completion: f.Completion, retransmitted: f.Retransmitted, timeouts: f.Timeouts}
		if runs[i].countsMarks {
			o.marks, ran.Readings = int(ran.Readings[0].Value), ran.Readings[1:]
		}
		all = append(all, o)
	}
	return all
}

func number(text string) float64 { return must(strconv.ParseFloat(text, 64)) }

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
			int(number(row[2])), units.Seconds(number(row[3])), int(number(row[4])), int(number(row[5])), int(number(row[6])),
		}
	}
	return record
}
