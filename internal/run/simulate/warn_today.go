package simulate

import (
	"reflect"
	"strings"

	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/netsim/tcp"
)

// warnOfOldSettings names what a flow on today's sender has set in vain.
func warnOfOldSettings(w *warnings, f *scenario.Flow) {
	var ignored []string
	if f.Recovery != "" {
		ignored = append(ignored, "recovery")
	}
	set, usual := reflect.ValueOf(f.TCP.NS2Options), reflect.ValueOf(tcp.LinuxDefaults().NS2Options)
	for i := range set.NumField() {
		if name := set.Type().Field(i).Tag.Get("json"); !set.Field(i).Equal(usual.Field(i)) {
			ignored = append(ignored, "tcp."+name)
		}
	}
	if len(ignored) > 0 {
		w.add("flow %q runs on today's sender, which ignores %s", f.Name, strings.Join(ignored, ", "))
	}
}
