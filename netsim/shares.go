package netsim

import "github.com/westbench/westbench/netsim/units"

// shares is the router's part of BA-TCP: it counts the flows that have lately sent data into a link,
// and writes an equal share of the rate into each packet, unless a link before it wrote less.
type shares struct {
	rate             units.BitsPerSecond
	period           int
	flows, lastFlows int
	lastSeen         map[*hop]int // the period, counted from 1
}

// sharePeriod outlasts ordinary round trips, so a flow that sends in bursts is still counted.
const sharePeriod units.Seconds = 1

// AskForShares makes the path's links lower Header.Share to the flow's share of their rate.
func (path *Path) AskForShares() {
	for h := &path.first; h.link != nil; h = h.next {
		if x := h.link.extend(); x.shares == nil {
			x.shares = &shares{rate: h.link.rate, lastSeen: map[*hop]int{}}
		}
	}
}

func (s *shares) stamp(p *Packet, h *hop) {
	if p.Flags&IsAck != 0 {
		return
	}
	if period := 1 + int(p.when.At/sharePeriod); period != s.period {
		s.lastFlows = 0
		if period == s.period+1 {
			s.lastFlows = s.flows
		}
		s.period, s.flows = period, 0
	}
	if s.lastSeen[h] != s.period {
		s.lastSeen[h] = s.period
		s.flows++
	}
	p.Share = min(p.Share, float32(float64(s.rate)/float64(max(s.flows, s.lastFlows))))
}
