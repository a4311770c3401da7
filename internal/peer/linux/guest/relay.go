//go:build linux && amd64

package guest

import (
	"cmp"
	"fmt"
	"math"
	"time"

	"golang.org/x/sys/unix"

	"github.com/westbench/westbench/internal/peer/linux/exchange"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/units"
)

// relay moves packets between the hosts and the links until the run ends. One thread does it all, the applications too.
func (b *testbed) relay(live *netsim.Live) {
	const longestSleep = time.Second // the parent takes a long silence for a hang
	for now := b.clock.now(); now < b.end && b.failure == nil; now = b.clock.now() {
		b.shared.Pulse, b.shared.Now = b.shared.Pulse+1, max(0, now)
		live.Advance(exchange.Seconds(b.shared.Now))
		b.fail(cmp.Or(live.Err(), b.shared.err))
		timed, timerAt := b.firstTimer()
		switch {
		case b.transit.crowded():
			b.fail(errCrowded)
		case len(b.commands) > 0 && b.commands[0].at <= now:
			b.runCommand(now)
		case b.transit.nextDue() <= now:
			if p := b.transit.take(); p.held {
				b.enterLinks(now, p)
			} else {
				b.deliver(now, p)
			}
		case timerAt <= now:
			b.runTimer(now, timed)
		default:
			next := min(b.end, b.transit.nextDue(), timerAt, duration(live.Due()), now+longestSleep)
			if len(b.commands) > 0 {
				next = min(next, b.commands[0].at)
			}
			b.sleep(next)
		}
	}
}

// firstTimer returns the flow whose timer expires first, and when.
func (b *testbed) firstTimer() (first *flow, at time.Duration) {
	at = math.MaxInt64
	for _, f := range b.timed {
		if next := f.nextTimer(); next < at {
			first, at = f, next
		}
	}
	return first, at
}

func (b *testbed) runTimer(now time.Duration, f *flow) {
	b.consult(now, f, nil, 0)
	if f.nextWake() <= now {
		b.ask(f, &exchange.Record{Kind: exchange.Woken, Flow: f.number, At: now})
	}
	b.feed(now, f)
	b.collect(f.sender)
}

func (b *testbed) sleep(until time.Duration) {
	ready, err := b.clock.wait(until)
	b.fail(err)
	for _, event := range ready {
		if event.Fd != timerEvent {
			b.collect(b.hosts[event.Fd])
		}
	}
}

func (b *testbed) runCommand(now time.Duration) {
	c := b.commands[0]
	b.commands = b.commands[1:]
	c.flow.running = false
	if c.period != nil {
		b.failFlow(c.flow, c.flow.resume(*c.period))
		b.feed(now, c.flow)
		b.collect(c.flow.sender)
	}
}

// deliver hands a packet to its host, which deals with it before the call returns.
func (b *testbed) deliver(now time.Duration, p *packet) {
	h := p.Headers()
	to := h.From().Peer()
	f, record := b.flows[to.Flow()], exchange.Record{Flow: to.Flow(), At: now}
	if late := now - p.due; late > exchange.Punctual {
		b.shared.log(&exchange.Record{Kind: exchange.Late, Flow: to.Flow(), At: now, Count: int64(late)})
	}
	host := f.receiver
	if to.IsSender() {
		host = f.sender
		b.consult(now, f, nil, 0) // of what the kernel's timers have done
	} else {
		f.share = p.share
	}
	clear(b.outgoing[copy(b.outgoing, h):exchange.LongestHeaders])
	if _, errno := transfer(unix.SYS_WRITE, host.tun, b.outgoing[:h.Size()], 0); errno != 0 {
		b.failFlow(f, fmt.Errorf("cannot hand a packet over: %w", errno))
	}
	var err error
	if to.IsSender() {
		b.consult(now, f, h, units.BitsPerSecond(p.share))
		record.Kind, record.Headers = exchange.AckArrived, h
		record.Socket, err = f.sample()
		b.shared.log(&record)
		b.needData = append(b.needData, f)
	} else {
		var got bool
		got, err = f.read(b.zeros)
		if got {
			record.Kind, record.Count = exchange.Delivered, int64(f.received)
			b.shared.log(&record)
		}
	}
	b.failFlow(f, err)
	b.collect(host)
}

// collect takes all that a host has sent, and lets its applications write more.
func (b *testbed) collect(h *host) {
	for more := true; more && b.failure == nil; {
		for b.takePacket(h) {
			b.shared.Pulse++
		}
		more = false
		for _, f := range b.needData {
			more = b.feed(b.clock.now(), f) || more
		}
		b.needData = b.needData[:0]
	}
}

func (b *testbed) feed(now time.Duration, f *flow) bool {
	wrote, err := f.feed(exchange.Seconds(now), b.zeros)
	b.failFlow(f, err)
	return wrote
}

// takePacket gives a host's next packet to the links, and reports whether there was one.
func (b *testbed) takePacket(from *host) bool {
	n, errno := transfer(unix.SYS_READ, from.tun, b.incoming, 0) // which drops what does not fit
	if errno != 0 {
		if errno != unix.EAGAIN {
			b.fail(fmt.Errorf("cannot read from a TUN device: %w", errno))
		}
		return false
	}
	now := b.clock.now()
	h, isTCP := exchange.HeadersOf(b.incoming[:n])
	if !isTCP || now >= b.end {
		return true
	}
	f, p := b.flows[h.From().Flow()], b.transit.keep(h)
	if h.From().IsSender() {
		b.takeFromSender(now, f, p)
	} else {
		p.share = f.share
		b.enterLinks(now, p)
	}
	return true
}

func (b *testbed) takeFromSender(now time.Duration, f *flow, p *packet) {
	h := p.Headers()
	isNew := f.noteSent(h)
	if f.controller != nil && (h.SYN() || h.Payload() > 0) {
		b.consult(now, f, nil, 0)
		b.ask(f, &exchange.Record{Kind: exchange.Transmitted, Flow: f.number, At: now})
	}
	at, smoothedRTT := exchange.Seconds(now), exchange.Seconds(time.Duration(f.info.Rtt)*time.Microsecond)
	if leaves := f.SendJitter.Release(at, !isNew && h.Payload() > 0, smoothedRTT); leaves > at {
		b.transit.hold(p, leaves)
	} else {
		b.enterLinks(now, p)
	}
	if isNew {
		b.needData = append(b.needData, f)
		return
	}
	socket, err := f.sample()
	b.failFlow(f, err)
	b.shared.log(&exchange.Record{Kind: exchange.Sampled, Flow: f.number, At: now, Socket: socket})
}

func (b *testbed) enterLinks(now time.Duration, p *packet) {
	h := p.Headers()
	b.shared.log(&exchange.Record{Kind: exchange.Sent, Flow: h.From().Flow(), At: now, Headers: h})
	b.links.Send(now, h, p.number)
}
