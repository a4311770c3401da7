//go:build !amd64 && !arm64

package netsim

func prefetch(uintptr)                               {}
func prefetchEvents(*Packet, *footprint, *footprint) {}
