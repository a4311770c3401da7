//go:build linux && amd64

package guest

import (
	"bytes"
	"strings"
	"testing"

	"github.com/cilium/ebpf/btf"
)

// The types here are made up, and nothing is loaded into any kernel.
func TestAKernelWithoutStructOpsIsNamedAsTheCause(t *testing.T) {
	word := &btf.Int{Name: "u32", Size: 4}
	unnamed := &btf.Union{Size: 4, Members: []btf.Member{{Name: "frto", Type: word, Offset: 3, BitfieldSize: 1}}}
	inner := &btf.Struct{Name: "inner", Size: 8, Members: []btf.Member{{Name: "first", Type: word}, {Type: unnamed, Offset: 32}}}
	sock := &btf.Struct{Name: "tcp_sock", Size: 12, Members: []btf.Member{{Name: "snd_cwnd", Type: word}, {Name: "conn", Type: inner, Offset: 32}}}
	builder, err := btf.NewBuilder([]btf.Type{sock}, nil)
	if err != nil {
		t.Fatal(err)
	}
	raw, err := builder.Marshal(nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	types, err := btf.LoadSpecFromReader(bytes.NewReader(raw))
	if err != nil {
		t.Fatal(err)
	}
	l, err := newLayouts(types)
	if err == nil || !strings.Contains(err.Error(), "no BPF struct_ops") {
		t.Errorf("got %v", err)
	}
	if m := l.member("tcp_sock", "conn.frto"); m.offset != 67 || m.bits != 1 {
		t.Errorf("a bit field in an unnamed union is at %+v", m)
	}
}
