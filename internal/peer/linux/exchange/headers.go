package exchange

import (
	"encoding/binary"
	"math"

	"github.com/westbench/westbench/netsim/units"
)

const (
	ipHeader    = 20
	bareHeaders = 40
	protocolTCP = 6
	// LongestHeaders is IPv4, and TCP with all its options.
	LongestHeaders = 80
)

// Headers are those of a TCP segment over IPv4. They are all that is kept of a packet, as its payload is zeros.
// They are read in place because the guest's every instruction delays a packet.
type Headers []byte

// HeadersOf cuts the payload off, or reports false if the packet is not TCP over IPv4 without IP options.
func HeadersOf(packet []byte) (Headers, bool) {
	const plainIPv4 = 0x45
	if len(packet) < bareHeaders || packet[0] != plainIPv4 || packet[9] != protocolTCP {
		return nil, false
	}
	length := ipHeader + 4*int(packet[ipHeader+12]>>4)
	if length < bareHeaders || length > len(packet) {
		return nil, false
	}
	return packet[:length], true
}

// Size returns that of the whole packet.
func (h Headers) Size() units.Bytes { return units.Bytes(binary.BigEndian.Uint16(h[2:])) }

// Payload returns the size of the data.
func (h Headers) Payload() units.Bytes { return h.Size() - units.Bytes(len(h)) }

// From returns the end that sent the segment.
func (h Headers) From() End { return End(binary.BigEndian.Uint16(h[ipHeader:]) - firstPort) }

// Seq returns the sequence number.
func (h Headers) Seq() uint32 { return binary.BigEndian.Uint32(h[ipHeader+4:]) }

// Ack returns the acknowledgement number.
func (h Headers) Ack() uint32 { return binary.BigEndian.Uint32(h[ipHeader+8:]) }

// SYN reports whether that flag is set.
func (h Headers) SYN() bool { return h[ipHeader+13]&0x02 != 0 }

// The IP header's ECN field (RFC 3168).
const ecnField, congestionExperienced = 3, 3

// Markable reports whether the sender takes marks of congestion.
func (h Headers) Markable() bool { return h[1]&ecnField != 0 }

// Mark signals congestion, and mends the IP header's checksum.
func (h Headers) Mark() {
	h[1] |= congestionExperienced
	setChecksum(h[10:], 0, h[:ipHeader])
}

// setChecksum writes the Internet checksum (RFC 1071) of data, and of what sum already holds, to a field within data.
func setChecksum(field []byte, sum uint32, data []byte) {
	field[0], field[1] = 0, 0
	for i := 0; i < len(data); i += 2 {
		sum += uint32(binary.BigEndian.Uint16(data[i:]))
	}
	sum = sum>>16 + sum&0xffff
	binary.BigEndian.PutUint16(field, ^uint16(sum+sum>>16))
}

// WindowUpdate makes ACKs that tell a sender nothing new, but have it look again at what it may send.
// Each repeats the last real ACK with a larger window, so that it does not count as a duplicate.
type WindowUpdate struct {
	packet [LongestHeaders]byte
	length int
	window uint16 // the largest that was offered with this acknowledgement number
}

const windowField = ipHeader + 14

// Follow takes an ACK that the sender has accepted.
func (u *WindowUpdate) Follow(ack Headers) {
	if ack.SYN() {
		return
	}
	if ack.Ack() != Headers(u.packet[:]).Ack() {
		u.window = 0
	}
	u.length = copy(u.packet[:], ack)
	u.window = max(u.window, binary.BigEndian.Uint16(ack[windowField:]))
}

// Next returns an update without SACK blocks and ECN echo, or nil before the first ACK. It lasts until the next call.
func (u *WindowUpdate) Next() Headers {
	if u.length == 0 {
		return nil
	}
	const ecnEcho, noOperation, timestamps, paddedTimestamps = 0x40, 1, 8, 12
	h := u.packet[:u.length]
	u.window = min(u.window, math.MaxUint16-1) + 1
	binary.BigEndian.PutUint16(h[windowField:], u.window)
	h[ipHeader+13] &^= ecnEcho
	options := h[bareHeaders:]
	if len(options) >= paddedTimestamps && options[2] == timestamps { // Linux puts them first, after two bytes of padding
		options = options[paddedTimestamps:]
	}
	for i := range options {
		options[i] = noOperation
	}
	// The pseudo-header is the protocol, the length, and the addresses, which lie just before the TCP header.
	const addresses = 12
	setChecksum(h[ipHeader+16:], uint32(protocolTCP+len(h)-ipHeader), h[addresses:])
	return h
}

// Offset places a sequence number in a stream that began at first, near to an offset that is known.
func Offset(seq, first uint32, near units.Bytes) units.Bytes {
	return near + units.Bytes(int32(seq-first-uint32(near)))
}
