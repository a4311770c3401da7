package packet

// What an IP header may name as the next one.
const (
	hopByHopHeader       = 0
	tcpProtocol          = 6
	routingHeader        = 43
	fragmentHeader       = 44
	authenticationHeader = 51
	destinationHeader    = 60
)

// decodeIP fills in a segment from an IP packet. onWire is the packet's size before it was cut.
func (s *Segment) decodeIP(b []byte, onWire int) Kind {
	switch {
	case len(b) == 0:
		return Cut
	case b[0]>>4 == 4:
		return s.decodeIPv4(b, onWire)
	case b[0]>>4 == 6:
		return s.decodeIPv6(b, onWire)
	}
	return Other
}

func (s *Segment) decodeIPv4(b []byte, onWire int) Kind {
	const leastHeader, fragmentBits = 20, 0x3fff
	if len(b) < leastHeader {
		return Cut
	}
	header := int(b[0]&0xf) * 4
	length := int(be16(b[2:]))
	if length == 0 { // left for the network card to fill in
		length = onWire
	}
	switch {
	case b[9] != tcpProtocol:
		return Other
	case be16(b[6:])&fragmentBits != 0:
		return Fragment
	case header < leastHeader:
		return Malformed
	case len(b) < header:
		return Cut
	}
	s.ID = be16(b[4:])
	s.View.TTL = b[8]
	s.From = End{low: uint64(be32(b[12:])), version: 4}
	s.To = End{low: uint64(be32(b[16:])), version: 4}
	return s.decodeTCP(b[header:], length-header)
}

func (s *Segment) decodeIPv6(b []byte, onWire int) Kind {
	const leastExtension, fragmentBits = 8, 0xfff9
	headers := 40
	if len(b) < headers {
		return Cut
	}
	length := headers + int(be16(b[4:]))
	if length == headers { // a jumbogram, or offloaded
		length = onWire
	}
	for next := b[6]; next != tcpProtocol; {
		lengthUnit := 8
		switch next {
		case hopByHopHeader, routingHeader, destinationHeader, fragmentHeader:
		case authenticationHeader:
			lengthUnit = 4
		default:
			return Other
		}
		if len(b) < headers+leastExtension {
			return Cut
		}
		extension := b[headers:]
		if next == fragmentHeader && be16(extension[2:])&fragmentBits != 0 {
			if extension[0] == tcpProtocol {
				return Fragment
			}
			return Other
		}
		next = extension[0]
		headers += leastExtension + lengthUnit*int(extension[1])
	}
	s.View.TTL = b[7]
	s.From = End{high: be64(b[8:]), low: be64(b[16:]), version: 6}
	s.To = End{high: be64(b[24:]), low: be64(b[32:]), version: 6}
	return s.decodeTCP(b[min(headers, len(b)):], length-headers)
}

// decodeTCP takes as much of the header as was captured. length is that of the header and the payload.
func (s *Segment) decodeTCP(b []byte, length int) Kind {
	const throughFlags, throughWindow, fixed, timestamps = 14, 16, 20, 12
	if len(b) < throughFlags {
		return Cut
	}
	header := int(b[12]>>4) * 4
	if header < fixed || length < header || length > longestFrame {
		return Malformed
	}
	s.From.port = uint32(be16(b))
	s.To.port = uint32(be16(b[2:]))
	s.Seq = be32(b[4:])
	s.Ack = be32(b[8:])
	s.SACKEdge = s.Ack
	s.Flags = Flags(b[13])
	s.Payload = int32(length - header)
	s.OptionBytes = uint8(header - fixed)
	if len(b) >= throughWindow {
		s.Window = be16(b[throughFlags:])
	}
	// If the options are cut off, only SACK blocks would need more room than timestamps.
	s.HasSACK = len(b) < header && s.OptionBytes > timestamps
	if len(b) > fixed {
		s.decodeOptions(b[fixed:min(header, len(b))])
	}
	return TCP
}

func (s *Segment) decodeOptions(b []byte) {
	const end, nop, mss, sack = 0, 1, 2, 5
	for len(b) >= 2 && b[0] != end {
		if b[0] == nop {
			b = b[1:]
			continue
		}
		option := b[:min(max(int(b[1]), 2), len(b))]
		switch {
		case b[0] == mss && len(option) == 4:
			s.MSS = be16(option[2:])
		case b[0] == sack:
			s.HasSACK = true
			if len(option) >= 10 {
				s.SACKEdge = be32(option[6:])
			}
		}
		b = b[len(option):]
	}
}
