package capture_test

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"math"
	"net"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"

	"github.com/westbench/westbench/internal/capture"
	"github.com/westbench/westbench/internal/capture/replay"
	"github.com/westbench/westbench/variants"
)

const ms = time.Millisecond

// packet is one of a made-up connection. Its numbers count from the first byte of data.
type packet struct {
	at            time.Duration
	back          bool // from the receiver
	port          int  // the sender's, above 40000
	seq, ack      int
	size          int
	syn, fin, rst bool
	window        uint16
	device        int
	id            uint16 // IP's
	hops          int    // routers passed
}

// transfer sends bursts of a size at even gaps, as seen at the sender. Each is acknowledged after 40 ms.
func transfer(bursts, size int, gap time.Duration) []packet {
	const rtt = 40 * ms
	all := []packet{{syn: true, seq: -1}, {at: rtt, back: true, syn: true, seq: -1}, {at: rtt}}
	for i := range bursts {
		at := rtt + time.Duration(i)*gap
		all = append(all, packet{at: at, seq: i * size, size: size}, packet{at: at + rtt, back: true, ack: (i + 1) * size})
	}
	return inOrder(all)
}

// steady is 1000 segments of 1460 bytes at 1.168 Mb/s.
func steady() []packet { return transfer(1000, 1460, 10*ms) }

func inOrder(all []packet) []packet {
	slices.SortStableFunc(all, func(a, b packet) int { return cmp.Compare(a.at, b.at) })
	return all
}

func changed(all []packet, change func(*packet)) []packet {
	all = slices.Clone(all)
	for i := range all {
		change(&all[i])
	}
	return inOrder(all)
}

// format is a way to write packets down. Its zero value is Ethernet and IPv4 in pcap.
type format struct {
	link       layers.LinkType
	header     string // of the link, in place of Ethernet's
	ipv6       bool
	extension  bool // an IPv6 header before TCP
	noLength   bool // as before a network card has split the packet
	snap       int
	firstByte  uint32
	ng, nanos  bool
	linkIsZero bool
}

const (
	macs     = "\x02\x00\x00\x00\x00\x01\x02\x00\x00\x00\x00\x02"
	wifiData = "\x08\x00\x00\x00" + macs + "bssid!\x00\x00"
	snap     = "\xaa\xaa\x03\x00\x00\x00\x08\x00"
)

func (f format) frame(t testing.TB, p packet) []byte {
	tcp := &layers.TCP{
		SrcPort: layers.TCPPort(40000 + p.port%20000), DstPort: layers.TCPPort(5001 + p.port/20000), Seq: f.firstByte + uint32(p.seq), Ack: f.firstByte + uint32(p.ack),
		SYN: p.syn, FIN: p.fin, RST: p.rst, ACK: !p.syn || p.back, Window: 1000 + p.window,
	}
	if p.syn {
		tcp.Options = []layers.TCPOption{{OptionType: layers.TCPOptionKindMSS, OptionData: binary.BigEndian.AppendUint16(nil, 1460)}}
	}
	from, to := net.IP{192, 0, 2, 1}, net.IP{192, 0, 2, 2}
	if f.ipv6 {
		from, to = net.ParseIP("2001:db8::1"), net.ParseIP("2001:db8::2")
	}
	if p.back {
		from, to, tcp.SrcPort, tcp.DstPort = to, from, tcp.DstPort, tcp.SrcPort
	}
	stack := []gopacket.SerializableLayer{&layers.IPv4{Version: 4, Id: p.id, TTL: uint8(64 - p.hops), Protocol: layers.IPProtocolTCP, SrcIP: from, DstIP: to}}
	header, lengthAt := macs+"\x08\x00", 2
	if f.ipv6 {
		ip := &layers.IPv6{Version: 6, NextHeader: layers.IPProtocolTCP, SrcIP: from, DstIP: to}
		stack[0], header, lengthAt = ip, macs+"\x86\xdd", 4
		if f.extension {
			ip.NextHeader, stack = layers.IPProtocolIPv6Destination, append(stack, gopacket.Payload{6, 0, 1, 4, 0, 0, 0, 0})
		}
	}
	buffer := gopacket.NewSerializeBuffer()
	must(t, gopacket.SerializeLayers(buffer, gopacket.SerializeOptions{FixLengths: true}, append(stack, tcp, gopacket.Payload(make([]byte, p.size)))...))
	if f.link != 0 || f.header != "" {
		header = f.header
	}
	data := append([]byte(header), buffer.Bytes()...)
	if f.noLength && p.size > 0 {
		clear(data[len(header)+lengthAt:][:2])
	}
	return append(data, make([]byte, max(60-len(data), 0))...) // Ethernet's padding
}

func (f format) file(t testing.TB, packets []packet) []byte {
	var out bytes.Buffer
	link := cmp.Or(f.link, layers.LinkTypeEthernet)
	if f.linkIsZero {
		link = layers.LinkTypeNull
	}
	var write func(gopacket.CaptureInfo, []byte) error
	flush := func() error { return nil }
	if f.ng {
		w, err := pcapgo.NewNgWriter(&out, link)
		must(t, err)
		_, err = w.AddInterface(pcapgo.NgInterface{LinkType: link})
		must(t, err)
		write, flush = w.WritePacket, w.Flush
	} else {
		w := pcapgo.NewWriter(&out)
		if f.nanos {
			w = pcapgo.NewWriterNanos(&out)
		}
		must(t, w.WriteFileHeader(262144, link))
		write = w.WritePacket
	}
	for _, p := range packets {
		data := f.frame(t, p)
		kept := data[:min(len(data), cmp.Or(f.snap, 128))]
		must(t, write(gopacket.CaptureInfo{Timestamp: time.Unix(1.7e9, 0).Add(p.at), CaptureLength: len(kept), Length: len(data), InterfaceIndex: p.device}, kept))
	}
	must(t, flush())
	return out.Bytes()
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// estimators returns those named, or all.
func estimators(names ...string) []replay.Estimator {
	var all []replay.Estimator
	for _, v := range variants.Builtin() {
		if e, err := replay.NewEstimator(v, nil); err == nil && (names == nil || slices.Contains(names, v.Name)) {
			all = append(all, e)
		}
	}
	return all
}

func read(t testing.TB, file []byte, with ...replay.Estimator) *capture.Report {
	t.Helper()
	report, err := capture.Read(t.Context(), bytes.NewReader(file), capture.Options{Estimators: with, Curves: true})
	must(t, err)
	return report
}

func near[T ~float64](got, want T, share float64) bool {
	return math.Abs(float64(got-want)) <= share*math.Abs(float64(want))
}

// wantWarnings expects one warning with each text, and no others.
func wantWarnings(t *testing.T, r *capture.Report, texts ...string) {
	t.Helper()
	if !slices.EqualFunc(r.Warnings, texts, strings.Contains) {
		t.Errorf("the warnings are %q, want %q", r.Warnings, texts)
	}
}
