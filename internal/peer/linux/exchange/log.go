package exchange

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"
	"time"

	"github.com/westbench/westbench/netsim/units"
)

// Kind is what a record tells.
type Kind uint8

// The kinds of record, and what each holds beside its time.
const (
	Sent        Kind = iota + 1 // Headers, of a packet that entered its first link
	AckArrived                  // Headers of a packet that reached a sender, and Socket after it
	Sampled                     // Socket, after a retransmission or a SYN
	Called                      // Callback, of a flow with a Go controller
	Transmitted                 // such a flow has sent a SYN or data
	Woken                       // its controller's timer has expired
	Aborted                     // its controller has failed, and the log ends
	Consulted                   // the controller is told of the callbacks so far; Count is the share that the ACK reports, in bit/s
	Delivered                   // Count of the bytes that a receiver has read so far
	Late                        // Count of the nanoseconds by which a packet was handed over too late
	Ended                       // Count is the checksum of the links' arrivals
)

// Record is one entry of the log, which is in order of time.
type Record struct {
	Kind     Kind
	Flow     int
	At       time.Duration
	Count    int64
	Socket   Socket
	Callback Callback
	Headers  Headers
}

// Socket is part of a sender's TCP_INFO.
type Socket struct {
	Cwnd, Ssthresh uint32
	SmoothedRTT    uint32 // in microseconds
	State          State
	Timeouts       uint8 // since the last ACK for new data
}

// State is that of the kernel's congestion control.
type State uint8

// The states, as TCP_INFO numbers them.
const (
	Open State = iota
	Disorder
	Reducing
	Recovery
	Loss
)

// Seconds converts the guest's time. Both sides must give the links the very same number.
func Seconds(t time.Duration) units.Seconds { return units.Seconds(float64(t) / float64(time.Second)) }

const (
	commonLength = 12
	socketLength = 14
	// LongestRecord bounds what Append adds.
	LongestRecord = commonLength + max(socketLength+LongestHeaders, callbackLength)
)

var order = binary.LittleEndian

func (k Kind) hasSocket() bool { return k == AckArrived || k == Sampled }
func (k Kind) hasCount() bool  { return k >= Consulted }

// Append adds the record to a log.
func (r *Record) Append(log []byte) []byte {
	log = order.AppendUint16(append(log, byte(r.Kind), byte(len(r.Headers))), uint16(r.Flow))
	log = order.AppendUint64(log, uint64(r.At))
	if s := &r.Socket; r.Kind.hasSocket() {
		log = order.AppendUint32(order.AppendUint32(order.AppendUint32(log, s.Cwnd), s.Ssthresh), s.SmoothedRTT)
		log = append(log, byte(s.State), s.Timeouts)
	} else if r.Kind.hasCount() {
		log = order.AppendUint64(log, uint64(r.Count))
	} else if r.Kind == Called {
		log = append(log, r.Callback.bytes()...)
	}
	return append(log, r.Headers...)
}

// ErrDamaged is a log that the guest cannot have written.
var ErrDamaged = errors.New("the guest's log is damaged")

// Read takes the next record from a log. Its Headers last until the next call.
func (r *Record) Read(log *bufio.Reader) error {
	data, err := log.Peek(LongestRecord)
	if err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	if len(data) < commonLength {
		return ErrDamaged
	}
	*r = Record{Kind: Kind(data[0]), Flow: int(order.Uint16(data[2:])), At: time.Duration(order.Uint64(data[4:]))}
	headersAt, body := commonLength, data[commonLength:]
	if r.Kind.hasSocket() {
		headersAt += socketLength
	} else if r.Kind.hasCount() {
		headersAt += 8
	} else if r.Kind == Called {
		headersAt += callbackLength
	}
	length := headersAt + int(data[1])
	if r.Kind < Sent || r.Kind > Ended || length > len(data) {
		return ErrDamaged
	}
	if r.Kind.hasSocket() {
		r.Socket = Socket{order.Uint32(body), order.Uint32(body[4:]), order.Uint32(body[8:]), State(body[12]), body[13]}
	} else if r.Kind.hasCount() {
		r.Count = int64(order.Uint64(body))
	} else if r.Kind == Called {
		copy(r.Callback.bytes(), body)
	}
	if r.Kind == Sent || r.Kind == AckArrived {
		headers, whole := HeadersOf(data[headersAt:length])
		if !whole {
			return ErrDamaged
		}
		r.Headers = headers
	}
	_, err = log.Discard(length)
	return err
}

// Punctual is how late a packet may be without a record of it. The guest's processor does an instruction in a nanosecond.
const Punctual = 250 * time.Microsecond
