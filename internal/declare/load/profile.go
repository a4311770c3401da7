package load

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"sync"

	"cuelang.org/go/cue"

	"github.com/westbench/westbench/experiments"
	"github.com/westbench/westbench/internal/declare/decode"
	"github.com/westbench/westbench/internal/declare/grid"
	"github.com/westbench/westbench/internal/declare/sandbox"
	"github.com/westbench/westbench/internal/declare/tree"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/model/suggest"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/variants"
)

// DefaultProfile is the profile of the scenarios that name none.
type DefaultProfile struct {
	Name string
	Why  string // what the file uses that needs the ns-2 stack; empty unless Name is classic
}

// profileChoice decides once for all the scenarios of a file, so that its variants are compared on one stack.
type profileChoice struct {
	get    func() (DefaultProfile, error)
	chosen DefaultProfile // zero until some scenario has needed it
}

// chooseProfile returns the choice for the scenarios that survey visits.
// The survey waits until a scenario without a profile is met, as it evaluates every point.
func (l *Loader) chooseProfile(survey func(visit func(*tree.Node))) *profileChoice {
	c := &profileChoice{}
	c.get = sync.OnceValues(func() (DefaultProfile, error) {
		var err error
		c.chosen.Name = l.options.DefaultProfile
		if c.chosen.Name == "" {
			needs := stackNeeds{known: l.known}
			survey(needs.note)
			c.chosen, err = needs.profile()
		}
		if err == nil && l.options.OnDefaultProfile != nil {
			l.options.OnDefaultProfile(c.chosen)
		}
		return c.chosen, err
	})
	return c
}

// chooseProfile covers all that the experiment can come to run: its set-ups, and the first of them with every plausible choice.
func (b *builder) chooseProfile(setups []*grid.Setup) *profileChoice {
	return b.loader.chooseProfile(func(visit func(*tree.Node)) {
		all, own := slices.Clone(setups), setups[0]
		for _, values := range experiment.Extremes(own.Ranges()) {
			all = append(all, own.Drawn(values))
		}
		for _, s := range all {
			for written := range s.Scenarios() {
				b.loader.watchdog.Step()
				visit(written)
			}
		}
	})
}

// warnOfMixedStacks covers variants that are compared from point to point. A run warns of its own flows.
func (b *builder) warnOfMixedStacks() {
	for _, part := range b.experiment.Parts {
		onLinux, onNS2 := map[string]string{}, map[string]string{} // a variant, by profile
		for _, point := range part.Points {
			sc := point.Scenario
			linux, ns2 := sc.VariantsByStack()
			switch {
			case linux != "" && ns2 != "":
				return
			case linux != "" && !sc.TCP.Linux:
				onLinux[sc.Profile] = linux
			case ns2 != "":
				onNS2[sc.Profile] = ns2
			}
			if linux, ns2 := onLinux[sc.Profile], onNS2[sc.Profile]; linux != "" && ns2 != "" {
				b.warn("%s", scenario.MixedStacks(linux, ns2))
				return
			}
		}
	}
}

// stackNeeds collects what ties scenarios to one of the two TCP stacks. It reads them as written, since decoding
// needs the profile, and leaves their faults for the decoder to report.
type stackNeeds struct {
	known      variants.Registry
	ns2, linux string             // the first reason found for each stack
	used       []variants.Variant // each once
}

func (s *stackNeeds) note(sc *tree.Node) {
	if sc.Given("profile") != nil {
		return
	}
	s.noteOptions(sc.Given("tcp"))
	for _, flow := range sc.Fields("flows") {
		if name := flow.Given("variant"); name != nil {
			s.noteVariant(name.Text)
		}
		if flow.Given("recovery") != nil {
			s.ns2 = cmp.Or(s.ns2, "only the ns-2 stack has a choice of recovery")
		}
		s.noteOptions(flow.Given("tcp"))
	}
}

func (s *stackNeeds) noteOptions(options *tree.Node) {
	for _, f := range decode.Fields(reflect.TypeFor[tcp.NS2Options]()) {
		// ELN that is off is what the Linux stack has too.
		if written := options.Given(f.Key); written != nil && (f.Key != "eln" || written.Text != "false") {
			s.ns2 = cmp.Or(s.ns2, "only the ns-2 stack has tcp."+f.Key)
		}
	}
	switch linux := options.Given("linux"); {
	case linux == nil:
	case linux.Text == "false":
		s.ns2 = cmp.Or(s.ns2, "tcp.linux: false asks for the ns-2 stack")
	default:
		s.linux = cmp.Or(s.linux, "tcp.linux asks for the Linux stack")
	}
}

func (s *stackNeeds) noteVariant(name string) {
	v, found := s.known.Find(name)
	if !found || slices.ContainsFunc(s.used, func(other variants.Variant) bool { return other.Name == v.Name }) {
		return
	}
	switch twin := slices.IndexFunc(s.used, v.DiffersOnlyInRecovery); {
	case v.NeedsLinux():
		s.linux = cmp.Or(s.linux, "only the Linux stack runs "+v.Name)
	case v.NeedsNS2():
		s.ns2 = cmp.Or(s.ns2, "only the ns-2 stack runs "+v.Name)
	case twin >= 0:
		s.ns2 = cmp.Or(s.ns2, fmt.Sprintf("only the ns-2 stack tells %s from %s", s.used[twin].Name, v.Name))
	}
	s.used = append(s.used, v)
}

func (s *stackNeeds) profile() (DefaultProfile, error) {
	switch {
	case s.ns2 == "":
		return DefaultProfile{Name: scenario.ProfileLinux}, nil
	case s.linux == "":
		return DefaultProfile{Name: scenario.ProfileClassic, Why: s.ns2}, nil
	}
	return DefaultProfile{}, tree.Errorf(`%s, and %s; name a profile: "linux" puts all flows on the Linux stack, and "classic" only those that need it`, s.ns2, s.linux)
}

// presetProfile gives a scenario that is not decoded yet its profile and that profile's TCP settings.
func (l *Loader) presetProfile(sc *scenario.Scenario, written *tree.Node, choice *profileChoice) error {
	if name := written.Given("profile"); name != nil {
		sc.Profile = name.Text
	} else {
		chosen, err := choice.get()
		if err != nil {
			return err
		}
		sc.Profile = chosen.Name
	}
	switch sc.Profile { // the usual two spare a short run the evaluation of CUE
	case scenario.ProfileLinux:
		sc.TCP = tcp.LinuxDefaults()
	case scenario.ProfileNS2:
		sc.TCP = tcp.Defaults()
	default:
		return tree.Under(l.fromProfile(sc.Profile, "tcp", &sc.TCP), "profile")
	}
	return nil
}

// fromProfile fills target from a section of the shipped profiles.
func (l *Loader) fromProfile(name, section string, target any) error {
	if l.profiles == nil {
		v, faults := sandbox.Package(experiments.Files, "profiles")
		if len(faults) > 0 {
			return faults[0]
		}
		profiles, err := tree.FromCUE(v.LookupPath(cue.MakePath(cue.Str("profiles"))))
		if err != nil {
			return err
		}
		l.profiles = profiles
	}
	profile := l.profiles.Child(name)
	if profile == nil {
		return tree.Errorf("unknown profile %q%s", name, suggest.DidYouMean(name, l.profiles.Names()))
	}
	return decode.Decoder{}.Into(target, profile.Child(section))
}
