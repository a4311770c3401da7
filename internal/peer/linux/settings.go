package linux

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/peer/linux/exchange"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
	"github.com/westbench/westbench/variants"
)

// kernelsOwn gives the kernel's name for each variant that runs as the kernel's own congestion control.
var kernelsOwn = map[string]string{
	"reno": "reno", "newreno": "reno", "sack": "reno", "westwood+": "westwood", "vegas": "vegas", "cubic": "cubic", "bbr": "bbr",
}

// modules are the hosts' network device and all of the kernel's congestion controllers.
var modules = []string{"drivers/net/tun", "net/ipv4/" + modulePrefix + "*"}

// modulePrefix comes before the name of a congestion control in the name of its module.
const modulePrefix = "tcp_"

// A smaller MTU has no room for TCP's options. The kernel cuts a segment to half of the first window.
const smallestSegment, largestSegment units.Bytes = 100, 16000

// The fields that the guest honours. Any other that is set is refused or listed, also one that is added later.
var (
	flowFields   = []string{"name", "from", "to", "count", "start", "stop", "during", "stagger", "access", "variant", "params", "recovery", "size", "rate", "rtt", "lastRtt", "tcp", "jitter"}
	optionFields = []string{"segment", "window", "initialWindow", "timestamps", "delayedAck", "minRto", "ecn", "linux", "vegasAlpha", "vegasBeta", "vegasGamma"}
)

// translation is a scenario in the kernel's terms.
type translation struct {
	job        exchange.Job
	parameters map[string]string
	ignored    map[string]bool
}

func refuse(format string, path []string, args ...any) error {
	return &scenario.FieldError{Path: path, Message: fmt.Sprintf(format, args...)}
}

// Check refuses what no kernel can do, and lists the settings that it would ignore.
func Check(sc *scenario.Scenario, known variants.Registry) (ignored []string, err error) {
	t, err := translate(sc, known)
	if err != nil {
		return nil, err
	}
	return slices.Sorted(maps.Keys(t.ignored)), nil
}

func translate(sc *scenario.Scenario, known variants.Registry) (*translation, error) {
	t := &translation{exchange.Job{Scenario: *sc, Flows: map[string]exchange.Settings{}}, map[string]string{}, map[string]bool{}}
	t.job.Scenario.Measures, t.job.Scenario.Arrivals = nil, nil
	copies := 0
	for i := range sc.Flows {
		if f := &sc.Flows[i]; f.Copies() > 0 {
			copies += f.Copies()
			if err := t.addFlow(f, known); err != nil {
				return nil, err
			}
		}
	}
	if copies == 0 || copies > exchange.MaxFlows {
		return nil, refuse("a run on Linux takes 1 to %d TCP flows, not %d", []string{"flows"}, exchange.MaxFlows, copies)
	}
	for i := range sc.Measures {
		if err := t.checkMeasure(&sc.Measures[i], sc.Flows); err != nil {
			return nil, err
		}
	}
	slices.Sort(t.job.Modules)
	t.job.Modules = slices.Compact(t.job.Modules)
	for _, path := range slices.Sorted(maps.Keys(t.parameters)) {
		if value := t.parameters[path]; value != "" {
			t.job.Parameters = append(t.job.Parameters, exchange.Parameter{Path: path, Value: value})
		}
	}
	return t, nil
}

func (t *translation) addFlow(f *scenario.Flow, known variants.Registry) error {
	at := func(field ...string) []string { return append([]string{"flows", f.Name}, field...) }
	v, _ := known.Find(f.Variant)
	o, name := f.TCP, kernelsOwn[v.Name]
	if module, named := strings.CutPrefix(v.Name, variants.LinuxPrefix); named {
		name = module
	}
	if hasOwnRecovery := v.NeedsNS2() || v.Recovery == tcp.Vegas && name == "" && v.Name != variants.GoPrefix+"vegas"; hasOwnRecovery {
		return refuse("%s has rules that are part of its loss recovery, and a kernel keeps its own recovery", at("variant"), v.Name)
	}
	for _, field := range differing(*f, scenario.Flow{}) {
		if !slices.Contains(flowFields, field) {
			return refuse("a run on Linux cannot do this", at(field))
		}
	}
	switch {
	case o.ELN:
		return refuse("Linux has no explicit loss notification", at("tcp", "eln"))
	case o.Segment < smallestSegment || o.Segment > largestSegment:
		return refuse("on Linux a segment has %d to %d bytes", at("tcp", "segment"), smallestSegment, largestSegment)
	}
	recovery, minRTO := cmp.Or(f.Recovery, v.Recovery), o.MinRTO
	if o.Linux {
		recovery = tcp.RACK
	} else {
		minRTO = max(minRTO, 2*o.Tick) // as in ns-2
	}
	t.job.Flows[f.Name] = exchange.Settings{Congestion: name, Stack: exchange.Stack{
		Segment: o.Segment, InitialWindow: o.InitialWindow, MinRTO: minRTO, Timestamps: o.Timestamps,
		SACK: o.Linux || recovery == tcp.SACK, DelayedAck: o.DelayedAck, ECN: o.ECN, Legacy: !o.Linux,
	}}
	if name != "" {
		t.job.Modules = append(t.job.Modules, modulePrefix+name)
	}
	t.noteIgnored(f, recovery, name != "")
	for path, value := range moduleParameters(name, o) {
		if other, set := t.parameters[path]; set && other != value {
			return refuse("all %s flows of a kernel share their constants, but these differ from another flow's", at("tcp"), name)
		}
		t.parameters[path] = value
	}
	return nil
}

func (t *translation) checkMeasure(m *scenario.Measure, flows []scenario.Flow) error {
	at := []string{"measure", m.Name, "of"}
	if m.Of == "exactRtt" {
		return refuse("the ACKs of Linux do not echo exact times; measure rtt, which it takes in microseconds", at)
	}
	for i := range flows {
		if f := &flows[i]; m.Of == "estimate" && m.Estimator == "" && m.Covers(f) && t.job.Flows[f.Name].Congestion != "" {
			return refuse("the kernel's own %[1]s does not tell its estimate; run %[2]s%[1]s, or name an estimator to ride along on its ACKs", at, f.Variant, variants.GoPrefix)
		}
	}
	return nil
}

// moduleParameters gives "" for those that keep the kernel's default.
func moduleParameters(name string, o tcp.Options) map[string]string {
	usual := tcp.LinuxDefaults()
	unless := func(isUsual bool, value int) string {
		if o.Linux && isUsual {
			return ""
		}
		return strconv.Itoa(value)
	}
	switch name {
	case "cubic":
		return map[string]string{"tcp_cubic/parameters/hystart": unless(true, 0)}
	case "vegas":
		return map[string]string{
			"tcp_vegas/parameters/alpha": unless(o.VegasAlpha == usual.VegasAlpha, o.VegasAlpha),
			"tcp_vegas/parameters/beta":  unless(o.VegasBeta == usual.VegasBeta, o.VegasBeta),
			"tcp_vegas/parameters/gamma": unless(o.VegasGamma == usual.VegasGamma, o.VegasGamma),
		}
	}
	return nil
}

func (t *translation) noteIgnored(f *scenario.Flow, recovery tcp.Recovery, kernelsOwn bool) {
	for _, field := range differing(f.TCP, tcp.LinuxDefaults()) {
		if !slices.Contains(optionFields, field) {
			t.ignored["tcp."+field] = true
		}
	}
	var constants map[string]json.RawMessage
	if kernelsOwn {
		_ = json.Unmarshal(f.Params, &constants) // there may be none
	}
	for name := range constants {
		t.ignored["params."+name] = true
	}
	if f.Jitter.Clock {
		t.ignored["jitter.clock"] = true
	}
	// Without SACK, Linux recovers as NewReno does.
	if recovery != tcp.RACK && recovery != tcp.SACK && recovery != tcp.NewReno {
		t.ignored["recovery "+string(recovery)] = true
	} else if recovery == tcp.RACK && f.Recovery != "" && f.Recovery != tcp.SACK && f.Recovery != tcp.RACK {
		t.ignored["recovery "+string(f.Recovery)] = true
	}
}

// differing returns the names, as files write them, of the fields in which two structs differ.
func differing[T any](a, b T) (names []string) {
	for _, field := range reflect.VisibleFields(reflect.TypeFor[T]()) {
		of := func(v T) any { return reflect.ValueOf(v).FieldByIndex(field.Index).Interface() }
		if !field.Anonymous && field.IsExported() && !reflect.DeepEqual(of(a), of(b)) {
			name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
			names = append(names, name)
		}
	}
	return names
}
