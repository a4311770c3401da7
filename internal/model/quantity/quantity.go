// Package quantity reads times, rates, sizes and fractions as people type them.
// A prefix shifts the decimal point, so 35ms and 0.035s are the same float.
package quantity

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/westbench/westbench/netsim/units"
)

// Time reads a time such as 35ms, 0.035 s or 35000µs. Only 0 may lack a unit.
func Time(text string) (units.Seconds, error) {
	n, unit, err := split(text, `a time such as "35ms" or "60s"`)
	if err != nil {
		return 0, err
	}
	shift, factor := 0, 1.0
	switch strings.ToLower(unit) {
	case "s", "sec", "secs", "second", "seconds":
	case "ms", "msec", "msecs", "millisecond", "milliseconds":
		shift = -3
	case "us", "µs", "μs", "usec", "µsec", "μsec", "microsecond", "microseconds":
		shift = -6
	case "ns", "nsec", "nanosecond", "nanoseconds":
		shift = -9
	case "min", "mins", "minute", "minutes":
		factor = 60
	case "h", "hr", "hour", "hours":
		factor = 3600
	case "":
		if !n.isZero() {
			return 0, fmt.Errorf(`%s has no unit; write "%[1]ss" or "%[1]sms"`, n.text)
		}
	case "m":
		return 0, fmt.Errorf(`%q is ambiguous; write "%smin" or "%[2]sms"`, text, n.text)
	default:
		return 0, fmt.Errorf("%q is not a time; use s, ms, us, ns, min or h", text)
	}
	v, err := n.scaled(shift, factor)
	return units.Seconds(v), err
}

// Rate reads a rate such as 2Mbps, 2 Mb/s, 2Mbit/s or 2Mb. Only 0 may lack a unit.
func Rate(text string) (units.BitsPerSecond, error) {
	n, unit, err := split(text, `a rate such as "2Mbps"`)
	if err != nil {
		return 0, err
	}
	if unit == "" {
		if n.isZero() {
			return 0, nil
		}
		return 0, fmt.Errorf(`%s has no unit; write "%[1]sMbps", "%[1]skbps" or "%[1]sbps"`, n.text)
	}
	power, rest := prefix(unit)
	base := rest
	for _, perSecond := range []string{"/s", "/sec", "/second", "ps"} {
		if cut := len(rest) - len(perSecond); cut > 0 && strings.EqualFold(rest[cut:], perSecond) {
			base = rest[:cut]
		}
	}
	switch lower := strings.ToLower(base); {
	case base == "b", lower == "bit", lower == "bits":
		v, err := n.scaled(3*power, 1)
		return units.BitsPerSecond(v), err
	case base == "B", lower == "byte", lower == "bytes":
		bits, _ := n.scaled(0, 8)
		return 0, fmt.Errorf(`%q could mean bits or bytes; write "%s%sbps" for bits, or "%g%[3]sbps" for bytes`,
			text, n.text, prefixes[power], bits)
	}
	return 0, fmt.Errorf("%q is not a rate; use bps, kbps, Mbps or Gbps", text)
}

// Size reads a number of bytes such as 1460, 10kB, 3.2MB or 64KiB.
func Size(text string) (units.Bytes, error) {
	n, unit, err := split(text, `a size such as 1460 or "10kB"`)
	if err != nil {
		return 0, err
	}
	power, base := prefix(unit)
	shift, factor := 3*power, 1.0
	switch lower := strings.ToLower(base); {
	case unit == "KB":
		return 0, fmt.Errorf(`%q is ambiguous; write "%skB" for thousands of bytes, or "%[2]sKiB" for 1024s`, text, n.text)
	case unit == "", base == "B", lower == "byte", lower == "bytes":
	case power > 0 && base == "iB":
		shift, factor = 0, math.Ldexp(1, 10*power)
	case base == "b":
		return 0, fmt.Errorf(`%q could mean bits or bytes; write "%s%sB" for bytes`, text, n.text, prefixes[power])
	default:
		return 0, fmt.Errorf("%q is not a size; use B, kB, MB, GB, KiB, MiB or GiB", text)
	}
	v, err := n.scaled(shift, factor)
	if err != nil {
		return 0, err
	}
	bytes, err := whole(v, text)
	return units.Bytes(bytes), err
}

// Fraction reads a number or a percentage. It leaves the bounds to the caller.
func Fraction(text string) (units.Fraction, error) {
	const want = `a fraction such as 0.01 or "1%"`
	n, unit, err := split(text, want)
	if err != nil {
		return 0, err
	}
	shift := 0
	switch unit {
	case "":
	case "%":
		shift = -2
	default:
		return 0, fmt.Errorf("%q is not %s", text, want)
	}
	v, err := n.scaled(shift, 1)
	return units.Fraction(v), err
}

// Number reads a finite decimal number without a unit.
func Number(text string) (float64, error) {
	n, unit, err := split(text, "a number")
	if err != nil {
		return 0, err
	}
	if unit != "" {
		return 0, fmt.Errorf("%q is not a plain number; leave out %q", text, unit)
	}
	return n.scaled(0, 1)
}

// Integer reads a whole number; 20.0 and 1e3 count as such.
func Integer(text string) (int, error) {
	if i, err := strconv.Atoi(text); err == nil {
		return i, nil
	}
	v, err := Number(text)
	if err != nil {
		return 0, err
	}
	return whole(v, text)
}

func whole(v float64, text string) (int, error) {
	switch {
	case math.Abs(v) > min(1<<53, math.MaxInt):
		return 0, fmt.Errorf("%s is too large", text)
	case v != math.Trunc(v):
		return 0, fmt.Errorf("%s is not a whole number", text)
	}
	return int(v), nil
}

var prefixes = [...]string{"", "k", "M", "G", "T"}

// prefix takes a power of 1000 off a unit. Nobody means millibits, so case does not matter.
func prefix(unit string) (power int, rest string) {
	for power = 1; power < len(prefixes) && unit != ""; power++ {
		if strings.EqualFold(unit[:1], prefixes[power]) {
			return power, unit[1:]
		}
	}
	return 0, unit
}

// decimal is a number that has not been rounded yet.
type decimal struct {
	text     string
	digits   string
	exponent int
}

func (d decimal) isZero() bool { return !strings.ContainsAny(d.digits, "123456789") }

func (d decimal) scaled(shift int, factor float64) (float64, error) {
	if d.isZero() {
		return 0, nil
	}
	v, err := strconv.ParseFloat(d.digits+"e"+strconv.Itoa(d.exponent+shift), 64)
	v *= factor
	if err != nil || math.IsInf(v, 0) {
		return 0, fmt.Errorf("%s is too large", d.text)
	}
	return v, nil
}

// longest keeps messages short. CUE's own arithmetic gives 34 digits.
const longest = 100

// split parts text into its number and its unit, which loses any spaces.
func split(text, want string) (d decimal, unit string, err error) {
	if len(text) > longest {
		return d, "", errors.New("the value is too long for " + want)
	}
	s := strings.Replace(strings.TrimSpace(text), "−", "-", 1)
	start := skipSign(s, 0)
	end := skipDigits(s, start)
	if end < len(s) && s[end] == '.' {
		end = skipDigits(s, end+1)
	}
	d.digits = s[:end]
	if s[start:end] == "" || s[start:end] == "." {
		return d, "", fmt.Errorf("%q is not %s", text, want)
	}
	if end < len(s) && (s[end] == 'e' || s[end] == 'E') {
		first := skipSign(s, end+1)
		if last := skipDigits(s, first); last > first {
			exponent, _ := strconv.ParseInt(s[end+1:last], 10, 16) // saturates, far beyond a float's range
			d.exponent, end = int(exponent), last
		}
	}
	d.text, unit = s[:end], strings.Map(dropSpace, s[end:])
	switch {
	case strings.HasPrefix(unit, ","):
		return d, "", fmt.Errorf("the comma in %q is ambiguous; write %q or %q",
			text, strings.ReplaceAll(s, ",", ""), strings.Replace(s, ",", ".", 1))
	case skipDigits(unit, 0) > 0:
		return d, "", fmt.Errorf("%q has a space among its digits; write %q", text, d.text+unit)
	}
	return d, unit, nil
}

func dropSpace(r rune) rune {
	if unicode.IsSpace(r) {
		return -1
	}
	return r
}

func skipSign(s string, i int) int {
	if i < len(s) && (s[i] == '+' || s[i] == '-') {
		return i + 1
	}
	return i
}

func skipDigits(s string, i int) int {
	for i < len(s) && '0' <= s[i] && s[i] <= '9' {
		i++
	}
	return i
}
