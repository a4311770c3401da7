package tcp

import "github.com/westbench/westbench/netsim"

// markMemory has a receiver echo a mark until the sender says that it has reduced its window (RFC 3168, Section 6.1.3).
type markMemory struct{ echo netsim.Flags }

func (m *markMemory) note(p *netsim.Packet) {
	if p.Flags&netsim.Marked != 0 {
		m.echo = netsim.MarkEcho
	} else if p.Flags&netsim.AfterCut != 0 {
		m.echo = 0
	}
}

// ecnReceiver stands in front of ns-2's receiver. It also echoes the flag with which a SYN offers ECN.
type ecnReceiver struct {
	*receiver
	marks markMemory
	last  netsim.Flags // of the segment before, as far as they concern ECN
}

// Receive handles a segment.
func (r *ecnReceiver) Receive(now netsim.Instant, p *netsim.Packet) {
	if (p.Flags|r.last)&(netsim.Marked|netsim.MarkEcho|netsim.AfterCut) != 0 {
		r.noteMarks(now, p)
	}
	r.receiver.Receive(now, p)
}

//go:noinline
func (r *ecnReceiver) noteMarks(now netsim.Instant, p *netsim.Packet) {
	if r.holding {
		r.delay.timer.CatchUp(now)
	}
	if r.holding { // an ACK for two segments echoes a mark or an offer on either
		p.Flags |= r.last & (netsim.Marked | netsim.MarkEcho)
	}
	r.last = p.Flags
	r.marks.note(p)
	r.flags = netsim.IsAck | r.marks.echo | p.Flags&netsim.MarkEcho
}

// ecnSender stands in front of one of ns-2's senders. It halves the window for an echo, once in each window of data.
// A window of one segment goes to a half, so that the next segment waits for the timer.
type ecnSender struct {
	s      *sender
	grower Grower // the controller's

	agreed     bool // the receiver has echoed once
	holds      bool // the sender has holdWindow in its place
	backsOff   bool // the window was at its least at the last echo
	cutForMark bool // that was the last reduction
	timedOut   bool // or this was
}

// Receive handles an ACK.
func (e *ecnSender) Receive(now netsim.Instant, p *netsim.Packet) {
	if p.Flags&netsim.MarkEcho != 0 || e.holds || e.backsOff {
		e.receiveNearEcho(now, p)
	} else {
		e.s.Receive(now, p)
	}
}

//go:noinline
func (e *ecnSender) receiveNearEcho(now netsim.Instant, p *netsim.Packet) {
	s := e.s
	s.catchUp(now)
	echo, isNew := p.Flags&netsim.MarkEcho != 0, p.Seq > s.acked
	if echo && (p.Seq > s.recover || e.timedOut) {
		e.cut()
	}
	echoed := echo && e.agreed
	if s.grower, e.holds = e.grower, echoed; echoed {
		s.grower = holdWindow{}
	}
	backoff := s.clock.backoff
	timed := p.Seq >= s.clock.timed
	s.Receive(now, p)
	if !isNew {
		return
	}
	if echoed && e.backsOff && s.clock.backoff != backoff {
		s.clock.backoff = backoff
		if s.clock.update(); s.timerAfterSample && s.timer.Running() {
			s.restartTimer()
		}
	}
	e.backsOff = e.backsOff && (echoed || !e.agreed && !timed)
	e.agreed = e.agreed || echo
}

func (e *ecnSender) cut() {
	s := e.s
	if s.cwnd <= 1 && e.backsOff {
		s.clock.backOff()
	}
	e.backsOff = s.cwnd <= 1
	s.recover, s.fast.recovering = s.highest, false
	s.cwnd += float64(s.fast.inflation) // ns-2 halves the inflated window
	s.padding = float64(s.fast.inflation)
	s.react(Loss{Marked: true}, s.half())
}

// holdWindow is the growth while the ACKs echo. The sender knows it, and leaves a window below 1 as it is.
type holdWindow struct{}

func (holdWindow) Grow(w Window, _ *Ack) Window { return w }

// coversLoss reports, once, that the last reduction was for a mark and so answers a loss in the same window too.
func (e *ecnSender) coversLoss() bool {
	if e == nil || !e.cutForMark {
		return false
	}
	e.cutForMark = false
	return true
}
