//go:build linux && amd64

package guest

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"os"
	"runtime"
	"testing"
	"time"

	"github.com/vishvananda/netlink"
	"golang.org/x/sys/unix"

	"github.com/westbench/westbench/internal/peer/linux/exchange"
	"github.com/westbench/westbench/internal/peer/linux/linuxtest"
	"github.com/westbench/westbench/internal/peer/linux/qemu"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/queue"
	"github.com/westbench/westbench/netsim/units"
)

// The kernel's qdiscs and ours get the same UDP packets, so that no sender's reaction blurs the comparison.
// A qdisc sits under HTB without a burst, which takes a packet whenever the one before has had its time.

var qdiscs = []struct {
	kernel   string
	ours     queue.Choice
	compared [][]int // the sources of each queue; which of them a drop hits is chance
}{
	{"codel", queue.Choice{Name: "codel"}, [][]int{{0, 1, 2}}},
	{"fq_codel", queue.Choice{Name: "fqCodel", Params: []byte(`{"quantum": 1000}`)}, [][]int{{0}, {1}, {2}}}, // the kernel's quantum is the MTU
}

const (
	linkRate    = 2_000_000
	packetSize  = 1000
	udpHeaders  = 28
	sources     = 3
	offeredTime = 16 * time.Second
	wholeTime   = offeredTime + 2*time.Second
)

type offer struct {
	at     time.Duration
	source int
}

// offers are Poisson arrivals from a heavy, a middling and a sparse source, by turns above and below the link's rate.
func offers() (all []offer) {
	random := netsim.Stream(1, "offers")
	for at := time.Duration(0); at < offeredTime; {
		load := []float64{1.2, 1.2, 1.2, 0.7, 1.05, 1.05, 0.9, 0.5}[int(at/time.Second)%8]
		at += time.Duration(random.ExpFloat64() / load * 8 * packetSize / linkRate * 1e9)
		all = append(all, offer{at, []int{0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2}[random.IntN(20)]})
	}
	return all
}

func TestMain(m *testing.M) {
	enter(runQdiscs)
	os.Exit(m.Run())
}

// runQdiscs logs each departure, with the qdisc's number as its flow and the offer's as its count.
func runQdiscs(shared *memory, _ []byte) error {
	runtime.LockOSThread()
	if err := loadModules("sch_htb", "sch_codel", "sch_fq_codel"); err != nil {
		return err
	}
	c, err := newClock()
	if err != nil {
		return err
	}
	var hosts []*host
	var sockets [][sources]int
	for i, q := range qdiscs {
		h, err := newHost(exchange.Address(0), exchange.Stack{Segment: packetSize - 40, MinRTO: exchange.DefaultMinRTO})
		if err != nil {
			return err
		}
		hosts, sockets = append(hosts, h), append(sockets, [sources]int{})
		for s := range sources {
			sockets[i][s], err = unix.Socket(unix.AF_INET, unix.SOCK_DGRAM|unix.SOCK_NONBLOCK, 0)
			if err != nil {
				return err
			}
			if err := errors.Join(unix.SetsockoptInt(sockets[i][s], unix.SOL_SOCKET, unix.SO_SNDBUFFORCE, 1<<24),
				unix.Connect(sockets[i][s], &unix.SockaddrInet4{Addr: exchange.Address(1).As4(), Port: 1000 + s})); err != nil {
				return err
			}
		}
		if err := errors.Join(shape(q.kernel), c.watch(h.tun, i)); err != nil {
			return err
		}
	}
	all, next, packet := offers(), 0, make([]byte, packetSize)
	quietThreads()
	for err = c.start(); err == nil && c.now() < wholeTime; shared.Pulse++ {
		until := wholeTime
		if next < len(all) {
			until = all[next].at
		}
		_, err = c.wait(until)
		if next < len(all) && c.now() >= until {
			for i := range hosts {
				binary.BigEndian.PutUint32(packet, uint32(next))
				_, failure := unix.Write(sockets[i][all[next].source], packet[:packetSize-udpHeaders])
				err = errors.Join(err, failure)
			}
			next++
		}
		for i, h := range hosts {
			if n, _ := unix.Read(h.tun, packet); n == packetSize {
				shared.log(&exchange.Record{Kind: exchange.Delivered, Flow: i, At: c.now(), Count: int64(binary.BigEndian.Uint32(packet[udpHeaders:]))})
			}
		}
	}
	shared.log(&exchange.Record{Kind: exchange.Ended})
	return shared.close(err)
}

func shape(qdisc string) error {
	link, err := netlink.LinkByName(device)
	if err != nil {
		return err
	}
	index, root, class := link.Attrs().Index, netlink.MakeHandle(1, 0), netlink.MakeHandle(1, 1)
	htb := netlink.NewHtb(netlink.QdiscAttrs{LinkIndex: index, Handle: root, Parent: netlink.HANDLE_ROOT})
	htb.Defcls = 1
	return errors.Join(
		step("HTB", netlink.QdiscReplace(htb)),
		// Tokens for a hundredth of a packet make up for a late timer.
		step("class", netlink.ClassAdd(netlink.NewHtbClass(netlink.ClassAttrs{LinkIndex: index, Handle: class, Parent: root},
			netlink.HtbClassAttrs{Rate: linkRate, Buffer: packetSize / 100, Cbuffer: packetSize / 100, Quantum: packetSize}))),
		step(qdisc, netlink.QdiscAdd(&netlink.GenericQdisc{QdiscType: qdisc, QdiscAttrs: netlink.QdiscAttrs{LinkIndex: index, Parent: class}})),
	)
}

// service is what each source got.
type service [sources]struct {
	sent   int
	waited units.Seconds
}

func (s *service) add(o offer, left units.Seconds) {
	s[o.source].sent++
	s[o.source].waited += left - exchange.Seconds(o.at)
}

type receiverFunc func(now netsim.Instant, p *netsim.Packet)

func (f receiverFunc) Receive(now netsim.Instant, p *netsim.Packet) { f(now, p) }

func simulateQueue(t *testing.T, choice queue.Choice, all []offer) (got service) {
	n := netsim.New(exchange.Seconds(wholeTime), 1)
	_, _, err := n.AddLink("l", netsim.LinkConfig{From: "a", To: "b", Rate: linkRate, Queue: 1000, Discipline: &choice})
	paths := make([]*netsim.Path, sources)
	for i := 0; i < sources && err == nil; i++ {
		paths[i], err = n.Connect("a", "b", receiverFunc(func(now netsim.Instant, p *netsim.Packet) {
			got.add(all[p.Seq], now.At-units.BitsPerSecond(linkRate).TimeFor(packetSize))
		}))
	}
	if err != nil {
		t.Fatal(err)
	}
	live, err := n.Start(paths...)
	if err != nil {
		t.Fatal(err)
	}
	for i, o := range all {
		now, p := live.Advance(exchange.Seconds(o.at)), n.NewPacket()
		p.Size, p.Seq = packetSize, i
		n.Send(now, p, paths[o.source])
	}
	if err := live.Finish(); err != nil {
		t.Fatal(err)
	}
	return got
}

func TestCoDelsAgreeWithTheKernels(t *testing.T) {
	machine := linuxtest.Open(t, func(folder string) (*qemu.Machine, error) {
		return qemu.Open(folder, []string{"drivers/net/tun", "net/sched/sch_htb", "net/sched/sch_codel", "net/sched/sch_fq_codel"})
	})
	log, err := machine.Boot(t.Context(), []byte("qdiscs"), nil)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = log.Close() }()
	all, kernels, records := offers(), make([]service, len(qdiscs)), bufio.NewReader(log)
	for r := (exchange.Record{}); r.Kind != exchange.Ended; {
		if err := r.Read(records); err != nil {
			t.Fatal(err)
		}
		if r.Kind == exchange.Delivered {
			kernels[r.Flow].add(all[r.Count], exchange.Seconds(r.At))
		}
	}
	var offered [sources]int
	for _, o := range all {
		offered[o.source]++
	}
	for i, q := range qdiscs {
		ours := simulateQueue(t, q.ours, all)
		for _, group := range q.compared {
			drops, wait := ours.summary(offered, group)
			kernelDrops, kernelWait := kernels[i].summary(offered, group)
			text := fmt.Sprintf("%s, sources %v: %g drops and %.2f ms, the kernel's %g and %.2f ms", q.kernel, group, drops, wait, kernelDrops, kernelWait)
			// Ours keep packets about 5 % longer. Linux approximates the control law's root, which drops sooner.
			if math.Abs(drops-kernelDrops) > 0.05*kernelDrops || !(math.Abs(wait/kernelWait-1) <= 0.1) {
				t.Error(text)
			} else {
				t.Log(text)
			}
		}
	}
}

// summary returns the drops of some sources, and their mean wait in milliseconds.
func (s *service) summary(offered [sources]int, group []int) (drops, wait float64) {
	var sent float64
	for _, i := range group {
		sent, drops, wait = sent+float64(s[i].sent), drops+float64(offered[i]-s[i].sent), wait+float64(s[i].waited)
	}
	return drops, 1000 * wait / sent
}
