package pcap

import (
	"io"
	"time"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"

	"github.com/westbench/westbench/netsim/units"
)

// File is a pcap file of raw IP packets, timed in nanoseconds and cut after their headers.
type File struct{ writer *pcapgo.Writer }

// NewFile writes a file's header.
func NewFile(to io.Writer) (*File, error) {
	writer := pcapgo.NewWriterNanos(to)
	return &File{writer}, writer.WriteFileHeader(longestHeaders, layers.LinkTypeRaw)
}

// Add takes a packet's headers, and the size of the whole packet.
func (f *File) Add(at time.Duration, headers []byte, size units.Bytes) error {
	info := gopacket.CaptureInfo{Timestamp: time.Unix(0, at.Nanoseconds()), CaptureLength: len(headers), Length: int(size)}
	return f.writer.WritePacket(info, headers)
}
