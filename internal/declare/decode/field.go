package decode

import (
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/westbench/westbench/netsim/units"
)

// Field is a struct field as its tags describe it.
type Field struct {
	reflect.StructField
	Key             string       // its name in files
	Owner           reflect.Type // the struct that declares it, which may be embedded
	Required        bool
	Named           bool // a list that files write as a struct, keyed by each element's Name
	Default         string
	Counts          string // what an integer counts, if it could be mistaken for a size in bytes
	Enum            []string
	Min, Max, Above *float64 // in seconds, bit/s and bytes
}

var fieldCache sync.Map // of reflect.Type to []Field

// Fields lists the fields of a struct type, with those of embedded structs in their place.
func Fields(t reflect.Type) []Field {
	if cached, ok := fieldCache.Load(t); ok {
		return cached.([]Field)
	}
	var fields []Field
	for sf := range t.Fields() {
		key, _, _ := strings.Cut(sf.Tag.Get("json"), ",")
		switch {
		case sf.Anonymous && key == "" && sf.Type.Kind() == reflect.Struct:
			for _, inner := range Fields(sf.Type) {
				inner.Index = slices.Concat(sf.Index, inner.Index)
				fields = append(fields, inner)
			}
		case sf.IsExported() && key != "-":
			fields = append(fields, describe(t, sf, key))
		}
	}
	fieldCache.Store(t, fields)
	return fields
}

func describe(owner reflect.Type, sf reflect.StructField, key string) Field {
	if key == "" {
		key = sf.Name
	}
	bound := func(tag string) *float64 {
		if v, err := strconv.ParseFloat(sf.Tag.Get(tag), 64); err == nil {
			return &v
		}
		return nil
	}
	f := Field{
		StructField: sf, Key: key, Owner: owner,
		Required: sf.Tag.Get("required") == "true", Named: sf.Tag.Get("named") == "true",
		Default: sf.Tag.Get("default"), Counts: sf.Tag.Get("counts"),
		Min: bound("min"), Max: bound("max"), Above: bound("above"),
	}
	if enum := sf.Tag.Get("enum"); enum != "" {
		f.Enum = strings.Split(enum, ",")
	}
	if f.leaf() == reflect.TypeFor[units.Fraction]() {
		if f.Min == nil && f.Above == nil {
			f.Min = new(0.0)
		}
		if f.Max == nil {
			f.Max = new(1.0)
		}
	}
	return f
}

// leaf returns the field's type without its pointers and lists.
func (f *Field) leaf() reflect.Type {
	t := f.Type
	for t.Kind() == reflect.Pointer || t.Kind() == reflect.Slice {
		t = t.Elem()
	}
	return t
}

// Bounds says in words which values the field takes; it is empty if it takes all.
func (f *Field) Bounds() string {
	show := func(v *float64) string { return withUnit(*v, f.leaf()) }
	switch {
	case f.Min != nil && f.Max != nil:
		return "from " + show(f.Min) + " to " + show(f.Max)
	case f.Above != nil && f.Max != nil:
		return "above " + show(f.Above) + " and at most " + show(f.Max)
	case f.Above != nil:
		return "above " + show(f.Above)
	case f.Min != nil:
		return "at least " + show(f.Min)
	case f.Max != nil:
		return "at most " + show(f.Max)
	}
	return ""
}

func withUnit(v float64, t reflect.Type) string {
	unit := ""
	switch {
	case v == 0:
	case t == reflect.TypeFor[units.Seconds]():
		unit = "s"
	case t == reflect.TypeFor[units.BitsPerSecond]() && v >= 1e9:
		v, unit = v/1e9, "Gbps"
	case t == reflect.TypeFor[units.BitsPerSecond]():
		unit = "bps"
	}
	return strconv.FormatFloat(v, 'f', -1, 64) + unit
}

func (f *Field) checkBounds(v float64, written string) error {
	if (f.Min == nil || v >= *f.Min) && (f.Max == nil || v <= *f.Max) && (f.Above == nil || v > *f.Above) {
		return nil
	}
	hint := ""
	if f.leaf() == reflect.TypeFor[units.Fraction]() && v > 1 && v <= 100 && !strings.Contains(written, "%") {
		hint = fmt.Sprintf(`; for a percentage write "%s%%"`, written)
	}
	return fmt.Errorf("must be %s, not %s%s", f.Bounds(), written, hint)
}
