//go:build amd64 || arm64

package prefetch

// Go has no prefetch instruction, so these two functions are in assembly. They neither wait nor fault.

// Lines asks for the cache line at an address, and for the next one.
func Lines(address uintptr)

// Events takes one step for each of three coming events. It asks for the two lines of the furthest event,
// for the footprint of a nearer one, and for the lines that the footprint of the nearest lists.
//
//go:noescape
func Events(packet uintptr, list, lines *Footprint)
