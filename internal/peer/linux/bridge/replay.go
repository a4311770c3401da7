package bridge

import (
	"github.com/westbench/westbench/internal/peer/linux/exchange"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/tcp/control"
	"github.com/westbench/westbench/netsim/units"
)

// pass is the state of one replay of a batch of callbacks, which come from one ACK or from a timer.
type pass struct {
	*Bridge
	now   units.Seconds
	share units.BitsPerSecond

	ack       *exchange.Callback // nil until PktsAcked, and for a timer
	advance   int                // of that ACK, in segments
	handshake bool               // it is the SYN-ACK, after which the kernel sets the initial window anew
	asked     bool               // Ssthresh has been called, and SetState is yet to say why
	reduced   bool               // a reduction began on the ACK
	held      bool               // the shim has lowered cwnd, so later callbacks do not show the real one
}

// replay tells the controller of the batch, and reports whether it held an ACK for new data.
func (b *Bridge) replay(now units.Seconds, share units.BitsPerSecond) (advanced bool) {
	p := pass{Bridge: b, now: now, share: share}
	for i := range b.batch {
		c, later := &b.batch[i], b.batch[i+1:]
		if !p.held {
			b.socket = c.Socket
		}
		switch {
		case c.Hook == exchange.PktsAcked:
			p.onAck(c, later)
		case c.Hook == exchange.CongControl:
			p.steer(c)
		case !b.established || p.handshake: // a lost SYN is no matter for the controller
		case c.Hook == exchange.CongAvoid:
			p.grow(c)
		case c.Hook == exchange.Ssthresh:
			p.follow(c)
			p.asked = true
		case c.Hook == exchange.SetState:
			p.onState(c, later)
		case c.Hook == exchange.UndoCwnd:
			p.undo(c)
		case c.Hook == exchange.CwndEvent:
			p.onEvent(c)
		case c.Hook == exchange.MinTSOSegs:
			p.follow(c)
			p.held, b.socketCwnd = true, uint32(c.Argument)
		}
	}
	if exchange.State(b.socket.State) < exchange.Reducing {
		b.reducing = false
	}
	if p.reduced && b.reducing {
		p.redoFirstStep()
	}
	return p.advance > 0
}

// follow takes over what the kernel has changed by itself, as in rate reduction or after a pause.
func (p *pass) follow(c *exchange.Callback) {
	if p.held || p.handshake {
		return
	}
	w, s := &p.control.Window, &c.Socket
	if s.Cwnd != p.socketCwnd {
		w.Cwnd = float64(s.Cwnd)
	}
	if s.Ssthresh != p.socketSsthresh {
		w.Ssthresh = min(int(s.Ssthresh), tcp.NoLimit)
	}
	p.note(c)
}

// note records the socket's window, and leaves the controller's as it is.
func (p *pass) note(c *exchange.Callback) {
	p.socketCwnd, p.socketSsthresh = c.Socket.Cwnd, c.Socket.Ssthresh
}

func (p *pass) segmentsIn(n units.Bytes) int { return int((n + p.segment - 1) / p.segment) }

func (p *pass) onAck(c *exchange.Callback, later []exchange.Callback) {
	s, last := &c.Socket, &p.batch[len(p.batch)-1].Socket
	if !p.established {
		p.established, p.handshake = true, true
		p.firstByte, p.baseDelivered = s.Una, last.Delivered
	}
	p.follow(c)
	p.ackedBytes = exchange.Offset(s.Una, p.firstByte, p.ackedBytes)
	number, highest := p.segmentsIn(p.ackedBytes), p.segmentsIn(p.ackedBytes+units.Bytes(s.Nxt-s.Una))
	p.ack, p.advance, p.lastAck = c, number-p.lastAck, number

	// Without SACK the kernel counts a duplicate only after this callback, so the total is that of the last one.
	d, total := &p.control.Delivery, int(last.Delivered-p.baseDelivered)
	*d = tcp.Delivery{Segments: total - d.Total, Total: total}
	if d.Segments > 0 {
		p.takeRateSample(later)
	}
	if c.Argument > 0 {
		d.RTT = units.Seconds(c.Argument) * resolution
		p.control.SampleRTT(d.RTT, smoothedRTT(s))
	}
	if s.InFlight()+d.Segments >= int(p.control.Window.Cwnd) {
		p.filledUntil = highest
	}
	p.control.OnAck(p.now, number, p.advance, highest, p.share)
}

func smoothedRTT(s *exchange.TCPSock) units.Seconds {
	return units.Seconds(s.SmoothedRTT) * resolution / 8
}

// takeRateSample looks ahead, as the kernel takes its sample at the end of the ACK. CongControl is given that sample.
// The other hooks see only the socket's copy, which an application-limited sample replaces only if it is higher.
func (p *pass) takeRateSample(later []exchange.Callback) {
	d := &p.control.Delivery
	for i := range later {
		switch c := &later[i]; c.Hook {
		case exchange.CongControl:
			d.TotalWhenSent = max(0, int(c.Sample.PriorDelivered)-int(p.baseDelivered))
			d.Interval, d.AppLimited = units.Seconds(max(0, c.Sample.Interval))*resolution, c.Sample.AppLimited != 0
			return
		case exchange.CongAvoid, exchange.MinTSOSegs:
			d.TotalWhenSent = max(0, d.Total-int(c.Socket.RateDelivered))
			d.Interval, d.AppLimited = units.Seconds(c.Socket.RateInterval)*resolution, c.Socket.RateAppLimited != 0
			return
		}
	}
}

// grow opens the window only if the flow uses it, which is the duty of every congestion control in Linux.
func (p *pass) grow(c *exchange.Callback) {
	p.follow(c)
	full := c.Socket.CwndLimited != 0
	if p.control.Paces() { // holding back data that waits for the pace looks like a full window to the kernel
		full = p.lastAck-p.advance < p.filledUntil
	}
	if w := p.control.Window; full || int(w.Cwnd) < min(w.Ssthresh, 2*int(c.Socket.MaxPacketsOut)) {
		p.control.Grow(int(c.Argument), exchange.State(c.Socket.State) == exchange.Open)
	}
}

var phases = [...]tcp.Phase{
	exchange.Open: tcp.Open, exchange.Disorder: tcp.Open,
	exchange.Reducing: tcp.Marked, exchange.Recovery: tcp.Recovering, exchange.Loss: tcp.TimedOut,
}

func (p *pass) steer(c *exchange.Callback) {
	if p.ack == nil { // the ACK was for nothing in flight
		return
	}
	p.follow(c)
	s := &c.Socket
	p.control.NoteLost(int(p.ack.Socket.Lost - p.lostTold)) // by timers, since the last ACK
	p.lostTold = s.Lost
	p.control.Steer(tcp.Flight{Before: int(c.Sample.PriorInFlight), Now: s.InFlight(), Lost: int(s.Lost - p.ack.Socket.Lost), Phase: phases[s.State]})
}

// onState asks the controller for its answer to a mark, a loss or a timeout.
func (p *pass) onState(c *exchange.Callback, later []exchange.Callback) {
	state, first := exchange.State(c.Argument), p.asked
	p.asked, p.socket.State = false, uint32(state)
	if !first && state != exchange.Loss {
		return
	}
	phase := phases[state]
	if phase == tcp.Marked && len(later) > 0 && endsReduction(&later[0]) {
		phase = tcp.Recovering // a tail loss probe has repaired a loss, which the kernel treats as a mark that ends at once
	}
	w := &p.control.Window
	cwndBefore := w.Cwnd
	p.control.OnLoss(p.now, phase, first)
	p.note(c)
	p.reducing = phase != tcp.TimedOut && !p.control.Steers()
	switch {
	case phase == tcp.TimedOut:
		w.Cwnd += float64(c.Socket.InFlight())
	case p.reducing:
		w.Cwnd, p.reduced = cwndBefore, p.ack != nil
	}
}

func endsReduction(c *exchange.Callback) bool {
	return c.Hook == exchange.CwndEvent && exchange.Event(c.Argument) == exchange.CompleteCWR ||
		c.Hook == exchange.SetState && exchange.State(c.Argument) < exchange.Reducing
}

// redoFirstStep repeats the step of rate reduction that the kernel took before it knew the controller's target.
// A reduction that a timer begins needs none, as it sends one segment whatever the target is.
func (p *pass) redoFirstStep() {
	delivered, s := p.control.Delivery.Segments, &p.socket
	if delivered == 0 {
		return
	}
	prr := control.PRR{RecoverFS: int(s.PriorCwnd)}
	safe := p.advance > 0 && s.Lost == p.ack.Socket.Lost
	p.control.Window.Cwnd = float64(prr.OnAck(p.control.Target, s.InFlight(), delivered, safe))
	if !p.held {
		p.socketCwnd = 0 // no callback has shown the kernel's step, so answer in any case
	}
}

// undo does to the controller's window what the kernel is about to do to the socket's.
func (p *pass) undo(c *exchange.Callback) {
	p.follow(c)
	p.control.OnUndo()
	w, s := &p.control.Window, &c.Socket
	w.Cwnd = max(w.Cwnd, float64(s.PriorCwnd))
	w.Ssthresh = min(max(w.Ssthresh, int(s.PriorSsthresh)), tcp.NoLimit)
	p.socketCwnd, p.socketSsthresh = max(s.Cwnd, s.PriorCwnd), max(s.Ssthresh, s.PriorSsthresh)
	p.reducing = false
}

func (p *pass) onEvent(c *exchange.Callback) {
	s := &c.Socket
	switch exchange.Event(c.Argument) {
	case exchange.CompleteCWR:
		if p.reducing {
			p.reducing = false
			p.note(c)
			p.control.Settle()
		}
	case exchange.CwndRestart:
		p.control.OnIdle(p.now)
	case exchange.TxStart: // the kernel restarts no window that a controller steers, so it tells of no pause either
		timeout := smoothedRTT(s) + units.Seconds(s.RTTMargin)*resolution
		idle := p.now - p.lastSentAt
		paused := s.PacketsOut == 0 && p.lastAck > 0 && idle > timeout
		if paused && p.control.Steers() {
			p.control.OnIdle(p.now)
		}
		p.control.OnFlightStart(p.now, idle, paused)
	}
}
