// Package packet reads the TCP segments of a pcap or pcapng file.
//
// gopacket's pcapgo reads the file. The headers are decoded here, because gopacket's layers refuse a packet that is
// cut within TCP's options, as packets in captures of headers often are.
package packet

import (
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"math"
	"time"
)

const batchSize = 256

// Reader gives the TCP segments of a capture, and counts the packets that it leaves out.
type Reader struct {
	Tally

	file     file
	record   record
	segments []Segment // the last batch, followed by the segment that was held back
	given    int       // the length of the last batch
	previous time.Duration
	began    time.Duration // the time of the capture's first packet, since 1970
	started  bool          // a batch has been given
	ended    bool
}

// Open reads the header of a capture, which may be gzipped.
func Open(r io.Reader) (*Reader, error) {
	f, err := openFile(r)
	if err != nil {
		return nil, err
	}
	return &Reader{file: f}, nil
}

// Next returns the next segments, which are valid until the next call. It returns none at the end of the capture.
func (r *Reader) Next() ([]Segment, error) {
	r.segments = append(r.segments[:0], r.segments[r.given:]...)
	for len(r.segments) < batchSize && !r.ended {
		if err := r.readRecord(); err != nil {
			return nil, err
		}
	}
	r.given = len(r.segments)
	if !r.ended {
		r.given-- // a segment's time is checked against the next one's
	}
	r.settleTimes()
	if r.given == 0 {
		return nil, r.unreadable()
	}
	return r.segments[:r.given], nil
}

func (r *Reader) readRecord() error {
	err := r.file.next(&r.record)
	if err != nil {
		return r.recoverFrom(err)
	}
	r.Packets++
	since1970 := r.record.Timestamp.Unix()
	if since1970 < 0 || since1970 > math.MaxUint32 {
		r.Count[Untimed]++
		return nil
	}
	at := time.Duration(r.record.Timestamp.UnixNano())
	if r.Packets-r.Count[Untimed] == 1 {
		r.began = at
	}
	r.decodeFrame(at)
	return nil
}

// recoverFrom keeps what came before a damaged record, if anything did.
func (r *Reader) recoverFrom(err error) error {
	switch {
	case errors.Is(err, errOddLengths):
		r.Packets++
		r.Count[Malformed]++
		return nil
	case errors.Is(err, io.EOF):
	case errors.Is(err, io.ErrUnexpectedEOF):
		r.Truncated = true
	case r.Count[TCP] == 0 || errors.Is(err, errBinaryClock) || errors.Is(err, gzip.ErrChecksum):
		return fmt.Errorf("packet %d cannot be read: %w", r.Packets+1, err)
	default:
		r.Truncated = true
		r.Damage = err
	}
	r.ended = true
	return nil
}

const (
	// A time that is this far beyond both of its neighbours is damaged.
	oddJump = time.Second
	// The first and last segments have one neighbour, so only a much longer jump shows that.
	oddJumpAtAnEnd = 24 * time.Hour
)

// settleTimes makes the times of a batch count from the capture's first packet. A lone segment with a damaged time
// gets its neighbour's, or it would stretch its flow's life.
func (r *Reader) settleTimes() {
	for i := range r.given {
		s := &r.segments[i]
		isLast := i+1 == len(r.segments)
		switch {
		case !r.started:
			r.start(s, isLast)
		case isLast:
			r.replaceTimeIf((s.At-r.previous).Abs() > oddJumpAtAnEnd, s, r.previous)
		default:
			next := r.segments[i+1].At
			r.replaceTimeIf(r.previous <= next && (s.At > next+oddJump || s.At < r.previous-oddJump), s, r.previous)
		}
		r.previous = s.At
		s.At -= r.began
	}
}

func (r *Reader) start(first *Segment, isLast bool) {
	r.started = true
	if !isLast {
		next := r.segments[1].At
		confirmed := len(r.segments) > 2 && (r.segments[2].At-next).Abs() < oddJumpAtAnEnd
		r.replaceTimeIf(confirmed && (next-first.At).Abs() > oddJumpAtAnEnd, first, next)
	}
	if (first.At - r.began).Abs() > oddJumpAtAnEnd {
		r.began = first.At
	}
}

func (r *Reader) replaceTimeIf(damaged bool, s *Segment, neighbour time.Duration) {
	if damaged {
		s.At = neighbour
		r.Retimed++
	}
}
