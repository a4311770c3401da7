package simulate

import (
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
)

// constants are those of a variant that differ from its defaults, by name.
type constants map[string]json.RawMessage

// with returns a copy in which one constant has another value, or for nil its default.
func (c constants) with(name string, value json.RawMessage) constants {
	changed := maps.Clone(c)
	if changed[name] = value; value == nil {
		delete(changed, name)
	}
	return changed
}

func (c constants) json() json.RawMessage {
	text, _ := json.Marshal(c) // its values are JSON already
	return text
}

// warnOfConstants names the constants that change nothing. It knows no variant: it leaves each constant out of
// a short rehearsal, and if that goes as before, out of the run itself, which must then end as it did.
func (r *run) warnOfConstants(ctx context.Context, w *warnings) {
	ctx = netsim.WithProgress(ctx, nil)
	bare := *r.sc
	bare.Flows, bare.Measures = slices.Clone(bare.Flows), nil
	var suspects warnings
	inEffect := map[string]json.RawMessage{} // by variant and constants
	for i := range bare.Flows {
		f := &bare.Flows[i]
		var set constants
		if json.Unmarshal(f.Params, &set) != nil || f.Copies() == 0 {
			continue
		}
		key := f.Variant + string(f.Params)
		if inEffect[key] == nil {
			kept := set
			for _, c := range (rehearsal{r, f}).idleConstants(ctx, set) {
				suspects.add("params.%s of flow %q changes nothing%s", c.name, f.Name, c.remedy)
				kept = kept.with(c.name, nil)
			}
			inEffect[key] = kept.json()
		}
		f.Params = inEffect[key]
	}
	if len(suspects) > 0 && r.ending() == r.endingOf(ctx, &bare) {
		*w = append(*w, suspects...)
	}
}

// ending describes the senders at the end of a run.
func (r *run) ending() string {
	var text strings.Builder
	for _, f := range r.flows {
		fmt.Fprint(&text, f.Counters().State())
		if e, ok := f.Controller.(tcp.Estimating); ok {
			fmt.Fprint(&text, e.Estimate(r.sc.Duration))
		}
	}
	return text.String()
}

// endingOf runs another scenario. An error is an ending like any other.
func (r *run) endingOf(ctx context.Context, sc *scenario.Scenario) string {
	other, err := build(sc, r.known)
	if err == nil {
		err = other.net.Run(ctx)
	}
	if err != nil {
		return err.Error()
	}
	return other.ending()
}
