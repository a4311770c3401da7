package packet

import (
	"cmp"
	"encoding/binary"
	"net/netip"
	"time"
)

// Segment is what the headers of a TCP packet say.
type Segment struct {
	At       time.Duration // since the capture's first packet
	From, To End
	View     View

	Seq, Ack uint32
	SACKEdge uint32 // the end of the first SACK block, which is the newest; Ack if there is none to read
	Payload  int32
	ID       uint16 // IPv4's identification; 0 under IPv6
	AirSeq   uint16 // 802.11's sequence control
	Window   uint16
	MSS      uint16 // 0 if not given

	Flags       Flags
	OptionBytes uint8
	HasSACK     bool
	AirRetry    bool // 802.11 marks the frame as a repeat
}

// Flags are TCP's.
type Flags uint8

// The flags that matter here, with their values in the header.
const (
	FIN Flags = 0x01
	SYN Flags = 0x02
	RST Flags = 0x04
	ACK Flags = 0x10
)

// Has reports whether any of the flags is set.
func (s *Segment) Has(flags Flags) bool { return s.Flags&flags != 0 }

// View says where on its way a packet was seen. A capture can show one packet in several views.
type View struct {
	Wire
	TTL      uint8
	Outgoing bool // by a Linux cooked header
}

// Wire is the part of a view that both directions of a connection share.
type Wire struct {
	Device    uint32 // pcapng's interface, which may be on another host
	Interface uint32 // the host's own index, from a Linux cooked header
	Stations  uint32 // a digest of the two link addresses, whichever of them is the sender's
	VLAN      uint32
}

// End is an address and a port. It has no pointer, unlike netip.AddrPort, and so is quicker to store and compare.
type End struct {
	high, low uint64
	port      uint32
	version   uint32 // of IP
}

// Port returns TCP's port.
func (e End) Port() uint16 { return uint16(e.port) }

// Less puts ends in a fixed order.
func (e End) Less(other End) bool {
	return cmp.Or(cmp.Compare(e.high, other.high), cmp.Compare(e.low, other.low), cmp.Compare(e.port, other.port)) < 0
}

// AddrPort returns the end in the standard library's form.
func (e End) AddrPort() netip.AddrPort {
	var bytes [16]byte
	binary.BigEndian.PutUint64(bytes[:], e.high)
	binary.BigEndian.PutUint64(bytes[8:], e.low)
	if e.version == 4 {
		return netip.AddrPortFrom(netip.AddrFrom4([4]byte(bytes[12:])), e.Port())
	}
	return netip.AddrPortFrom(netip.AddrFrom16(bytes), e.Port())
}

func be16(b []byte) uint16 { return binary.BigEndian.Uint16(b) }
func be32(b []byte) uint32 { return binary.BigEndian.Uint32(b) }
func be64(b []byte) uint64 { return binary.BigEndian.Uint64(b) }
