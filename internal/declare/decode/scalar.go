package decode

import (
	"fmt"
	"reflect"
	"strings"

	"github.com/westbench/westbench/internal/declare/tree"
	"github.com/westbench/westbench/internal/model/quantity"
	"github.com/westbench/westbench/internal/model/suggest"
	"github.com/westbench/westbench/netsim/units"
)

func scalar(v reflect.Value, n *tree.Node, f *Field) error {
	if !n.IsScalar() {
		return mismatch(n, "a single value")
	}
	if err := readable(n.Text); err != nil {
		return err
	}
	switch {
	case v.Kind() == reflect.String:
		text, err := oneOf(n.Text, f.Enum)
		v.SetString(text)
		return err
	case v.Kind() == reflect.Bool:
		if n.Text != "true" && n.Text != "false" {
			return mismatch(n, "true or false")
		}
		v.SetBool(n.Text == "true")
		return nil
	case v.CanFloat():
		x, err := float(v.Type(), n.Text)
		if err != nil {
			return err
		}
		v.SetFloat(x)
		return f.checkBounds(x, n.Text)
	case v.CanInt(), v.CanUint():
		i, err := integer(v.Type(), n.Text)
		switch {
		case err != nil && isSize(n.Text) && f.Counts != "":
			return fmt.Errorf("%q is a size, but this is a number of %s; divide it by the size of one", n.Text, f.Counts)
		case err != nil:
			return err
		case v.CanInt() && !v.OverflowInt(int64(i)):
			v.SetInt(int64(i))
		case v.CanUint() && i >= 0 && !v.OverflowUint(uint64(i)):
			v.SetUint(uint64(i))
		default:
			return fmt.Errorf("%s is out of range", n.Text)
		}
		return f.checkBounds(float64(i), n.Text)
	}
	return unsupported(v)
}

// oneOf returns the choice that text names, whatever its case. Without choices any text will do.
func oneOf(text string, choices []string) (string, error) {
	if len(choices) == 0 {
		return text, nil
	}
	for _, choice := range choices {
		if strings.EqualFold(strings.TrimSpace(text), choice) {
			return choice, nil
		}
	}
	return "", fmt.Errorf("%q is not one of %s%s", text, strings.Join(choices, ", "), suggest.IfNear(text, choices))
}

// isSize reports whether text ends as a number of bytes does, be it an ambiguous one.
func isSize(text string) bool {
	text = strings.ToLower(strings.TrimSpace(text))
	return strings.HasSuffix(text, "b") || strings.HasSuffix(text, "bytes")
}

func float(t reflect.Type, text string) (float64, error) {
	switch t {
	case reflect.TypeFor[units.Seconds]():
		v, err := quantity.Time(text)
		return float64(v), err
	case reflect.TypeFor[units.BitsPerSecond]():
		v, err := quantity.Rate(text)
		return float64(v), err
	case reflect.TypeFor[units.Fraction]():
		v, err := quantity.Fraction(text)
		return float64(v), err
	}
	return quantity.Number(text)
}

func integer(t reflect.Type, text string) (int, error) {
	if t == reflect.TypeFor[units.Bytes]() {
		v, err := quantity.Size(text)
		return int(v), err
	}
	return quantity.Integer(text)
}
