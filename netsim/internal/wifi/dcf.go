// Package wifi is 802.11b's distributed coordination function. It moves frames, and knows nothing of packets.
package wifi

import (
	"math"
	"math/rand/v2"

	"github.com/westbench/westbench/netsim/internal/events"
	"github.com/westbench/westbench/netsim/units"
)

// The timings, contention windows and frame sizes of IEEE 802.11b.
const (
	slotTime units.Seconds = 20e-6
	sifs     units.Seconds = 10e-6
	difs                   = sifs + 2*slotTime

	leastSlots, mostSlots = 32, 1024 // CWmin + 1 and CWmax + 1

	rtsSize      units.Bytes = 20
	responseSize units.Bytes = 14 // CTS or ACK
	dataOverhead units.Bytes = 36 // MAC header, LLC/SNAP and checksum
)

// Medium is a channel. Every station senses every other, so all count the same idle slots,
// and frames collide when they start in the same one.
type Medium struct {
	setTimer func(events.Instant) // for the start or the end of an exchange
	stations []*Station
	senders  []*Station    // of the exchange on the air; none while idle
	slotZero units.Seconds // DIFS after the last exchange
	nextSlot int           // in which the next exchange starts, or none
}

const none = math.MaxInt

// Station is one node's interface to a medium.
type Station struct {
	medium  *Medium
	queue   Queue
	frame   frame
	backoff int // idle slots to let pass, counted from slotZero
	window  int // the contention window: the number of slots from which a backoff is drawn
	random  *rand.Rand
}

// Queue hands a station its frames, one at a time, and hears what becomes of them.
type Queue interface {
	// Next returns the radio and the size of the next frame, or nil.
	Next(now events.Instant) (*Radio, units.Bytes)
	// Arrived tells that a copy of the frame, in an exchange from start, has reached the far end.
	Arrived(start, end units.Seconds)
	// Done tells that the frame is acknowledged or given up.
	Done(now events.Instant)
}

// frame is what a station is trying to send.
type frame struct {
	radio               *Radio // nil if there is none
	size                units.Bytes
	rtsTries, dataTries int
	acknowledged        bool
}

// NewMedium returns an idle medium. OnTimer must be called at the instant that it last gave to setTimer.
func NewMedium(setTimer func(events.Instant)) *Medium {
	return &Medium{setTimer: setTimer, slotZero: difs, nextSlot: none}
}

// Join adds a station that draws its backoffs from random.
func (m *Medium) Join(queue Queue, random *rand.Rand) *Station {
	s := &Station{medium: m, queue: queue, window: leastSlots, random: random}
	m.stations = append(m.stations, s)
	return s
}

func (m *Medium) busy() bool { return len(m.senders) > 0 }

// OnTimer starts or ends an exchange.
func (m *Medium) OnTimer(now events.Instant) {
	if m.busy() {
		m.endExchange(now)
	} else {
		m.startExchange(now.At)
	}
}

// contend moves the next exchange forward to a slot, if that comes first.
func (m *Medium) contend(slot int, now units.Seconds) {
	if slot < m.nextSlot {
		m.nextSlot = slot
		m.setTimer(events.Instant{At: max(now, m.slotZero+units.Seconds(float64(slot)*float64(slotTime))), Scheduled: now})
	}
}

// startExchange lets those send whose backoff is over, and freezes the counters of the others.
func (m *Medium) startExchange(now units.Seconds) {
	for _, s := range m.stations {
		s.backoff = max(0, s.backoff-m.nextSlot)
		if s.backoff == 0 && s.frame.radio != nil {
			m.senders = append(m.senders, s)
		}
	}
	end := now
	for _, s := range m.senders {
		end = max(end, s.attempt(now, len(m.senders) > 1))
	}
	m.setTimer(events.Instant{At: end, Scheduled: now})
}

func (m *Medium) endExchange(now events.Instant) {
	for _, s := range m.senders {
		s.conclude(now)
	}
	m.senders, m.slotZero, m.nextSlot = m.senders[:0], now.At+difs, none
	first := none
	for _, s := range m.stations {
		if s.frame.radio != nil {
			first = min(first, s.backoff)
		}
	}
	m.contend(first, now.At)
}

// attempt plays RTS, CTS, data and ACK up to the first that goes missing, and returns when the air is free.
// A missing response takes as long as one that comes: the sender times out, and the others wait an EIFS.
func (s *Station) attempt(start units.Seconds, collides bool) (end units.Seconds) {
	f, r := &s.frame, s.frame.radio
	end = start
	if r.RTS {
		f.rtsTries++
		end += r.reservation
		if collides || !r.heard() || !r.Back.heard() {
			return end
		}
		f.rtsTries = 0
		end += sifs
	}
	f.dataTries++
	end += r.airtime(f.size+dataOverhead, r.Rate)
	if !collides && r.heard() {
		s.queue.Arrived(start, end)
		f.acknowledged = r.Back.heard()
	}
	return end + r.response
}

// Wake tells a station that its queue has a frame.
func (s *Station) Wake(now events.Instant) {
	if s.frame.radio != nil {
		return
	}
	s.nextFrame(now)
	if m := s.medium; !m.busy() { // it goes in the next slot, unless the backoff after its last frame still runs
		s.backoff = max(s.backoff, int(math.Ceil(float64((now.At-m.slotZero)/slotTime))))
		m.contend(s.backoff, now.At)
	} else if s.backoff == 0 {
		s.backoff = s.random.IntN(s.window)
	}
}

func (s *Station) nextFrame(now events.Instant) {
	radio, size := s.queue.Next(now)
	s.frame = frame{radio: radio, size: size}
}

// conclude follows an attempt with a backoff: twice as long a one if the frame must be sent again.
func (s *Station) conclude(now events.Instant) {
	if f := &s.frame; f.acknowledged || f.dataTries >= f.radio.DataLimit || f.rtsTries >= f.radio.RTSLimit {
		s.window = leastSlots
		s.queue.Done(now)
		s.nextFrame(now)
	} else {
		s.window = min(2*s.window, mostSlots)
	}
	s.backoff = s.random.IntN(s.window)
}
