package capture

import (
	"slices"
	"time"

	"github.com/westbench/westbench/internal/capture/packet"
	"github.com/westbench/westbench/internal/capture/replay"
	"github.com/westbench/westbench/netsim/units"
)

// position is a sequence number that does not wrap.
type position int64

// half is one direction of a connection. It works out from the packets what the sender knew.
type half struct {
	tracker           *tracker
	wanted            bool // by the filters
	dataView, ackView viewpoint
	catchingUp        bool // ackView has changed, and repeats ACKs that have been counted

	placed          bool // the positions have a value
	opened, closing bool // a SYN, a FIN was sent
	answered        bool // an ACK was seen
	window          uint16
	first           position // of the data
	acked, highest  position
	finAt           position

	now                 time.Duration // of the latest packet
	start, end          time.Duration // of the flow's life
	sent, retransmitted int64
	unseen              int64 // bytes sent or acknowledged, but not in the capture
	sizes               replay.Sizes
	timing              timing
	clock               clock
	vantage             vantage

	replay     *replay.Flow
	waiting    []replay.Event // until they show the size of a segment
	crowdedOut bool           // there was no room for a replay
}

func seconds(d time.Duration) units.Seconds { return units.Seconds(float64(d) / float64(time.Second)) }

// locate takes a number to be the nearest that it can be to the highest so far.
func (h *half) locate(number uint32) position {
	if !h.placed {
		h.placed = true
		h.first = position(number)
		h.acked = h.first
		h.highest = h.first
	}
	return h.highest + position(int32(number-uint32(h.highest)))
}

func (h *half) sendsNews(s *packet.Segment) bool {
	return s.Payload > 0 && h.locate(s.Seq)+position(s.Payload) > h.highest
}

func (h *half) hearsNews(s *packet.Segment) bool {
	return s.Has(packet.ACK) && (!h.answered || h.acknowledged(s) > h.acked)
}

// acknowledged leaves out the number that a FIN takes.
func (h *half) acknowledged(s *packet.Segment) position {
	if h.closing {
		return min(h.locate(s.Ack), h.finAt)
	}
	return h.locate(s.Ack)
}

// carriedData does not take the ACK of an unseen FIN for data.
func (h *half) carriedData() bool { return h.sent > 0 || h.acked > h.first+1 }

func (h *half) alive() bool { return h.opened || h.carriedData() }

// isLate reports whether a segment is older than the one before by more than a host's processors can explain.
func (h *half) isLate(s *packet.Segment) bool { return s.At < h.now-time.Millisecond }

// advanceTo moves the flow's time to a segment's, but never back.
func (h *half) advanceTo(s *packet.Segment) {
	if s.At > h.now {
		h.clock.addGap(s.At - h.now)
		h.now = s.At
	}
}

func (h *half) fromSender(s *packet.Segment) {
	h.advanceTo(s)
	if !h.alive() {
		h.start = h.now
	}
	h.vantage.fromSender(h.now)
	seq := s.Seq
	if s.Has(packet.SYN) {
		seq++
		h.sizes.Announce(int(s.MSS))
		h.timing.open(h.locate(seq), h.now, h.opened)
		h.opened = true
		h.emit(replay.Event{Kind: replay.SYNSent})
	}
	if s.Payload == 0 && !s.Has(packet.FIN) {
		return
	}
	from := h.locate(seq)
	to := from + position(s.Payload)
	if s.Has(packet.FIN) {
		h.closing = true
		h.finAt = to
	}
	if keepAlive := s.Payload == 1 && to == h.acked; keepAlive || s.Payload == 0 {
		return
	}
	if h.sent == 0 {
		h.sizes.OptionBytes = int(s.OptionBytes)
		if !h.opened { // what lies before was sent before the capture
			h.highest = max(h.highest, from)
		}
	}
	h.sent += int64(s.Payload)
	h.retransmitted += int64(max(min(to, h.highest)-from, 0))
	h.unseen += int64(max(from-h.highest, 0))
	h.timing.send(from, to, h.highest, h.now, h.answered)
	h.highest = max(h.highest, to)
	h.emit(replay.Event{Kind: replay.DataSent, Bytes: int64(s.Payload)})
}

func (h *half) fromReceiver(s *packet.Segment) {
	h.advanceTo(s)
	if s.Has(packet.SYN) {
		h.sizes.Announce(int(s.MSS))
		h.vantage.synFromReceiver(h.now)
	}
	if !s.Has(packet.ACK) {
		return
	}
	h.timing.split = h.dataView.chosen && h.dataView.Device != h.ackView.Device
	upTo := h.acknowledged(s)
	outstanding := int64(h.highest - h.acked)
	switch {
	case !h.answered && h.opened:
		h.emit(replay.Event{Kind: replay.SYNAcked, Outstanding: outstanding, RTT: h.timing.opened(upTo, h.now)})
	case !h.answered && upTo < h.acked: // the capture began with data in flight
		h.first = upTo
		h.acked = upTo
	case upTo == h.acked && outstanding > 0 && h.isDuplicateACK(s):
		h.emit(replay.Event{Kind: replay.DuplicateACK, Outstanding: outstanding, RTT: h.timing.selected(h.locate(s.SACKEdge), h.now)})
	}
	h.answered = true
	h.window = s.Window
	if upTo > h.acked {
		h.acknowledge(upTo, outstanding)
	} else if !h.alive() {
		h.start = h.now
	}
}

// isDuplicateACK applies RFC 5681's definition to an ACK of nothing new. One with SACK blocks may also move the window.
func (h *half) isDuplicateACK(s *packet.Segment) bool {
	return !h.catchingUp && s.Payload == 0 && !s.Has(packet.SYN|packet.FIN) && (s.Window == h.window || s.HasSACK)
}

func (h *half) acknowledge(upTo position, outstanding int64) {
	if h.sent > 0 {
		h.unseen += int64(max(upTo-h.highest, 0))
		h.vantage.newAck(upTo >= h.highest)
		h.clock.addAck(h.now == h.end)
		rtt := h.timing.acked(h.acked, upTo, h.now)
		h.emit(replay.Event{Kind: replay.DataAcked, Bytes: int64(upTo - h.acked), Outstanding: outstanding, RTT: rtt})
	}
	h.acked = upTo
	h.highest = max(h.highest, upTo)
	h.end = h.now
	h.catchingUp = false
}

// forgetEarlyACKs drops the round trips so far, as s shows that their ACKs had not yet reached the flow's place.
func (h *half) forgetEarlyACKs(s *packet.Segment) {
	h.timing.forget()
	h.catchingUp = true
	if s.Has(packet.SYN) && h.sent == 0 { // the handshake is taken again from s
		h.waiting = slices.DeleteFunc(h.waiting, func(e replay.Event) bool { return e.Kind == replay.SYNAcked })
		h.answered = false
		h.catchingUp = false
		h.vantage = vantage{}
		return
	}
	for i := range h.waiting {
		h.waiting[i].RTT = 0
	}
	if h.replay != nil {
		h.emit(replay.Event{Kind: replay.Restart})
	}
}

// warmUp is how many events are held back. Most flows end sooner, and so never keep estimators in memory.
const warmUp = 64

func (h *half) emit(e replay.Event) {
	e.At = seconds(h.now - h.start)
	if h.replay == nil && len(h.waiting) == warmUp && h.answered && h.sent > 0 {
		h.crowdedOut = !h.tracker.roomForReplay(h.now)
		if !h.crowdedOut {
			h.replay = h.tracker.replays.Start(h.sizes, h.waiting)
		}
		h.waiting = nil
	}
	if h.replay != nil {
		h.replay.Add(e)
	} else if h.wanted && !h.crowdedOut && len(h.waiting) < warmUp {
		h.waiting = append(h.waiting, e)
	}
}
