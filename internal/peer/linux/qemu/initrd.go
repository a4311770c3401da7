package qemu

import (
	"bytes"
	"debug/elf"
	"fmt"
	"io"
	"maps"
	"os"
	"path"
	"slices"
	"strings"

	"github.com/cavaliergopher/cpio"

	"github.com/westbench/westbench/internal/peer/linux/exchange"
)

// libraries is where the guest's loader is told to look.
const libraries = "/libraries"

// tree is the guest's files, by path.
type tree map[string][]byte

// guestFiles returns this very program as init, with its libraries and the kernel's modules.
func guestFiles(modules map[string][]byte) (tree, error) {
	files := tree{}
	for name, image := range modules {
		if image != nil {
			files[path.Join(exchange.Modules, name)] = image
		}
	}
	if err := files.addProgram(); err != nil {
		return nil, fmt.Errorf("cannot copy this program for the guest: %w", err)
	}
	return files, nil
}

func (t tree) addProgram() error {
	data, err := os.ReadFile("/proc/self/exe")
	if err != nil {
		return err
	}
	program, err := elf.NewFile(bytes.NewReader(data))
	if err != nil {
		return err
	}
	var loaded uint64 // symbols and debugging data follow, and would only slow the boot
	for _, p := range program.Progs {
		loaded = max(loaded, p.Off+p.Filesz)
		if p.Type == elf.PT_INTERP {
			loader := string(bytes.TrimRight(data[p.Off:p.Off+p.Filesz], "\x00"))
			t[loader], err = os.ReadFile(loader)
			if err != nil {
				return err
			}
		}
	}
	t["/init"] = data[:loaded]
	return t.addLibraries(program)
}

// addLibraries adds the shared libraries that a file needs. It takes them from those that this process has loaded.
func (t tree) addLibraries(of *elf.File) error {
	needed, err := of.ImportedLibraries()
	if err != nil {
		return err
	}
	for _, name := range needed {
		at := path.Join(libraries, name)
		if t[at] != nil {
			continue
		}
		image, library, err := loadedLibrary(name)
		if err != nil {
			return err
		}
		t[at] = image
		if err := t.addLibraries(library); err != nil {
			return err
		}
	}
	return nil
}

func loadedLibrary(name string) ([]byte, *elf.File, error) {
	regions, err := os.ReadFile("/proc/self/maps")
	if err != nil {
		return nil, nil, err
	}
	for line := range strings.Lines(string(regions)) {
		_, file, _ := strings.Cut(strings.TrimSuffix(strings.TrimSpace(line), " (deleted)"), " /")
		if !strings.Contains(line, " r-xp ") || !strings.Contains(path.Base(file), ".so") {
			continue
		}
		data, _ := os.ReadFile("/" + file) // what cannot be read is not found
		if library, err := elf.NewFile(bytes.NewReader(data)); err == nil {
			if names, _ := library.DynString(elf.DT_SONAME); slices.Contains(names, name) {
				return data, library, nil
			}
		}
	}
	return nil, nil, fmt.Errorf("cannot find its library %s; build it with CGO_ENABLED=0", name)
}

// archive writes the same bytes for the same files.
func (t tree) archive(to io.Writer) error {
	entries := maps.Clone(t)
	for name := range t {
		for folder := path.Dir(name); folder != "/"; folder = path.Dir(folder) {
			entries[folder] = nil
		}
	}
	w := cpio.NewWriter(to)
	for _, name := range slices.Sorted(maps.Keys(entries)) {
		header := &cpio.Header{Name: name[1:], Mode: cpio.TypeReg | 0o755, Size: int64(len(entries[name]))}
		if entries[name] == nil {
			header.Mode = cpio.TypeDir | 0o755
		}
		if err := w.WriteHeader(header); err != nil {
			return err
		}
		if _, err := w.Write(entries[name]); err != nil {
			return err
		}
	}
	return w.Close()
}
