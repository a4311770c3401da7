package exchange

import (
	"math"
	"time"

	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/netsim"
)

// Links carries the kernel's packets over a network. The guest uses it as they come, and the parent again from
// the log, with its probes and traces. Checksum shows that both saw the same.
type Links struct {
	// Arrive, if set, is told of each packet that reaches an end. That is often before its time.
	Arrive   func(at netsim.Instant, h *netsim.Header)
	Checksum int64

	net   *netsim.Network
	live  *netsim.Live
	paths []*netsim.Path // by the end that sends on them
}

// sink is the agent at the end of a path.
type sink struct {
	links *Links
	end   End
}

func (s *sink) Receive(now netsim.Instant, p *netsim.Packet) {
	l := s.links
	l.Checksum += int64(math.Float64bits(float64(now.At))) ^ int64(s.end)<<8 ^ int64(p.Flags&netsim.Marked)
	if l.Arrive != nil {
		l.Arrive(now, &p.Header)
	}
	l.net.Free(p)
}

// Connect lays the paths of the next flow. If it uses shares, the links write the flow's into each packet of data.
func (l *Links) Connect(n *netsim.Network, f *scenario.FlowCopy, usesShare bool) (data, acks *netsim.Path, err error) {
	sender, receiver := EndsOf(len(l.paths) / 2)
	data, err = n.Connect(f.From, f.To, &sink{l, receiver})
	if err != nil {
		return nil, nil, err
	}
	if usesShare {
		data.AskForShares()
	}
	acks, err = n.Connect(f.To, f.From, &sink{l, sender})
	l.paths = append(l.paths, data, acks)
	return data, acks, err
}

// Start begins the run.
func (l *Links) Start(n *netsim.Network) (live *netsim.Live, err error) {
	l.net = n
	l.live, err = n.Start(l.paths...)
	return l.live, err
}

// Send gives a packet to its first link. Its number is the caller's own, and means nothing to the links.
func (l *Links) Send(at time.Duration, h Headers, number int) {
	now, from := l.live.Advance(Seconds(at)), h.From()
	p := l.net.NewPacket()
	p.Size, p.Seq, p.Stamp = h.Size(), number, now.At
	p.Share = math.MaxFloat32
	if !from.IsSender() {
		p.Flags |= netsim.IsAck
	}
	if h.Markable() {
		p.Flags |= netsim.Markable
	}
	l.net.Send(now, p, l.paths[from])
}
