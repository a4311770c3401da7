package exchange

import (
	"bufio"
	"bytes"
	"net"
	"reflect"
	"testing"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
)

// ack has timestamps, and then the options given. gopacket computes its checksums.
func ack(t *testing.T, number uint32, window uint16, echo bool, options ...layers.TCPOption) Headers {
	t.Helper()
	pad := layers.TCPOption{OptionType: layers.TCPOptionKindNop}
	stamps := layers.TCPOption{OptionType: layers.TCPOptionKindTimestamps, OptionData: []byte{1, 2, 3, 4, 5, 6, 7, 8}}
	ip := &layers.IPv4{Version: 4, TTL: 64, Protocol: layers.IPProtocolTCP, SrcIP: net.IP{10, 0, 0, 2}, DstIP: net.IP{10, 0, 0, 1}}
	tcp := &layers.TCP{
		SrcPort: firstPort + 1, DstPort: firstPort, Seq: 7, Ack: number, ACK: true, ECE: echo, Window: window,
		Options: append([]layers.TCPOption{pad, pad, stamps}, options...),
	}
	if err := tcp.SetNetworkLayerForChecksum(ip); err != nil {
		t.Fatal(err)
	}
	packet := gopacket.NewSerializeBuffer()
	if err := gopacket.SerializeLayers(packet, gopacket.SerializeOptions{FixLengths: true, ComputeChecksums: true}, ip, tcp); err != nil {
		t.Fatal(err)
	}
	return packet.Bytes()
}

func TestAWindowUpdateIsNoDuplicateAndReportsNothing(t *testing.T) {
	pad := layers.TCPOption{OptionType: layers.TCPOptionKindNop}
	sack := []layers.TCPOption{pad, pad, {OptionType: layers.TCPOptionKindSACK, OptionData: []byte{0, 0, 9, 0, 0, 0, 10, 0}}}
	padding := []layers.TCPOption{pad, pad, pad, pad, pad, pad, pad, pad, pad, pad, pad, pad}
	var u WindowUpdate
	if u.Next() != nil {
		t.Error("there is an update before any ACK")
	}
	for _, step := range []struct{ real, want Headers }{
		{ack(t, 1000, 500, true, sack...), ack(t, 1000, 501, false, padding...)},
		{ack(t, 1000, 500, false), ack(t, 1000, 502, false)}, // a duplicate: the window must pass that of the last update
		{ack(t, 2000, 500, false), ack(t, 2000, 501, false)},
		{ack(t, 3000, 65535, false), ack(t, 3000, 65535, false)},
	} {
		u.Follow(step.real)
		if got := u.Next(); !bytes.Equal(got, step.want) {
			t.Errorf("after % x\ngot   % x\nwant  % x", step.real, got, step.want)
		}
	}
}

func TestRecordsAreReadAsTheyWereWritten(t *testing.T) {
	socket := Socket{Cwnd: 1, Ssthresh: 2, SmoothedRTT: 3, State: Loss, Timeouts: 4}
	records := []Record{
		{Kind: Sent, Flow: 999, At: 1 << 40, Headers: ack(t, 1, 1, false)},
		{Kind: AckArrived, Socket: socket, Headers: ack(t, 2, 2, true)},
		{Kind: Sampled, Socket: socket},
		{Kind: Called, Callback: Callback{Hook: PktsAcked, Argument: -1, Socket: TCPSock{Cwnd: 5, RateAppLimited: 1}}},
		{Kind: Consulted, Count: 2e6}, {Kind: Transmitted}, {Kind: Woken}, {Kind: Aborted}, {Kind: Ended, Count: -1},
	}
	var log []byte
	for i := range records {
		log = records[i].Append(log)
	}
	for _, c := range []struct{ length, whole int }{{len(log), len(records)}, {len(log) - 1, len(records) - 1}} {
		from := bufio.NewReader(bytes.NewReader(log[:c.length]))
		var got Record
		for _, want := range records[:c.whole] {
			if err := got.Read(from); err != nil || !reflect.DeepEqual(got, want) {
				t.Errorf("got %+v (%v), want %+v", got, err, want)
			}
		}
		if got.Read(from) == nil {
			t.Errorf("a log of %d bytes has a further record", c.length)
		}
	}
}
