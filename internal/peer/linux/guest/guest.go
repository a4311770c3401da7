//go:build linux && amd64

// Package guest is westbench as the first process of a virtual machine. It gives each host of a scenario a network
// namespace, carries their packets over netsim's links, and logs them.
package guest

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"

	"golang.org/x/sys/unix"

	"github.com/westbench/westbench/internal/peer/linux/exchange"
	"github.com/westbench/westbench/internal/run/simulate"
	"github.com/westbench/westbench/variants"
)

// Enter returns at once, unless this process is the first of a guest. Then it does the job and ends the machine.
// A program's own variants, if it has any, are those that it gives to linux.Open beside the built-in ones.
func Enter(own ...variants.Variant) {
	enter(func(shared *memory, job []byte) error {
		known, err := variants.Builtin().With(own...)
		if err != nil {
			return err
		}
		return runJob(shared, job, known)
	})
}

func enter(work func(shared *memory, job []byte) error) {
	if os.Getpid() != 1 || !slices.Contains(os.Environ(), exchange.GuestMark) {
		return
	}
	if err := start(work); err != nil {
		fmt.Fprintln(os.Stderr, err)
		_ = unix.IoctlSetInt(int(os.Stderr.Fd()), unix.TCSBRK, 1) // waits until the console has it all
	}
	panic(unix.Reboot(unix.LINUX_REBOOT_CMD_RESTART))
}

func start(work func(*memory, []byte) error) error {
	// A garbage collection would hold packets up, and a run makes next to no garbage.
	debug.SetGCPercent(-1)
	debug.SetMemoryLimit(400 << 20)
	if err := boot(); err != nil {
		return err
	}
	shared, data, err := openMemory()
	if err != nil {
		return fmt.Errorf("cannot reach the shared memory: %w", err)
	}
	return work(shared, data)
}

func runJob(shared *memory, data []byte, known variants.Registry) error {
	job, err := exchange.DecodeJob(data)
	if err != nil {
		return err
	}
	if err := loadModules(job.Modules...); err != nil {
		return err
	}
	if err := set("/sys/module", job.Parameters); err != nil {
		return err
	}
	err = simulate.Drive(context.Background(), newTestbed(job, shared), &job.Scenario, known)
	if lack, lacks := errors.AsType[kernelLacks](err); lacks {
		copy(shared.Refusal[:], lack.Error())
	}
	return err
}

// kernelLacks says that this kernel cannot do the job, which is no fault of the guest's.
type kernelLacks struct{ error }

func boot() error {
	for _, fs := range []struct{ kind, at string }{{"proc", "/proc"}, {"sysfs", "/sys"}, {"devtmpfs", "/dev"}} {
		if err := errors.Join(os.MkdirAll(fs.at, 0o755), unix.Mount(fs.kind, fs.at, fs.kind, 0, "")); err != nil {
			return fmt.Errorf("cannot mount %s: %w", fs.at, err)
		}
	}
	if err := loadModules("tun"); err != nil {
		return err
	}
	const files = 8 * exchange.MaxFlows
	const pages = "131072 131072 131072" // half the memory, with no pressure before it
	return errors.Join(unix.Setrlimit(unix.RLIMIT_NOFILE, &unix.Rlimit{Cur: files, Max: files}),
		set(sysctls, []exchange.Parameter{{Path: "tcp_mem", Value: pages}}))
}

const sysctls = "/proc/sys/net/ipv4"

// set writes to files of the kernel's below a folder.
func set(folder string, parameters []exchange.Parameter) error {
	for _, p := range parameters {
		if err := os.WriteFile(filepath.Join(folder, p.Path), []byte(p.Value), 0); err != nil {
			return fmt.Errorf("this kernel does not take %s = %s: %w", p.Path, p.Value, err)
		}
	}
	return nil
}
