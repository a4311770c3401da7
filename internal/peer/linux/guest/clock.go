//go:build linux && amd64

package guest

import (
	"os"
	"strconv"
	"time"
	"unsafe"

	"golang.org/x/sys/unix"
)

// The calls of a run go past Go's scheduler, which would otherwise wake other threads around each wait.

// transfer is read, write, sendto or recvfrom.
func transfer(call uintptr, file int, data []byte, flags uintptr) (int, unix.Errno) {
	n, _, errno := unix.RawSyscall6(call, uintptr(file), uintptr(unsafe.Pointer(unsafe.SliceData(data))), uintptr(len(data)), flags, 0, 0)
	return int(n), errno
}

func readTCPInfo(socket int, info *unix.TCPInfo) unix.Errno {
	length := uint32(unsafe.Sizeof(*info))
	_, _, errno := unix.RawSyscall6(unix.SYS_GETSOCKOPT, uintptr(socket), unix.IPPROTO_TCP, unix.TCP_INFO,
		uintptr(unsafe.Pointer(info)), uintptr(unsafe.Pointer(&length)), 0)
	return errno
}

// pushData has the kernel send what it can of a socket's new data. Setting TCP_NODELAY does that, even if it was set.
func pushData(socket int) unix.Errno {
	on := int32(1)
	_, _, errno := unix.RawSyscall6(unix.SYS_SETSOCKOPT, uintptr(socket), unix.IPPROTO_TCP, unix.TCP_NODELAY, uintptr(unsafe.Pointer(&on)), unsafe.Sizeof(on), 0)
	return errno
}

// clock is the time of a run, and waits for it.
type clock struct {
	zero   time.Time
	poll   int
	timer  int
	alarm  time.Duration // for which the timer is set
	events [64]unix.EpollEvent
}

const timerEvent = -1

func newClock() (c *clock, err error) {
	c = &clock{alarm: -1}
	c.poll, err = unix.EpollCreate1(0)
	if err != nil {
		return nil, err
	}
	c.timer, err = unix.TimerfdCreate(unix.CLOCK_MONOTONIC, 0)
	if err != nil {
		return nil, err
	}
	return c, unix.EpollCtl(c.poll, unix.EPOLL_CTL_ADD, c.timer, &unix.EpollEvent{Events: unix.EPOLLIN | unix.EPOLLET, Fd: timerEvent})
}

// watch makes wait return the number when the file can be read.
func (c *clock) watch(file, number int) error {
	return unix.EpollCtl(c.poll, unix.EPOLL_CTL_ADD, file, &unix.EpollEvent{Events: unix.EPOLLIN, Fd: int32(number)})
}

// start puts time 0 at a multiple of 512 ticks of 4 ms since the boot. The kernel rounds a long timer up to a multiple
// of 8, 64 or 512 ticks, so its timers then fall alike in every run, however long the set-up took.
func (c *clock) start() error {
	const period = 512 * 4 * time.Millisecond
	var up unix.Timespec
	err := unix.ClockGettime(unix.CLOCK_MONOTONIC, &up)
	c.zero = time.Now().Add(2*period - time.Duration(up.Nano())%period)
	return err
}

func (c *clock) now() time.Duration { return time.Since(c.zero) }

// wait sleeps until a time, or until there is something to read.
func (c *clock) wait(until time.Duration) ([]unix.EpollEvent, error) {
	timeout := -1
	if left := until - c.now(); left <= 0 {
		timeout = 0
	} else if until != c.alarm {
		setting := unix.ItimerSpec{Value: unix.NsecToTimespec(int64(left))}
		if _, _, errno := unix.RawSyscall6(unix.SYS_TIMERFD_SETTIME, uintptr(c.timer), 0, uintptr(unsafe.Pointer(&setting)), 0, 0, 0); errno != 0 {
			return nil, errno
		}
		c.alarm = until
	}
	n, _, errno := unix.RawSyscall6(unix.SYS_EPOLL_WAIT, uintptr(c.poll), uintptr(unsafe.Pointer(&c.events[0])), uintptr(len(c.events)), uintptr(timeout), 0, 0)
	switch errno {
	case 0:
		return c.events[:n], nil
	case unix.EINTR:
		return nil, nil
	}
	return nil, errno
}

// quietThreads gives every thread an hour of timer slack, or Go's monitor thread would wake the guest a hundred times
// a second. The clock is not affected, as a timerfd has no slack.
func quietThreads() {
	threads, _ := os.ReadDir("/proc/self/task") // a failure costs only time
	for _, t := range threads {
		_ = os.WriteFile("/proc/"+t.Name()+"/timerslack_ns", []byte(strconv.Itoa(int(time.Hour))), 0)
	}
}
