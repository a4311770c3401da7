package variants

import (
	"fmt"
	"slices"
	"strings"

	"github.com/westbench/westbench/netsim/tcp"
)

// Registry is a set of variants, in the order in which they are listed.
type Registry []Variant

// Builtin returns the variants that ship with westbench.
func Builtin() Registry {
	return Registry{
		standard("tahoe", "Tahoe: slow start from the missing segment after every loss", tcp.Tahoe),
		standard("reno", "Reno: halves the window; one retransmission per recovery", tcp.Reno).withRules("reno"),
		standard("newreno", "NewReno: Reno that stays in recovery through partial ACKs", tcp.NewReno).withRules("reno"),
		standard("sack", "Reno's window rules with selective acknowledgements", tcp.SACK).withRules("reno"),
		vegas(),
		cubic(),
		bbr(),
		westwood("westwood", "Westwood (2001): after a loss, the window that the rate of the ACKs supports", tcp.Reno, 0.5),
		westwoodPlus(),
		ucla("westwood-ucla", "UCLA's ns-2 module of Westwood, which has no fast recovery", tcp.UCLA),
		ucla("westwood-ucla-newreno", "UCLA's ns-2 module of Westwood on NewReno", tcp.UCLANewReno),
		bari(),
		westwood1(),
		westwood("westwood2", "Westwood 2: the 2001 filter with a time constant of 1 s", tcp.Reno, 1).withRules("be"),
		abse("westwood3", "Westwood 3: the estimator of ABSE on Reno", tcp.Reno).withRules("abse"),
		csfq(),
		tibet(),
		ideal(),
		westwood("be", "Westwood BE: the 2001 filter with a time constant of 1 s, on NewReno", tcp.NewReno, 1).withRules("be"),
		re(),
		crb(),
		abse("abse", "Westwood ABSE: adapts its sampling interval to congestion and its filter to noise", tcp.NewReno).withRules("abse"),
		packetPair(),
		baTCP(),
		meanFilter(),
		firstOrder(),
		timeVarying(),
		intervalFilter(),
		inputRate(),
	}
}

// standard is a variant without a controller: Reno's window rules, or those of its recovery.
func standard(name, summary string, recovery tcp.Recovery) Variant {
	return Define(name, summary, recovery, struct{}{}, func(struct{}, Flow) tcp.Controller { return nil })
}

// With returns the registry with more variants, or an error if a name is taken.
func (r Registry) With(more ...Variant) (Registry, error) {
	all := slices.Clone(r)
	for _, v := range more {
		if v.body.build == nil || fold(v.Name) == "" {
			return nil, fmt.Errorf("variant %q needs a name and must be made with variants.Define", v.Name)
		}
		if old, taken := all.Find(v.Name); taken {
			return nil, fmt.Errorf("variant %q has the same name as %q", v.Name, old.Name)
		}
		all = append(all, v)
	}
	return all, nil
}

// Find looks a variant up, ignoring case, spaces, hyphens and underscores; "plus" stands for "+".
// The name may begin with GoPrefix or LinuxPrefix.
func (r Registry) Find(name string) (Variant, bool) {
	if v, found := r.findPlain(name); found {
		return v, true
	}
	return r.findPrefixed(name)
}

func (r Registry) findPlain(name string) (Variant, bool) {
	i := slices.IndexFunc(r, func(v Variant) bool { return v.Name == name })
	if i < 0 {
		i = slices.IndexFunc(r, func(v Variant) bool { return fold(v.Name) == fold(name) })
	}
	if i < 0 {
		return Variant{}, false
	}
	return r[i], true
}

// Names returns the names of all variants.
func (r Registry) Names() []string {
	names := make([]string, len(r))
	for i, v := range r {
		names[i] = v.Name
	}
	return names
}

var folding = strings.NewReplacer(" ", "", "-", "", "_", "", "plus", "+")

func fold(name string) string { return folding.Replace(strings.ToLower(name)) }
