package endpoint

import (
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/internal/fast"
	"github.com/westbench/westbench/netsim/jitter"
	"github.com/westbench/westbench/netsim/tcp/internal/seq"
	"github.com/westbench/westbench/netsim/units"
)

// hold keeps a sender's packets for the random times of tcp.Config.SendJitter. A packet's Stamp is when it leaves.
type hold struct {
	sender  *Sender
	jitter  jitter.Hold
	packets seq.Ring[*netsim.Packet]
	timer   netsim.Timer // for the first of them
	dueAt   units.Seconds
}

// addHold gives the sender a hold, in the memory of one that is left over if there is any.
func (s *Sender) addHold(j jitter.Hold) {
	if s.hold == nil {
		s.hold = &hold{sender: s, dueAt: netsim.Never}
		s.hold.timer.Init(s.Net, s.hold.release)
	}
	s.hold.jitter = j
	s.WatchesSends = true
}

// Departure returns when a segment that is emitted now will leave. Call it once for each transmission,
// or once for a burst if BurstLeavesTogether. A stack records this as the segment's time, so that the hold is no part
// of any round trip.
func (s *Sender) Departure(number int, smoothedRTT units.Seconds) units.Seconds {
	if s.hold == nil {
		return s.Now.At
	}
	return s.hold.jitter.Release(s.Now.At, number <= s.Highest, smoothedRTT)
}

// BurstLeavesTogether reports whether a further segment that is emitted now is sure to leave with the last one.
func (s *Sender) BurstLeavesTogether() bool {
	return s.hold == nil || s.hold.jitter.KeepsDraw(s.Now.At)
}

// Holds reports whether the sender's packets are held for random times.
func (s *Sender) Holds() bool { return s.hold != nil }

func (h *hold) send(p *netsim.Packet) {
	s := h.sender
	waiting := h.packets.Len() > 0
	if !waiting && p.Stamp <= s.Now.At {
		s.Net.Send(s.Now, p, s.Path)
		return
	}
	*h.packets.Push() = p
	if !waiting {
		h.setTimer(s.Now.At)
	}
}

// release sends the first packet, and those that were waiting only for it.
func (h *hold) release(now netsim.Instant) {
	s, q := h.sender, &h.packets
	for due := (*q.At(q.First)).Stamp; q.Len() > 0 && (*q.At(q.First)).Stamp <= due; {
		p := *q.At(q.First)
		q.First++
		s.Net.Send(now, p, s.Path)
	}
	h.setTimer(now.At)
}

func (h *hold) setTimer(now units.Seconds) {
	h.dueAt = netsim.Never
	if q := &h.packets; q.Len() > 0 {
		wait := fast.Max(0, (*q.At(q.First)).Stamp-now)
		h.dueAt = now + wait
		h.timer.Set(now, wait)
	}
	h.sender.noteDeadlines()
}
