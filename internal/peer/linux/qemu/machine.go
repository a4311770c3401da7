// Package qemu boots a stock kernel on virtual time, with this program as its first process.
// It needs no root and no KVM, and the guest has no network device. The westbench that starts QEMU is called the parent.
package qemu

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"time"
)

const program = "qemu-system-x86_64"

// Machine can boot any number of guests, also at once.
type Machine struct {
	Release string   // of the kernel
	Version string   // of QEMU
	Modules []string // the names, in order, of those that were asked for and that the kernel has, built in or not
	// Identity covers all that a guest's behaviour depends on, beside its job.
	Identity [sha256.Size]byte

	program       string        // QEMU's path
	patience      time.Duration // how long a guest may go without progress
	image, initrd *os.File
}

// SetupError says that something must be installed or named first.
type SetupError struct{ error }

const remedy = `on Debian, these commands get QEMU and a kernel, for --kernel kernel:
  sudo apt-get install qemu-system-x86
  apt-get download $(apt-cache depends --recurse --important linux-image-amd64 | grep -E '^linux-(image|binary|modules)-[0-9]')
  for package in linux-*.deb; do dpkg-deb -x $package kernel; done`

// Open prepares the newest kernel of a folder, with the modules that match patterns such as net/ipv4/tcp_*.
// The guest loads those that it needs.
func Open(folder string, modules []string) (*Machine, error) {
	if runtime.GOOS != "linux" || runtime.GOARCH != "amd64" {
		return nil, SetupError{errors.New("a real kernel needs westbench on Linux for amd64, as the same program runs inside the guest")}
	}
	path, err := exec.LookPath(program)
	if err != nil {
		err = errors.New(program + " is not installed")
	}
	k, noKernel := findKernel(folder)
	if err := errors.Join(err, noKernel); err != nil {
		return nil, SetupError{fmt.Errorf("%w\n%s", err, remedy)}
	}
	version, err := exec.Command(path, "--version").Output()
	if err != nil {
		return nil, fmt.Errorf("%s --version: %w", path, err)
	}
	version, _, _ = bytes.Cut(version, []byte("\n"))
	m := &Machine{Release: k.release, Version: string(version), program: path, patience: patience}
	if err := m.pack(k, modules); err != nil {
		m.Close()
		return nil, err
	}
	return m, nil
}

// pack writes the two files that QEMU boots.
func (m *Machine) pack(k kernel, patterns []string) error {
	image, err := os.ReadFile(k.image)
	if err != nil {
		return SetupError{fmt.Errorf("%w\n%s", err, remedy)}
	}
	modules := map[string][]byte{}
	for _, pattern := range patterns {
		matching, err := k.readModules(pattern)
		if err != nil {
			return SetupError{err}
		}
		maps.Copy(modules, matching)
	}
	m.Modules = slices.Sorted(maps.Keys(modules))
	files, err := guestFiles(modules)
	if err != nil {
		return SetupError{err}
	}
	identity := sha256.New()
	identity.Write([]byte(m.Version))
	identity.Write(image)
	m.image, err = scratchFile()
	if err != nil {
		return err
	}
	if _, err := m.image.Write(bootable(image)); err != nil {
		return err
	}
	m.initrd, err = scratchFile()
	if err != nil {
		return err
	}
	err = files.archive(io.MultiWriter(m.initrd, identity))
	m.Identity = [sha256.Size]byte(identity.Sum(nil))
	return err
}

// Close frees the machine's files.
func (m *Machine) Close() { closeAll(m.image, m.initrd) }

func closeAll(files ...*os.File) {
	for _, f := range files {
		_ = f.Close() // nothing in them is wanted any more, and some may be nil
	}
}

// scratchFile has no name, so that nothing is left behind however the process ends.
func scratchFile() (*os.File, error) {
	f, err := os.CreateTemp("", "westbench-guest-")
	if err != nil {
		return nil, err
	}
	return f, os.Remove(f.Name())
}
