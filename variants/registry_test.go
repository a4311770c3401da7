package variants

import (
	"fmt"
	"reflect"
	"testing"

	"github.com/westbench/westbench/netsim/tcp"
)

func TestFindForgivesSpelling(t *testing.T) {
	for typed, want := range map[string]string{
		"Westwood+": "westwood+", "WestwoodPlus": "westwood+", "Westwood 2": "westwood2",
		"BA_TCP": "ba-tcp", "packetpair": "packet-pair", "westwod": "",
	} {
		if v, found := Builtin().Find(typed); v.Name != want || found != (want != "") {
			t.Errorf("Find(%q) = %q, %v; want %q", typed, v.Name, found, want)
		}
	}
}

func TestWithRefusesClashesAndBareStructs(t *testing.T) {
	if _, err := (Registry{}).With(Builtin()...); err != nil {
		t.Error(err)
	}
	for _, v := range []Variant{standard("New Reno", "", tcp.Reno), standard("", "", tcp.Reno), {Name: "mine"}} {
		if _, err := Builtin().With(v); err == nil {
			t.Errorf("%q was accepted", v.Name)
		}
	}
}

func TestOneFlowsConstantsDoNotBecomeTheDefaults(t *testing.T) {
	type constants struct {
		Gains []float64
		Named map[string]int
		Limit *int
	}
	fresh := func() constants { return constants{[]float64{1, 2}, map[string]int{"a": 1}, new(1)} }
	v := Define("mine", "", tcp.Reno, fresh(), func(constants, Flow) tcp.Controller { return nil })
	if _, err := v.Controller([]byte(`{"Gains":[9],"Named":{"a":9},"Limit":9}`), testFlow); err != nil {
		t.Fatal(err)
	}
	if got := *v.Defaults().(*constants); !reflect.DeepEqual(got, fresh()) {
		t.Errorf("the defaults became %+v", got)
	}
}

func TestVariantsTellWhichStackTheyNeed(t *testing.T) {
	var ns2, linux, pairs []string
	all := Builtin()
	for i, v := range all {
		if v.NeedsNS2() {
			ns2 = append(ns2, v.Name)
		}
		if v.NeedsLinux() {
			linux = append(linux, v.Name)
		}
		for _, w := range all[i:] {
			if v.DiffersOnlyInRecovery(w) {
				pairs = append(pairs, v.Name+"/"+w.Name)
			}
		}
	}
	const want = "[tahoe westwood-ucla westwood-ucla-newreno westwood-bari] [bbr] " +
		"[reno/newreno reno/sack newreno/sack westwood2/be westwood3/abse]"
	if got := fmt.Sprint(ns2, linux, pairs); got != want {
		t.Errorf("got %s", got)
	}
}
