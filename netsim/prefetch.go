//go:build amd64 || arm64

package netsim

// Go has no prefetch instruction, so these two are in assembly. They neither wait nor fault.

// prefetch asks for the cache line at an address, and for the next one.
func prefetch(address uintptr)

// prefetchAll asks for the lines of a footprint.
//
//go:noescape
func prefetchAll(f *footprint)
