package linux

import (
	"bufio"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/peer/linux/bridge"
	"github.com/westbench/westbench/internal/peer/linux/exchange"
	"github.com/westbench/westbench/internal/peer/pcap"
	"github.com/westbench/westbench/internal/run/simulate"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
)

// replay plays a guest's log as the hosts of a run.
type replay struct {
	*exchange.Job
	log      *bufio.Reader
	links    exchange.Links
	flows    []*connection
	capture  *pcap.File
	lateness lateness
}

// lateness counts the packets that the guest handed over, and those that it held up.
type lateness struct{ packets, late int }

// A run warns if more than latePercent of its packets were held up by more than delayPercent of their round trip.
const latePercent, delayPercent = 5, 5

func (l lateness) matters() bool { return 100*l.late > latePercent*l.packets }

// Connect implements simulate.Hosts.
func (r *replay) Connect(n *netsim.Network, f *scenario.FlowCopy, controller tcp.Controller) (simulate.Connection, error) {
	c := newConnection(n, f)
	if s := r.Flows[f.Flow.Name]; s.Congestion == "" {
		c.bridge = bridge.New(controller, s.Stack)
	}
	var err error
	c.data, c.acks, err = r.links.Connect(n, f, c.bridge != nil && c.bridge.UsesShare())
	r.flows = append(r.flows, c)
	return c, err
}

// Run implements simulate.Hosts.
func (r *replay) Run(ctx context.Context, n *netsim.Network) error {
	live, err := r.links.Start(n)
	if err != nil {
		return err
	}
	var record exchange.Record
	for {
		if err := errors.Join(ctx.Err(), record.Read(r.log)); err != nil {
			return err
		}
		if record.Kind == exchange.Ended {
			break
		}
		if record.Kind == exchange.Aborted {
			return r.explainAbort()
		}
		if err := r.play(&record); err != nil {
			return err
		}
	}
	if err := live.Finish(); err != nil {
		return err
	}
	if r.links.Checksum != record.Count {
		return errors.New("the links did not treat the guest's packets the same way twice; a queue discipline must draw its random numbers from Link.Random alone")
	}
	return nil
}

// explainAbort returns nil if a controller has given the same nonsense here as in the guest, which its connection then reports.
func (r *replay) explainAbort() error {
	if slices.ContainsFunc(r.flows, func(c *connection) bool { return c.Err() != nil }) {
		return nil
	}
	return errors.New("a controller failed in the guest, but not when it was given the same events again; " +
		"it must use no files, no clock but the events' times, and no random numbers but those from Flow.Seed")
}

func (r *replay) play(record *exchange.Record) error {
	if record.Flow >= len(r.flows) || record.Headers != nil && record.Headers.From().Flow() != record.Flow {
		return exchange.ErrDamaged
	}
	c, at, h := r.flows[record.Flow], exchange.Seconds(record.At), record.Headers
	switch record.Kind {
	case exchange.Sent:
		r.lateness.packets++
		if !h.From().IsSender() {
			r.links.Send(record.At, h, c.acknowledged(h))
			return nil
		}
		r.links.Send(record.At, h, c.onSend(at, h))
		return r.addToCapture(record)
	case exchange.AckArrived:
		c.onAck(at, h, record.Socket)
		return r.addToCapture(record)
	case exchange.Called, exchange.Consulted, exchange.Transmitted, exchange.Woken:
		if c.bridge == nil {
			return exchange.ErrDamaged
		}
		c.sender.CatchUp(at)
		c.bridge.Take(record)
	case exchange.Sampled:
		c.onSample(at, record.Socket)
	case exchange.Delivered:
		c.deliver(at, units.Bytes(record.Count))
	case exchange.Late:
		if 100*exchange.Seconds(time.Duration(record.Count)) > delayPercent*c.BaseRTT {
			r.lateness.late++
		}
	}
	return nil
}

func (r *replay) addToCapture(record *exchange.Record) error {
	if r.capture == nil {
		return nil
	}
	return r.capture.Add(record.At, record.Headers, record.Headers.Size())
}
