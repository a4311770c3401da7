//go:build linux && amd64

package guest

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"time"

	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/peer/linux/bridge"
	"github.com/westbench/westbench/internal/peer/linux/exchange"
	"github.com/westbench/westbench/internal/run/simulate"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
)

// testbed is the hosts of a scenario, with the links between them.
type testbed struct {
	*exchange.Job
	shared  *memory
	links   exchange.Links
	clock   *clock
	transit transit
	shim    *shim // nil until a flow needs it

	hosts    []*host
	byPlace  map[place]*host
	flows    []*flow
	timed    []*flow   // those with a timer
	commands []command // still to run, in order of time

	end      time.Duration
	incoming []byte  // for what a TUN device gives
	outgoing []byte  // zeros behind the headers
	zeros    []byte  // to write, and never written to
	needData []*flow // flows whose application may have room to write
	failure  error
}

// place identifies a host. One node has several if its flows need different settings.
type place struct {
	node  string
	stack exchange.Stack
}

// command starts a period of a flow, or ends it.
type command struct {
	at     time.Duration
	flow   *flow
	period *netsim.Interval // nil for its end
}

func newTestbed(job *exchange.Job, shared *memory) *testbed {
	const largestPacket, largestWrite = 1 << 16, 1 << 20
	return &testbed{
		Job: job, shared: shared, byPlace: map[place]*host{}, end: duration(job.Scenario.Duration) - 1,
		transit:  transit{ring: make([]packet, mostInTransit)},
		incoming: make([]byte, exchange.LongestHeaders), outgoing: make([]byte, largestPacket), zeros: make([]byte, largestWrite),
	}
}

// Connect implements simulate.Hosts.
func (b *testbed) Connect(n *netsim.Network, c *scenario.FlowCopy, controller tcp.Controller) (_ simulate.Connection, err error) {
	runtime.LockOSThread() // a namespace belongs to a thread; sockets and devices stay in theirs
	defer runtime.UnlockOSThread()
	b.shared.Pulse++
	f, settings := &flow{FlowCopy: c, number: len(b.flows)}, b.Flows[c.Flow.Name]
	f.sender, err = b.host(n, place{c.From, settings.Stack})
	if err != nil {
		return nil, err
	}
	f.receiver, err = b.host(n, place{c.To, settings.Stack})
	if err != nil {
		return nil, err
	}
	congestion, usesShare := settings.Congestion, false
	if congestion == "" {
		link := bridge.New(controller, settings.Stack)
		congestion, err = b.attach(f, link)
		if err != nil {
			return nil, err
		}
		usesShare = link.UsesShare()
	}
	if c.Flow.Rate > 0 || f.controller != nil && f.controller.bridge.Wakes() {
		b.timed = append(b.timed, f)
	}
	if err := f.open(congestion); err != nil {
		return nil, err
	}
	b.flows = append(b.flows, f)
	for i, period := range c.During {
		b.commands = append(b.commands, command{duration(period.From), f, &c.During[i]}, command{duration(period.To), f, nil})
	}
	_, _, err = b.links.Connect(n, c, usesShare)
	return nil, err
}

func (b *testbed) host(n *netsim.Network, at place) (*host, error) {
	if h := b.byPlace[at]; h != nil {
		return h, nil
	}
	node, _ := n.NodeNumber(at.node)
	h, err := newHost(exchange.Address(node), at.stack)
	b.byPlace[at], b.hosts = h, append(b.hosts, h)
	return h, err
}

// Run implements simulate.Hosts.
func (b *testbed) Run(_ context.Context, n *netsim.Network) (err error) {
	slices.SortStableFunc(b.commands, func(a, b command) int { return cmp.Compare(a.at, b.at) })
	b.links.Arrive = func(now netsim.Instant, h *netsim.Header) { b.fail(b.transit.arrive(now.At, h)) }
	live, err := b.links.Start(n)
	if err != nil {
		return err
	}
	b.clock, err = newClock()
	if err != nil {
		return err
	}
	for i, h := range b.hosts {
		b.fail(b.clock.watch(h.tun, i))
	}
	quietThreads()
	b.fail(b.clock.start())
	b.relay(live)
	if errors.Is(b.failure, errController) {
		b.shared.log(&exchange.Record{Kind: exchange.Aborted, At: b.clock.now()})
		return b.shared.close(nil)
	}
	b.fail(live.Finish())
	b.shared.log(&exchange.Record{Kind: exchange.Ended, At: b.end, Count: b.links.Checksum})
	return b.shared.close(b.failure)
}

func (b *testbed) fail(err error) {
	if b.failure == nil {
		b.failure = err
	}
}

func (b *testbed) failFlow(f *flow, err error) {
	if err != nil {
		b.fail(fmt.Errorf("flow %s, at %.3f s: %w", f.Name, b.clock.now().Seconds(), err))
	}
}
