//go:build linux && amd64

package guest

import (
	"fmt"
	"maps"
	"os"
	"slices"
	"unsafe"

	"github.com/cilium/ebpf"
	"github.com/cilium/ebpf/asm"
	"github.com/cilium/ebpf/btf"
	"golang.org/x/sys/unix"

	"github.com/westbench/westbench/internal/peer/linux/exchange"
)

// shim is a congestion control in BPF that decides nothing. It passes the kernel's calls to Go, and applies Go's
// answers. It is only ever loaded into the guest's kernel.
type shim struct {
	cache     *btf.Cache
	layouts   *layouts
	shared    *ebpf.Map
	mailboxes []mailbox                   // that map's memory: one for each flow
	tables    map[string]*ebpf.Collection // by the name of the congestion control; dropping one would close it
}

// mailbox is what the shim and Go share about one flow.
type mailbox struct {
	// Set by the shim on each ACK. While it is not 0, the shim keeps the kernel from sending.
	hold uint32
	// Set by Go while it repeats an ACK, which the shim then neither records nor holds.
	repeating uint32
	// Go's answer, which the next callback applies. That clears cwnd and ssthresh; the pace stays in force.
	cwnd, ssthresh uint32
	pace           uint64

	written uint32 // how many callbacks the ring has taken
	ring    [ringLength]exchange.Callback
}

// ringLength is several times what an ACK brings, and Go empties the ring after every packet.
const ringLength = 32

// licence is what the programs declare. The kernel takes a congestion control only under a licence that is compatible
// with the GPL, and does not count plain "MIT" as one.
const licence = "Dual MIT/GPL"

const operations = "tcp_congestion_ops"

func newShim() (*shim, error) {
	s := &shim{cache: btf.NewCache(), tables: map[string]*ebpf.Collection{}}
	types, err := s.cache.Kernel()
	if err != nil {
		return nil, fmt.Errorf("it has no BTF (CONFIG_DEBUG_INFO_BTF): %w", err)
	}
	s.layouts, err = newLayouts(types)
	if err != nil {
		return nil, err
	}
	const flows, size = exchange.MaxFlows, int(unsafe.Sizeof(mailbox{}))
	s.shared, err = ebpf.NewMap(&ebpf.MapSpec{Type: ebpf.Array, KeySize: 4, ValueSize: uint32(size), MaxEntries: flows, Flags: unix.BPF_F_MMAPABLE})
	if err != nil {
		return nil, err
	}
	page := os.Getpagesize()
	memory, err := unix.Mmap(s.shared.FD(), 0, (flows*size+page-1)/page*page, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_SHARED|unix.MAP_POPULATE)
	if err != nil {
		return nil, err
	}
	s.mailboxes = unsafe.Slice((*mailbox)(unsafe.Pointer(&memory[0])), flows)
	return s, nil
}

// congestionControl returns the name that a socket asks for, and registers it on first use. There are two, since the
// kernel leaves out its own rate reduction for a congestion control that has cong_control.
func (s *shim) congestionControl(steers bool) (string, error) {
	name := "go_grow"
	if steers {
		name = "go_steer"
	}
	if s.tables[name] != nil {
		return name, nil
	}
	hooks := s.layouts.hooks(steers)
	if s.layouts.err != nil {
		return "", s.layouts.err
	}
	spec, err := s.table(name, hooks)
	if err != nil {
		return "", err
	}
	s.tables[name], err = ebpf.NewCollectionWithOptions(spec, ebpf.CollectionOptions{Cache: s.cache})
	return name, err
}

// table describes a tcp_congestion_ops as a C compiler would have: a struct with a name and a pointer for each hook.
// The library matches its members with the kernel's by name.
func (s *shim) table(name string, hooks map[string]asm.Instructions) (*ebpf.CollectionSpec, error) {
	const nameLength, pointerSize = 16, 8
	integer := &btf.Int{Name: "int", Size: 4, Encoding: btf.Signed}
	text := &btf.Array{Index: integer, Type: &btf.Int{Name: "char", Size: 1}, Nelems: nameLength}
	table := &btf.Struct{Name: operations, Size: nameLength, Members: []btf.Member{{Name: "name", Type: text}}}
	programs := map[string]*ebpf.ProgramSpec{}
	for _, hook := range slices.Sorted(maps.Keys(hooks)) {
		code := hooks[hook]
		if err := code.AssociateMap(mailboxesSymbol, s.shared); err != nil {
			return nil, err
		}
		programs[hook] = &ebpf.ProgramSpec{Name: hook, Type: ebpf.StructOps, AttachTo: operations + ":" + hook, License: licence, Instructions: code}
		table.Members = append(table.Members, btf.Member{Name: hook, Offset: btf.Bits(8 * table.Size), Type: &btf.Pointer{Target: &btf.Void{}}})
		table.Size += pointerSize
	}
	value := make([]byte, table.Size)
	copy(value, name)
	return &ebpf.CollectionSpec{Programs: programs, Maps: map[string]*ebpf.MapSpec{name: {
		Name: name, Type: ebpf.StructOpsMap, MaxEntries: 1,
		Key: integer, KeySize: integer.Size, Value: table, ValueSize: table.Size,
		Contents: []ebpf.MapKV{{Key: uint32(0), Value: value}},
	}}}, nil
}
