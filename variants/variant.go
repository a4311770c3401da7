// Package variants holds the congestion controllers and the registry that names them.
//
// Each algorithm has a file that opens with what it is and where its parts are. The members of the Westwood family
// share one controller (family.go), and differ in their estimator (package estimate).
package variants

import (
	"encoding/json"
	"fmt"

	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
)

// Flow is what a controller is told about its connection when it is made.
type Flow struct {
	Segment units.Bytes
	Seed    uint64 // for a controller that needs random numbers
	Linux   bool   // it runs on the Linux stack, or drives a kernel
	// FairShare and BaseRTT are known only to the simulator. They exist for the ideal variant.
	FairShare units.BitsPerSecond // of payload
	BaseRTT   units.Seconds

	vegas tcp.VegasOptions
}

// NewFlow returns the part of a Flow that follows from the connection's options.
func NewFlow(o tcp.Options) Flow {
	return Flow{Segment: o.Segment, Linux: o.Linux, vegas: o.VegasOptions}
}

// Variant is a named loss recovery and controller. Make one with Define.
type Variant struct {
	Name     string
	Summary  string
	Recovery tcp.Recovery

	body      body
	linuxBody *body  // takes the place of body on the Linux stack; nil if one body serves both stacks
	rules     string // shared by the built-in variants that differ only in their recovery; otherwise empty
}

// body is a variant's constants and controller on one stack.
type body struct {
	defaults func() any
	build    func(params json.RawMessage, f Flow) (tcp.Controller, error)
}

func newBody[P any](defaults P, build func(P, Flow) tcp.Controller) body {
	return body{
		defaults: func() any { return new(clone(defaults)) },
		build: func(params json.RawMessage, f Flow) (tcp.Controller, error) {
			p := clone(defaults)
			if len(params) > 0 {
				if err := json.Unmarshal(params, &p); err != nil {
					return nil, fmt.Errorf("its constants: %w", err)
				}
			}
			return build(p, f), nil
		},
	}
}

// Define makes a variant whose constants are the struct P. Its fields take a json tag (the name in
// scenario files), a doc tag, and optionally min, max, above, enum or needs. build may return nil for Reno's rules.
func Define[P any](name, summary string, recovery tcp.Recovery, defaults P, build func(P, Flow) tcp.Controller) Variant {
	return Variant{Name: name, Summary: summary, Recovery: recovery, body: newBody(defaults, build)}
}

// onLinux gives the variant another body for the Linux stack. It is for an algorithm that Linux has in a form of its own.
func (v Variant) onLinux(b body) Variant {
	v.linuxBody = &b
	return v
}

// withRules names the variant's window rules, for DiffersOnlyInRecovery.
func (v Variant) withRules(name string) Variant {
	v.rules = name
	return v
}

// NeedsNS2 reports whether some of the variant's rules are in a recovery that only the ns-2 stack has.
func (v Variant) NeedsNS2() bool {
	switch v.Recovery {
	case tcp.Tahoe, tcp.UCLA, tcp.UCLANewReno, tcp.Bari:
		return true
	}
	return false
}

// NeedsLinux reports whether the variant runs on the Linux stack only.
func (v Variant) NeedsLinux() bool { return v.Recovery == tcp.RACK }

// DiffersOnlyInRecovery reports whether two built-in variants would be one and the same on the Linux stack.
func (v Variant) DiffersOnlyInRecovery(w Variant) bool {
	return v.rules != "" && v.rules == w.rules && v.Recovery != w.Recovery
}

// Under returns the variant with the defaults that it has on the stack that these options choose.
func (v Variant) Under(o tcp.Options) Variant {
	v.body = v.bodyFor(o.Linux)
	return v
}

func (v Variant) bodyFor(linux bool) body {
	if linux && v.linuxBody != nil {
		return *v.linuxBody
	}
	return v.body
}

// Defaults returns a pointer to a fresh copy of the variant's constants.
func (v Variant) Defaults() any { return v.body.defaults() }

// Controller makes the controller of one flow. params holds constants as JSON, in seconds, bit/s and bytes;
// those left out keep their defaults.
func (v Variant) Controller(params json.RawMessage, f Flow) (tcp.Controller, error) {
	c, err := v.bodyFor(f.Linux).build(params, f)
	if err != nil {
		return nil, fmt.Errorf("variant %s: %w", v.Name, err)
	}
	return c, nil
}
