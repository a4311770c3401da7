package linux

import (
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
)

// windowUse is the state of congestion window validation (RFC 2861): a window that the sender does not fill neither
// grows nor lasts.
type windowUse struct {
	full           bool // cwnd was filled in this round trip
	maxOutstanding int  // in this round trip
	roundEnd       int  // which ends when the segments below this are acknowledged

	validatedAt units.Seconds // T_prev: when cwnd was last in use, or last shrank for lack of use
	used        int           // W_used: the most segments outstanding since then
}

// isCwndLimited reports whether the window may grow. Slow start may reach twice what is in use.
func (s *sender) isCwndLimited() bool {
	w := &s.cc.Window
	return s.use.full || w.Cwnd < float64(min(w.Ssthresh, 2*s.use.maxOutstanding))
}

// validateWindow follows a chance to send new data. After a timeout's time without use, cwnd goes halfway down to what
// was used (Section 3.2).
func (s *sender) validateWindow(full bool) {
	u, outstanding := &s.use, s.board.segments.Len()
	if full || s.Acked+1 >= u.roundEnd || !u.full && outstanding > u.maxOutstanding {
		u.full, u.maxOutstanding, u.roundEnd = full, outstanding, s.Next
	}
	if s.isCwndLimited() {
		u.validatedAt, u.used = s.Now.At, 0
		return
	}
	u.used = max(u.used, outstanding)
	if s.Now.At-u.validatedAt < s.rtt.rto || s.cc.Steers() {
		return
	}
	w, used := &s.cc.Window, max(u.used, s.options.InitialWindow)
	if s.isOpen() && used < int(w.Cwnd) {
		w.Ssthresh = s.ssthreshToKeep()
		w.Cwnd = float64((int(w.Cwnd) + used) / 2)
	}
	u.validatedAt, u.used = s.Now.At, 0
}

// restartAfterIdle halves cwnd for each timeout that a pause has lasted, down to the initial window (Section 3.2).
func (s *sender) restartAfterIdle() {
	idle := s.Now.At - s.lastSentAt
	if s.Sent == 0 || idle <= s.rtt.rto {
		return
	}
	s.cc.OnIdle(s.Now.At)
	if s.cc.Steers() {
		return
	}
	w, initial := &s.cc.Window, float64(s.options.InitialWindow)
	w.Ssthresh = s.ssthreshToKeep()
	for ; idle > s.rtt.rto && w.Cwnd > initial; idle -= s.rtt.rto {
		w.Cwnd = max(float64(int(w.Cwnd)/2), initial)
	}
	s.use.validatedAt, s.use.used = s.Now.At, 0
}

// ssthreshToKeep returns the ssthresh that remembers the present cwnd: at least three quarters of it.
func (s *sender) ssthreshToKeep() int {
	w := &s.cc.Window
	if s.phase == tcp.Marked || s.phase == tcp.Recovering {
		return w.Ssthresh
	}
	return max(w.Ssthresh, int(w.Cwnd)/2+int(w.Cwnd)/4)
}
