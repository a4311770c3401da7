package ns2

import (
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/tcp/internal/endpoint"
	"github.com/westbench/westbench/netsim/tcp/internal/header"
	"github.com/westbench/westbench/netsim/tcp/internal/seq"
	"github.com/westbench/westbench/netsim/units"
)

// receiver is ns-2's TCPSink, with delayed ACKs and SACK if they are asked for. It is kept to three cache lines.
type receiver struct {
	share      float32      // of the segment whose ACK is held back, for that ACK to carry
	delaying   bool         // an ACK is held back
	mayReport  bool         // the next ACK may need SACK blocks or a loss notice
	echoOldest bool         // a copy of the option
	flags      netsim.Flags // of the next ACK

	delay     *ackDelay            // nil if every segment is acknowledged at once
	sack      *endpoint.SACKReport // nil without SACK
	corrupted *seq.Spans           // the segments that arrived damaged; nil without ELN
	endpoint.Receiver
}

type ackDelay struct {
	timer       netsim.Timer
	longest     units.Seconds
	firstAtOnce bool // segment 0 is never delayed
}

func (r *receiver) init(n *netsim.Network, c tcp.Config) {
	o := c.Options
	r.Init(n)
	r.echoOldest, r.flags = o.EchoOldest, netsim.IsAck
	if o.DelayedAck {
		r.delay = &ackDelay{longest: o.AckDelay, firstAtOnce: o.AckFirstAtOnce}
		r.delay.timer.Init(n, r.sendDelayedAck)
	}
	if c.Recovery == tcp.SACK {
		r.sack = &endpoint.SACKReport{}
	}
	if o.ELN {
		r.corrupted, r.mayReport = &seq.Spans{}, true
	}
}

// Receive handles a segment, and turns its packet into the ACK.
func (r *receiver) Receive(now netsim.Instant, p *netsim.Packet) {
	if r.delaying {
		r.delay.timer.CatchUp(now)
	}
	r.Probes.CatchUp(now.At)
	if p.Flags&netsim.Corrupted != 0 {
		r.corrupted.Add(seq.Span{Lo: p.Seq, Hi: p.Seq + 1})
		r.Net.Free(p)
		return
	}
	if !r.echoOldest || p.Stamp >= r.TSRecent && p.Seq <= r.LastAck+1 {
		r.TSRecent = p.Stamp
	}
	var run seq.Span
	if p.Seq == r.Next && r.OutOfOrder.Empty() {
		r.Next++
	} else {
		run = r.Take(p.Seq)
		r.mayReport = true
	}
	if r.delay != nil && r.delayAck(now, p) {
		return
	}
	r.makeAck(p)
	if r.mayReport {
		r.addReports(p, run)
	}
	r.Net.Send(now, p, r.Path)
}

// delayAck holds back the ACK of every second segment that comes in order, and reports whether it has taken p.
func (r *receiver) delayAck(now netsim.Instant, p *netsim.Packet) bool {
	if r.delaying {
		r.delaying = false
		r.delay.timer.Stop()
		return false
	}
	if p.Seq != r.Next-1 || !r.OutOfOrder.Empty() || p.Seq == 0 && r.delay.firstAtOnce {
		return false
	}
	r.delaying, r.share = true, p.Share
	r.Net.Free(p)
	r.delay.timer.Set(now.At, r.delay.longest)
	return true
}

func (r *receiver) sendDelayedAck(now netsim.Instant) {
	p := r.Net.NewPacket()
	r.delaying, p.Share = false, r.share
	r.makeAck(p)
	r.addReports(p, seq.Span{})
	r.Net.Send(now, p, r.Path)
}

// makeAck turns p into an ACK, which carries p's Share back.
func (r *receiver) makeAck(p *netsim.Packet) {
	r.LastAck = r.Next - 1
	p.Size, p.Seq, p.Stamp, p.Flags = header.Basic, r.LastAck, r.TSRecent, r.flags
}

// addReports gives an ACK its SACK blocks and its loss notice, if any. run is the first block, or zero.
func (r *receiver) addReports(p *netsim.Packet, run seq.Span) {
	if r.sack != nil && (run.Hi > 0 || !r.sack.Empty()) {
		r.sack.AddBlocks(p, run)
	}
	if r.corrupted != nil {
		r.corrupted.DropBelow(r.Next)
		if !r.corrupted.Empty() && r.corrupted.Runs()[0].Lo == r.Next {
			p.Flags |= netsim.LossNotice
		}
	}
	r.mayReport = r.corrupted != nil || r.sack != nil && !r.sack.Empty()
}
