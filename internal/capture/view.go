package capture

import (
	"slices"
	"time"

	"github.com/westbench/westbench/internal/capture/packet"
)

// A capture can show one packet several times: before and after a router, on a bridge and on its port, or in files
// from two hosts that were merged. A flow is followed at one place. That is where its data is first seen, as the
// place nearest to the sender. Its ACKs count when they reach the same place.

// patience is how long a view may miss packets that others show, before it is given up.
const patience = 2 * time.Second

// viewpoint is the view in which the packets from one end of a flow count.
type viewpoint struct {
	packet.View
	chosen   bool
	repeated bool          // other views show the same packets
	missing  bool          // another view has shown something new since this one's last packet
	missedAt time.Duration // when it first did
	lastID   uint16        // of IP
}

// shows reports whether a segment is in the chosen view.
func (v *viewpoint) shows(s *packet.Segment) bool {
	if v.chosen && s.View != v.View {
		return false
	}
	v.choose(s)
	return true
}

func (v *viewpoint) choose(s *packet.Segment) {
	v.View = s.View
	v.chosen = true
	v.missing = false
	v.lastID = s.ID
}

// sawBefore reports whether a segment in another view, with no new data or ACK number, is one that this view has shown.
// Otherwise it is a retransmission or a duplicate ACK, and has a later identification.
func (v *viewpoint) sawBefore(s *packet.Segment) bool { return int16(s.ID-v.lastID) <= 0 }

// followNews takes a segment in another view that this one has not shown, and reports whether it counts.
// It does if the route has changed, but not if the chosen view is about to show it too.
func (v *viewpoint) followNews(s *packet.Segment) bool {
	if v.repeated && !v.missing {
		v.missing = true
		v.missedAt = s.At
	}
	if v.repeated && s.At-v.missedAt < patience {
		return false
	}
	v.repeated = false
	v.choose(s)
	return true
}

// nearer reports whether ACKs in view a are nearer to the place where the data is seen than those in view b.
func nearer(a, b, data packet.View) bool {
	switch {
	case (a.Device == data.Device) != (b.Device == data.Device):
		return a.Device == data.Device
	case (a.Wire == data.Wire) != (b.Wire == data.Wire):
		return a.Wire == data.Wire
	case a.TTL != b.TTL:
		return a.TTL < b.TTL
	}
	return a.Outgoing != b.Outgoing && a.Outgoing != data.Outgoing
}

// countsFromSender reports whether a segment from the flow's sender is at the flow's place.
func (h *half) countsFromSender(s *packet.Segment) bool {
	switch {
	case h.dataView.shows(s):
		return true
	case !h.sendsNews(s) && h.dataView.sawBefore(s):
		h.dataView.repeated = true
		return false
	case !h.dataView.followNews(s):
		return false
	}
	if h.timing.least == 0 { // the capture has just begun, with packets that had already passed this place
		h.timing.doubtful = h.highest
	}
	return true
}

// countsFromReceiver reports whether a segment from the flow's receiver is at the flow's place.
func (h *half) countsFromReceiver(s *packet.Segment) bool {
	switch {
	case h.ackView.shows(s):
		return true
	case h.hearsNews(s) || !h.ackView.sawBefore(s):
		return h.ackView.followNews(s)
	}
	h.ackView.repeated = true
	if !h.dataView.chosen || !nearer(s.View, h.ackView.View, h.dataView.View) {
		return false
	}
	h.ackView.choose(s)
	h.forgetEarlyACKs(s)
	return true
}

const (
	copyTime        = 50 * time.Microsecond  // within which a host shows a packet again on one device
	leastSYNTimeout = 100 * time.Millisecond // no host sends a SYN again sooner
)

// history remembers the latest packets from one end. It finds those that a single view shows twice, as a mirror port
// does, or 802.11 when it repeats a frame.
type history struct {
	lastAt  time.Duration
	lastID  uint16
	started bool
	idsVary bool // the host numbers its packets, so a true retransmission has another identification
	next    uint8
	digests [64]uint32 // as many as 802.11 can have unacknowledged
}

// repeats reports whether the segment has been seen in the same view, and remembers it if not.
func (h *history) repeats(s *packet.Segment) bool {
	digest := digestOf(s)
	sinceLast := (s.At - h.lastAt).Abs()
	identified := s.ID != 0 && (h.idsVary || sinceLast <= copyTime)
	earlySYN := s.Has(packet.SYN) && sinceLast < leastSYNTimeout
	mayRepeat := s.AirRetry || earlySYN || identified && int16(s.ID-h.lastID) <= 0
	if mayRepeat && slices.Contains(h.digests[:], digest) {
		return true
	}
	h.idsVary = h.idsVary || h.started && s.ID != h.lastID
	h.started = true
	h.lastAt = s.At
	h.lastID = s.ID
	h.digests[int(h.next)%len(h.digests)] = digest
	h.next++
	return false
}

// digestOf mixes what two copies in one view have in common. The factors are large odd numbers.
func digestOf(s *packet.Segment) uint32 {
	view := uint64(s.View.Device+s.View.Interface<<8+s.View.VLAN<<20) | uint64(s.View.Stations)<<32
	small := uint64(s.ID) | uint64(s.AirSeq)<<16 | uint64(s.Window)<<32 | uint64(s.Flags)<<48 | uint64(s.View.TTL)<<56
	if s.View.Outgoing {
		view = ^view
	}
	numbers := uint64(s.Seq)<<32 | uint64(s.Ack+uint32(s.Payload))
	sum := numbers*0x9e3779b97f4a7c15 + small*0xc2b2ae3d27d4eb4f + view*0x165667b19e3779f9
	return uint32(sum>>32) ^ uint32(sum)
}
