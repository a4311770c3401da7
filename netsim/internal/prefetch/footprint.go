// Package prefetch asks the processor for memory shortly before it is needed. A run with thousands of flows does not
// fit in the cache, and would otherwise wait for one miss after another. Nothing here changes a result.
package prefetch

import "unsafe"

const (
	// CacheLine is in bytes.
	CacheLine = 64
	// MostInCache is the number of events beyond which they no longer fit in the cache.
	MostInCache = 4096
)

// Footprint lists the cache lines that an event will touch, each by its distance from the footprint in
// steps of 8 bytes. So the list is one line itself. It is only a hint: a wrong entry costs time and nothing else.
type Footprint [CacheLine / 4]int32

// Add lists the cache lines of some memory, as far as there is room. It takes and returns the number of entries in use.
func (f *Footprint) Add(used int, start, size uintptr) int {
	for line := start &^ (CacheLine - 1); line < start+size && used < len(f); line += CacheLine {
		f[used] = int32(int(line-Address(f)) / 8)
		used++
	}
	return used
}

// Address returns where p points.
func Address[T any](p *T) uintptr { return uintptr(unsafe.Pointer(p)) }
