//go:build linux && amd64

package guest

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"regexp"
	"strings"

	"golang.org/x/sys/unix"

	"github.com/westbench/westbench/internal/peer/linux/exchange"
)

// dependencies finds the entry of a module's .modinfo section that names the modules which it needs.
var dependencies = regexp.MustCompile("depends=([a-z0-9_,]*)\x00")

// loadModules loads modules by name, each after those that it needs. One without a file is built into the kernel.
func loadModules(names ...string) error {
	for _, name := range names {
		image, err := os.ReadFile(path.Join(exchange.Modules, name))
		if errors.Is(err, fs.ErrNotExist) {
			continue
		} else if err != nil {
			return err
		}
		if needs := dependencies.FindSubmatch(image); needs != nil && len(needs[1]) > 0 {
			if err := loadModules(strings.Split(string(needs[1]), ",")...); err != nil {
				return err
			}
		}
		if err := unix.InitModule(image, ""); err != nil && !errors.Is(err, unix.EEXIST) {
			return fmt.Errorf("cannot load the module %s: %w", name, err)
		}
	}
	return nil
}
