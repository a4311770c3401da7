package agreement

import (
	"fmt"
	"hash/crc32"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/westbench/westbench/internal/declare/load"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/netsim/units"
	"github.com/westbench/westbench/variants"
)

// A run is a path with one set of random numbers. A link's random numbers depend on its name alone, so the kernel
// and the simulator lose the same transmissions.
type run struct {
	*path
	name  string
	start units.Seconds // within the first second, so that the flows of one boot do not wait for each other
}

func runsOf(p *path) (runs []run) {
	for i := range p.runs() {
		name := fmt.Sprintf("%s-%d", p.name, i)
		runs = append(runs, run{p, name, units.Seconds(diceFor(name).IntN(10000)) / 10000})
	}
	return runs
}

func (r run) time(t units.Seconds) string { return fmt.Sprintf(`"%.5fs"`, r.start+t) }

// link and flow write out every setting that matters, so that no change of a default moves the comparison.
func (r run) link() string {
	fields := fmt.Sprintf(`"from": "%s-a", "to": "%[1]s-b", "rate": "%.0fbps", "delay": "%.5fs", "queue": %d`, r.name, r.rate, r.rtt/2, r.queue)
	var steps []string
	for _, s := range r.steps {
		change := fmt.Sprintf(`"rate": "%.0fbps"`, s.rate)
		if s.delay > 0 {
			change = fmt.Sprintf(`"delay": "%.5fs"`, s.delay)
		}
		steps = append(steps, fmt.Sprintf(`{"at": %s, %s}`, r.time(s.at), change))
	}
	if steps != nil {
		fields += `, "steps": [` + strings.Join(steps, ", ") + "]"
	}
	if r.trace != nil {
		fields += fmt.Sprintf(`, "trace": "%s.trace"`, r.path.name)
	}
	if r.loss > 0 {
		fields += fmt.Sprintf(`, "loss": {"rate": %g, "direction": %q}`, r.loss, r.lossWay)
	}
	if r.jitter > 0 {
		fields += fmt.Sprintf(`, "jitter": "%.5fs"`, r.jitter)
	}
	if r.reorder > 0 {
		fields += fmt.Sprintf(`, "reorder": {"rate": %g, "delay": "%.5fs"}`, r.reorder, r.reorderDelay)
	}
	switch r.discipline {
	case "red":
		fields += `, "red": {"min": 3, "max": 12, "weight": 0.02, "maxProbability": 0.1, "meanPacket": 1500, "gentle": true, "bytes": false}`
	case "codel", "fqCodel":
		fields += fmt.Sprintf(`, %q: {"target": "5ms", "interval": "100ms"}`, r.discipline)
	}
	return fmt.Sprintf("%q: {%s}", r.name, fields)
}

func (r run) flow() string {
	fields := fmt.Sprintf(`"from": "%s-a", "to": "%[1]s-b", "variant": %q, "tcp": {"segment": %d, "delayedAck": true, "ecn": %t}`,
		r.name, r.variant, segment, r.ecn)
	if r.size > 0 {
		fields += fmt.Sprintf(`, "size": %d`, r.size)
	}
	if r.writeRate > 0 {
		fields += fmt.Sprintf(`, "rate": "%.0fbps"`, r.writeRate)
	}
	if r.pauses == nil {
		return fmt.Sprintf(`%q: {%s, "start": %s}`, r.name, fields, r.time(0))
	}
	periods := `{"from": ` + r.time(0)
	for _, p := range r.pauses {
		periods += fmt.Sprintf(`, "to": %s}, {"from": %s`, r.time(p.from), r.time(p.to))
	}
	return fmt.Sprintf(`%q: {%s, "during": [%s, "to": "%gs"}]}`, r.name, fields, periods, r.end())
}

// end is when the run's scenario ends.
func (p *path) end() units.Seconds { return p.duration + 1 }

// fingerprint shows whether a row of the record was made on this very run.
func (r run) fingerprint() string {
	return fmt.Sprintf("%08x", crc32.ChecksumIEEE(fmt.Append(nil, r.link(), r.flow(), r.trace, r.duration)))
}

// scenarioOf puts runs of one duration side by side.
func scenarioOf(t *testing.T, runs []run) *scenario.Scenario {
	folder := t.TempDir()
	var links, flows, measures []string
	for _, r := range runs {
		links, flows = append(links, r.link()), append(flows, r.flow())
		if r.countsMarks {
			measures = append(measures, fmt.Sprintf(`%q: {"of": "marks", "link": %[1]q}`, r.name))
		}
		if r.trace != nil {
			lines := strings.ReplaceAll(strings.Trim(fmt.Sprint(r.trace), "[]"), " ", "\n")
			write(t, filepath.Join(folder, r.path.name+".trace"), lines+"\n")
		}
	}
	return declare(t, folder, fmt.Sprintf(`"duration": "%gs", "links": {%s}, "flows": {%s}, "measure": {%s}`,
		runs[0].end(), strings.Join(links, ",\n"), strings.Join(flows, ",\n"), strings.Join(measures, ",\n")))
}

func declare(t *testing.T, folder, fields string) *scenario.Scenario {
	file := filepath.Join(folder, "paths.json")
	write(t, file, `{"scenario": {"profile": "linux", `+fields+"}}")
	sc, err := load.New(variants.Builtin(), load.Options{}).Scenario(file)
	if err != nil {
		t.Fatal(err)
	}
	return sc
}

func write(t *testing.T, file, text string) {
	if err := os.WriteFile(file, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

// batches groups runs into scenarios that one boot can carry without holding packets up.
func batches(runs []run) (all [][]run) {
	const mostRuns, mostSegmentsPerSecond = 150, 8000
	type kind struct {
		duration        units.Seconds
		heldOut, traced bool
	}
	filling := map[kind]int{} // the place in all of each kind's last batch
	load := map[kind]float64{}
	for _, r := range runs {
		k := kind{r.duration, r.heldOut, r.trace != nil}
		i, begun := filling[k]
		if !begun || len(all[i]) == mostRuns || load[k] > mostSegmentsPerSecond {
			i = len(all)
			all, filling[k], load[k] = append(all, nil), i, 0
		}
		all[i] = append(all[i], r)
		load[k] += r.expectedSegments() / float64(r.duration)
	}
	return all
}
