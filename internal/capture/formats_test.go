package capture_test

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"io"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/gopacket/gopacket/layers"

	"github.com/westbench/westbench/internal/capture"
)

func formats() map[string]format {
	return map[string]format{
		"nanoseconds":      {nanos: true},
		"pcapng":           {ng: true},
		"whole packets":    {snap: 2000},
		"cut after flags":  {snap: 48},
		"wrapping":         {firstByte: math.MaxUint32 - 700_000},
		"wrap at the SYN":  {firstByte: math.MaxUint32},
		"VLAN":             {header: macs + "\x81\x00\x00\x07\x08\x00"},
		"two VLANs":        {header: macs + "\x88\xa8\x00\x07\x81\x00\x00\x08\x08\x00"},
		"cooked":           {link: layers.LinkTypeLinuxSLL, header: "\x00\x04\x00\x01\x00\x06" + macs[:8] + "\x08\x00"},
		"cooked 2":         {link: layers.LinkTypeLinuxSLL2, header: "\x08\x00\x00\x00\x00\x00\x00\x02\x00\x01\x04\x06" + macs[:8], ng: true},
		"BSD loopback":     {linkIsZero: true, header: "\x02\x00\x00\x00"},
		"OpenBSD's":        {link: layers.LinkTypeLoop, header: "\x00\x00\x00\x18", ipv6: true},
		"raw":              {link: layers.LinkTypeRaw},
		"raw IPv6":         {link: layers.LinkTypeIPv6, ipv6: true},
		"IPv6":             {ipv6: true, extension: true},
		"PPP":              {link: layers.LinkTypePPP, header: "\x00\x21"},
		"PPP in HDLC":      {link: layers.LinkTypePPP, header: "\xff\x03\x57", ipv6: true},
		"PPPoE":            {header: macs + "\x81\x00\x00\x07\x88\x64\x11\x00\x00\x01\x00\x00\x00\x21"},
		"MPLS":             {header: macs + "\x88\x47\x00\x01\x00\x40\x00\x02\x01\x40"},
		"LLC":              {header: macs + "\x05\xdc" + snap},
		"802.11":           {link: layers.LinkTypeIEEE802_11, header: wifiData + snap},
		"802.11 mesh":      {link: layers.LinkTypeIEEE802_11, header: "\x88\x03" + wifiData[2:] + "fourth\x00\x01\x00\x20mesh" + snap},
		"radiotap":         {link: layers.LinkTypeIEEE80211Radio, header: "\x00\x00\x08\x00\x00\x00\x00\x00" + wifiData + snap},
		"radiotap, padded": {link: layers.LinkTypeIEEE80211Radio, header: "\x00\x00\x11\x00\x03\x00\x00\x00(timer!)\x20\x88" + wifiData[1:] + "\x00\x00.." + snap},
		"no length":        {noLength: true},
		"no IPv6 length":   {noLength: true, ipv6: true},
	}
}

func zipped(t testing.TB, data []byte) []byte {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, err := w.Write(data)
	must(t, errors.Join(err, w.Close()))
	return out.Bytes()
}

// bigEndian rewrites a pcap file as a big-endian machine would have.
func bigEndian(file []byte) []byte {
	file = slices.Clone(file)
	swap := func(at int, sizes ...int) {
		for _, size := range sizes {
			slices.Reverse(file[at : at+size])
			at += size
		}
	}
	swap(0, 4, 2, 2, 4, 4, 4, 4)
	for at := 24; at < len(file); at += 16 + int(binary.BigEndian.Uint32(file[at+8:])) {
		swap(at, 4, 4, 4, 4)
	}
	return file
}

func TestEveryFormatGivesTheSameFlow(t *testing.T) {
	packets, all := transfer(500, 1460, 10*ms), estimators()
	plain := format{}.file(t, packets)
	want := read(t, plain, all...).Flows[0]
	if want.Name != "192.0.2.1:40000 > 192.0.2.2:5001" || want.Acked != 730_000 || !near(want.Life, 5.07, 1e-9) || want.MinRTT != 0.04 {
		t.Fatalf("got %s with %d bytes in %g s and a round trip of %g s", want.Name, want.Acked, want.Life, want.MinRTT)
	}
	files := map[string][]byte{"gzip": zipped(t, plain), "gzipped pcapng": zipped(t, format{ng: true}.file(t, packets)), "big-endian": bigEndian(plain)}
	files["big-endian nanoseconds"] = bigEndian(format{nanos: true}.file(t, packets))
	for name, f := range formats() {
		files[name] = f.file(t, packets)
	}
	for name, file := range files {
		report, want := read(t, file, all...), want
		if formats()[name].ipv6 {
			want.Name = "[2001:db8::1]:40000 > [2001:db8::2]:5001"
		}
		wantWarnings(t, report)
		if !reflect.DeepEqual(report.Flows, []capture.Flow{want}) {
			t.Errorf("%s gives other flows", name)
		}
	}
}

func TestAPipeMayDeliverAnyPieces(t *testing.T) {
	for _, f := range []format{{snap: 1 << 18, noLength: true}, {snap: 1 << 18, noLength: true, ng: true}} {
		file := f.file(t, append(transfer(3, 1460, 10*ms), packet{at: 200 * ms, seq: 4380, size: 200_000}, packet{at: 240 * ms, back: true, ack: 204_380}))
		for _, pipe := range []func(io.Reader) io.Reader{iotest.OneByteReader, iotest.DataErrReader, iotest.HalfReader} {
			r, err := capture.Read(t.Context(), pipe(bytes.NewReader(file)), capture.Options{})
			must(t, err)
			if r.Truncated || r.Flows[0].Acked != 204_380 {
				t.Errorf("got %d bytes, and truncated is %t", r.Flows[0].Acked, r.Truncated)
			}
		}
	}
}

func TestConnectionsWithPortsThatHashAlikeStayApart(t *testing.T) {
	one := transfer(100, 1460, 10*ms)
	other := changed(transfer(50, 1460, 10*ms), func(p *packet) { p.port = 4096 })
	r := read(t, format{}.file(t, inOrder(append(one, other...))))
	if len(r.Flows) != 2 || r.Flows[0].Acked != 146_000 || r.Flows[1].Acked != 73_000 {
		t.Errorf("got %+v", r.Flows)
	}
}

// sections returns a big-endian pcapng file with a packet and its ACK 2.25 s later. The clock has so many ticks in a second.
func sections(t *testing.T, resolution, ticks uint32) (file []byte) {
	block := func(kind uint32, words []uint32, data []byte) {
		data = append(data, make([]byte, -len(data)&3)...)
		length := uint32(12 + 4*len(words) + len(data))
		file, _ = binary.Append(file, binary.BigEndian, append([]uint32{kind, length}, words...))
		file = binary.BigEndian.AppendUint32(append(file, data...), length)
	}
	for i, p := range []packet{{size: 100}, {back: true, ack: 100}} { // each in a section of its own
		block(0x0a0d0d0a, []uint32{0x1a2b3c4d, 1 << 16, 0, 0}, nil)
		block(1, []uint32{1 << 16, 0, 9<<16 | 1, resolution << 24, 14<<16 | 8, 0, uint32(2 * i)}, nil)
		block(0xbad, nil, []byte("skipped"))
		data := format{}.frame(t, p)
		block(6, []uint32{0, 0, uint32(i) * ticks / 4, uint32(len(data)), uint32(len(data))}, data)
	}
	return file
}

func TestBigEndianPcapngInSections(t *testing.T) {
	if f := read(t, sections(t, 4, 10_000)).Flows[0]; f.Acked != 100 || f.Life != 2.25 {
		t.Errorf("got %d bytes in %g s, want 100 in 2.25 s", f.Acked, f.Life)
	}
}

func TestATruncatedFileGivesWhatItHas(t *testing.T) {
	packets := transfer(20, 1460, 10*ms)
	for _, f := range []format{{}, {ng: true}} {
		file, short := f.file(t, packets), len(f.file(t, packets[:len(packets)-1]))
		for end := short; end < len(file); end++ {
			if r := read(t, file[:end]); r.Truncated != (end > short) || r.Flows[0].Acked != 19*1460 {
				t.Fatalf("%d bytes into the last packet: truncated is %t, with %d bytes", end-short, r.Truncated, r.Flows[0].Acked)
			}
		}
	}
	file := zipped(t, format{}.file(t, steady()))
	r := read(t, file[:len(file)/2])
	wantWarnings(t, r, "truncated after packet")
	if !near(float64(r.Flows[0].Acked), 730_000, 0.2) {
		t.Errorf("half a gzipped file gives %d bytes", r.Flows[0].Acked)
	}
}

func TestAnUnreadableFileGivesTheCause(t *testing.T) {
	packets := transfer(20, 1460, 10*ms)
	plain, ng := format{}.file(t, packets), format{ng: true}.file(t, packets)
	spoilt := func(file []byte, at int) []byte {
		file = slices.Clone(file)
		file[(at+len(file))%len(file)] ^= 0x40
		return file
	}
	firstBlock := len(format{ng: true}.file(t, nil))
	for cause, file := range map[string][]byte{
		"is empty":                nil,
		"header is complete":      plain[:20],
		`begins with "scen"`:      []byte("scenario: {}"),
		"compressed with zstd":    []byte("\x28\xb5\x2f\xfd\x00"),
		"link type 10 ":           format{link: layers.LinkTypeFDDI}.file(t, packets),
		"frames are encrypted":    format{link: layers.LinkTypeIEEE802_11, header: "\x08\x40" + wifiData[2:]}.file(t, packets),
		"binary fractions":        sections(t, 0x80|20, 1<<20),
		"cut before TCP's flags":  format{snap: 40}.file(t, packets),
		"packet 1 cannot be read": spoilt(plain, 24+11),
		"version 66":              spoilt(plain, 4),
		"Interface id 64":         spoilt(ng, firstBlock+8),
		"invalid checksum":        spoilt(zipped(t, plain), -6),
	} {
		_, err := capture.Read(t.Context(), bytes.NewReader(file), capture.Options{})
		if !errors.As(err, new(capture.InputError)) || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want an error with %q", err, cause)
		}
	}
}

func TestAcksOfUnseenDataAloneGiveNoEstimates(t *testing.T) {
	packets := []packet{{back: true}, {at: 10 * ms, back: true, ack: 1460}, {at: 20 * ms, seq: 1460, size: 1460}}
	if f := read(t, format{}.file(t, packets), estimators()...).Flows[0]; f.Acked != 1460 || f.Estimates != nil || len(f.Doubts) != 1 {
		t.Errorf("got %+v", f)
	}
}

func FuzzRead(f *testing.F) {
	packets := append(transfer(3, 1460, 10*ms), packet{at: 200 * ms, seq: 4380, size: 9, fin: true}, packet{at: 210 * ms, back: true, ack: 4380})
	for _, each := range formats() {
		each.snap = min(each.snap, 128)
		f.Add(each.file(f, packets))
	}
	f.Add(format{snap: 54}.file(f, transfer(70, 100, ms)))
	o := capture.Options{Estimators: estimators(), Curves: true}
	f.Fuzz(func(t *testing.T, file []byte) {
		r, err := capture.Read(t.Context(), bytes.NewReader(file), o)
		if err != nil {
			return
		}
		for _, flow := range r.Flows {
			if flow.Acked < 0 || flow.Life < 0 || flow.Retransmitted > flow.Sent || flow.Estimates == nil && flow.Doubts == nil {
				t.Errorf("impossible flow %+v", flow)
			}
			for i, e := range flow.Estimates {
				if !(e.Mean >= 0 && e.Spread >= 0) {
					t.Errorf("%s gives %v", o.Estimators[i].Name, e)
				}
			}
		}
	})
}
