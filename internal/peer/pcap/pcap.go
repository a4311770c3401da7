// Package pcap writes a run as a capture file, as if tcpdump had listened at every sender.
package pcap

import (
	"encoding/binary"
	"io"
	"math"
	"net"
	"time"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"

	"github.com/westbench/westbench/internal/run/simulate"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/units"
)

const (
	longestHeaders = 80 // IPv4, and TCP with all its options
	ipHeader       = 20
	udpHeader      = 8

	firstSenderPort, senderPorts = 49152, 16384
	firstReceiverPort            = 40001
)

// Writer turns events into packets. It keeps their headers only, since a simulated payload has no content.
type Writer struct {
	file        *File
	buffer      gopacket.SerializeBuffer
	packets     int                   // seen so far; events number them in that order
	acksSent    map[int]units.Seconds // of the ACKs under way, for their timestamps
	connections map[int]*connection
}

// NewWriter starts a capture file.
func NewWriter(w io.Writer) (*Writer, error) {
	file, err := NewFile(w)
	return &Writer{file: file, buffer: gopacket.NewSerializeBuffer(), acksSent: map[int]units.Seconds{}, connections: map[int]*connection{}}, err
}

// Add takes the next event. It captures a packet as its sender hands it over, and an ACK as it arrives.
func (w *Writer) Add(e simulate.Event) error {
	isNew := e.Packet >= w.packets
	w.packets = max(w.packets, e.Packet+1)
	if !e.Acks {
		switch {
		case !isNew || e.From != e.Source.Node:
			return nil
		case e.Flow == nil:
			from, to := ports(e.Stream)
			return w.write(e, layers.IPProtocolUDP, &layers.UDP{SrcPort: layers.UDPPort(from), DstPort: layers.UDPPort(to)}, max(0, e.Size-ipHeader-udpHeader))
		}
		segment, payload := w.connection(e.Stream).segment(e)
		return w.write(e, layers.IPProtocolTCP, segment, payload)
	}
	if isNew {
		w.acksSent[e.Packet] = e.At
	}
	arrived, sent := e.Kind == netsim.Received && e.Last, w.acksSent[e.Packet]
	if arrived || e.Kind == netsim.Dropped {
		delete(w.acksSent, e.Packet)
	}
	if !arrived || e.To != e.Destination.Node { // a Snoop agent sends ACKs on as new packets
		return nil
	}
	return w.write(e, layers.IPProtocolTCP, w.connection(e.Stream).ack(e, sent), 0)
}

func (w *Writer) connection(s *simulate.Stream) *connection {
	if w.connections[s.ID] == nil {
		w.connections[s.ID] = newConnection(s)
	}
	return w.connections[s.ID]
}

// transport is a TCP or UDP header.
type transport interface {
	gopacket.SerializableLayer
	SetNetworkLayerForChecksum(gopacket.NetworkLayer) error
}

// zeros stands for every payload.
var zeros [1 << 16]byte

// write stores the headers of a packet, with the lengths and checksums of a payload of zeros.
func (w *Writer) write(e simulate.Event, protocol layers.IPProtocol, header transport, payload units.Bytes) error {
	ip := &layers.IPv4{
		Version: 4, Id: uint16(e.Packet), Flags: layers.IPv4DontFragment, TTL: 64, Protocol: protocol,
		SrcIP: address(e.Source.Node), DstIP: address(e.Destination.Node),
	}
	if e.Flags&netsim.Markable != 0 {
		const ect0 = 2 // RFC 3168
		ip.TOS = ect0
	}
	if err := header.SetNetworkLayerForChecksum(ip); err != nil {
		return err
	}
	content := gopacket.Payload(zeros[:min(int(payload), len(zeros))])
	complete := gopacket.SerializeOptions{FixLengths: true, ComputeChecksums: true}
	if err := gopacket.SerializeLayers(w.buffer, complete, ip, header, content); err != nil {
		return err
	}
	headers := w.buffer.Bytes()[:len(w.buffer.Bytes())-len(content)]
	return w.file.Add(time.Duration(math.Round(float64(e.At)*1e9)), headers, units.Bytes(len(headers))+payload)
}

// address gives node 0 the address 10.0.0.1.
func address(node int) net.IP {
	return binary.BigEndian.AppendUint32(nil, 10<<24|uint32(node+1)&0xffffff)
}

// ports gives every flow a pair of its own.
func ports(s *simulate.Stream) (from, to uint16) {
	sender, receiver := uint16(firstSenderPort+s.ID%senderPorts), uint16(firstReceiverPort+s.ID/senderPorts)
	if s.Acks {
		return receiver, sender
	}
	return sender, receiver
}
