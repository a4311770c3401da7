// Package header has the sizes of TCP/IP headers, as each stack counts them.
package header

import "github.com/westbench/westbench/netsim/units"

// Both stacks count these.
const (
	Basic     units.Bytes = 40 // IPv4 and TCP, without options
	SACKBlock units.Bytes = 8
)

// NS2Timestamps is the timestamp option as ns-2 counts it, without padding.
const NS2Timestamps units.Bytes = 10

// Linux pads each option to four bytes.
const (
	LinuxTimestamps units.Bytes = 12
	LinuxSACK       units.Bytes = 4  // the option without its blocks
	LinuxSYN        units.Bytes = 60 // a whole SYN or SYN-ACK, with its options
)
