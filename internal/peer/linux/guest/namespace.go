//go:build linux && amd64

package guest

import (
	"errors"
	"fmt"
	"io/fs"
	"math"
	"net"
	"net/netip"

	"github.com/vishvananda/netlink"
	"github.com/vishvananda/netns"
	"golang.org/x/sys/unix"

	"github.com/westbench/westbench/internal/peer/linux/exchange"
)

// host is a network namespace whose only way out is a TUN device.
type host struct {
	namespace netns.NsHandle
	tun       int
	address   netip.Addr
}

const device = "link"

// newHost leaves the calling thread in the new namespace.
func newHost(address netip.Addr, stack exchange.Stack) (h *host, err error) {
	h = &host{address: address}
	h.namespace, err = netns.New()
	if err != nil {
		return nil, fmt.Errorf("cannot make a network namespace: %w", err)
	}
	if err := set(sysctls, switches(stack)); err != nil {
		return nil, err
	}
	for _, p := range laterSwitches(stack) {
		if err := set(sysctls, []exchange.Parameter{p}); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return nil, err
		}
	}
	if err := h.addDevice(stack); err != nil {
		return nil, fmt.Errorf("cannot set up a TUN device: %w", err)
	}
	return h, nil
}

func switches(s exchange.Stack) []exchange.Parameter {
	onOff := map[bool]string{false: "0", true: "1"}
	const buffers = "4096 268435456 268435456" // so that only the scenario's window limits a flow
	all := []exchange.Parameter{
		{Path: "tcp_timestamps", Value: onOff[s.Timestamps]},
		{Path: "tcp_sack", Value: onOff[s.SACK]},
		{Path: "tcp_ecn", Value: onOff[s.ECN]},
		{Path: "tcp_rmem", Value: buffers},
		{Path: "tcp_wmem", Value: buffers},
		{Path: "tcp_no_metrics_save", Value: "1"},
		// As in the simulator, a connection never gives up.
		{Path: "tcp_syn_retries", Value: "127"},
		{Path: "tcp_synack_retries", Value: "127"},
		{Path: "tcp_retries2", Value: "255"},
	}
	if s.Legacy {
		all = append(all, []exchange.Parameter{
			{Path: "tcp_recovery", Value: "0"},      // RACK
			{Path: "tcp_early_retrans", Value: "0"}, // tail loss probes
			{Path: "tcp_frto", Value: "0"},
			{Path: "tcp_dsack", Value: "0"},
			{Path: "tcp_max_reordering", Value: "3"},
		}...)
	}
	return all
}

// laterSwitches turn off features that only newer kernels have, so a missing file is no error.
func laterSwitches(s exchange.Stack) []exchange.Parameter {
	if !s.Legacy {
		return nil
	}
	return []exchange.Parameter{{Path: "tcp_comp_sack_nr", Value: "0"}, {Path: "tcp_syn_linear_timeouts", Value: "0"}}
}

// addDevice leaves all queueing to the links: there are no offloads and no qdisc.
func (h *host) addDevice(s exchange.Stack) (err error) {
	const burst = 1 << 14 // packets, near the most that the device takes
	h.tun, err = openTUN(device)
	if err != nil {
		return err
	}
	link, err := netlink.LinkByName(device)
	if err != nil {
		return err
	}
	route := &netlink.Route{
		LinkIndex: link.Attrs().Index, Scope: netlink.SCOPE_LINK, Dst: &net.IPNet{IP: net.IP{10, 0, 0, 0}, Mask: net.CIDRMask(8, 32)},
		InitCwnd: s.InitialWindow,
	}
	if s.MinRTO != exchange.DefaultMinRTO {
		route.RtoMin, route.RtoMinLock = max(1, int(math.Round(1000*float64(s.MinRTO)))), true
	}
	if !s.DelayedAck {
		route.QuickACK = 1
	}
	const noLinkLocalAddress = 1
	_ = netlink.LinkSetIP6AddrGenMode(link, noLinkLocalAddress) // a kernel may have no IPv6
	root := netlink.QdiscAttrs{LinkIndex: link.Attrs().Index, Parent: netlink.HANDLE_ROOT}
	return errors.Join(
		step("MTU", netlink.LinkSetMTU(link, int(s.WireSize()))),
		step("queue", netlink.LinkSetTxQLen(link, burst)),
		step("segmentation", netlink.LinkSetGSOMaxSegs(link, 1)),
		step("qdisc", netlink.QdiscReplace(&netlink.GenericQdisc{QdiscType: "noqueue", QdiscAttrs: root})),
		step("address", netlink.AddrAdd(link, &netlink.Addr{IPNet: netlink.NewIPNet(h.address.AsSlice())})),
		step("state", netlink.LinkSetUp(link)),
		step("route", netlink.RouteAdd(route)),
	)
}

func step(name string, err error) error {
	if err != nil {
		return fmt.Errorf("its %s: %w", name, err)
	}
	return nil
}

// openTUN returns a bare descriptor, which Go's poller does not watch.
func openTUN(name string) (int, error) {
	tun, err := unix.Open("/dev/net/tun", unix.O_RDWR|unix.O_NONBLOCK, 0)
	if err != nil {
		return 0, err
	}
	request, err := unix.NewIfreq(name)
	if err != nil {
		return 0, err
	}
	request.SetUint16(unix.IFF_TUN | unix.IFF_NO_PI)
	return tun, unix.IoctlIfreq(tun, unix.TUNSETIFF, request)
}

func (h *host) socketAddress(e exchange.End) *unix.SockaddrInet4 {
	return &unix.SockaddrInet4{Addr: h.address.As4(), Port: e.Port()}
}

// socket leaves the calling thread in the host's namespace.
func (h *host) socket(e exchange.End, congestion string) (int, error) {
	if err := netns.Set(h.namespace); err != nil {
		return 0, err
	}
	s, err := unix.Socket(unix.AF_INET, unix.SOCK_STREAM|unix.SOCK_NONBLOCK, 0)
	if err != nil {
		return 0, err
	}
	if err := unix.SetsockoptString(s, unix.IPPROTO_TCP, unix.TCP_CONGESTION, congestion); err != nil {
		return 0, kernelLacks{fmt.Errorf("this kernel has no congestion control %q: %w", congestion, err)}
	}
	return s, unix.Bind(s, h.socketAddress(e))
}
