//go:build linux && amd64

package guest

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"time"

	"golang.org/x/sys/unix"

	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/peer/linux/exchange"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/units"
)

// flow is the applications at the two ends of a connection. One writes zeros, and the other reads them at once.
type flow struct {
	*scenario.FlowCopy
	number     int         // its place in the layout
	controller *controller // nil if the congestion control is the kernel's own
	share      float32     // what the links wrote into the last data that arrived, for the receiver's ACKs to report

	sender, receiver *host
	peer             *unix.SockaddrInet4
	out              int
	listener, in     int // in is 0 until the connection is accepted
	info             unix.TCPInfo

	begun, running bool
	start, stop    units.Seconds // of the present period
	writtenBefore  units.Bytes   // that period
	caughtUp       bool          // the application has a rate, and waits for its next segment
	firstByte      uint32
	written, sent  units.Bytes
	received       units.Bytes
}

// States of TCP_INFO.
const established, closed = 1, 7

// open makes the sockets. The receiver gets the kernel's congestion control too, since DCTCP's echoes marks in its own way.
func (f *flow) open(congestion string) (err error) {
	sender, receiver := exchange.EndsOf(f.number)
	receivers := congestion
	if f.controller != nil {
		receivers = "reno"
	}
	f.listener, err = f.receiver.socket(receiver, receivers)
	if err != nil {
		return err
	}
	f.out, err = f.sender.socket(sender, congestion)
	if err != nil {
		return err
	}
	f.peer = f.receiver.socketAddress(receiver)
	return errors.Join(unix.Listen(f.listener, 1),
		unix.SetsockoptInt(f.out, unix.IPPROTO_TCP, unix.TCP_NODELAY, 1),
		// The handshake's last ACK then rides on the first data, and packets are numbered as in the simulator.
		unix.SetsockoptInt(f.out, unix.IPPROTO_TCP, unix.TCP_DEFER_ACCEPT, 1))
}

// resume starts a period.
func (f *flow) resume(period netsim.Interval) error {
	f.running, f.start, f.stop, f.writtenBefore = true, period.From, period.To, f.written
	if f.begun {
		return nil
	}
	f.begun = true
	if err := unix.Connect(f.out, f.peer); !errors.Is(err, unix.EINPROGRESS) {
		return fmt.Errorf("cannot connect: %w", err)
	}
	return nil
}

func (f *flow) sample() (exchange.Socket, error) {
	i := &f.info
	if errno := readTCPInfo(f.out, i); errno != 0 {
		return exchange.Socket{}, errno
	}
	if i.State == closed {
		return exchange.Socket{}, errors.New("the kernel has given the connection up")
	}
	if f.controller != nil { // the socket has the target of a reduction, or a stand-in
		i.Snd_ssthresh = f.controller.bridge.Ssthresh()
	}
	return exchange.Socket{Cwnd: i.Snd_cwnd, Ssthresh: i.Snd_ssthresh, SmoothedRTT: i.Rtt, State: exchange.State(i.Ca_state), Timeouts: i.Retransmits}, nil
}

// nextTimer returns when the application writes next or the controller wants to be woken, whichever comes first.
func (f *flow) nextTimer() time.Duration { return min(f.nextWrite(), f.nextWake()) }

func (f *flow) nextWake() time.Duration {
	const syn = 1
	finished := f.Flow.Size > 0 && units.Bytes(f.info.Bytes_acked)-syn >= f.Flow.Size
	if f.controller == nil || finished {
		return math.MaxInt64
	}
	return f.controller.wakeAt
}

// nextWrite is for an application with a rate that has written all it had. One that is behind is fed as packets leave.
func (f *flow) nextWrite() time.Duration {
	if !f.running || !f.caughtUp {
		return math.MaxInt64
	}
	return duration(f.start + f.Flow.Rate.TimeFor(f.written-f.writtenBefore))
}

// produced returns how much the application has had for the socket so far. With a rate, that is one segment at the
// start of a period and the others at even gaps. What it has not written by the end of a period is discarded.
func (f *flow) produced(now units.Seconds) units.Bytes {
	total := cmp.Or(f.Flow.Size, math.MaxInt)
	if f.Flow.Rate == 0 {
		return total
	}
	const rounding, most = 1e-9, 1e12
	segment := f.Flow.TCP.Segment
	gaps := min(float64((now-f.start+rounding)/f.Flow.Rate.TimeFor(segment)), most)
	return min(total, f.writtenBefore+(1+units.Bytes(gaps))*segment)
}

// noteSent reports whether a packet of the sender's holds new data.
func (f *flow) noteSent(h exchange.Headers) bool {
	if h.SYN() {
		f.firstByte = h.Seq() + 1
		return false
	}
	before := f.sent
	f.sent = max(f.sent, exchange.Offset(h.Seq(), f.firstByte, f.sent)+h.Payload())
	return f.sent > before
}

// backlog is how many segments to keep waiting in the socket: enough for any ACK, but few when a stop is near,
// as what has been written is sent.
func (f *flow) backlog(now units.Seconds) units.Bytes {
	const fewest, most, caution = 2, 256, 8
	roundTrips := float64(min(f.stop-now, 1e6)) * 1e6 / float64(max(1, f.info.Rtt))
	window := float64(f.info.Snd_cwnd)
	return units.Bytes(max(fewest, min(most, 8+2*window, window*roundTrips/caution)))
}

// feed reports whether it wrote anything.
func (f *flow) feed(now units.Seconds, zeros []byte) (bool, error) {
	f.caughtUp = false
	if !f.running || f.info.State != established {
		return false, nil
	}
	o := &f.Flow.TCP
	backlog := f.backlog(now) * o.Segment
	if 2*(f.written-f.sent) > backlog {
		return false, nil
	}
	upTo := min(f.sent+backlog, f.written+units.Bytes(len(zeros)))
	// The kernel tunes a receiver's window by itself, so the application keeps to the declared one.
	if o.Window > 0 {
		const syn = 1
		upTo = min(upTo, units.Bytes(f.info.Bytes_acked)-syn+units.Bytes(o.Window)*o.Segment)
	}
	// The kernel also pushes whenever half of the peer's largest window has been written. That matters only
	// until the window opens beyond the 64 kB that a SYN can offer.
	if offered := units.Bytes(f.info.Snd_wnd); offered < wideWindow/2 {
		upTo = min(upTo, max(offered/2, f.sent+2*o.Segment))
	}
	produced, before := f.produced(now), f.written
	upTo = min(upTo-upTo%o.Segment, produced)
	for f.written < upTo {
		if err := f.write(zeros[:upTo-f.written]); err != nil {
			return false, err
		}
	}
	f.caughtUp = f.Flow.Rate > 0 && f.written == produced && produced != f.Flow.Size
	return f.written > before, nil
}

// write gives the socket some of the data. A receiver acknowledges a pushed segment at once. So of a bulk transfer only
// the end is pushed, or the size of these writes, which no scenario declares, would decide how many ACKs there are.
// An application with a rate writes and pushes each segment by itself.
func (f *flow) write(data []byte) error {
	flags := unix.MSG_NOSIGNAL
	if f.Flow.Rate > 0 {
		data = data[:min(len(data), int(f.Flow.TCP.Segment))]
	} else if f.written+units.Bytes(len(data)) != f.Flow.Size {
		flags |= unix.MSG_MORE
	}
	n, errno := transfer(unix.SYS_SENDTO, f.out, data, uintptr(flags))
	if errno == unix.EAGAIN {
		return errors.New("its window has outgrown the guest's memory")
	} else if errno != 0 {
		return fmt.Errorf("cannot send: %w", errno)
	}
	f.written += units.Bytes(n)
	return nil
}

// read reports whether the receiver got anything.
func (f *flow) read(room []byte) (bool, error) {
	if f.in == 0 {
		in, _, err := unix.Accept4(f.listener, unix.SOCK_NONBLOCK)
		if errors.Is(err, unix.EAGAIN) {
			return false, nil
		} else if err != nil {
			return false, fmt.Errorf("cannot accept: %w", err)
		}
		f.in = in
		if err := openWindow(in); err != nil {
			return false, fmt.Errorf("cannot open the receiver's window: %w", err)
		}
	}
	for before := f.received; ; {
		n, errno := transfer(unix.SYS_RECVFROM, f.in, room, unix.MSG_TRUNC) // which copies nothing
		if errno == 0 {
			f.received += units.Bytes(n)
		} else if errno != unix.EAGAIN {
			return false, fmt.Errorf("cannot receive: %w", errno)
		}
		if n < len(room) {
			if before < settledAfter && f.received > before {
				return true, holdWindow(f.in)
			}
			return f.received > before, nil
		}
	}
}
