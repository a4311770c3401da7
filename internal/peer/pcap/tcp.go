package pcap

import (
	"encoding/binary"
	"math"

	"github.com/gopacket/gopacket/layers"

	"github.com/westbench/westbench/internal/run/simulate"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/units"
)

const largestScale = 14 // RFC 7323

// connection turns a flow's segment numbers into TCP headers. Both ends count their data from byte 1.
type connection struct {
	size       units.Bytes // of a segment
	handshake  bool
	timestamps bool
	sack       bool
	window     int // in bytes
	scale      uint8

	answered bool   // the sender has had an ACK
	echo     uint32 // the timestamp of the last one
}

func newConnection(s *simulate.Stream) *connection {
	o := s.Flow.TCP
	c := &connection{size: o.Segment, handshake: s.Handshake, timestamps: o.Timestamps, sack: s.UsesSACK}
	c.window = math.MaxUint16 << largestScale
	if o.Window > 0 {
		c.window = min(c.window, o.Window*int(o.Segment))
	}
	for c.handshake && c.window > math.MaxUint16<<c.scale {
		c.scale++
	}
	return c
}

// firstByte returns the sequence number at which a data segment begins.
func (c *connection) firstByte(segment int) uint32 {
	if c.handshake {
		segment--
	}
	return uint32(1 + segment*int(c.size))
}

func (c *connection) segment(e simulate.Event) (header *layers.TCP, payload units.Bytes) {
	syn := c.handshake && e.Seq == 0
	header = c.header(e, syn, milliseconds(e.Stamp), c.echo)
	if syn {
		return header, 0
	}
	header.Seq = c.firstByte(e.Seq)
	header.ACK = true
	header.Ack = 1
	return header, c.size
}

func (c *connection) ack(e simulate.Event, sent units.Seconds) *layers.TCP {
	// Later ACKs for segment 0 report a missing segment 1.
	syn := c.handshake && !c.answered
	c.answered = true
	c.echo = milliseconds(sent)
	header := c.header(e, syn, c.echo, milliseconds(e.Stamp))
	header.ACK = true
	header.Ack = c.firstByte(e.Seq + 1)
	if !syn {
		header.Seq = 1
	}
	var edges []byte
	for _, block := range e.SACK[:e.Blocks] {
		edges = binary.BigEndian.AppendUint32(edges, c.firstByte(e.Seq+int(block.From)))
		edges = binary.BigEndian.AppendUint32(edges, c.firstByte(e.Seq+int(block.To)))
	}
	if len(edges) > 0 {
		addOption(header, layers.TCPOptionKindSACK, edges)
	}
	return header
}

func (c *connection) header(e simulate.Event, syn bool, stamp, echo uint32) *layers.TCP {
	from, to := ports(e.Stream)
	header := &layers.TCP{SrcPort: layers.TCPPort(from), DstPort: layers.TCPPort(to), SYN: syn}
	if e.Flow.TCP.ECN { // the sender offers it with both flags (RFC 3168, Section 6.1.1)
		header.ECE = e.Flags&netsim.MarkEcho != 0 || syn
		header.CWR = !e.Acks && (e.Flags&netsim.AfterCut != 0 || syn)
	}
	header.Window = uint16(min(math.MaxUint16, (c.window-1)>>c.scale+1))
	if syn {
		header.Window = uint16(min(math.MaxUint16, c.window)) // a SYN's is not scaled
		addOption(header, layers.TCPOptionKindMSS, binary.BigEndian.AppendUint16(nil, c.mss()))
		addOption(header, layers.TCPOptionKindWindowScale, []byte{c.scale})
		if c.sack {
			addOption(header, layers.TCPOptionKindSACKPermitted, nil)
		}
	}
	if c.timestamps {
		addOption(header, layers.TCPOptionKindTimestamps, binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(nil, stamp), echo))
	}
	return header
}

// addOption pads the option in front to whole words, as hosts do.
func addOption(header *layers.TCP, kind layers.TCPOptionKind, data []byte) {
	for length := 2 + len(data); length%4 != 0; length++ {
		header.Options = append(header.Options, layers.TCPOption{OptionType: layers.TCPOptionKindNop})
	}
	header.Options = append(header.Options, layers.TCPOption{OptionType: kind, OptionData: data})
}

// mss leaves room for the options of a data segment, which a sender takes out of it (RFC 6691).
func (c *connection) mss() uint16 {
	const paddedTimestamps = 12
	size := c.size
	if c.timestamps {
		size += paddedTimestamps
	}
	return uint16(min(size, math.MaxUint16))
}

// milliseconds counts from 1, since an echo of 0 means none.
func milliseconds(t units.Seconds) uint32 { return uint32(int64(t*1000) + 1) }
