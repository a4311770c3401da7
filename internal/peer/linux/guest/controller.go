//go:build linux && amd64

package guest

import (
	"errors"
	"fmt"
	"math"
	"sync/atomic"
	"time"

	"golang.org/x/sys/unix"

	"github.com/westbench/westbench/internal/peer/linux/bridge"
	"github.com/westbench/westbench/internal/peer/linux/exchange"
	"github.com/westbench/westbench/netsim/units"
)

// controller is a Go controller that drives a flow's socket through the shim.
type controller struct {
	bridge  *bridge.Bridge
	mailbox *mailbox
	read    uint32 // how many callbacks have been taken from the ring
	wakeAt  time.Duration
	update  exchange.WindowUpdate // made of the last ACK
}

// errController ends a run whose controller has panicked or answered nonsense. The parent finds out which.
var errController = errors.New("a controller has failed")

// attach gives a flow to the shim, and returns the name of the congestion control for its socket.
func (b *testbed) attach(f *flow, link *bridge.Bridge) (name string, err error) {
	if b.shim == nil {
		b.shim, err = newShim()
	}
	if err == nil {
		name, err = b.shim.congestionControl(link.Steers())
	}
	if err != nil {
		return "", kernelLacks{fmt.Errorf("this kernel cannot run a Go controller: %w", err)}
	}
	f.controller = &controller{bridge: link, mailbox: &b.shim.mailboxes[f.number], wakeAt: math.MaxInt64}
	return name, nil
}

// consult passes the callbacks that have gathered to a flow's controller, if it has one, and carries out the answer.
// ack is the packet that caused them, or nil.
func (b *testbed) consult(now time.Duration, f *flow, ack exchange.Headers, share units.BitsPerSecond) {
	c := f.controller
	if c == nil {
		return
	}
	atomic.StoreUint32(&c.mailbox.hold, 0)
	for b.failure == nil { // carrying out an answer can bring further callbacks
		written := atomic.LoadUint32(&c.mailbox.written)
		if written == c.read {
			return
		}
		if written-c.read > ringLength {
			b.failFlow(f, fmt.Errorf("the kernel made %d callbacks in a row, more than the shim can keep", written-c.read))
			return
		}
		for ; c.read != written; c.read++ {
			record := exchange.Record{Kind: exchange.Called, Flow: f.number, At: now, Callback: c.mailbox.ring[c.read%ringLength]}
			if record.Callback.Hook == exchange.PktsAcked && ack != nil { // the kernel has accepted the ACK
				c.update.Follow(ack)
			}
			b.shared.log(&record)
			c.bridge.Take(&record)
		}
		b.ask(f, &exchange.Record{Kind: exchange.Consulted, Flow: f.number, At: now, Count: int64(share)})
	}
}

// ask logs a record, gives it to the flow's controller, and carries out the answer.
func (b *testbed) ask(f *flow, record *exchange.Record) {
	c := f.controller
	b.shared.log(record)
	answer, ok := c.take(record)
	if !ok {
		b.fail(errController)
		return
	}
	c.wakeAt = duration(answer.WakeAt)
	c.mailbox.pace = answer.Pace
	if answer.Ssthresh != 0 {
		atomic.StoreUint32(&c.mailbox.ssthresh, answer.Ssthresh)
	}
	if answer.Cwnd != 0 {
		atomic.StoreUint32(&c.mailbox.cwnd, answer.Cwnd)
	}
	if errno := c.release(f, answer.Release); errno != 0 {
		b.failFlow(f, fmt.Errorf("cannot release the socket: %w", errno))
	}
}

// take reports false if the controller has failed.
func (c *controller) take(record *exchange.Record) (answer bridge.Answer, ok bool) {
	defer func() { _ = recover() }() // the parent's copy of the controller panics in the same place
	answer = c.bridge.Take(record)
	return answer, c.bridge.Err() == nil
}

// release makes the kernel take a new window at once. Its timers read cwnd before they call any hook.
func (c *controller) release(f *flow, how bridge.Release) unix.Errno {
	if how == bridge.AtNextCallback {
		return 0
	}
	if how == bridge.PushData {
		if errno := pushData(f.out); errno != 0 || atomic.LoadUint32(&c.mailbox.cwnd) == 0 {
			return errno
		}
		// No data was waiting, so no hook has been called.
	}
	update := c.update.Next()
	if update == nil { // the first data will call one
		return 0
	}
	atomic.StoreUint32(&c.mailbox.repeating, 1)
	_, errno := transfer(unix.SYS_WRITE, f.sender.tun, update, 0)
	atomic.StoreUint32(&c.mailbox.repeating, 0)
	return errno
}
