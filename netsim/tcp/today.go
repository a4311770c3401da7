package tcp

import (
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/internal/fast"
	"github.com/westbench/westbench/netsim/units"
)

// RACK is today's sender: RACK-TLP (RFC 8985), proportional rate reduction (RFC 6937), growth by the segments
// delivered, pacing and delivery samples. Options.Linux puts it in the place of any other recovery.
const RACK Recovery = "rack"

// today is that sender. It hears the ACKs itself, and keeps all its deadlines on the one timer of the core.
type today struct {
	s *sender
	rack
	progress
	news         Delivery
	limitedUntil int // segments sent before this many are delivered are application-limited; 0 for none

	episode
	deadlines
	rto retransmitClock

	steerer Steerer
	pacer   Pacer
	waker   Waker
}

func newToday(s *sender, c Controller) *today {
	t := &today{s: s}
	t.steerer, _ = c.(Steerer)
	t.pacer, _ = c.(Pacer)
	t.waker, _ = c.(Waker)
	return t
}

func startToday(s *sender) recovery {
	t := s.today
	s.cwnd, s.cutFlag = float64(s.options.InitialWindow), 0
	s.firstSize = s.size
	if s.handshake {
		s.firstSize = synSize
	}
	if s.options.Window == 0 || t.steerer != nil {
		s.ssthresh = unlimited
	}
	t.rto.init(s.options)
	t.deadlines = noDeadlines
	return t
}

// Receive handles an ACK.
func (t *today) Receive(now netsim.Instant, p *netsim.Packet) {
	s := t.s
	if s.behind(now) {
		s.catchUp(now)
	}
	if s.now = now; p.Seq >= s.acked {
		t.onAck(s, p)
		if s.acked >= s.limit-1 {
			s.app.noteProgress()
		}
		s.tellChange()
	}
	s.net.Free(p)
}

func (t *today) onAck(s *sender, p *netsim.Packet) bool {
	advanced, opening := p.Seq > s.acked, s.acked < 0 && s.handshake
	flight := Flight{Before: t.inFlight}
	outstanding := t.segments.length()
	t.measure(p, advanced, opening)
	if s.tellsAcks {
		s.ack.Delivery = &t.news
		s.tellAck(p)
	}
	before := s.acked
	s.acked = p.Seq
	if advanced {
		t.restartTimeout()
	}
	if t.phase != Open || t.probed > 0 {
		t.review(p, advanced)
	}
	flight.Lost = t.detectLosses()
	if p.Flags&netsim.MarkEcho != 0 && t.phase == Open {
		t.reduce(Marked)
	}

	switch {
	case t.steerer != nil:
		flight.Now, flight.Phase = t.inFlight, t.phase
		s.adopt(t.steerer.Steer(s.currentWindow(), &s.ack, flight))
	case t.phase == Marked || t.phase == Recovering:
		t.release(t.news.Segments, advanced && flight.Lost == 0)
	case advanced && (before < t.filledUntil || s.cwnd < float64(min(s.ssthresh, 2*outstanding))):
		t.grow(t.news.Segments)
	}
	t.send(s)
	return false
}

// measure applies an ACK to the records, and takes its samples.
func (t *today) measure(p *netsim.Packet, advanced, opening bool) {
	now, d := t.s.now.At, &t.news
	var got arrivals
	t.take(&got, p, now, t.rto.least)
	if *d = (Delivery{Total: t.total}); got.count == 0 {
		return
	}
	switch {
	case got.fresh >= 0 && (!got.resent || !advanced):
		d.RTT = now - got.fresh
		t.rto.sample(now-got.oldest, d.RTT, t.s)
	case advanced && t.s.timestamps:
		d.RTT = now - p.Stamp
		t.rto.sample(d.RTT, d.RTT, t.s)
	}
	if opening {
		return
	}
	t.total, t.at = t.total+got.count, now
	d.Segments, d.Total, d.AppLimited = got.count, t.total, got.last.appLimited
	t.sample(d, &got.last.sending, now, t.rto.least)
	if t.total > t.limitedUntil {
		t.limitedUntil = 0
	}
}

// detectLosses returns how many segments it found lost, and begins a recovery for them.
func (t *today) detectLosses() int {
	known := t.lost
	t.reorderAt = netsim.Never
	if seq, g := t.oldest(); g != nil && t.sentBefore(seq, g) {
		if now, due := t.s.now.At, t.findLosses(t.s.now.At, t.allowance()); due != netsim.Never {
			t.reorderAt = onTick(now, due-now+timerSlack)
		}
	}
	found := t.lost - known
	if t.missing > 0 && t.phase < Recovering {
		t.reduce(Recovering)
	}
	return found
}

// allowance is the reordering window (RFC 8985, Section 6.2, step 4).
func (t *today) allowance() units.Seconds {
	if !t.reordered && (t.phase >= Recovering || t.sacked >= dupAckThreshold) {
		return 0
	}
	return fast.Min(t.rto.least/4, t.rto.mean)
}

// send sends what the window and the pace allow, lost segments first, and then sets the timer.
func (t *today) send(s *sender) {
	if t.segments.length() == 0 && s.next < s.limit {
		t.resume()
	}
	t.paceAt = netsim.Never
	for {
		seq := s.next
		if t.inFlight >= int(s.cwnd) {
			t.filledUntil = s.next
			break
		} else if t.lost > 0 {
			seq = t.firstLost()
		} else if !t.hasNew() {
			if seq >= s.limit {
				t.limitedUntil = max(1, t.total+t.inFlight)
			}
			break
		}
		if s.now.At < t.sendAt {
			t.paceAt = t.sendAt
			break
		}
		t.transmit(seq)
	}
	t.setTimer()
}

func (t *today) hasNew() bool {
	s := t.s
	return s.next < s.limit && s.next <= s.acked+s.window && (s.acked >= 0 || s.next == 0 || !s.handshake)
}

func (t *today) transmit(seq int) {
	s := t.s
	isNew := seq == s.next
	if t.segments.length() == 0 {
		t.restart(s.now.At)
	}
	if seq == s.acked+1 {
		t.restartTimeout()
	}
	g := t.note(seq)
	g.sending, g.appLimited = sending{s.now.At, t.progress}, t.limitedUntil > 0
	t.released++
	t.lastSentAt = s.now.At
	if isNew {
		s.next++
		t.probeFrom = s.now.At
		if s.options.ECN && (seq > 0 || !s.handshake) {
			s.flags, t.cutFlag = netsim.Markable|t.cutFlag, 0
		}
	} else {
		t.resentAt = min(t.resentAt, s.now.At)
	}
	s.emit(seq)
	s.flags = 0
	if t.pacer != nil {
		t.pace()
	} else if s.cwnd < smallWindow && s.now.At != t.sendAt {
		t.sendAt = s.now.At + burstLag
	}
}
