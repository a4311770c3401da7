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

// SACK compression: duplicate ACKs after the third are held back and sent as one. That one leaves after
// compressionDelay or a twentieth of the round trip, whichever is less, or when it stands for mostCompressed.
const (
	compressionDelay units.Seconds = 0.001
	compressionSlack units.Seconds = 0.0001 // by which the kernel lets that timer be late
	mostCompressed                 = 44
)

// receiver acknowledges as Linux does: every second segment, but at once while the sender needs its ACKs most.
type receiver struct {
	endpoint.Receiver
	options *tcp.CommonOptions
	ackSize units.Bytes // without SACK blocks
	delay   ackDelay
	ecn     endpoint.ECNEcho
	usesECN bool    // a segment that could be marked has arrived
	share   float32 // of the last segment, for the ACK to carry back

	sack       endpoint.SACKReport
	dupAcks    int           // since the last segment in order
	compressed int           // duplicate ACKs that are held back
	holdFor    units.Seconds // how long the first of them waits
	heldUntil  int           // the end of the first block that they will report
	timer      netsim.Timer  // sends the ACK that is held back

	answeredSYNAt units.Seconds
	rtt           units.Seconds // measured once, from the SYN-ACK to the first data; 0 until then
}

func (r *receiver) init(n *netsim.Network, o *tcp.CommonOptions, ackSize units.Bytes, clock kernelClock) {
	r.Init(n)
	r.options, r.ackSize, r.LastAck = o, ackSize, -1
	r.delay.init(o, clock)
	r.timer.Init(n, r.onTimer)
}

// Receive handles a segment.
func (r *receiver) Receive(now netsim.Instant, p *netsim.Packet) {
	r.timer.CatchUp(now)
	r.Probes.CatchUp(now.At)
	r.share = p.Share
	if r.rtt == 0 && r.open(now, p) {
		return
	}
	if p.Stamp < r.TSRecent {
		if r.failsPAWS(p) {
			r.acknowledge(now, p, seq.Span{})
			return
		}
	} else if r.LastAck <= p.Seq && p.Seq <= r.LastAck+1 { // RFC 7323, Sections 4.3 and 5.3
		r.TSRecent = p.Stamp
	}
	switch {
	case p.Seq == r.Next:
		r.receiveInOrder(now, p)
	case p.Seq > r.Next:
		r.receiveAboveHole(now, p)
	default:
		r.delay.beQuick(1 + initialQuickAcks) // this ACK, and those after it
		r.reportDuplicate(now, p, seq.Span{})
	}
}

// failsPAWS reports whether new data is to be discarded for its old timestamp (RFC 7323, Section 5.3, R1). That happens
// to a segment that a retransmission has overtaken. Timestamps count milliseconds, and Linux lets one of them pass.
func (r *receiver) failsPAWS(p *netsim.Packet) bool {
	return r.options.Timestamps && p.Seq >= r.Next && int(1000*r.TSRecent)-int(1000*p.Stamp) > 1
}

// open answers a SYN, and reports whether p was one. The first data measures the round trip.
func (r *receiver) open(now netsim.Instant, p *netsim.Packet) (isSYN bool) {
	if p.Seq == 0 && r.options.Handshake {
		if r.Next == 0 { // every SYN-ACK echoes the first SYN that arrived
			r.TSRecent = p.Stamp
		}
		r.Next, r.answeredSYNAt = 1, now.At
		r.prepareAck(p, seq.Span{})
		p.Size = header.LinuxSYN
		r.Net.Send(now, p, r.Path)
		return true
	}
	r.rtt = now.At - r.answeredSYNAt
	if !r.options.Handshake {
		r.rtt = 2 * (now.At - p.Stamp)
	}
	r.holdFor = fast.Min(compressionDelay, r.rtt/20) + compressionSlack
	r.delay.start(now.At, r.rtt, r.options.MinRTO, p.Seq == r.Next)
	return false
}

func (r *receiver) receiveInOrder(now netsim.Instant, p *netsim.Packet) {
	fillsHole := !r.OutOfOrder.Empty()
	r.Next = r.OutOfOrder.FillHole(p.Seq)
	r.dupAcks = 0
	r.delay.noteArrival(now.At)
	r.noteECN(p.Flags)
	switch {
	case r.Next > r.LastAck+2, r.delay.isQuick(), p.Flags&(netsim.AfterCut|netsim.Push) != 0:
	case fillsHole:
		r.dupAcks++
	default:
		r.timer.SetAt(netsim.Instant{At: r.delay.deadline(), Scheduled: now.At})
		r.Net.Free(p)
		return
	}
	r.acknowledge(now, p, seq.Span{})
}

func (r *receiver) receiveAboveHole(now netsim.Instant, p *netsim.Packet) {
	if r.compressed > 0 && r.sack.Len() > 1 && p.Seq != r.heldUntil { // a further block could push out an unreported one
		r.acknowledge(now, r.Net.NewPacket(), seq.Span{})
	}
	run, isNew := r.OutOfOrder.Add(r.Next, p.Seq)
	r.noteECN(p.Flags)
	switch {
	case !isNew:
		r.reportDuplicate(now, p, run)
		return
	case r.delay.isQuick(), p.Flags&netsim.AfterCut != 0, r.compressed >= mostCompressed:
	case r.Next <= 1: // while the first segment is missing the window still opens, and each ACK says so
	case r.dupAcks < endpoint.DupThresh:
		r.dupAcks++
	default:
		if r.compressed == 0 {
			r.timer.Set(now.At, r.holdFor)
		}
		r.compressed++
		r.sack.Update(r.LastAck, run) // which the ACK will repeat
		r.heldUntil = run.Hi
		r.Net.Free(p)
		return
	}
	r.acknowledge(now, p, run)
}

// noteECN takes the flags of each segment.
func (r *receiver) noteECN(flags netsim.Flags) {
	if r.usesECN || flags&netsim.Markable != 0 {
		r.followECN(flags)
	}
}

// followECN has the ACKs echo a mark. A new mark, and a retransmission, which cannot be marked, are signs of
// congestion: that segment and the next are acknowledged at once.
func (r *receiver) followECN(flags netsim.Flags) {
	markable := flags&netsim.Markable != 0
	r.usesECN = true
	echoed := r.ecn.Flag != 0 && flags&netsim.AfterCut == 0
	if !markable || flags&netsim.Marked != 0 && !echoed {
		r.delay.beQuick(2)
	}
	r.ecn.Note(flags)
}

func (r *receiver) onTimer(now netsim.Instant) {
	if r.compressed == 0 {
		r.delay.noteTimeout()
	}
	r.acknowledge(now, r.Net.NewPacket(), seq.Span{})
}

// reportDuplicate answers a segment that has arrived before, with a D-SACK block ahead of the others
// (RFC 2883, Section 4). run is the one around it, if it lies above a hole.
func (r *receiver) reportDuplicate(now netsim.Instant, p *netsim.Packet, run seq.Span) {
	number := p.Seq
	r.prepareAck(p, run)
	if isSYN := number == 0 && r.options.Handshake; !isSYN {
		if p.Blocks == 0 {
			p.Size += header.LinuxSACK
		}
		if int(p.Blocks) < len(p.SACK) {
			p.Blocks++
			p.Size += header.SACKBlock
		}
		copy(p.SACK[1:], p.SACK[:])
		p.SACK[0] = netsim.Block{From: int32(number - p.Seq), To: int32(number + 1 - p.Seq)}
	}
	r.Net.Send(now, p, r.Path)
}

// acknowledge sends p as an ACK. run is the first SACK block, or zero.
func (r *receiver) acknowledge(now netsim.Instant, p *netsim.Packet, run seq.Span) {
	r.prepareAck(p, run)
	r.Net.Send(now, p, r.Path)
}

func (r *receiver) prepareAck(p *netsim.Packet, run seq.Span) {
	r.timer.Stop()
	r.delay.noteAck()
	r.LastAck, r.compressed = r.Next-1, 0
	p.Size, p.Seq, p.Stamp, p.Flags, p.Share = r.ackSize, r.LastAck, r.TSRecent, netsim.IsAck|r.ecn.Flag, r.share
	if run.Hi > 0 || !r.sack.Empty() {
		r.sack.AddBlocks(p, run)
		if p.Blocks > 0 {
			p.Size += header.LinuxSACK
		}
	}
}
