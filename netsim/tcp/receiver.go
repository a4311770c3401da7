package tcp

import (
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/units"
)

// receiver acknowledges segments. It buffers without limit, and is kept to three cache lines.
type receiver struct {
	next    int // the first segment missing
	lastAck int
	echo    units.Seconds
	share   float32

	holding    bool // an ACK back
	inOrder    bool // the first segment has come, none is missing, and the next ACK has nothing to report
	echoOldest bool
	flags      netsim.Flags // of the next ACK

	net       *netsim.Network
	path      *netsim.Path
	delay     *ackDelay   // nil if every segment is acknowledged at once
	sack      *sackReport // nil without SACK
	corrupted *spans      // nil without ELN
	probes    netsim.Probes
	ahead     spans   // what has come above next
	firstRuns [2]span // the first store of ahead, so that a lone loss touches no other memory
}

type ackDelay struct {
	timer       netsim.Timer
	longest     units.Seconds
	firstAtOnce bool
}

// sackReport is the blocks of the last ACK.
type sackReport struct {
	seq    int
	blocks [3]netsim.Block
	count  int
}

func (r *receiver) init(n *netsim.Network, c Config, o *Options) (timers []*netsim.Timer) {
	r.net, r.echoOldest, r.flags = n, o.EchoOldest, netsim.IsAck
	if o.DelayedAck {
		r.delay = &ackDelay{longest: o.AckDelay, firstAtOnce: o.AckFirstAtOnce}
		r.delay.timer.Init(n, func(now netsim.Instant) { r.acknowledge(now, n.NewPacket(), span{}) })
		timers = append(timers, &r.delay.timer)
	}
	if recoveries[c.Recovery].blocks {
		r.sack = &sackReport{}
	}
	if o.ELN {
		r.corrupted = &spans{}
	}
	r.ahead.store = r.firstRuns[:0]
	r.probes.Init(n)
	return timers
}

// Receive handles a segment, and turns its packet into the ACK. It is receiveAny for the usual one.
func (r *receiver) Receive(now netsim.Instant, p *netsim.Packet) {
	if p.Seq != r.next || !r.inOrder || r.probes.Due(now.At) || r.holding && r.delay.timer.Due(now) {
		r.receiveAny(now, p)
		return
	}
	r.next++
	r.noteEcho(p)
	if r.holding {
		r.holding = false
		r.delay.timer.Stop()
	} else if r.delay != nil {
		r.hold(now, p)
		return
	}
	r.lastAck, p.Size, p.Stamp, p.Flags = p.Seq, headerSize, r.echo, r.flags
	r.net.Send(now, p, r.path)
}

func (r *receiver) noteEcho(p *netsim.Packet) {
	if !r.echoOldest || p.Stamp >= r.echo && p.Seq <= r.lastAck+1 {
		r.echo = p.Stamp
	}
}

func (r *receiver) hold(now netsim.Instant, p *netsim.Packet) {
	r.holding, r.share = true, p.Share
	r.net.Free(p)
	r.delay.timer.Set(now.At, r.delay.longest)
}

//go:noinline
func (r *receiver) receiveAny(now netsim.Instant, p *netsim.Packet) {
	seq := p.Seq
	if r.holding {
		r.delay.timer.CatchUp(now)
	}
	r.probes.CatchUp(now.At)
	if p.Flags&netsim.Corrupted != 0 {
		r.corrupted.add(span{seq, seq + 1})
		r.net.Free(p)
		return
	}
	r.noteEcho(p)
	run := r.take(seq)
	if r.delay != nil && !r.holding && seq == r.next-1 && r.ahead.empty() && (seq != 0 || !r.delay.firstAtOnce) {
		r.inOrder = r.corrupted == nil && (r.sack == nil || r.sack.count == 0)
		r.hold(now, p)
		return
	}
	r.share, r.inOrder = p.Share, r.next > 0 && r.ahead.empty() && r.corrupted == nil
	r.acknowledge(now, p, run)
}

// take records a segment, and returns the run around it if it came out of order.
func (r *receiver) take(seq int) (run span) {
	if seq == r.next {
		r.next++
		if !r.ahead.empty() && r.ahead.all()[0].lo == r.next {
			r.next = r.ahead.all()[0].hi
			r.ahead.dropBelow(r.next)
		}
	} else if seq > r.next {
		run, _ = r.ahead.add(span{seq, seq + 1})
	}
	return run
}

// acknowledge sends p as an ACK. run holds the segment that caused it, if that came out of order.
func (r *receiver) acknowledge(now netsim.Instant, p *netsim.Packet, run span) {
	if r.holding {
		r.holding = false
		r.delay.timer.Stop()
	}
	r.lastAck = r.next - 1
	p.Size, p.Seq, p.Stamp, p.Flags, p.Share = headerSize, r.lastAck, r.echo, r.flags, r.share
	if r.sack != nil && (run.hi > 0 || r.sack.count > 0) {
		r.sack.addBlocks(p, run)
	}
	if r.corrupted != nil {
		r.corrupted.dropBelow(r.next)
		if !r.corrupted.empty() && r.corrupted.all()[0].lo == r.next {
			p.Flags |= netsim.LossNotice
		}
	}
	r.net.Send(now, p, r.path)
}

// addBlocks reports the newest run first, then what is still of use in the last ACK (RFC 2018).
func (r *sackReport) addBlocks(p *netsim.Packet, run span) {
	newest := netsim.Block{From: int32(run.lo - p.Seq), To: int32(run.hi - p.Seq)}
	if b := &r.blocks; p.Seq == r.seq && run.hi > 0 && b[0].From == newest.From && max(b[1].To, b[2].To) < newest.From {
		b[0] = newest // it has only grown, as it does for most segments of a recovery
	} else {
		r.rewrite(p.Seq, newest, run.hi > 0)
	}
	p.SACK, p.Blocks = r.blocks, uint8(r.count)
	p.Size += blockSize * units.Bytes(r.count)
}

func (r *sackReport) rewrite(seq int, newest netsim.Block, isNew bool) {
	old, advance := *r, int32(seq-r.seq)
	if *r = (sackReport{seq: seq}); isNew {
		r.blocks[0], r.count = newest, 1
	}
	for _, b := range old.blocks[:old.count] {
		b.From, b.To = b.From-advance, b.To-advance
		if r.count < len(r.blocks) && b.To > 1 && (!isNew || b.From < newest.From || b.To > newest.To) {
			r.blocks[r.count] = b
			r.count++
		}
	}
}
