package qemu

import (
	"cmp"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

var digits = regexp.MustCompile(`\d+`)

// CompareReleases orders names such as 6.12.122+deb12-amd64 by their numbers, as cmp.Compare does.
func CompareReleases(a, b string) int {
	return slices.CompareFunc(digits.FindAllString(a, -1), digits.FindAllString(b, -1), func(x, y string) int {
		return cmp.Or(len(x)-len(y), strings.Compare(x, y))
	})
}

// kernel is a release in a folder that is laid out like /.
type kernel struct {
	release string
	image   string // the file to boot
	modules string // the folder lib/modules/RELEASE
}

// findKernel takes the newest release that has both an image and modules. Debian's older packages put the image in
// boot/, and its newer ones beside the modules.
func findKernel(folder string) (kernel, error) {
	var found []kernel
	for _, lib := range []string{"lib/modules", "usr/lib/modules"} {
		releases, _ := os.ReadDir(filepath.Join(folder, lib)) // no folder is no kernel
		for _, release := range releases {
			modules := filepath.Join(folder, lib, release.Name())
			for _, image := range []string{filepath.Join(folder, "boot", "vmlinuz-"+release.Name()), filepath.Join(modules, "vmlinuz")} {
				if exists(image) && exists(filepath.Join(modules, "kernel")) {
					found = append(found, kernel{release.Name(), image, modules})
				}
			}
		}
	}
	if len(found) == 0 {
		return kernel{}, fmt.Errorf("%s holds no kernel: that is a folder lib/modules/RELEASE/kernel, with either boot/vmlinuz-RELEASE or lib/modules/RELEASE/vmlinuz", folder)
	}
	return slices.MaxFunc(found, func(a, b kernel) int { return CompareReleases(a.release, b.release) }), nil
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// readModules returns the unpacked modules that match a pattern such as net/ipv4/tcp_*, by name.
// A module that is built into the kernel has a nil image.
func (k kernel) readModules(pattern string) (map[string][]byte, error) {
	images := map[string][]byte{}
	builtIn, _ := os.ReadFile(filepath.Join(k.modules, "modules.builtin")) // without the list, none is known
	for file := range strings.FieldsSeq(string(builtIn)) {
		if matches, _ := path.Match("kernel/"+pattern+".ko", file); matches {
			images[strings.TrimSuffix(path.Base(file), ".ko")] = nil
		}
	}
	folder := filepath.Join(k.modules, "kernel", path.Dir(pattern))
	files, _ := os.ReadDir(folder) // all of its modules may be built in
	for _, file := range files {
		name, compression, isModule := strings.Cut(file.Name(), ".ko")
		if matches, _ := path.Match(path.Base(pattern), name); !isModule || !matches {
			continue
		}
		image, err := os.ReadFile(filepath.Join(folder, file.Name()))
		if err == nil && compression != "" {
			image, err = unpack(image)
		}
		if err != nil {
			return nil, fmt.Errorf("cannot read the module %s in %s: %w", file.Name(), folder, err)
		}
		images[name] = image
	}
	return images, nil
}
