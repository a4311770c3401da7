package panel

import (
	"hash/fnv"
	"slices"
	"strconv"
	"strings"

	"github.com/westbench/westbench/internal/assess/table"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
)

type variant struct {
	name, label string
	colour      canvas.RGB
	shape       canvas.Shape
}

// palette holds the look of each variant in a figure.
type palette []variant

// fixedLooks holds the looks of the built-in variants, which are the same in every figure; paletteOf adds all others.
// Most colours are from the colour-blind-safe sets of Okabe and Ito, and of Tol. There are more variants than such
// colours, so near colours have different shapes.
var fixedLooks = palette{
	{"newreno", "NewReno", 0x0072b2, canvas.Square},
	{"reno", "Reno", 0x56b4e9, canvas.TriangleDown},
	{"sack", "SACK", 0x009e73, canvas.Triangle},
	{"vegas", "Vegas", 0xcc79a7, canvas.Diamond},
	{"westwood", "Westwood", 0xe69f00, canvas.Circle},
	{"westwood+", "Westwood+", 0xd55e00, canvas.Plus},
	{"westwood-ucla", "Westwood (UCLA)", 0x994455, canvas.Star},
	{"westwood-ucla-newreno", "Westwood NewReno (UCLA)", 0x997700, canvas.Diamond},
	{"westwood-bari", "Westwood+ (Bari)", 0x661100, canvas.Cross},
	{"westwood1", "Westwood 1", 0xddcc77, canvas.TriangleLeft},
	{"westwood2", "Westwood 2", 0xd98200, canvas.Hexagon},
	{"westwood3", "Westwood 3", 0x8c510a, canvas.TriangleRight},
	{"csfq", "CSFQ", 0x44aa99, canvas.Cross},
	{"tibet", "TIBET", 0x332288, canvas.Star},
	{"ideal", "Ideal", 0x555555, canvas.Cross},
	{"be", "BE", 0xee7733, canvas.TriangleLeft},
	{"re", "RE", 0x117733, canvas.TriangleRight},
	{"crb", "CRB", 0x00b3b3, canvas.TriangleDown},
	{"abse", "ABSE", 0x882255, canvas.Diamond},
	{"packet-pair", "Packet pair", 0x6699cc, canvas.Hexagon},
	{"cubic", "CUBIC", 0x999933, canvas.TriangleRight},
	{"bbr", "BBR", 0x222222, canvas.Circle},
	{"tahoe", "Tahoe", 0x777777, canvas.Square},
	{"mean-filter", "Mean filter", 0x009988, canvas.Square},
	{"first-order", "First order", 0xcc3311, canvas.Triangle},
	{"time-varying", "Time-varying", 0x8a4fd1, canvas.Circle},
	{"interval-filter", "Interval filter", 0x004488, canvas.Plus},
	{"snoop", "Snoop", 0x5d3a9b, canvas.Hexagon},
	{"eln", "ELN", 0xaa3377, canvas.Cross},
	{"ba-tcp", "BA-TCP", 0x225522, canvas.Plus},
}

// spareColours are for names that are no variant.
var spareColours = [...]canvas.RGB{0x0077bb, 0xee7733, 0x009988, 0xcc3311, 0x332288, 0xee3377, 0x33bbee, 0x999933, 0x882255, 0x555555}

// paletteOf adds a look for each other variant that ran, which is distinct from those that ran with it.
func paletteOf(t *table.Table) palette {
	var ran []string
	for _, row := range t.Rows {
		for _, f := range row.Point.Scenario.Flows {
			ran = append(ran, f.Variant)
		}
		for _, m := range row.Point.Scenario.Measures {
			ran = append(ran, m.Estimator)
		}
	}
	var used []look
	fold := strings.NewReplacer(" ", "", "-", "", "_", "", "plus", "+").Replace
	others := slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(ran))), func(name string) bool {
		i := slices.IndexFunc(fixedLooks, func(v variant) bool { return fold(v.name) == fold(strings.ToLower(name)) })
		if i >= 0 {
			used = append(used, look{colour: fixedLooks[i].colour, shape: fixedLooks[i].shape})
		}
		return i >= 0 || name == ""
	})
	all := slices.Clone(fixedLooks)
	for _, name := range others {
		l := spareLook(name, used)
		all, used = append(all, variant{name, name, l.colour, l.shape}), append(used, l)
	}
	return all
}

// variantIn finds the variant that a name is, or starts with as in renoGoodput or reno.3.
func (p palette) variantIn(name string) (found variant, ok bool) {
	longest := 0
	for _, v := range p {
		for _, spelling := range []string{v.name, v.label, strings.ReplaceAll(v.name, "+", "plus"), strings.ReplaceAll(v.name, "-", "")} {
			n := len(spelling)
			if n <= longest || n > len(name) || !strings.EqualFold(name[:n], spelling) {
				continue
			}
			if n == len(name) || name[n] < 'a' || name[n] > 'z' {
				found, longest = v, n
			}
		}
	}
	return found, longest > 0
}

// displayName spells a variant's name as the papers do, and leaves other names alone.
func (p palette) displayName(name string) string {
	if v, ok := p.variantIn(name); ok && (name == v.name || strings.EqualFold(name, strings.ReplaceAll(v.name, "+", "plus"))) {
		return v.label
	}
	return name
}

// alikeColours is the distance under which two colours are hard to tell apart as thin lines.
const alikeColours = 90

// looksFor gives each name its look: a variant's own, or else one that depends on the name and is distinct in the panel.
// A look whose colour is like an earlier one's counts as a repeat of it, and so gets other dashes or another shade.
func (p palette) looksFor(names []string) []look {
	base := map[string]look{}
	var used []look
	for _, name := range names {
		if v, ok := p.variantIn(name); ok {
			base[name] = look{colour: v.colour, shape: v.shape}
			used = append(used, base[name])
		}
	}
	var looks []look
	for _, name := range names {
		l, ok := base[name]
		if !ok {
			l = spareLook(name, used)
			base[name], used = l, append(used, l)
		}
		for slices.ContainsFunc(looks, func(old look) bool { return old.repeat == l.repeat && old.colour.Distance(l.colour) < alikeColours }) {
			l.repeat++
		}
		looks = append(looks, l)
	}
	return looks
}

// spareLook picks a colour and a shape for a name that is no variant, as far as possible from those in use.
// The search starts at a place that depends on the name, so that a name tends to keep its colour between figures.
func spareLook(name string, used []look) look {
	h := fnv.New32a()
	_, _ = h.Write([]byte(name)) // a hash does not fail
	start := int(h.Sum32() >> 8)
	l := look{colour: spareColours[len(used)%len(spareColours)], shape: canvas.Shape(len(used)/len(spareColours)) % canvas.Shapes}
	for _, apart := range []int{200, 120, 1} {
		for i := range spareColours {
			colour := spareColours[(start+i)%len(spareColours)]
			if slices.ContainsFunc(used, func(u look) bool { return u.colour.Distance(colour) < apart }) {
				continue
			}
			l = look{colour: colour}
			for l.shape < canvas.Shapes-1 && slices.ContainsFunc(used, func(u look) bool { return u.shape == l.shape }) {
				l.shape++
			}
			return l
		}
	}
	return l
}

// VariantLabel spells a variant's name as the papers do, and leaves other names alone.
func VariantLabel(name string) string { return fixedLooks.displayName(name) }

// VariantColour is the colour that a variant has in every figure. Any other name gets one that depends on the name.
func VariantColour(name string) canvas.RGB { return fixedLooks.looksFor([]string{name})[0].colour }

// DistinctColours gives the first of each variant that variant's colour, and each later one a colour unlike all the others.
func DistinctColours(variants []string) []canvas.RGB {
	names := slices.Clone(variants)
	for i, name := range variants {
		if slices.Index(variants, name) < i {
			names[i] = "#" + strconv.Itoa(i) // no variant is called so
		}
	}
	var colours []canvas.RGB
	for _, l := range fixedLooks.looksFor(names) {
		colours = append(colours, l.shaded())
	}
	return colours
}
