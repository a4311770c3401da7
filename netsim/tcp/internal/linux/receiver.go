package linux

import (
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/internal/fast"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/tcp/internal/endpoint"
	"github.com/westbench/westbench/netsim/tcp/internal/header"
	"github.com/westbench/westbench/netsim/tcp/internal/seq"
	"github.com/westbench/westbench/netsim/units"
)

const (
	// initialQuickAcks is how many segments Linux acknowledges one by one at the start, and after a long silence.
	initialQuickAcks = 16
	// SACK compression: duplicate ACKs after the third are held back and sent as one, after this time or a
	// twentieth of the round trip, whichever is less.
	compressionDelay units.Seconds = 0.001
)

// receiver acknowledges as Linux does: every second segment, but at once while the sender needs its ACKs most.
type receiver struct {
	endpoint.Receiver
	options *tcp.CommonOptions
	ackSize units.Bytes // without SACK blocks
	sack    endpoint.SACKReport
	ecn     endpoint.ECNEcho
	share   float32 // of the last segment, for the ACK to carry back

	delaying      bool     // the ACK of one segment in order is held back
	compressed    seq.Span // the run that a held duplicate ACK will report; zero if none is held
	quickAcks     int      // ACKs still to be sent at once
	dupAcks       int      // since the last segment in order
	lastSegmentAt units.Seconds
	timer         netsim.Timer // sends the ACK that is held back
}

func (r *receiver) init(n *netsim.Network, o *tcp.CommonOptions, ackSize units.Bytes) {
	r.Init(n)
	r.options, r.ackSize, r.quickAcks = o, ackSize, initialQuickAcks
	r.timer.Init(n, r.sendHeldAck)
}

// Receive handles a segment.
func (r *receiver) Receive(now netsim.Instant, p *netsim.Packet) {
	r.timer.CatchUp(now)
	r.Probes.CatchUp(now.At)
	o := r.options
	if r.compressed.Hi > 0 && p.Seq != r.compressed.Hi { // the segment does not lengthen that run
		r.sendHeldAck(now)
	}
	if p.Stamp >= r.TSRecent && p.Seq <= r.LastAck+1 { // RFC 7323, Section 4.3
		r.TSRecent = p.Stamp
	}
	if now.At-r.lastSegmentAt > o.MinRTO+2*(now.At-p.Stamp) { // silence for about a timeout
		r.quickAcks = initialQuickAcks
	}
	r.share, r.lastSegmentAt = p.Share, now.At
	atOnce := !o.DelayedAck || r.quickAcks > 0
	if p.Flags&(netsim.Marked|netsim.AfterCut) != 0 {
		atOnce = true
		r.noteMarks(p)
	}
	switch {
	case p.Seq != r.Next || !r.OutOfOrder.Empty():
		r.receiveOutOfOrder(now, p, atOnce)
	case p.Seq == 0 && o.Handshake:
		r.Next++
		r.acknowledge(now, p, seq.Span{})
		r.quickAcks = initialQuickAcks // the SYN-ACK uses up none
	case atOnce || r.delaying:
		r.Next, r.dupAcks = p.Seq+1, 0
		r.acknowledge(now, p, seq.Span{})
	default:
		r.Next, r.dupAcks, r.delaying = p.Seq+1, 0, true
		r.timer.Set(now.At, o.AckDelay)
		r.Net.Free(p)
	}
}

func (r *receiver) noteMarks(p *netsim.Packet) {
	if p.Flags&netsim.Marked != 0 && r.ecn.Flag == 0 {
		r.quickAcks = max(r.quickAcks, 2) // for this segment and the next
	}
	r.ecn.Note(p.Flags)
}

// receiveOutOfOrder handles a segment that is old, lies above a hole, or fills one.
func (r *receiver) receiveOutOfOrder(now netsim.Instant, p *netsim.Packet, atOnce bool) {
	isSYN := p.Seq == 0 && r.options.Handshake
	if p.Seq == r.Next {
		r.dupAcks = 0
	}
	run := r.Take(p.Seq)
	if run.Hi > 0 && !r.delaying {
		r.dupAcks++
	}
	if atOnce || run.Hi == 0 || r.dupAcks <= endpoint.DupThresh {
		r.acknowledge(now, p, run)
		if isSYN {
			r.quickAcks = initialQuickAcks
		}
		return
	}
	r.compressed = run
	if !r.timer.Running() {
		oneWay := now.At - p.Stamp
		r.timer.Set(now.At, fast.Min(compressionDelay, oneWay/10))
	}
	r.Net.Free(p)
}

func (r *receiver) sendHeldAck(now netsim.Instant) {
	r.acknowledge(now, r.Net.NewPacket(), r.compressed)
}

// acknowledge sends p as an ACK. run is the first SACK block, or zero.
func (r *receiver) acknowledge(now netsim.Instant, p *netsim.Packet, run seq.Span) {
	r.timer.Stop()
	r.delaying, r.compressed = false, seq.Span{}
	r.LastAck, r.quickAcks = r.Next-1, max(0, r.quickAcks-1)
	p.Size, p.Seq, p.Stamp, p.Flags, p.Share = r.ackSize, r.LastAck, r.TSRecent, netsim.IsAck|r.ecn.Flag, r.share
	if r.Next == 1 && r.options.Handshake && run.Hi == 0 {
		p.Size = header.LinuxSYN
	}
	if run.Hi > 0 || !r.sack.Empty() {
		r.sack.AddBlocks(p, run)
		if p.Blocks > 0 {
			p.Size += header.LinuxSACK
		}
	}
	r.Net.Send(now, p, r.Path)
}
