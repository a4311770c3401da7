package qemu

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"sync"

	"github.com/westbench/westbench/internal/peer/linux/exchange"
	"github.com/westbench/westbench/netsim/units"
)

// The files that QEMU inherits.
const imageFile, initrdFile, sharedFile, consoleFile = "/proc/self/fd/3", "/proc/self/fd/4", "/proc/self/fd/5", "/proc/self/fd/6"

// kernelLine turns off what costs time or draws random numbers. What the kernel does not know goes to init's environment.
var kernelLine = []string{
	"console=ttyS0 quiet panic=-1 oops=panic reboot=t nokaslr mitigations=off tsc=reliable tsc_early_khz=1000000 no_timer_check cryptomgr.notests",
	"init_on_alloc=0 psi=0 audit=0 lsm=capability cgroup_disable=memory,cpu hardened_usercopy=off",
	"randomize_kstack_offset=off idle=halt nowatchdog transparent_hugepage=never",
	"initcall_blacklist=trace_eval_init,init_kprobe_trace,tracer_init_tracefs,jent_mod_init,init_acpi_pm_clocksource",
	"GODEBUG=asyncpreemptoff=1,updatemaxprocs=0 LD_LIBRARY_PATH=" + libraries, exchange.GuestMark,
}

// arguments make time a count of instructions, one to the nanosecond, which skips ahead when the guest is idle.
// Recording makes QEMU's threads take turns. Without it a skip is now and then some nanoseconds off on a busy computer.
func arguments() []string {
	return append(strings.Fields(fmt.Sprintf(`-nodefaults -no-user-config -nic none -display none -no-reboot
		-M pc -accel tcg -cpu qemu64,+ssse3,+sse4.1,+sse4.2,+popcnt -smp 1 -m 1024
		-icount shift=0,sleep=off,rr=record,rrfile=/dev/null -rtc base=2020-01-01,clock=vm -seed 1
		-object memory-backend-file,id=shared,share=on,size=%d,mem-path=%s -device ivshmem-plain,memdev=shared,addr=%s
		-serial file:%s -kernel %s -initrd %s -append`,
		exchange.MemorySize, sharedFile, exchange.Slot, consoleFile, imageFile, initrdFile)), strings.Join(kernelLine, " "))
}

// Log is what a guest wrote. Close it to free its space.
type Log struct {
	io.Reader
	io.Closer
}

// Boot starts a guest, and waits until it has done the job or ctx ends. progress may be nil.
func (m *Machine) Boot(ctx context.Context, job []byte, progress func(now units.Seconds)) (*Log, error) {
	shared, err := share(job)
	if err != nil {
		return nil, fmt.Errorf("cannot make the guest's shared memory, a sparse file in %s: %w", os.TempDir(), err)
	}
	status, err := m.supervise(ctx, shared, progress)
	if err != nil {
		closeAll(shared)
		return nil, err
	}
	return &Log{io.NewSectionReader(shared, status.LogOffset(), status.LogLength), shared}, nil
}

func share(job []byte) (*os.File, error) {
	f, err := scratchFile()
	if err != nil {
		return nil, err
	}
	_, err = f.WriteAt(job, exchange.JobOffset)
	if err := errors.Join(err, binary.Write(f, binary.LittleEndian, exchange.Status{JobLength: int64(len(job))}), f.Truncate(exchange.MemorySize)); err != nil {
		closeAll(f)
		return nil, err
	}
	return f, nil
}

func readStatus(shared *os.File) (s exchange.Status) {
	_ = binary.Read(io.NewSectionReader(shared, 0, exchange.JobOffset), binary.LittleEndian, &s) // unreadable is unfinished
	return s
}

func (m *Machine) supervise(ctx context.Context, shared *os.File, progress func(units.Seconds)) (exchange.Status, error) {
	console, err := scratchFile()
	if err != nil {
		return exchange.Status{}, err
	}
	defer closeAll(console)
	watched, stop := context.WithCancelCause(ctx)
	var watcher sync.WaitGroup
	defer watcher.Wait()
	defer stop(nil)

	var complaints bytes.Buffer
	cmd := exec.CommandContext(watched, m.program, arguments()...)
	cmd.ExtraFiles, cmd.Stderr = []*os.File{m.image, m.initrd, shared, console}, &complaints
	cmd.SysProcAttr = diesWithParent()
	runtime.LockOSThread() // QEMU is killed when the thread that started it ends, so keep this one
	err = cmd.Start()
	if err == nil {
		watcher.Go(func() { stop(m.watch(watched, cmd.Process.Pid, shared, progress)) })
		err = cmd.Wait()
	}
	runtime.UnlockOSThread()

	status := readStatus(shared)
	switch {
	case ctx.Err() != nil:
		return status, ctx.Err()
	case status.LogLength > 0:
		return status, nil
	case status.Refusal[0] != 0:
		return status, SetupError{fmt.Errorf("Linux %s: %s", m.Release, bytes.TrimRight(status.Refusal[:], "\x00"))} //nolint:staticcheck // a name
	case watched.Err() != nil:
		err = context.Cause(watched)
	case err != nil:
		err = fmt.Errorf("failed in QEMU (%w)", err)
	default:
		err = errors.New("stopped before the end of the run")
	}
	output, _ := io.ReadAll(io.NewSectionReader(console, 0, 1<<20))
	return status, fmt.Errorf("the guest, Linux %s, %w; its log:\n%s", m.Release, err, excerpt(string(output)+complaints.String()))
}

// excerpt keeps the start of a long log, which has the cause, and its end.
func excerpt(log string) string {
	const head, tail = 30, 15
	lines := strings.FieldsFunc(log, func(r rune) bool { return r == '\n' || r == '\r' })
	if left := len(lines) - head - tail; left > 1 {
		lines = append(append(lines[:head:head], fmt.Sprintf("(%d more lines)", left)), lines[head+left:]...)
	} else if len(lines) == 0 {
		lines = []string{"(empty)"}
	}
	return "  " + strings.Join(lines, "\n  ")
}
