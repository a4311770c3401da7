//go:build linux && amd64

package guest

import (
	"cmp"
	"errors"
	"os"
	"unsafe"

	"golang.org/x/sys/unix"

	"github.com/westbench/westbench/internal/peer/linux/exchange"
)

// sharedMemory is the memory of QEMU's ivshmem device, which needs no driver.
const sharedMemory = "/sys/bus/pci/devices/0000:00:" + exchange.Slot + ".0/resource2"

// memory is the guest's side of the shared memory.
type memory struct {
	*exchange.Status
	file    int
	window  []byte // the part of the log that is mapped now
	free    []byte // the unwritten rest of the window
	written int64
	err     error // the first error in writing the log
}

func openMemory() (m *memory, job []byte, err error) {
	m = &memory{}
	m.file, err = unix.Open(sharedMemory, unix.O_RDWR, 0)
	if err != nil {
		return nil, nil, err
	}
	start, err := m.view(0, os.Getpagesize())
	if err != nil {
		return nil, nil, err
	}
	m.Status = (*exchange.Status)(unsafe.Pointer(&start[0]))
	job, err = m.view(exchange.JobOffset, int(m.JobLength))
	return m, job, err
}

func (m *memory) view(offset int64, length int) ([]byte, error) {
	return unix.Mmap(m.file, offset, length, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_SHARED)
}

func (m *memory) log(r *exchange.Record) {
	var room [exchange.LongestRecord]byte
	for data := r.Append(room[:0]); len(data) > 0 && m.err == nil; {
		if len(m.free) == 0 {
			m.err = m.slide()
		}
		n := copy(m.free, data)
		data, m.free, m.written = data[n:], m.free[n:], m.written+int64(n)
	}
}

// slide maps the next window of the log.
func (m *memory) slide() (err error) {
	offset := m.LogOffset() + m.written
	if offset >= exchange.MemorySize {
		return errors.New("the log of packets is full; shorten the run")
	}
	if m.window != nil {
		if err := unix.Munmap(m.window); err != nil {
			return err
		}
	}
	m.window, err = m.view(offset, exchange.Window)
	m.free = m.window
	return err
}

// close tells the parent that the log is whole.
func (m *memory) close(failure error) error {
	failure = cmp.Or(failure, m.err)
	if failure == nil {
		m.LogLength = m.written
	}
	return failure
}
