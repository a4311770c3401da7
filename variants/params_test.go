package variants

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
)

// play runs a controller through a fixed, eventful script and returns every number that it produced.
func play(t *testing.T, name string, settings ...string) []float64 {
	s := newStream(t, name, "{"+strings.Join(settings, ",")+"}")
	random := rand.New(rand.NewPCG(1, 2))
	w := tcp.Window{Cwnd: 2, Ssthresh: 30}
	s.ack.At = 3
	var out []float64
	for i := range 2500 {
		gap, advance := units.Seconds(0.004*random.ExpFloat64()), 1
		switch event := random.IntN(200); {
		case i < 50:
		case event == 0:
			gap += units.Seconds(3 * random.Float64())
		case event < 10:
			gap = 0
		case event < 60:
			advance = max(random.IntN(9)-3, 0)
		}
		s.ack.RTT.Latest = units.Seconds(0.1 + 0.1*random.Float64())
		s.ack.Window, s.ack.Highest = w, s.ack.Number+int(w.Cwnd)
		s.arrive(gap, advance)
		if grower, ok := s.Controller.(tcp.Grower); !ok {
			w.Cwnd += 0.2
		} else if advance > 0 {
			w = grower.Grow(w, &s.ack)
		}
		if i > 50 && random.IntN(60) == 0 {
			timeout := random.IntN(4) == 0
			s.ack.At += units.Seconds(random.IntN(8) / 7)
			s.ack.RTT.Min = []units.Seconds{2, 0.1, 0.002}[i*3/2500]
			w = s.lose(w, timeout)
		}
		out = append(out, w.Cwnd, float64(w.Ssthresh))
		if _, ok := s.Controller.(tcp.Estimating); ok {
			out = append(out, s.rate())
		}
		if !(w.Cwnd >= 1 && w.Ssthresh >= 1) {
			t.Fatalf("%s %v: window %+v", name, settings, w)
		}
	}
	if i := slices.IndexFunc(out, func(x float64) bool { return !(x >= 0) || math.IsInf(x, 0) }); i >= 0 {
		t.Fatalf("%s %v: produced %g", name, settings, out[i])
	}
	return out
}

// playOnLinux serves the constants that act on the Linux stack only.
func playOnLinux(t *testing.T, v Variant, settings ...string) tcp.State {
	b := newBench(t, 12, netsim.LinkConfig{Rate: 1e6, Delay: 0.04, Queue: 40, Loss: &netsim.Loss{Drop: []int{300, 700}}})
	o := tcp.LinuxDefaults()
	o.Window = 200
	conn := b.tuned(v.Name, "{"+strings.Join(settings, ",")+"}", o)
	b.run()
	if conn.Err() != nil {
		t.Errorf("%s %v: %v", v.Name, settings, conn.Err())
	}
	return conn.State()
}

// constant is a field of a variant's parameters, with settings as members of a JSON object.
type constant struct {
	others   []string // values besides the default
	extremes []string
	choice   bool
}

func constantsOf(t *testing.T, v Variant) []constant {
	var all []constant
	defaults := reflect.ValueOf(v.Defaults()).Elem()
	for _, field := range reflect.VisibleFields(defaults.Type()) {
		if field.Anonymous {
			continue
		}
		if field.Tag.Get("json") == "" || field.Tag.Get("doc") == "" {
			t.Errorf("%s.%s lacks a name or a description", v.Name, field.Name)
		}
		set := func(value string) string { return fmt.Sprintf("%q:%s", field.Tag.Get("json"), value) }
		var c constant
		switch value := defaults.FieldByIndex(field.Index); value.Kind() {
		case reflect.Bool:
			c = constant{others: []string{set(fmt.Sprint(!value.Bool()))}, choice: true}
		case reflect.String:
			c.choice = true
			for option := range strings.SplitSeq(field.Tag.Get("enum"), ",") {
				if option != value.String() {
					c.others = append(c.others, set(strconv.Quote(option)))
				}
			}
		default:
			low := field.Tag.Get("min")
			if field.Tag.Get("above") == "0" {
				low = "5e-324"
			}
			c.extremes = []string{set(low), set(field.Tag.Get("max"))}
			if value.CanInt() {
				c.others = []string{set(fmt.Sprint(value.Int() + 2))}
			} else {
				c.others = []string{set(fmt.Sprint(value.Float()/2 + 0.15))}
				if low == "0" {
					c.extremes = append(c.extremes, set("5e-324"))
				}
			}
		}
		if c.choice {
			c.extremes = c.others
		}
		all = append(all, c)
	}
	return all
}

// withConstants returns the built-in variants that have any.
func withConstants() Registry {
	return slices.DeleteFunc(Builtin(), func(v Variant) bool { return reflect.TypeOf(v.Defaults()).Elem().NumField() == 0 })
}

func TestEveryConstantChangesAResult(t *testing.T) {
	for _, v := range withConstants() {
		constants := constantsOf(t, v)
		// Some constants act only together with one choice, a pipe below the floor, or one that is no whole number.
		contexts := []string{`"":0`, `"minSsthresh":50`, `"rate":1e6`}
		for _, c := range constants {
			if c.choice {
				contexts = append(contexts, c.others...)
			}
		}
		for _, c := range constants {
			for _, setting := range c.others {
				if !slices.ContainsFunc(contexts, func(context string) bool {
					return !slices.Contains(c.others, context) && !slices.Equal(play(t, v.Name, context), play(t, v.Name, context, setting))
				}) && playOnLinux(t, v, `"":0`) == playOnLinux(t, v, strings.Replace(setting, "true", "false", 1)) {
					t.Errorf("%s ignores %s", v.Name, setting)
				}
			}
		}
	}
}

func TestConstantsAtTheirBoundsAreSafe(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, v := range withConstants() {
		constants := constantsOf(t, v)
		for round := range 150 {
			var settings []string
			for _, c := range constants {
				if i := random.IntN(len(c.extremes) + 1); i < len(c.extremes) {
					settings = append(settings, c.extremes[i])
				}
			}
			play(t, v.Name, settings...)
			if round < 3 || v.NeedsLinux() && round < 30 {
				playOnLinux(t, v, settings...)
			}
		}
	}
}

func TestDefaultsSurviveJSON(t *testing.T) {
	for _, v := range Builtin() {
		text, err := json.Marshal(v.Defaults())
		if err != nil {
			t.Fatal(err)
		}
		back := reflect.New(reflect.TypeOf(v.Defaults()).Elem()).Interface()
		if err := json.Unmarshal(text, back); err != nil || !reflect.DeepEqual(back, v.Defaults()) {
			t.Errorf("%s: %s came back as %+v (%v)", v.Name, text, back, err)
		}
	}
}

// The needs tags are all that warns of a constant that is set in vain, so they must be both true and complete.
func TestAConstantIsCalledIdleExactlyWhenItIs(t *testing.T) {
	// Whether these act depends on the losses that a run meets, and on no other constant.
	needRareLosses := []string{`"minSsthresh"`, `"floorOnTimeoutOnly"`, `"unroundedWindow"`, `"timeoutDivisor"`}
	for _, v := range withConstants() {
		if v.NeedsLinux() {
			continue
		}
		constants := constantsOf(t, v)
		contexts := []string{`"":0`, `"fixedTau":2`}
		for _, c := range constants {
			if c.choice {
				contexts = append(contexts, c.others...)
			}
		}
		for _, context := range contexts {
			base := play(t, v.Name, context)
			for _, c := range constants {
				setting := c.others[0]
				name, _, _ := strings.Cut(setting, ":")
				if strings.HasPrefix(context, name) {
					continue
				}
				idle := v.IdleConstants(json.RawMessage("{"+context+","+setting+"}"), tcp.Defaults())
				called := slices.ContainsFunc(idle, func(c IdleConstant) bool { return strconv.Quote(c.Name) == name })
				acts := !slices.Equal(base, play(t, v.Name, context, setting))
				if acts && called || !acts && !called && !slices.Contains(needRareLosses, name) {
					t.Errorf("%s with %s: %s acts: %t, and is called idle: %t", v.Name, context, setting, acts, called)
				}
			}
		}
	}
}
