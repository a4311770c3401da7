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
	inOrder    bool         // the first segment has come, none is missing, and the next ACK has nothing to report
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
		r.delay.timer.Init(n, func(now netsim.Instant) { r.acknowledge(now, n.NewPacket(), seq.Span{}) })
	}
	if c.Recovery == tcp.SACK {
		r.sack = &endpoint.SACKReport{}
	}
	if o.ELN {
		r.corrupted = &seq.Spans{}
	}
}

// Receive handles a segment, and turns its packet into the ACK. It is receiveAny for the usual one.
func (r *receiver) Receive(now netsim.Instant, p *netsim.Packet) {
	if p.Seq != r.Next || !r.inOrder || r.Probes.Due(now.At) || r.delaying && r.delay.timer.Due(now) {
		r.receiveAny(now, p)
		return
	}
	r.Next++
	r.noteTimestamp(p)
	if r.delaying {
		r.delaying = false
		r.delay.timer.Stop()
	} else if r.delay != nil {
		r.delayAck(now, p)
		return
	}
	r.LastAck, p.Size, p.Stamp, p.Flags = p.Seq, header.Basic, r.TSRecent, r.flags
	r.Net.Send(now, p, r.Path)
}

func (r *receiver) noteTimestamp(p *netsim.Packet) {
	if !r.echoOldest || p.Stamp >= r.TSRecent && p.Seq <= r.LastAck+1 {
		r.TSRecent = p.Stamp
	}
}

func (r *receiver) delayAck(now netsim.Instant, p *netsim.Packet) {
	r.delaying, r.share = true, p.Share
	r.Net.Free(p)
	r.delay.timer.Set(now.At, r.delay.longest)
}

//go:noinline
func (r *receiver) receiveAny(now netsim.Instant, p *netsim.Packet) {
	number := p.Seq
	if r.delaying {
		r.delay.timer.CatchUp(now)
	}
	r.Probes.CatchUp(now.At)
	if p.Flags&netsim.Corrupted != 0 {
		r.corrupted.Add(seq.Span{Lo: number, Hi: number + 1})
		r.Net.Free(p)
		return
	}
	r.noteTimestamp(p)
	run := r.Take(number)
	if r.delay != nil && !r.delaying && number == r.Next-1 && r.OutOfOrder.Empty() && (number != 0 || !r.delay.firstAtOnce) {
		r.inOrder = r.corrupted == nil && (r.sack == nil || r.sack.Empty())
		r.delayAck(now, p)
		return
	}
	r.share, r.inOrder = p.Share, r.Next > 0 && r.OutOfOrder.Empty() && r.corrupted == nil
	r.acknowledge(now, p, run)
}

// acknowledge sends p as an ACK. run is the first SACK block, or zero.
func (r *receiver) acknowledge(now netsim.Instant, p *netsim.Packet, run seq.Span) {
	if r.delaying {
		r.delaying = false
		r.delay.timer.Stop()
	}
	r.LastAck = r.Next - 1
	p.Size, p.Seq, p.Stamp, p.Flags, p.Share = header.Basic, r.LastAck, r.TSRecent, r.flags, r.share
	if r.sack != nil && (run.Hi > 0 || !r.sack.Empty()) {
		r.sack.AddBlocks(p, run)
	}
	if r.corrupted != nil {
		r.corrupted.DropBelow(r.Next)
		if !r.corrupted.Empty() && r.corrupted.Runs()[0].Lo == r.Next {
			p.Flags |= netsim.LossNotice
		}
	}
	r.Net.Send(now, p, r.Path)
}
