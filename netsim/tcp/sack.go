package tcp

import "github.com/westbench/westbench/netsim"

// scoreboard is the state of SACK recovery (Fall and Floyd, 1996).
type scoreboard struct {
	received     spans
	resent       int // the highest hole resent
	recovering   bool
	afterTimeout bool // and no new ACK since
	pipe         int  // segments thought to be in the network
	ackedOnEntry int
}

func (b *scoreboard) clear() {
	b.received.clear()
	b.resent = -1
}

func (b *scoreboard) timeout() {
	b.recovering, b.afterTimeout = false, true
	b.clear()
}

// record notes an ACK's blocks, and reports whether they told anything new.
func (b *scoreboard) record(p *netsim.Packet) (news bool) {
	b.received.dropBelow(p.Seq + 1)
	for _, block := range p.SACK[:p.Blocks] {
		_, grew := b.received.add(span{p.Seq + int(block.From), p.Seq + int(block.To)})
		news = news || grew
	}
	return news
}

func (s *sender) sackAck(p *netsim.Packet) {
	b := s.sack
	switch {
	case b.recovering && p.Seq >= s.recover:
		b.recovering, b.afterTimeout, s.recover = false, false, 0
		s.accept(p)
		b.clear()
	case b.recovering && p.Seq > s.acked:
		s.cutIfSpared(p)
		b.pipe -= 2 // the retransmission has left the network, and so has the original
		s.acked = p.Seq
		b.record(p)
		s.restartTimer()
		s.clock.endBackOff()
	case b.recovering:
		b.pipe--
		b.record(p)
	case p.Seq > s.acked:
		b.afterTimeout = false
		s.accept(p)
		s.grow()
		b.clear()
		s.fill(unlimited) // with no holes, sackFill would do the same, more slowly
		return
	case !b.afterTimeout:
		if b.record(p) {
			s.sackDuplicate(p)
		}
		if s.dupAcks > 0 {
			return
		}
	}
	s.sackFill()
}

func (s *sender) sackDuplicate(p *netsim.Packet) {
	s.dupAcks++
	if s.dupAcks < dupAckThreshold {
		s.limitedTransmit()
	} else if s.dupAcks == dupAckThreshold && s.mayFastRetransmit(p) {
		b := s.sack
		b.recovering, b.ackedOnEntry, b.resent = true, s.acked, max(b.resent, s.acked+1)
		b.pipe = s.highest - s.acked - dupAckThreshold
		s.fastRetransmit(p)
	}
}

func (s *sender) sackHasRoom() bool {
	if b := s.sack; b.recovering {
		return b.pipe < int(s.cwnd) && b.ackedOnEntry+1 < s.limit
	}
	return s.next <= s.acked+min(int(s.cwnd), s.window) && s.acked+1 < s.limit
}

// sackFill sends the holes first, then new data.
func (s *sender) sackFill() {
	b := s.sack
	for s.sackHasRoom() {
		seq, isHole := s.next, false
		if !b.received.empty() {
			if hole, found := b.received.firstGap(max(s.acked, b.resent) + 1); found {
				seq, isHole = hole, true
			}
		}
		if seq > s.acked+s.window || isHole && s.recover == 0 || !isHole && seq >= s.limit {
			return
		}
		if isHole {
			b.resent = seq
		}
		s.transmit(seq)
		b.pipe++
		s.next = max(s.next, seq+1)
	}
}
