package variants

import (
	"encoding/json"
	"errors"
	"strings"

	"github.com/westbench/westbench/netsim/tcp"
)

// Prefixes of a variant's name, which say whose controller runs on a real kernel.
const (
	// GoPrefix asks for our controller even if the kernel has one of that name. The simulator ignores it.
	GoPrefix = "go:"
	// LinuxPrefix names a congestion control of the kernel's, which the simulator cannot run.
	LinuxPrefix = "linux:"
)

// findPrefixed looks up a name that has one of the prefixes. Only a kernel can tell which modules it has.
func (r Registry) findPrefixed(name string) (Variant, bool) {
	name = strings.ToLower(strings.ReplaceAll(name, " ", ""))
	if plain, ok := strings.CutPrefix(name, GoPrefix); ok {
		v, found := r.findPlain(plain)
		if found {
			v.Name = GoPrefix + v.Name
		}
		return v, found
	}
	if module, ok := strings.CutPrefix(name, LinuxPrefix); ok && module != "" {
		v := standard(name, "The kernel's congestion control "+module, tcp.SACK)
		v.body.build = func(json.RawMessage, Flow) (tcp.Controller, error) {
			return nil, errors.New("it is a part of the kernel, and runs only with --on linux")
		}
		return v, true
	}
	return Variant{}, false
}
