package tcp

import (
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/internal/fast"
	"github.com/westbench/westbench/netsim/units"
)

const (
	// quickAcks is how many segments Linux acknowledges one by one at the start, and after a long silence.
	quickAcks = 16
	// Duplicates after the third wait for company, for this long or a twentieth of the round trip.
	gatherTime units.Seconds = 0.001
)

// todayReceiver acknowledges as Linux does: every second segment, but at once while the sender needs its ACKs most.
type todayReceiver struct {
	*receiver
	options    *Options
	size       units.Bytes // of an ACK without blocks
	timer      netsim.Timer
	quick      int
	duplicates int
	gathered   span // the run that the ACK held back will report
	lastAt     units.Seconds
	marks      markMemory
}

func (r *todayReceiver) init(n *netsim.Network, _ Config, o *Options) []*netsim.Timer {
	r.net, r.options, r.quick, r.sack = n, o, quickAcks, &sackReport{}
	r.size = o.WireSize(RACK) - o.Segment
	r.ahead.store = r.firstRuns[:0]
	r.probes.Init(n)
	r.timer.Init(n, func(now netsim.Instant) { r.answer(now, n.NewPacket(), r.gathered) })
	return []*netsim.Timer{&r.timer}
}

// Receive handles a segment.
func (r *todayReceiver) Receive(now netsim.Instant, p *netsim.Packet) {
	r.timer.CatchUp(now)
	r.probes.CatchUp(now.At)
	seq, o := p.Seq, r.options
	if r.gathered.hi > 0 && seq != r.gathered.hi {
		r.answer(now, r.net.NewPacket(), r.gathered)
	}
	if p.Stamp >= r.echo && seq <= r.lastAck+1 {
		r.echo = p.Stamp
	}
	if now.At-r.lastAt > o.MinRTO+2*(now.At-p.Stamp) { // about a timeout
		r.quick = quickAcks
	}
	r.share, r.lastAt = p.Share, now.At
	atOnce := !o.DelayedAck || r.quick > 0
	if p.Flags&(netsim.Marked|netsim.AfterCut) != 0 {
		atOnce = true
		r.noteMarks(p)
	}
	switch {
	case seq != r.next || !r.ahead.empty():
		r.receiveOutOfOrder(now, p, atOnce)
	case seq == 0 && o.Handshake:
		r.next++
		r.answer(now, p, span{})
		r.quick = quickAcks
	case atOnce || r.holding:
		r.next, r.duplicates = seq+1, 0
		r.answer(now, p, span{})
	default:
		r.next, r.duplicates, r.holding = seq+1, 0, true
		r.timer.Set(now.At, o.AckDelay)
		r.net.Free(p)
	}
}

func (r *todayReceiver) noteMarks(p *netsim.Packet) {
	if p.Flags&netsim.Marked != 0 && r.marks.echo == 0 {
		r.quick = max(r.quick, 2) // the next segment too
	}
	r.marks.note(p)
}

func (r *todayReceiver) receiveOutOfOrder(now netsim.Instant, p *netsim.Packet, atOnce bool) {
	isFirst := p.Seq == 0 && r.options.Handshake
	if p.Seq == r.next {
		r.duplicates = 0
	}
	run := r.take(p.Seq)
	if run.hi > 0 && !r.holding {
		r.duplicates++
	}
	if atOnce || run.hi == 0 || r.duplicates <= dupAckThreshold {
		if r.answer(now, p, run); isFirst {
			r.quick = quickAcks
		}
		return
	}
	if r.gathered = run; !r.timer.Running() {
		r.timer.Set(now.At, fast.Min(gatherTime, (now.At-p.Stamp)/10))
	}
	r.net.Free(p)
}

func (r *todayReceiver) answer(now netsim.Instant, p *netsim.Packet, run span) {
	r.timer.Stop()
	size := r.size
	if r.next == 1 && r.options.Handshake && run.hi == 0 {
		size = synSize
	}
	r.holding, r.gathered, r.lastAck, r.quick = false, span{}, r.next-1, max(0, r.quick-1)
	p.Size, p.Seq, p.Stamp, p.Flags, p.Share = size, r.lastAck, r.echo, netsim.IsAck|r.marks.echo, r.share
	if run.hi > 0 || r.sack.count > 0 {
		if r.sack.addBlocks(p, run); p.Blocks > 0 {
			p.Size += sackOptionSize
		}
	}
	r.net.Send(now, p, r.path)
}
