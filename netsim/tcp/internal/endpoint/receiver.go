package endpoint

import (
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp/internal/header"
	"github.com/westbench/westbench/netsim/tcp/internal/seq"
	"github.com/westbench/westbench/netsim/units"
)

// Receiver is the part of a receiver that does not depend on its stack. It buffers without limit.
type Receiver struct {
	Next       int           // the first segment missing
	LastAck    int           // the number in the last ACK
	TSRecent   units.Seconds // the timestamp to echo (RFC 7323, Section 4.3)
	Net        *netsim.Network
	Path       *netsim.Path
	Probes     netsim.Probes
	OutOfOrder seq.Reassembly // what has come above Next
}

// Init prepares a receiver whose path is laid.
func (r *Receiver) Init(n *netsim.Network) {
	r.Net = n
	r.Probes.Init(n)
}

// Take records a segment. If that is above a hole, it returns the run around it, and otherwise the zero Span.
func (r *Receiver) Take(number int) (run seq.Span) {
	switch {
	case number == r.Next:
		r.Next = r.OutOfOrder.FillHole(number)
	case number > r.Next:
		run, _ = r.OutOfOrder.Add(r.Next, number)
	}
	return run
}

// SACKReport is the blocks of a receiver's last ACK, from which those of the next are made.
type SACKReport struct {
	ack    int // the number in that ACK, from which the blocks count
	blocks [3]netsim.Block
	count  int
}

// Empty reports whether the last ACK had no block.
func (r *SACKReport) Empty() bool { return r.count == 0 }

// Len returns the number of blocks.
func (r *SACKReport) Len() int { return r.count }

// Update makes the blocks those of an ACK with the given number: first the run that Take returned, if any, and then
// the blocks of the last ACK that are still of use (RFC 2018, Section 4).
func (r *SACKReport) Update(ack int, run seq.Span) {
	if ack != r.ack || run.Hi > 0 {
		r.change(ack, run)
	}
}

func (r *SACKReport) change(ack int, run seq.Span) {
	newest := netsim.Block{From: int32(run.Lo - ack), To: int32(run.Hi - ack)}
	if b := &r.blocks; ack == r.ack && run.Hi > 0 && b[0].From == newest.From && max(b[1].To, b[2].To) < newest.From {
		b[0] = newest // the first block has only grown, as it does for most segments of a recovery
	} else {
		r.rewrite(ack, newest, run.Hi > 0)
	}
}

// AddBlocks updates the blocks, and gives them to an ACK.
func (r *SACKReport) AddBlocks(p *netsim.Packet, run seq.Span) {
	r.Update(p.Seq, run)
	p.SACK, p.Blocks = r.blocks, uint8(r.count)
	p.Size += header.SACKBlock * units.Bytes(r.count)
}

func (r *SACKReport) rewrite(ack int, newest netsim.Block, hasNewest bool) {
	old, advance := *r, int32(ack-r.ack)
	*r = SACKReport{ack: ack}
	if hasNewest {
		r.blocks[0], r.count = newest, 1
	}
	for _, b := range old.blocks[:old.count] {
		b.From, b.To = b.From-advance, b.To-advance
		acknowledged := b.To <= 1
		withinNewest := hasNewest && newest.From <= b.From && b.To <= newest.To
		if r.count < len(r.blocks) && !acknowledged && !withinNewest {
			r.blocks[r.count] = b
			r.count++
		}
	}
}

// ECNEcho has a receiver echo a mark until the sender says that it has reduced its window (RFC 3168, Section 6.1.3).
type ECNEcho struct {
	Flag netsim.Flags // for each ACK: MarkEcho or none
}

// Note takes the flags of a segment.
func (e *ECNEcho) Note(flags netsim.Flags) {
	if flags&netsim.Marked != 0 {
		e.Flag = netsim.MarkEcho
	} else if flags&netsim.AfterCut != 0 {
		e.Flag = 0
	}
}
