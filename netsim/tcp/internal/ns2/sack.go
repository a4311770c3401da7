package ns2

import (
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp/internal/endpoint"
	"github.com/westbench/westbench/netsim/tcp/internal/seq"
)

// scoreboard is the SACK recovery, which resends the holes that the receiver reports (Fall and Floyd, 1996).
type scoreboard struct {
	received     seq.Spans // the SACKed segments
	resent       int       // the highest hole resent
	recovering   bool
	afterTimeout bool // a timeout has come, and no new ACK since
	pipe         int  // segments thought to be in the network
	ackedOnEntry int  // the last ACK when this recovery began
}

func startSACK(*sender) recovery { return &scoreboard{resent: -1} }

func (b *scoreboard) clear() {
	b.received.Clear()
	b.resent = -1
}

func (b *scoreboard) onTimeout(s *sender) {
	s.dupAcks, b.recovering, b.afterTimeout = 0, false, true
	b.clear()
	s.timeOut()
}

// record notes an ACK's blocks, and reports whether they told anything new.
func (b *scoreboard) record(p *netsim.Packet) (news bool) {
	b.received.DropBelow(p.Seq + 1)
	for _, block := range p.SACK[:p.Blocks] {
		_, grew := b.received.Add(seq.Span{Lo: p.Seq + int(block.From), Hi: p.Seq + int(block.To)})
		news = news || grew
	}
	return news
}

func (b *scoreboard) onAck(s *sender, p *netsim.Packet) bool {
	switch {
	case b.recovering && p.Seq >= s.recover:
		b.recovering, b.afterTimeout, s.recover = false, false, 0
		s.accept(p)
		b.clear()
	case b.recovering && p.Seq > s.Acked:
		s.cutIfSkipped(p)
		b.pipe -= 2 // the retransmission has left the network, and so has the original
		s.Acked = p.Seq
		b.record(p)
		s.restartTimer()
		s.clock.setBackoff(1)
	case b.recovering:
		b.pipe--
		b.record(p)
	case p.Seq > s.Acked:
		b.afterTimeout = false
		b.clear()
		return true
	case !b.afterTimeout:
		if b.record(p) {
			b.onDuplicate(s, p)
		}
		if s.dupAcks > 0 {
			return false
		}
	}
	b.send(s)
	return false
}

func (b *scoreboard) onDuplicate(s *sender, p *netsim.Packet) {
	pipe := s.Highest - s.Acked - endpoint.DupThresh
	s.dupAcks++
	if s.dupAcks < endpoint.DupThresh {
		s.limitedTransmit()
	} else if s.dupAcks == endpoint.DupThresh && s.fastRetransmit(p, false) {
		b.recovering, b.pipe, b.ackedOnEntry, b.resent = true, pipe, s.Acked, max(b.resent, s.Acked+1)
	}
}

func (b *scoreboard) hasRoom(s *sender) bool {
	if b.recovering {
		return b.pipe < int(s.cwnd) && b.ackedOnEntry+1 < s.Written
	}
	return s.Next <= s.Acked+min(int(s.cwnd), s.ReceiverWindow) && s.Acked+1 < s.Written
}

// send sends the holes first, then new data.
func (b *scoreboard) send(s *sender) {
	for b.hasRoom(s) {
		number, isHole := b.received.FirstGap(max(s.Acked, b.resent) + 1)
		if !isHole {
			number = s.Next
		}
		if number > s.Acked+s.ReceiverWindow || isHole && s.recover == 0 || !isHole && number >= s.Written {
			return
		}
		if isHole {
			b.resent = number
		}
		s.transmit(number)
		b.pipe++
		s.Next = max(s.Next, number+1)
	}
}
