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

// Receive handles a segment. Nearly all come whole and in order, with nothing to be done before them.
func (r *receiver) Receive(now netsim.Instant, p *netsim.Packet) {
	behind := r.delaying && r.delay.timer.Due(now) || r.Probes.Due(now.At)
	if behind || p.Flags&netsim.Corrupted != 0 || p.Seq != r.Next || !r.OutOfOrder.Empty() {
		r.receiveAny(now, p)
		return
	}
	r.noteStamp(p)
	r.Next++
	r.answer(now, p, seq.Span{}, true)
}

//go:noinline
func (r *receiver) receiveAny(now netsim.Instant, p *netsim.Packet) {
	if r.delaying {
		r.delay.timer.CatchUp(now)
	}
	r.Probes.CatchUp(now.At)
	if p.Flags&netsim.Corrupted != 0 {
		r.corrupted.Add(seq.Span{Lo: p.Seq, Hi: p.Seq + 1})
		r.Net.Free(p)
		return
	}
	r.noteStamp(p)
	run := r.Take(p.Seq)
	r.mayReport = true
	r.answer(now, p, run, p.Seq == r.Next-1 && r.OutOfOrder.Empty())
}

// noteStamp keeps the timestamp that the next ACK will echo.
func (r *receiver) noteStamp(p *netsim.Packet) {
	if !r.echoOldest || p.Stamp >= r.TSRecent && p.Seq <= r.LastAck+1 {
		r.TSRecent = p.Stamp
	}
}

// answer turns a segment's packet into its ACK. With delayed ACKs it holds back that of every second segment that
// comes in order. run is the first SACK block, or zero.
func (r *receiver) answer(now netsim.Instant, p *netsim.Packet, run seq.Span, inOrder bool) {
	switch {
	case r.delaying:
		r.delaying = false
		r.delay.timer.Stop()
	case r.delay != nil && inOrder && (p.Seq > 0 || !r.delay.firstAtOnce):
		r.delaying, r.share = true, p.Share
		r.Net.Free(p)
		r.delay.timer.Set(now.At, r.delay.longest)
		return
	}
	r.makeAck(p)
	if r.mayReport {
		r.sendWithReports(now, p, run)
	} else {
		r.Net.Send(now, p, r.Path)
	}
}

func (r *receiver) sendDelayedAck(now netsim.Instant) {
	p := r.Net.NewPacket()
	r.delaying, p.Share = false, r.share
	r.makeAck(p)
	r.sendWithReports(now, p, seq.Span{})
}

// makeAck turns p into an ACK, which carries p's Share back.
func (r *receiver) makeAck(p *netsim.Packet) {
	r.LastAck = r.Next - 1
	p.Size, p.Seq, p.Stamp, p.Flags = header.Basic, r.LastAck, r.TSRecent, r.flags
}

// sendWithReports sends an ACK with its SACK blocks and its loss notice, if any.
//
//go:noinline
func (r *receiver) sendWithReports(now netsim.Instant, p *netsim.Packet, run seq.Span) {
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
	r.Net.Send(now, p, r.Path)
}
