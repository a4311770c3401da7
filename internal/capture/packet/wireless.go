package packet

import (
	"encoding/binary"

	"github.com/gopacket/gopacket/layers"
)

// decodeWireless decodes an 802.11 frame into s, and adds further segments if the frame is an aggregate.
func (r *Reader) decodeWireless(s *Segment) {
	frame, padded, kind := skipRadioHeader(r.record.link, r.record.data)
	if kind != TCP {
		r.classify(kind)
		return
	}
	body, aggregate, kind := s.skip80211(frame, padded)
	if kind != TCP {
		r.classify(kind)
		return
	}
	if !aggregate {
		cutOff := r.record.Length - len(r.record.data)
		r.classify(s.decodeLLC(body, len(body)+cutOff))
		return
	}

	// An A-MSDU is a row of packets, each behind two addresses and a length, and padded to four bytes.
	const subframeHeader = 14
	shared := *s
	for len(body) >= subframeHeader {
		length := int(be16(body[12:]))
		body = body[subframeHeader:]
		r.classify(s.decodeLLC(body[:min(length, len(body))], length))
		body = body[min(roundUp(subframeHeader+length, 4)-subframeHeader, len(body)):]
		s = r.newSegment()
		*s = shared
	}
	r.classify(Other)
}

func roundUp(n, multiple int) int { return (n + multiple - 1) / multiple * multiple }

// skipRadioHeader passes over what the driver put before the frame. padded says that the frame's body is aligned to four bytes.
func skipRadioHeader(link layers.LinkType, b []byte) (frame []byte, padded bool, kind Kind) {
	const prismHeader = 144
	switch link {
	case layers.LinkTypeIEEE80211Radio:
		return skipRadiotap(b)
	case layers.LinkTypePrismHeader:
		frame, kind = skip(b, prismHeader)
		return frame, false, kind
	}
	return b, false, TCP
}

func skipRadiotap(b []byte) (frame []byte, padded bool, kind Kind) {
	const fixed = 8
	const hasTimer, hasFlags, hasMoreWords = 1 << 0, 1 << 1, 1 << 31 // in the words that list the fields
	const dataPadding, badChecksum = 0x20, 0x40                      // in the flags
	if len(b) < fixed {
		return nil, false, Cut
	}
	length := int(binary.LittleEndian.Uint16(b[2:]))
	switch {
	case length < fixed:
		return nil, false, Malformed
	case len(b) < length:
		return nil, false, Cut
	}

	// The flags follow those words and the timer, which is aligned to its eight bytes.
	present := binary.LittleEndian.Uint32(b[4:])
	at := fixed
	for at+4 <= length && binary.LittleEndian.Uint32(b[at-4:])&hasMoreWords != 0 {
		at += 4
	}
	if present&hasTimer != 0 {
		at = roundUp(at, 8) + 8
	}
	var flags byte
	if present&hasFlags != 0 && at < length {
		flags = b[at]
	}
	if flags&badChecksum != 0 {
		return nil, false, Other
	}
	return b[length:], flags&dataPadding != 0, TCP
}

// skip80211 returns the body of a data frame, and whether that is an aggregate of packets.
func (s *Segment) skip80211(b []byte, padded bool) (body []byte, aggregate bool, kind Kind) {
	const (
		typeBits, dataType, withoutBody, withQoS = 0x0f, 0x08, 0x40, 0x80 // in the first byte
		relayed, retry, protected, withHT        = 0x03, 0x08, 0x40, 0x80 // in the second
		isAggregate                              = 0x80                   // in the QoS control
		fragmentBits                             = 0x0f
	)
	header := 24
	switch {
	case len(b) < 2 || b[0]&typeBits != dataType || b[0]&withoutBody != 0:
		return nil, false, Other
	case b[1]&protected != 0:
		return nil, false, Encrypted
	case len(b) < header+snapHeader:
		return nil, false, Cut
	case b[22]&fragmentBits != 0: // the first fragment has the headers, and IP's gives the whole length
		return nil, false, Other
	}
	s.View.Stations = stations(b[4:], b[10:])
	s.AirSeq = binary.LittleEndian.Uint16(b[22:])
	s.AirRetry = b[1]&retry != 0
	if b[1]&relayed == relayed {
		header += 6 // a fourth address
	}
	if b[0]&withQoS != 0 {
		aggregate = b[header]&isAggregate != 0
		header += 2
		if b[1]&withHT != 0 {
			header += 4
		}
	}
	if padded {
		header = roundUp(header, 4)
	}
	body, kind = skip(b, header)
	return body, aggregate, kind
}

// decodeLLC decodes a packet of an 802.11 frame. length is its size before it was cut.
func (s *Segment) decodeLLC(b []byte, length int) Kind {
	cutOff := length - len(b)
	if len(b) > 0 && !isSNAP(b) {
		// In a mesh, a control field comes first: six bytes, and up to two addresses (802.11s).
		const meshControl, address, addressBits = 6, 6, 0x03
		b = b[min(meshControl+address*int(b[0]&addressBits), len(b)):]
	}
	if len(b) < snapHeader {
		return Cut
	}
	ip, kind := s.skipEncapsulation(0, b)
	if kind != TCP {
		return kind
	}
	return s.decodeIP(ip, len(ip)+cutOff)
}
