package ns2

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
)

const transfer = 400 // segments

// limited is a transfer whose window overflows no queue, so that it meets only scripted losses.
func limited(r tcp.Recovery) tcp.Config {
	o := tcp.Defaults()
	o.Window = 20
	return tcp.Config{Options: o, Recovery: r, Size: transfer * o.Segment}
}

func snooped(r tcp.Recovery) tcp.Config {
	c := limited(r)
	c.Snoop = "base"
	return c
}

func dropping(packets ...int) *netsim.Loss { return &netsim.Loss{Drop: packets} }

// lastHop is a long wire to a base station, and a short radio link from there.
type lastHop struct {
	wire, radio *netsim.Loss
	congested   []int // segments whose first copy vanishes unannounced before the receiver; not with Snoop
	wifi        *netsim.Wifi
	queue       int // of the radio link
	traced      bool
}

// reaction is what the sender did about losses.
type reaction struct{ resent, cuts, timeouts int }

type outcome struct {
	reaction
	conn       *Conn
	duplicates int // ACKs that reached the sender
	shrank     bool
	copies     int // segments that entered the radio link, beyond those that entered the wire
	finished   units.Seconds
}

// vanishing stands before a receiver and takes segments away, as a full queue would.
type vanishing struct {
	*receiver
	segments []int
}

func (v *vanishing) Receive(now netsim.Instant, p *netsim.Packet) {
	if i := slices.Index(v.segments, p.Seq); i >= 0 {
		v.segments = slices.Delete(v.segments, i, i+1)
		v.Net.Free(p)
		return
	}
	v.receiver.Receive(now, p)
}

func (h lastHop) run(t *testing.T, c tcp.Config) outcome {
	t.Helper()
	const duration = 3000
	var got outcome
	n := netsim.New(duration, 1)
	for i, link := range []netsim.LinkConfig{
		{From: "fixed", To: "base", Rate: 1e7, Delay: 0.05, Queue: 1000, Loss: h.wire},
		{From: "base", To: "mobile", Rate: 2e6, Delay: 0.001, Queue: 100, Loss: h.radio, Wifi: h.wifi},
	} {
		if i == 1 && h.queue > 0 {
			link.Queue = h.queue
		}
		l, _, err := n.AddLink(link.To, link)
		if err != nil {
			t.Fatal(err)
		}
		l.Probe(duration, func(_ units.Seconds, s netsim.LinkState) units.Seconds {
			got.copies += (2*i - 1) * s.Entered
			return netsim.Never
		})
	}
	c.From, c.To = "fixed", "mobile"
	conn, err := Connect(n, c)
	if err != nil {
		t.Fatal(err)
	}
	if h.congested != nil {
		conn.sender.Path, err = n.Connect(c.From, c.To, &vanishing{&conn.receiver, slices.Clone(h.congested)})
		if err != nil {
			t.Fatal(err)
		}
		conn.sender.Path.DeliverCorrupted()
	}
	if h.traced {
		data, acks := conn.Paths()
		n.Trace(func(e netsim.Event) {
			if !slices.Contains(data, e.Path) && !slices.Contains(acks, e.Path) {
				t.Fatalf("event on a path that is not the connection's: %+v", e)
			}
		})
	}
	var cwnd float64
	var idleTimeouts int // which Vegas counts after the transfer
	conn.Observe(tcp.Observer{
		Loss: func(units.Seconds, tcp.Window, tcp.Window) {
			if _, done := conn.Finished(); done {
				idleTimeouts++
			} else {
				got.cuts++
			}
		},
		Ack: func(a *tcp.Ack) {
			if a.Advance == 0 {
				got.duplicates++
			}
			got.shrank, cwnd = got.shrank || a.Window.Cwnd < cwnd, a.Window.Cwnd
		},
	})
	if err := n.Run(t.Context()); err != nil {
		t.Fatal(err)
	}
	var done bool
	got.finished, done = conn.Finished()
	if !done || conn.Delivered() < c.Size {
		t.Fatalf("the transfer stalled after %d bytes", conn.Delivered())
	}
	got.conn, got.resent, got.timeouts = conn, conn.State().Retransmitted, conn.State().Timeouts-idleTimeouts
	return got
}

func (o outcome) expect(t *testing.T, want reaction) {
	t.Helper()
	if o.reaction != want {
		t.Errorf("the sender's reaction was %+v, want %+v", o.reaction, want)
	}
}

func TestSnoopChangesNothingWithoutLoss(t *testing.T) {
	plain, got := lastHop{}.run(t, limited(tcp.NewReno)), lastHop{}.run(t, snooped(tcp.NewReno))
	if got.finished != plain.finished || got.copies != 0 {
		t.Errorf("finished at %v with %d local copies; without Snoop at %v", got.finished, got.copies, plain.finished)
	}
}

func TestSnoopHidesRadioLosses(t *testing.T) {
	for _, r := range []tcp.Recovery{tcp.Reno, tcp.NewReno, tcp.SACK, tcp.Vegas} {
		for name, drop := range map[string][]int{
			"one": {100}, "a burst": {100, 101, 102}, "two in a window": {100, 110}, "the first": {0},
			"the last": {transfer - 1, transfer}, "the local copy too": {1, 3},
		} {
			for _, eln := range []bool{false, true} {
				t.Run(fmt.Sprint(r, " ", name, " ", eln), func(t *testing.T) {
					c := snooped(r)
					c.Options.ELN, c.Options.MinRTO = eln, 0.5
					got := lastHop{radio: dropping(drop...)}.run(t, c)
					got.expect(t, reaction{})
					if got.duplicates != 0 || got.copies != len(drop) {
						t.Errorf("%d duplicate ACKs passed and %d copies were sent, want 0 and %d", got.duplicates, got.copies, len(drop))
					}
				})
			}
		}
	}
}

func TestSnoopResendsOnTheFirstDuplicate(t *testing.T) {
	// Of the first window, 1 is lost and 2 brings the only duplicate: a repair well before the local timer's 20 ms.
	c := snooped(tcp.Reno)
	c.Size = 2 * c.Options.Segment
	late := lastHop{radio: dropping(1)}.run(t, c).finished - lastHop{}.run(t, c).finished
	if late <= 0 || late > 0.008 {
		t.Errorf("the loss cost %v s", late)
	}
}

func TestSnoopLeavesWiredLossesToTheSender(t *testing.T) {
	for _, r := range renoFamily {
		lastHop{wire: dropping(100)}.run(t, snooped(r)).expect(t, reaction{resent: 1, cuts: 1})
		c := snooped(r)
		c.Options.ELN = true
		lastHop{wire: dropping(100)}.run(t, c).expect(t, reaction{resent: 1})
	}
}

func TestSnoopLeavesItsOwnQueueOverflowToTheSender(t *testing.T) {
	c, plain := snooped(tcp.SACK), limited(tcp.SACK)
	c.Options.Window, plain.Options.Window, c.Size, plain.Size = 0, 0, 1e7, 1e7
	got, want := lastHop{queue: 20}.run(t, c), lastHop{queue: 20}.run(t, plain)
	if got.cuts == 0 || got.finished > 1.02*want.finished {
		t.Errorf("%+v, finished at %v; without Snoop %+v at %v", got.reaction, got.finished, want.reaction, want.finished)
	}
}

func TestSnoopAnswersForASegmentAlreadyAcknowledged(t *testing.T) {
	c := snooped(tcp.Reno)
	c.Size = c.Options.Segment
	got := lastHop{wire: &netsim.Loss{Drop: []int{1}, Direction: netsim.Reverse}}.run(t, c)
	if got.resent != 1 || got.copies != -1 {
		t.Errorf("%d resent and %d kept off the radio, want 1 and 1", got.resent, -got.copies)
	}
}

func TestANeedlessLocalCopyStartsNoChain(t *testing.T) {
	// Lost ACKs make the local timer expire although nothing is missing.
	c := snooped(tcp.Reno)
	c.Options.MinRTO = 1
	for first := 60; first < 80; first++ {
		loss := &netsim.Loss{Direction: netsim.Reverse}
		for i := range 12 {
			loss.Drop = append(loss.Drop, first+i)
		}
		if got := (lastHop{radio: loss}).run(t, c); got.copies < 1 || got.copies > 3 {
			t.Errorf("ACKs lost from %d on: %d local copies", first, got.copies)
		}
	}
}

type shareReader struct{ share units.BitsPerSecond }

func (*shareReader) UsesShare()                                 {}
func (r *shareReader) OnAck(a *tcp.Ack)                         { r.share = a.Share }
func (*shareReader) OnLoss(_ tcp.Window, l tcp.Loss) tcp.Window { return l.Halved }

func TestSharesReachTheSenderWithAndWithoutSnoop(t *testing.T) {
	for _, c := range []tcp.Config{limited(tcp.Reno), snooped(tcp.Reno)} {
		reader := &shareReader{}
		c.Controller = reader
		(lastHop{}).run(t, c)
		if reader.share != 2e6 {
			t.Errorf("Snoop %q: share %v, want the radio link's rate", c.Snoop, reader.share)
		}
	}
}

func TestSnoopLeavesALossBeyondItsCacheToTheSender(t *testing.T) {
	n := netsim.New(2, 1)
	for _, l := range []netsim.LinkConfig{{From: "a", To: "b"}, {From: "b", To: "c", Delay: 0.05, Loss: dropping(30_000)}} {
		l.Rate, l.Queue = 1e10, 100_000
		if _, _, err := n.AddLink(l.To, l); err != nil {
			t.Fatal(err)
		}
	}
	c, err := Connect(n, tcp.Config{From: "a", To: "c", Snoop: "b", Options: tcp.Defaults(), Recovery: tcp.SACK, Size: 4e7})
	if err != nil {
		t.Fatal(err)
	}
	if err := n.Run(t.Context()); err != nil {
		t.Fatal(err)
	}
	if _, done := c.Finished(); !done || c.State().Retransmitted != 1 {
		t.Errorf("finished %v, %+v", done, c.State())
	}
	for _, node := range []string{"a", "c", "nowhere"} {
		_, err := Connect(n, tcp.Config{From: "a", To: "c", Snoop: node, Options: tcp.Defaults(), Recovery: tcp.Reno})
		if err == nil || !strings.Contains(err.Error(), "Snoop") {
			t.Errorf("Snoop at %s: error %v", node, err)
		}
	}
}

func TestSnoopAndELNFinishUnderAnyLossesAndIgnoreTheTrace(t *testing.T) {
	random := netsim.Stream(1, "snoop")
	coin := func() bool { return random.IntN(2) == 0 }
	loss := func(most float64) *netsim.Loss {
		return &netsim.Loss{Rate: units.Fraction(most * random.Float64()), Direction: netsim.Both}
	}
	for i := range 200 {
		c := limited([]tcp.Recovery{tcp.Reno, tcp.NewReno, tcp.SACK, tcp.Vegas}[i%4])
		o := &c.Options
		o.ELN, o.DelayedAck, o.Timestamps, o.RepeatedHalving, o.FastRecovery = coin(), coin(), coin(), coin(), coin()
		o.Window, o.MaxRTO = random.IntN(30), 5
		if i%3 > 0 {
			c.Snoop = "base"
		}
		hop := lastHop{wire: loss(0.03), radio: loss(0.2), queue: 2 + random.IntN(20)}
		if coin() {
			hop.wifi = new(netsim.DefaultWifi(60))
		}
		plain := hop.run(t, c)
		hop.traced = true
		if traced := hop.run(t, c); traced.finished != plain.finished || traced.reaction != plain.reaction {
			t.Errorf("case %d: the trace changed the run", i)
		}
	}
}
