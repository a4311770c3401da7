//go:build linux && amd64

package guest

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/cilium/ebpf/asm"
	"github.com/cilium/ebpf/btf"
)

// layouts finds the members of the kernel's structs in its BTF, since they move from one release to the next.
type layouts struct {
	types   *btf.Spec
	structs map[string]*btf.Struct
	err     error // the first member that was not found
}

// newLayouts reports a kernel that takes no congestion control from BPF.
func newLayouts(types *btf.Spec) (*layouts, error) {
	l := &layouts{types: types, structs: map[string]*btf.Struct{}}
	l.member("bpf_struct_ops_"+operations, "data")
	if l.err != nil {
		return l, errors.New("it has no BPF struct_ops for TCP (CONFIG_BPF_SYSCALL and CONFIG_BPF_JIT)")
	}
	return l, nil
}

// member is a place in a struct of the kernel's.
type member struct {
	offset btf.Bits
	bits   btf.Bits // 0 unless it is a bit field
	kind   btf.Type
}

// member finds a path such as inet_conn.icsk_ca_state in a struct.
func (l *layouts) member(structName, path string) member {
	outer := l.structs[structName]
	if outer == nil && l.types.TypeByName(structName, &outer) == nil {
		l.structs[structName] = outer
	}
	if outer != nil {
		if m, found := findMember(outer, path); found {
			return m
		}
	}
	l.err = cmp.Or(l.err, fmt.Errorf("its struct %s has no member %s", structName, path))
	return member{kind: &btf.Void{}}
}

// findMember also looks inside the structs and unions that have no name.
func findMember(in btf.Type, path string) (member, bool) {
	var members []btf.Member
	switch composite := btf.UnderlyingType(in).(type) {
	case *btf.Struct:
		members = composite.Members
	case *btf.Union:
		members = composite.Members
	}
	name, rest, nested := strings.Cut(path, ".")
	for _, m := range members {
		var inner member
		var found bool
		switch {
		case m.Name == "":
			inner, found = findMember(m.Type, path)
		case m.Name == name && nested:
			inner, found = findMember(m.Type, rest)
		case m.Name == name:
			inner, found = member{bits: m.BitfieldSize, kind: m.Type}, true
		}
		if found {
			inner.offset += m.Offset
			return inner, true
		}
	}
	return member{}, false
}

// size is that of the access. Each bit field that the shim reads lies within one byte.
func (m member) size() asm.Size {
	bytes, _ := btf.Sizeof(m.kind) // a missing member has been reported
	if m.bits > 0 {
		bytes = 1
	}
	return map[int]asm.Size{1: asm.Byte, 2: asm.Half, 4: asm.Word, 8: asm.DWord}[bytes]
}

// load reads the member of the struct that from points to.
func (m member) load(to, from asm.Register) asm.Instructions {
	code := asm.Instructions{asm.LoadMem(to, from, int16(m.offset/8), m.size())}
	if m.bits > 0 {
		code = append(code, asm.RSh.Imm(to, int32(m.offset%8)), asm.And.Imm(to, 1<<m.bits-1))
	}
	return code
}

// store writes the member of the struct that to points to.
func (m member) store(to, from asm.Register) asm.Instruction {
	return asm.StoreMem(to, int16(m.offset/8), from, m.size())
}
