package linux

import (
	"math"

	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/internal/fast"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/tcp/internal/seq"
	"github.com/westbench/westbench/netsim/units"
)

// ackNews is what one ACK tells. An original is a segment that has been sent only once.
type ackNews struct {
	delivered      int      // segments, SACKed or not, and needless copies that a D-SACK reports
	lastSent       *segment // of the newly delivered segments; nil if there is none
	lowestOriginal int      // of those
	acked, sacks   sendTimes
	echo           units.Seconds // the echoed timestamp; Never without timestamps

	advanced      bool // it acknowledges new data
	ambiguous     bool // some of that data was retransmitted
	sacked        bool // it SACKs new data
	dsack         bool // it reports a segment that arrived twice (RFC 2883)
	reportsProbe  bool // that segment is the tail loss probe
	marked        bool // it echoes an ECN mark
	restartsTimer bool
}

// sendTimes are those of the first and the last original that an ACK newly acknowledges, or newly SACKs.
type sendTimes struct {
	first, last units.Seconds
	any         bool
}

func (t *sendTimes) add(at units.Seconds) {
	if !t.any {
		t.first, t.any = at, true
	}
	t.last = at
}

// readAck applies an ACK to the scoreboard, and takes its samples. The blocks come before the number, so it is the
// cumulative part of a delayed ACK that sets RACK.rtt, as in Linux.
func (s *sender) readAck(a *ackNews, p *netsim.Packet) {
	a.lowestOriginal, a.echo = math.MaxInt, p.Stamp
	if !s.options.Timestamps {
		a.echo = netsim.Never
	}
	a.advanced, a.marked = p.Seq > s.Acked, p.Flags&netsim.MarkEcho != 0
	r := &s.board.rack
	fack := r.fack
	if p.Blocks > 0 {
		s.applyBlocks(a, p)
	}
	if a.advanced {
		s.applyCumulative(a, p.Seq)
	}
	if a.lowestOriginal < fack {
		r.noteReordering(a.lowestOriginal)
	}
	// A SACK of data that is older than the last copy of the first segment shows that this copy may still be queued.
	a.restartsTimer = a.advanced || a.sacks.any && a.sacks.first < s.board.first().sent.At
	s.takeSamples(a, p.Seq)
}

func (s *sender) applyCumulative(a *ackNews, last int) {
	b := &s.board
	if b.sacked|b.lost == 0 && b.segments.First >= b.retransmittedBelow {
		// All is in order, so every segment is an original in flight, and only the first and the last one matter.
		g := b.segments.At(last)
		a.acked, a.lastSent = sendTimes{b.first().sent.At, g.sent.At, true}, g
		a.delivered += last + 1 - b.segments.First
		b.pipe -= last + 1 - b.segments.First
		b.segments.First, b.rack.fack = last+1, last
		b.rack.update(last, g, s.Now.At)
		return
	}
	for ; b.segments.First <= last; b.segments.First++ {
		g := b.first()
		if g.is(retransmitted) {
			a.ambiguous = true
		}
		if g.is(sacked) {
			b.sacked--
		} else {
			// RFC 8985, Section 6.2, step 2: an older timestamp shows that the ACK is for an earlier copy.
			s.deliver(a, b.segments.First, g, &a.acked, a.echo < g.sent.At)
		}
	}
}

func (s *sender) applyBlocks(a *ackNews, p *netsim.Packet) {
	blocks := p.SACK[:min(int(p.Blocks), len(p.SACK))]
	// RFC 2883, Section 4: the first block is a D-SACK if the ACK's number or its second block covers it.
	if d := blocks[0]; d.From <= 0 || len(blocks) > 1 && blocks[1].From <= d.From && d.To <= blocks[1].To {
		s.applyDSACK(a, p.Seq+int(d.From))
		blocks = blocks[1:]
	}
	for i := len(blocks) - 1; i >= 0; i-- { // the oldest first
		block := seq.Span{Lo: p.Seq + int(blocks[i].From), Hi: p.Seq + int(blocks[i].To)}
		first := s.board.segments.At(block.Lo)
		if known := block.Lo + int(first.sackedRun); known < block.Hi { // most blocks repeat an earlier ACK's
			s.applyBlock(a, seq.Span{Lo: known, Hi: block.Hi})
			first.sackedRun = int32(block.Hi - block.Lo)
		}
	}
}

func (s *sender) applyBlock(a *ackNews, block seq.Span) {
	b := &s.board
	for number := block.Lo; number < block.Hi; number++ {
		g := b.segments.At(number)
		if g.is(sacked) {
			number += max(0, int(g.sackedRun)-1)
			continue
		}
		g.flags |= sacked
		b.sacked++
		if number == b.firstOriginal {
			b.firstOriginal++
		}
		a.sacked = true
		s.deliver(a, number, g, &a.sacks, false)
	}
}

// deliver takes note of one newly delivered segment.
func (s *sender) deliver(a *ackNews, number int, g *segment, times *sendTimes, forEarlierCopy bool) {
	now, b := s.Now.At, &s.board
	a.delivered++
	b.rack.fack = max(b.rack.fack, number)
	if a.lastSent == nil || g.sent.At >= a.lastSent.sent.At {
		a.lastSent = g
	}
	b.takeOutOfPipe(g)
	if !g.is(retransmitted) {
		times.add(g.sent.At)
		a.lowestOriginal = min(a.lowestOriginal, number)
	} else if forEarlierCopy || now-g.sent.At < s.rtt.minRTT { // RFC 8985, Section 6.2, step 2
		return
	}
	b.rack.update(number, g, now)
}

// takeSamples measures the round trip and the delivery rate.
func (s *sender) takeSamples(a *ackNews, ack int) {
	now, d := s.Now.At, &s.cc.Delivery
	*d = tcp.Delivery{Total: s.progress.Delivered}
	// Karn's rule: only a timestamp can time an ACK that a retransmission may have caused.
	switch timed := a.acked.any && !a.ambiguous; {
	case timed && !a.sacks.any:
		d.RTT = now - a.acked.last
		s.sampleRTT(ack, now-a.acked.first, d.RTT)
	case timed:
		d.RTT = now - a.sacks.last
		s.sampleRTT(ack, now-a.acked.first, d.RTT)
	case a.sacks.any:
		d.RTT = now - a.sacks.last
		s.sampleRTT(ack, now-a.sacks.first, d.RTT)
	case a.advanced && a.echo != netsim.Never:
		d.RTT = fast.Max(now-a.echo, s.options.Tick)
		s.sampleRTT(ack, d.RTT, d.RTT)
	}
	if a.delivered == 0 || s.awaitsSYNACK() { // the SYN delivers no data
		return
	}
	s.progress.Delivered += a.delivered
	s.progress.DeliveredAt = now
	d.Segments, d.Total = a.delivered, s.progress.Delivered
	if last := a.lastSent; last != nil {
		d.TotalWhenSent, d.AppLimited = last.sent.Before.Delivered, last.appLimited
		d.Interval = s.progress.Sample(&last.sent, now, s.rtt.minRTT)
	}
}
