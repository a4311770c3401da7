package simulate

import (
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
	"sync"

	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
)

// rehearsal tries a flow's variant on about 3000 packets, with a long and a short round trip, random losses,
// blackouts, a full queue and delayed ACKs.
type rehearsal struct {
	*run
	flow *scenario.Flow
}

// rehearsalSeeds guard against chance: some constants act only on rare events.
var rehearsalSeeds = []int{1, 2, 3, 4}

// idleConstant is one that changes nothing in a rehearsal.
type idleConstant struct{ name, remedy string }

// cast is all that a rehearsal depends on.
type cast struct {
	variant, params string
	recovery        tcp.Recovery
	options         tcp.Options
}

// rehearsals are the outcomes so far.
type rehearsals struct {
	mutex sync.Mutex
	idle  map[cast][]idleConstant
}

func (r *rehearsals) recall(key cast) (idle []idleConstant, ok bool) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	idle, ok = r.idle[key]
	return idle, ok
}

func (r *rehearsals) keep(key cast, idle []idleConstant) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.idle == nil {
		r.idle = map[cast][]idleConstant{}
	}
	r.idle[key] = idle
}

func (s rehearsal) idleConstants(ctx context.Context, set constants) (idle []idleConstant) {
	key := cast{s.flow.Variant, string(s.flow.Params), s.flow.Recovery, s.flow.TCP}
	if known, ok := s.rehearsals.recall(key); ok {
		return known
	}
	kept := set
	for _, name := range slices.Sorted(maps.Keys(set)) {
		if !s.ever(ctx, true, kept, name) {
			idle, kept = append(idle, idleConstant{name, s.remedy(ctx, set, name)}), kept.with(name, nil)
		}
	}
	if ctx.Err() == nil {
		s.rehearsals.keep(key, idle)
	}
	return idle
}

// ever reports whether, at some seed, leaving the constant out makes a difference, or with differs false, none.
func (s rehearsal) ever(ctx context.Context, differs bool, set constants, name string) bool {
	return slices.ContainsFunc(rehearsalSeeds, func(seed int) bool {
		return differs == (s.endingOf(ctx, s.scenario(set, seed)) != s.endingOf(ctx, s.scenario(set.with(name, nil), seed)))
	})
}

func (s rehearsal) scenario(set constants, seed int) *scenario.Scenario {
	const packetsPerSecond = 150
	plain := scenario.Flow{
		Name: "plain", Placement: scenario.Placement{From: "a", To: "b"},
		Variant: s.flow.Variant, Params: set.json(), Recovery: s.flow.Recovery, TCP: s.flow.TCP,
	}
	plain.TCP.Window, plain.TCP.InitialWindow, plain.TCP.DelayedAck = 0, 2, false
	late := plain
	late.Name, late.Start, late.TCP.DelayedAck = "late", 3, true
	plain.Access = &scenario.Access{Rate: 1e9, Delay: 0.03, Queue: 1000}
	fading := &netsim.TwoState{Fixed: true, Good: netsim.ChannelState{Duration: 8, Rate: 0.02}, Bad: netsim.ChannelState{Duration: 2, Rate: 1}}
	return &scenario.Scenario{
		Duration: 28, Seed: seed, Flows: []scenario.Flow{plain, late},
		Links: []scenario.Link{{Name: "l", LinkConfig: netsim.LinkConfig{
			From: "a", To: "b", Rate: units.BitsPerSecond(packetsPerSecond * plain.TCP.Segment.Bits()), Delay: 0.005, Queue: 10,
			Loss: &netsim.Loss{TwoState: fading, Direction: netsim.Both},
		}}},
	}
}

// remedy looks for a choice or a switch among the other constants under which this one always matters.
func (s rehearsal) remedy(ctx context.Context, set constants, name string) string {
	v, _ := s.known.Find(s.flow.Variant)
	t := reflect.TypeOf(v.Defaults()).Elem()
	if t.Kind() != reflect.Struct {
		return ""
	}
	for _, field := range reflect.VisibleFields(t) {
		other, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		for _, value := range choicesOf(field) {
			if other != name && !s.ever(ctx, false, set.with(other, json.RawMessage(value)), name) {
				return fmt.Sprintf("; it needs %s: %s", other, value)
			}
		}
	}
	return ""
}

// choicesOf returns, as JSON, the values of a field that has only a few.
func choicesOf(field reflect.StructField) []string {
	if field.Type.Kind() == reflect.Bool {
		return []string{"true", "false"}
	}
	var choices []string
	for choice := range strings.FieldsFuncSeq(field.Tag.Get("enum"), func(r rune) bool { return r == ',' }) {
		choices = append(choices, `"`+choice+`"`)
	}
	return choices
}
