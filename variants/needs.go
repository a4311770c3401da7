package variants

import (
	"encoding/json"
	"reflect"
	"slices"
	"strings"

	"github.com/westbench/westbench/netsim/tcp"
)

// needsLinux is the needs tag of a constant that acts on the Linux stack only.
const needsLinux = "linux"

// IdleConstant is a constant that is set, and cannot act as the others stand.
type IdleConstant struct {
	Name  string
	Needs string // in words, such as `filter: "tustin"`
}

// IdleConstants finds the constants in params whose needs tag is not met on the stack that the options choose.
// A condition is NAME=VALUE, with | between values that will do, or "linux"; commas join several.
// On an embedded struct it covers all its fields.
func (v Variant) IdleConstants(params json.RawMessage, o tcp.Options) []IdleConstant {
	var set, inForce map[string]json.RawMessage
	if json.Unmarshal(params, &set) != nil {
		return nil
	}
	constants := v.Under(o).Defaults()
	_ = json.Unmarshal(params, constants) // a fault shows when the controller is made
	all, _ := json.Marshal(constants)
	_ = json.Unmarshal(all, &inForce)

	var idle []IdleConstant
	t := reflect.TypeOf(constants).Elem()
	if t.Kind() != reflect.Struct {
		return nil
	}
	for _, field := range reflect.VisibleFields(t) {
		name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		for depth := len(field.Index); depth > 0 && set[name] != nil; depth-- {
			if needs := unmet(t.FieldByIndex(field.Index[:depth]).Tag.Get("needs"), inForce, o); needs != "" {
				idle = append(idle, IdleConstant{name, needs})
				break
			}
		}
	}
	return idle
}

// unmet puts the first condition of a needs tag that does not hold into words, or returns nothing if all do.
func unmet(tag string, inForce map[string]json.RawMessage, o tcp.Options) string {
	for condition := range strings.SplitSeq(tag, ",") {
		other, alternatives, compares := strings.Cut(condition, "=")
		values, now := strings.Split(alternatives, "|"), string(inForce[other])
		switch {
		case condition == needsLinux && !o.Linux:
			return "the Linux stack"
		case !compares || slices.Contains(values, strings.Trim(now, `"`)):
		case strings.HasPrefix(now, `"`):
			return other + `: "` + strings.Join(values, `" or "`) + `"`
		default:
			return other + ": " + strings.Join(values, " or ")
		}
	}
	return ""
}
