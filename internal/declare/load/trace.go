package load

import (
	"bytes"
	"os"
	"path/filepath"
	"strconv"

	"github.com/westbench/westbench/internal/declare/sandbox"
	"github.com/westbench/westbench/internal/declare/textfile"
	"github.com/westbench/westbench/internal/declare/tree"
	"github.com/westbench/westbench/netsim"
)

// readTrace fills a link's trace from the file that n names, once for all the scenarios that name it.
// It returns an empty struct, as nothing is left to decode.
func (l *Loader) readTrace(trace *netsim.RateTrace, scenario, n *tree.Node) (*tree.Node, error) {
	if n.Kind != tree.String || n.Text == "" {
		return nil, tree.Errorf(`must be the path of a Mahimahi trace, such as "lte.down"`)
	}
	path := filepath.FromSlash(n.Text)
	if !filepath.IsAbs(path) {
		path = filepath.Join(folderOf(n, scenario), path)
	}
	known, ok := l.traces.Load(path)
	if !ok {
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			return nil, tree.Errorf("%s is a folder; name a trace in it", path)
		}
		data, err := textfile.Read(path)
		if err != nil {
			return nil, tree.Errorf("%s: %v", path, err)
		}
		known, err = parseTrace(path, data)
		if err != nil {
			return nil, err
		}
		l.traces.Store(path, known)
	}
	trace.Milliseconds, _ = known.([]int)
	return &tree.Node{Kind: tree.Struct}, nil
}

// folderOf returns the folder of the first node that a user wrote. For the command line that is the current one.
func folderOf(nodes ...*tree.Node) string {
	for _, n := range nodes {
		at := n.Position()
		switch file, found := sandbox.OnDisk(at.File); {
		case !found:
		case at.Line == 0:
			return "."
		default:
			return filepath.Dir(file)
		}
	}
	return "."
}

// ifRates ends the refusals of a file that may list rates over time, as many published traces do.
const ifRates = `if its numbers are rates, give them as the link's steps, such as [{at: "1s", rate: "700Mbps"}, …]`

// parseTrace reads the times, in milliseconds, at which a packet may leave.
func parseTrace(path string, data []byte) ([]int, error) {
	const latest = int(netsim.LongestRun * 1000)
	var times []int
	number, last := 0, 0
	for line := range bytes.Lines(data) {
		number++
		text := string(bytes.TrimSpace(line))
		if text == "" || text[0] == '#' {
			continue
		}
		at, err := strconv.Atoi(text)
		switch {
		case err != nil || at < 0:
			return nil, tree.Errorf("%s:%d: %.40q is not a time; a Mahimahi trace has one whole number of milliseconds on each line; "+ifRates, path, number, text)
		case at > latest:
			return nil, tree.Errorf("%s:%d: %d ms is later than any run ends; count the times from the start of the trace; "+ifRates, path, number, at)
		case at < last:
			return nil, tree.Errorf("%s:%d: %d is below the number above it, %d, and the times of a Mahimahi trace never fall; "+ifRates, path, number, at, last)
		}
		times, last = append(times, at), at
	}
	switch {
	case last == 0:
		return nil, tree.Errorf("%s: the trace has no time above 0, so it has no length; a single line of 1 means 12 Mb/s", path)
	case looksLikeRates(times):
		return nil, tree.Errorf("%s: read as the times of a Mahimahi trace, it sends nothing for its first %d ms of %d, and only %d packets in all; "+
			"count times from the start of the trace; "+ifRates, path, times[0], last, len(times))
	}
	return times, nil
}

// looksLikeRates recognises a few rising numbers that begin far from 0. No recorded link is silent for the first
// half of its trace and then carries less than about 1 Mb/s on average.
func looksLikeRates(times []int) bool {
	const longestMeanGap = 12 // milliseconds between packets of 1500 bytes
	first, last := times[0], times[len(times)-1]
	return first < last && 2*first > last && last > longestMeanGap*len(times)
}
