package control

// PRR is proportional rate reduction (RFC 6937), which spreads the cut to a controller's target over a round trip.
// All counts are of segments. A reduction starts from a PRR that has only RecoverFS.
type PRR struct {
	RecoverFS int // cwnd when the reduction began. The RFC takes the flight size, and Linux cwnd
	Delivered int // prr_delivered: since the reduction began
	Out       int // prr_out: sent since the reduction began. The sender counts these
}

// OnAck returns cwnd after an ACK that delivered at least one segment (Section 3). target is the RFC's ssthresh,
// and pipe is what is in flight. safe says that the ACK advanced and showed no new loss.
func (p *PRR) OnAck(target, pipe, delivered int, safe bool) (cwnd int) {
	p.Delivered += delivered
	var sndcnt int
	if pipe > target {
		sndcnt = (p.Delivered*target+p.RecoverFS-1)/p.RecoverFS - p.Out
	} else {
		// Losses have taken the pipe below the target. As in Linux, only a safe ACK gets the extra segment of the
		// slow-start reduction bound.
		limit := max(p.Delivered-p.Out, delivered)
		if safe {
			limit++
		}
		sndcnt = min(target-pipe, limit)
	}
	if p.Out == 0 { // the fast retransmit always leaves
		sndcnt = max(sndcnt, 1)
	}
	return max(1, pipe+max(sndcnt, 0))
}
