package ns2

import (
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/tcp/internal/endpoint"
)

// This file is explicit congestion notification (RFC 3168) as ns-2 has it. With ECN, each end's packets go first to
// an agent of this file, which acts on their flags and passes them on.

// ecnReceiver sets the flags of the receiver's ACKs. Besides marks, it echoes the flag with which a SYN offers ECN.
type ecnReceiver struct {
	r         *receiver
	echo      endpoint.ECNEcho
	lastFlags netsim.Flags // of the segment before, as far as they concern ECN
}

// Receive handles a segment.
func (e *ecnReceiver) Receive(now netsim.Instant, p *netsim.Packet) {
	if (p.Flags|e.lastFlags)&(netsim.Marked|netsim.MarkEcho|netsim.AfterCut) != 0 {
		e.noteFlags(now, p)
	}
	e.r.Receive(now, p)
}

//go:noinline
func (e *ecnReceiver) noteFlags(now netsim.Instant, p *netsim.Packet) {
	r := e.r
	if r.delaying {
		r.delay.timer.CatchUp(now)
	}
	if r.delaying { // an ACK for two segments echoes a mark or an offer on either
		p.Flags |= e.lastFlags & (netsim.Marked | netsim.MarkEcho)
	}
	e.lastFlags = p.Flags
	e.echo.Note(p.Flags)
	r.flags = netsim.IsAck | e.echo.Flag | p.Flags&netsim.MarkEcho
}

// ecnSender halves the window for an echo, once in each window of data, and keeps it from growing while the echoes
// last. A window of one segment goes to a half, so that the next segment waits for the timer; further echoes then
// double the timeout (RFC 3168, Section 6.1.2).
type ecnSender struct {
	s        *sender
	agreed   bool // the receiver has echoed once, which accepts the offer of ECN
	backsOff bool // cwnd was at most one segment at the last cut for a mark
}

// Receive handles an ACK.
func (e *ecnSender) Receive(now netsim.Instant, p *netsim.Packet) {
	if p.Flags&netsim.MarkEcho != 0 || e.s.windowHeld || e.backsOff {
		e.receiveNearEcho(now, p)
	} else {
		e.s.Receive(now, p)
	}
}

// receiveNearEcho handles an ACK with an echo, or one that may end the effects of an earlier echo.
//
//go:noinline
func (e *ecnSender) receiveNearEcho(now netsim.Instant, p *netsim.Packet) {
	s := e.s
	s.CatchUp(now)
	echo, isNew := p.Flags&netsim.MarkEcho != 0, p.Seq > s.Acked
	if echo && (p.Seq > s.recover || s.cutForTimeout) {
		e.cut()
	}
	s.windowHeld = echo && e.agreed
	backoff, endsTiming := s.clock.backoff, p.Seq >= s.clock.timed
	s.Receive(now, p)
	if !isNew {
		return
	}
	// A new RTT sample has ended the backoff, but it is to last as long as the echoes do.
	if s.windowHeld && e.backsOff && s.clock.backoff != backoff {
		s.clock.setBackoff(backoff)
		if s.timerAfterSample && s.Timer.Running() {
			s.restartTimer()
		}
	}
	e.backsOff = e.backsOff && (s.windowHeld || !e.agreed && !endsTiming)
	e.agreed = e.agreed || echo
}

func (e *ecnSender) cut() {
	s := e.s
	if s.cwnd <= 1 && e.backsOff {
		s.clock.backOff()
	}
	e.backsOff = s.cwnd <= 1
	s.recover, s.fast.recovering = s.Highest, false
	s.inflationInCwnd = float64(s.fast.inflation) // ns-2 halves the inflated window
	s.cwnd += s.inflationInCwnd
	s.cut(tcp.Loss{Marked: true}, s.half())
}

// markCoversLoss reports, once, that the last reduction was for a mark, and so answers a loss in the same window too.
func (s *sender) markCoversLoss() bool {
	covers := s.cutForMark
	s.cutForMark = false
	return covers
}
