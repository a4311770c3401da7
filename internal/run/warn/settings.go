package warn

import (
	"reflect"
	"strings"

	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/netsim/tcp"
)

// ofFlowSettings names what flows set in vain, and flows that are compared on different stacks.
func (w *Watcher) ofFlowSettings() {
	if linux, ns2 := w.Scenario.VariantsByStack(); linux != "" && ns2 != "" {
		w.add("%s", scenario.MixedStacks(linux, ns2))
	}
	for _, p := range w.populations() {
		f := p[0].Flow
		if ignored := ns2Settings(f); f.TCP.Linux && len(ignored) > 0 {
			w.add("flow %q runs on the Linux stack, which ignores %s", f.Name, strings.Join(ignored, ", "))
		}
		v, _ := w.Known.Find(f.Variant)
		for _, idle := range v.IdleConstants(f.Params, f.TCP) {
			w.add("params.%s of flow %q changes nothing; it needs %s", idle.Name, f.Name, idle.Needs)
		}
	}
}

// ns2Settings lists the flow's settings that only the ns-2 stack has, where they differ from the profile linux.
func ns2Settings(f *scenario.Flow) []string {
	var names []string
	if f.Recovery != "" {
		names = append(names, "recovery")
	}
	usual := reflect.ValueOf(tcp.LinuxDefaults().NS2Options)
	for field, value := range reflect.ValueOf(f.TCP.NS2Options).Fields() {
		if !value.Equal(usual.FieldByIndex(field.Index)) {
			names = append(names, "tcp."+field.Tag.Get("json"))
		}
	}
	return names
}
