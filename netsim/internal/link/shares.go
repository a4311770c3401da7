package link

import "github.com/westbench/westbench/netsim/units"

// Shares is the router's part of BA-TCP: it counts the flows that have lately sent data into a link.
type Shares struct {
	period    int          // the present one, counted from 0
	seen      map[int]bool // the flows of the present period
	lastFlows int          // how many the period before it had
}

// sharePeriod outlasts ordinary round trips, so a flow that sends in bursts is still counted.
const sharePeriod units.Seconds = 1

// NewShares returns a count of no flows.
func NewShares() *Shares { return &Shares{seen: map[int]bool{}} }

// Count notes a packet of a flow, and returns among how many flows the link is shared.
func (s *Shares) Count(now units.Seconds, flow int) int {
	if period := int(now / sharePeriod); period != s.period {
		s.lastFlows = 0
		if period == s.period+1 {
			s.lastFlows = len(s.seen)
		}
		s.period = period
		clear(s.seen)
	}
	s.seen[flow] = true
	return max(len(s.seen), s.lastFlows)
}
