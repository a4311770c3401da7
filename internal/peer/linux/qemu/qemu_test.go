//go:build linux && amd64

package qemu

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"
)

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(text), 0o777)); err != nil {
		t.Fatal(err)
	}
}

// fake puts a script in QEMU's place, and returns a folder with kernels that are none.
func fake(t *testing.T, version, script string) string {
	dir := t.TempDir()
	for _, release := range []string{"6.9.0-1-amd64", "6.12.3-amd64"} {
		write(t, dir+"/boot/vmlinuz-"+release, release)
		write(t, dir+"/usr/lib/modules/"+release+"/modules.builtin", "kernel/built-in.ko\nkernel/other.ko\n")
		write(t, dir+"/usr/lib/modules/"+release+"/kernel/tun.ko", "module")
	}
	write(t, dir+"/boot/vmlinuz-7.0-without-modules", "")
	write(t, dir+"/bin/"+program, "#!/bin/sh\n[ $1 = --version ] && echo "+version+" && exit\n"+script)
	t.Setenv("PATH", dir+"/bin:"+os.Getenv("PATH"))
	return dir
}

func open(t *testing.T, dir string) *Machine {
	t.Helper()
	m, err := Open(dir, []string{"tun", "built-in"})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(m.Close)
	return m
}

func TestIdentityCoversTheKernelAndQEMU(t *testing.T) {
	dir := fake(t, "7.2", "")
	first := open(t, dir)
	if first.Release != "6.12.3-amd64" || open(t, dir).Identity != first.Identity {
		t.Errorf("release %s, or an identity that varies", first.Release)
	}
	write(t, dir+"/usr/lib/modules/6.12.3-amd64/kernel/tun.ko", "patched")
	if open(t, dir).Identity == first.Identity || open(t, fake(t, "8.0", "")).Identity == first.Identity {
		t.Error("another module or another QEMU has the same identity")
	}
}

func TestDebiansSplitPackagesAreFound(t *testing.T) {
	dir := fake(t, "7.2", "")
	write(t, dir+"/usr/lib/modules/7.3.8-amd64/vmlinuz", "image")
	if m := open(t, dir); m.Release != "6.12.3-amd64" || !slices.Equal(m.Modules, []string{"built-in", "tun"}) {
		t.Errorf("without the newer release's modules, got %s with %v", m.Release, m.Modules)
	}
	write(t, dir+"/usr/lib/modules/7.3.8-amd64/kernel/tun.ko", "module")
	if m := open(t, dir); m.Release != "7.3.8-amd64" {
		t.Errorf("got %s", m.Release)
	}
}

func TestWhatIsMissingComesWithTheCommands(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	_, err := Open(t.TempDir(), nil)
	for _, want := range []string{"qemu-system-x86_64 is not installed", "holds no kernel", "apt-get install", "dpkg-deb -x"} {
		if _, isSetup := errors.AsType[SetupError](err); !isSetup || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAFailedGuestShowsItsLog(t *testing.T) {
	for script, want := range map[string]string{
		"echo Kernel panic >&6":                                             "stopped before the end of the run; its log:\n  Kernel panic",
		"echo no such device >&2; exit 1":                                   "exit status 1); its log:\n  no such device",
		"echo stuck >&6; exec sleep 1000":                                   "made no progress",
		"printf 'no BTF' | dd of=/proc/self/fd/5 bs=1 seek=32 conv=notrunc": "Linux 6.12.3-amd64: no BTF", // into Status.Refusal
		"while :; do :; done":                                               "made no progress",
	} {
		m := open(t, fake(t, "7.2", script))
		if want == "made no progress" {
			m.patience = time.Second / 4
		}
		if _, err := m.Boot(t.Context(), []byte("job"), nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", script, err, want)
		}
	}
}

func TestAnInterruptionLeavesNoProcess(t *testing.T) {
	note := filepath.Join(t.TempDir(), "pid")
	m := open(t, fake(t, "7.2", "echo $$ >'"+note+"'; exec sleep 1000"))
	ctx, cancel := context.WithCancel(t.Context())
	var pid int
	go func() {
		defer cancel()
		for ; pid == 0 && ctx.Err() == nil; time.Sleep(10 * time.Millisecond) {
			text, _ := os.ReadFile(note)
			pid, _ = strconv.Atoi(strings.TrimSpace(string(text)))
		}
	}()
	if _, err := m.Boot(ctx, []byte("job"), nil); !errors.Is(err, context.Canceled) || syscall.Kill(pid, 0) == nil {
		t.Errorf("got %v, and process %d may live", err, pid)
	}
}
