package packet

import (
	"bufio"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"
)

const (
	bufferSize   = 1 << 16
	longestFrame = 1 << 20 // twice Linux's largest offloaded segment

	gzipMagic   = "\x1f\x8b"
	pcapngMagic = "\n\r\r\n"
)

// record is a packet as the file has it. Its data is valid until the next one is read.
type record struct {
	gopacket.CaptureInfo
	link layers.LinkType
	data []byte
}

// file gives io.EOF after the last record, and io.ErrUnexpectedEOF within one.
type file interface{ next(*record) error }

// errOddLengths is a record that holds more than the wire carried. The file can be read on after it.
var errOddLengths = errors.New("its captured length exceeds its length on the wire")

// pcapMagics are those of times in microseconds and in nanoseconds, in both byte orders.
var pcapMagics = []string{"\xd4\xc3\xb2\xa1", "\xa1\xb2\xc3\xd4", "\x4d\x3c\xb2\xa1", "\xa1\xb2\x3c\x4d"}

var compressors = map[string]string{
	"\x28\xb5\x2f\xfd": "zstd", "\x04\x22\x4d\x18": "lz4", "\xfd7zX": "xz", "BZh9": "bzip2",
}

// openFile chooses pcapgo's reader by the file's first bytes.
func openFile(r io.Reader) (file, error) {
	in := bufio.NewReaderSize(r, bufferSize)
	head, err := in.Peek(4)
	if strings.HasPrefix(string(head), gzipMagic) {
		unzipped, zipErr := gzip.NewReader(in)
		if zipErr != nil {
			return nil, headerError(zipErr)
		}
		in = bufio.NewReaderSize(unzipped, bufferSize)
		head, err = in.Peek(4)
	}
	magic := string(head)
	switch {
	case magic == "" && errors.Is(err, io.EOF):
		return nil, errors.New("the capture is empty")
	case err != nil:
		return nil, headerError(err)
	case compressors[magic] != "":
		return nil, fmt.Errorf("it is compressed with %s; unpack it first, or into standard input", compressors[magic])
	case magic == pcapngMagic:
		return openPcapng(in)
	case slices.Contains(pcapMagics, magic):
		reader, err := pcapgo.NewReader(in)
		return pcapFile{reader, in}, headerError(err)
	}
	return nil, fmt.Errorf("not a pcap or pcapng file: it begins with %q", magic)
}

func headerError(err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return errors.New("the file ends before a capture's header is complete")
	}
	return err
}

type pcapFile struct {
	reader *pcapgo.Reader
	in     *bufio.Reader // which the reader reads without a buffer of its own
}

func (f pcapFile) next(r *record) (err error) {
	r.link = f.reader.LinkType()
	r.data, r.CaptureInfo, err = f.reader.ZeroCopyReadPacketData()
	switch {
	case err == nil:
		return nil
	case r.CaptureLength > r.Length && r.CaptureLength <= longestFrame:
		if _, err := f.in.Discard(r.CaptureLength); err != nil {
			return io.ErrUnexpectedEOF
		}
		return errOddLengths
	case errors.Is(err, io.EOF) && r.CaptureLength > 0: // the file ends just after a record's header
		return io.ErrUnexpectedEOF
	}
	return err
}

type pcapngFile struct {
	reader  *pcapgo.NgReader
	checked int // interfaces whose clocks are known to be decimal
}

func openPcapng(in io.Reader) (_ file, err error) {
	f := &pcapngFile{}
	f.reader, err = pcapgo.NewNgReader(in, pcapgo.NgReaderOptions{
		WantMixedLinkType:  true,
		SectionEndCallback: func([]pcapgo.NgInterface, pcapgo.NgSectionInfo) { f.checked = 0 },
	})
	return f, headerError(err)
}

// errBinaryClock refuses a file whose times pcapgo would scale wrongly, by up to 7 %.
var errBinaryClock = errors.New("its clock counts binary fractions of a second; convert the file with editcap -F nsecpcap")

func (f *pcapngFile) next(r *record) (err error) {
	r.data, r.CaptureInfo, err = f.reader.ZeroCopyReadPacketData()
	if err != nil {
		return err
	}
	r.link = r.AncillaryData[0].(layers.LinkType)
	for ; f.checked < f.reader.NInterfaces(); f.checked++ {
		if described, _ := f.reader.Interface(f.checked); described.TimestampResolution.Binary() {
			return errBinaryClock
		}
	}
	return nil
}
