package packet

import (
	"time"

	"github.com/gopacket/gopacket/layers"
)

// Link types from tcpdump's registry that gopacket does not name.
const (
	rawLinkOnMost    layers.LinkType = 12
	rawLinkOnOpenBSD layers.LinkType = 14
)

// decodeFrame adds the segments of the current record to the batch. Only an 802.11 frame can hold several.
func (r *Reader) decodeFrame(at time.Duration) {
	s := r.newSegment()
	s.At = at
	s.View.Device = uint32(r.record.InterfaceIndex)
	switch r.record.link {
	case layers.LinkTypeIEEE802_11, layers.LinkTypeIEEE80211Radio, layers.LinkTypePrismHeader:
		r.decodeWireless(s)
	default:
		ip, kind := s.skipLink(r.record.link, r.record.data)
		if kind == TCP {
			cutOff := r.record.Length - len(r.record.data)
			kind = s.decodeIP(ip, len(ip)+cutOff)
		}
		r.classify(kind)
	}
}

// newSegment adds an empty segment to the batch, which classify then keeps or removes.
func (r *Reader) newSegment() *Segment {
	r.segments = append(r.segments, Segment{})
	return &r.segments[len(r.segments)-1]
}

func (r *Reader) classify(kind Kind) {
	r.Count[kind]++
	if kind != TCP {
		r.segments = r.segments[:len(r.segments)-1]
	}
	if kind == UnknownLink {
		r.UnknownLink = r.record.link
	}
}

// skipLink returns the IP packet in a frame. Here and below, the kind TCP means that it may still be TCP.
func (s *Segment) skipLink(link layers.LinkType, b []byte) ([]byte, Kind) {
	const ethernetHeader, cookedHeader, cooked2Header, loopbackHeader, hdlcHeader = 14, 16, 20, 4, 4
	const outgoing = 4 // a cooked header's packet type
	switch link {
	case layers.LinkTypeEthernet:
		if len(b) < ethernetHeader {
			return nil, Cut
		}
		s.View.Stations = stations(b, b[6:])
		return s.skipEncapsulation(be16(b[12:]), b[ethernetHeader:])
	case layers.LinkTypeLinuxSLL:
		if len(b) < cookedHeader {
			return nil, Cut
		}
		s.View.Outgoing = b[1] == outgoing
		return s.skipEncapsulation(be16(b[14:]), b[cookedHeader:])
	case layers.LinkTypeLinuxSLL2:
		if len(b) < cooked2Header {
			return nil, Cut
		}
		s.View.Interface = be32(b[4:])
		s.View.Outgoing = b[10] == outgoing
		return s.skipEncapsulation(be16(b), b[cooked2Header:])
	case layers.LinkTypeC_HDLC:
		if len(b) < hdlcHeader {
			return nil, Cut
		}
		return s.skipEncapsulation(be16(b[2:]), b[hdlcHeader:])
	case layers.LinkTypePPP, layers.LinkTypePPP_HDLC:
		return skipPPP(b)
	case layers.LinkTypePPPEthernet:
		return s.skipEncapsulation(pppoeType, b)
	case layers.LinkTypeNull, layers.LinkTypeLoop:
		return skip(b, loopbackHeader)
	case layers.LinkTypeRaw, layers.LinkTypeIPv4, layers.LinkTypeIPv6, rawLinkOnMost, rawLinkOnOpenBSD:
		return b, TCP
	}
	return nil, UnknownLink
}

func skip(b []byte, header int) ([]byte, Kind) {
	if len(b) < header {
		return nil, Cut
	}
	return b[header:], TCP
}

// stations digests two link addresses of six bytes, in either order.
func stations(a, b []byte) uint32 {
	return (be32(a[2:]) + be32(b[2:])) ^ (uint32(be16(a))+uint32(be16(b)))<<15
}

// EtherTypes.
const (
	ipv4Type          = 0x0800
	ipv6Type          = 0x86dd
	vlanType          = 0x8100
	qInQType          = 0x88a8
	oldQInQType       = 0x9100
	mplsType          = 0x8847
	multicastMPLSType = 0x8848
	pppoeType         = 0x8864
	// A smaller value is the length of an 802.3 frame, which an LLC header follows.
	leastEtherType = 0x0600
)

// skipEncapsulation passes over VLAN tags, MPLS labels, PPPoE and LLC.
func (s *Segment) skipEncapsulation(etherType uint16, b []byte) ([]byte, Kind) {
	const vlanTag, pppoeHeader = 4, 6
	for {
		switch {
		case etherType == ipv4Type || etherType == ipv6Type:
			return b, TCP
		case etherType == vlanType || etherType == qInQType || etherType == oldQInQType:
			if len(b) < vlanTag {
				return nil, Cut
			}
			s.View.VLAN = uint32(be16(b) & 0xfff)
			etherType = be16(b[2:])
			b = b[vlanTag:]
		case etherType == mplsType || etherType == multicastMPLSType:
			return skipMPLS(b)
		case etherType == pppoeType:
			if len(b) < pppoeHeader {
				return nil, Cut
			}
			return skipPPP(b[pppoeHeader:])
		case etherType < leastEtherType && isSNAP(b):
			etherType = be16(b[snapHeader-2:])
			b = b[snapHeader:]
		default:
			return nil, Other
		}
	}
}

const snapHeader = 8

// isSNAP reports whether b begins with the LLC header that carries an EtherType (RFC 1042).
func isSNAP(b []byte) bool { return len(b) >= snapHeader && string(b[:5]) == "\xaa\xaa\x03\x00\x00" }

// skipMPLS passes over a stack of labels (RFC 3032). Nothing names what follows, so IP is known by its version.
func skipMPLS(b []byte) ([]byte, Kind) {
	const label, bottomOfStack = 4, 0x01
	for ; len(b) >= label; b = b[label:] {
		if b[2]&bottomOfStack != 0 {
			return b[label:], TCP
		}
	}
	return nil, Cut
}

// skipPPP takes a header with or without HDLC's address and control, and with a protocol of one byte or two (RFC 1661).
func skipPPP(b []byte) ([]byte, Kind) {
	const ipv4, ipv6, mpls = 0x0021, 0x0057, 0x0281
	if len(b) >= 2 && b[0] == 0xff && b[1] == 0x03 {
		b = b[2:]
	}
	if len(b) < 2 {
		return nil, Cut
	}
	protocol, rest := be16(b), b[2:]
	if compressed := b[0]&1 != 0; compressed {
		protocol, rest = uint16(b[0]), b[1:]
	}
	switch protocol {
	case ipv4, ipv6:
		return rest, TCP
	case mpls:
		return skipMPLS(rest)
	}
	return nil, Other
}
