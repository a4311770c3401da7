// Package chart places values between two axes: it chooses their ends and ticks, and draws lines and whiskers within them.
package chart

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
)

// Axis is a linear or logarithmic scale.
type Axis struct {
	Label     string
	LabelRoom vg.Length // the length at which the label wraps; 0 for the length of the axis
	Log       bool
	Min, Max  float64
	// A logarithmic axis has no place for 0. It shows such values at ZeroAt, beyond a break at BreakAt.
	// Both are 0 if every value is positive.
	ZeroAt, BreakAt float64
	negative        bool // some of the values at ZeroAt are below 0
	Whole           bool // every value is a whole number, so every tick must be
	FixedMin        bool // Min was declared, so values may lie beyond it
	FixedMax        bool // likewise for Max
}

// SetEnds fixes the ends that are not nil.
func (a *Axis) SetEnds(low, high *float64) {
	if low != nil {
		a.Min, a.FixedMin = *low, true
	}
	if high != nil {
		a.Max, a.FixedMax = *high, true
	}
}

// Side is -1 for a value that is cut off below, 1 for one cut off above, and else 0.
func (a Axis) Side(v float64) int {
	switch {
	case a.FixedMin && v < a.Min:
		return -1
	case a.FixedMax && v > a.Max:
		return 1
	}
	return 0
}

// Scale has find choose the ends that are not fixed. It passes find the fixed ends and the values between them.
func (a *Axis) Scale(values []float64, find func(shown []float64)) {
	fixed := *a
	shown := slices.DeleteFunc(values, func(v float64) bool { return a.Side(v) != 0 })
	if a.FixedMin {
		shown = append(shown, a.Min)
	}
	if a.FixedMax {
		shown = append(shown, a.Max)
	}
	if len(shown) == 0 {
		shown = []float64{1}
	}
	find(shown)
	if a.FixedMin {
		a.Min = fixed.Min
	}
	if a.FixedMax {
		a.Max = fixed.Max
	}
}

// Position returns where a value lies, from 0 at the start of the axis to 1 at its end.
func (a Axis) Position(v float64) float64 {
	if !a.Log {
		return (v - a.Min) / (a.Max - a.Min)
	}
	if v <= 0 {
		v = max(a.ZeroAt, a.Min)
	}
	return math.Log(v/a.Min) / math.Log(a.Max/a.Min)
}

// ValueAt is the inverse of Position.
func (a Axis) ValueAt(share float64) float64 {
	if a.Log {
		return a.Min * math.Pow(a.Max/a.Min, share)
	}
	return a.Min + share*(a.Max-a.Min)
}

// ScaleHorizontal chooses ends a little beyond the values. An axis of time starts at 0 if the values nearly do.
func (a *Axis) ScaleHorizontal(values []float64, overTime bool) {
	a.Whole = !overTime && !slices.ContainsFunc(values, func(v float64) bool { return v != math.Trunc(v) })
	if a.ScaleLog(values, nil) {
		return
	}
	low, high := slices.Min(values), slices.Max(values)
	if overTime && low < high/4 {
		low = 0
	}
	pad := 0.03 * (high - low)
	switch {
	case low == high:
		pad = max(math.Abs(low)/10, 1)
	case overTime && low == 0:
		a.Min, a.Max = 0, high+pad/3 // a run's last sample comes just before the tick at its end
		return
	}
	a.Min, a.Max = low-pad, high+pad
}

// ScaleVertical chooses ends that hold the values and reach, the ends of their whiskers. If no value is negative, the
// axis starts at 0, unless the values all lie far above 0 and fromZero is false.
func (a *Axis) ScaleVertical(values, reach []float64, fromZero bool) {
	if a.ScaleLog(values, reach) {
		if fromZero && a.ZeroAt == 0 {
			a.Min /= 2
		}
		return
	}
	all := slices.Concat(values, reach)
	low, high := slices.Min(all), slices.Max(all)
	if slices.Min(values) >= 0 && (fromZero || low < 0.6*high || high-low <= 1e-6*high) {
		low = 0
	}
	if fromZero || high-low <= 1e-6*math.Abs(low) {
		high = max(high, 0)
	}
	if low == high {
		high = 1
	}
	pad := 0.05 * (high - low)
	a.Min, a.Max = low-pad, high+pad
	if low == 0 {
		a.Min = 0
	}
}

// ScaleLog chooses the ends of a logarithmic axis. It reports false, and leaves the axis linear, if no logarithmic
// axis is wanted or no value is positive.
func (a *Axis) ScaleLog(values, reach []float64) bool {
	a.Log = a.Log && slices.Max(values) > 0
	if !a.Log {
		return false
	}
	positive := slices.DeleteFunc(slices.Clone(values), func(v float64) bool { return v <= 0 })
	low, high := slices.Min(positive), slices.Max(positive)
	floor := low / 3 // an interval that nearly reaches 0 must not squeeze the data
	for _, v := range reach {
		high = max(high, v)
		if v > floor {
			low = min(low, v)
		}
	}
	pad := math.Pow(max(high/low, 4), 0.04)
	a.Min, a.Max = low/pad, high*pad
	if least := slices.Min(values); least <= 0 {
		a.BreakAt, a.ZeroAt, a.negative = low/(pad*pad), low/math.Pow(pad, 4), least < 0
		a.Min = a.ZeroAt / pad
	}
	return true
}

// Ticks returns about the given number of labelled ticks, or fewer.
func (a Axis) Ticks(about int) plot.ConstantTicks {
	if !a.Log {
		return a.linearTicks(a.Min, about)
	}
	low := max(a.Min, a.BreakAt)
	decades := math.Log10(a.Max / low)
	var ticks plot.ConstantTicks
	if decades < 0.8 {
		ticks = a.linearTicks(low, min(about, 5))
	} else {
		every := int(math.Ceil(decades / float64(about+1)))
		for power := int(math.Floor(math.Log10(low))); power <= int(math.Ceil(math.Log10(a.Max))); power++ {
			for digit := 1; digit <= 9; digit++ {
				tick := plot.Tick{Value: float64(digit) * math.Pow10(power)}
				if (digit == 1 && power%every == 0) || ((digit == 2 || digit == 5) && 3*decades <= float64(about+2)) {
					tick.Label = TickText(tick.Value)
				}
				if tick.Value >= low && tick.Value <= a.Max && (digit == 1 || every == 1) {
					ticks = append(ticks, tick)
				}
			}
		}
	}
	if a.negative {
		ticks = append(ticks, plot.Tick{Value: a.ZeroAt, Label: "≤ 0"})
	} else if a.ZeroAt > 0 {
		ticks = append(ticks, plot.Tick{Value: a.ZeroAt, Label: "0"})
	}
	return ticks
}

// linearTicks steps by 1, 2 or 5 times a power of ten.
func (a Axis) linearTicks(low float64, about int) plot.ConstantTicks {
	high := a.Max
	rough := (high - low) / float64(about+1)
	if a.Whole {
		rough = max(rough, 1)
	}
	step := math.Pow10(int(math.Floor(math.Log10(rough))))
	for _, times := range []float64{1, 2, 5, 10} {
		if times*step >= rough {
			step *= times
			break
		}
	}
	var ticks plot.ConstantTicks
	first := math.Ceil(low/step - 1e-9)
	for i := range about + 2 {
		if v := (first + float64(i)) * step; v <= high+step*1e-9 {
			ticks = append(ticks, plot.Tick{Value: min(max(v, low), high), Label: TickText(v)})
		}
	}
	return ticks
}

// TickText writes a number in full unless that takes many zeros, and without the noise of binary fractions.
func TickText(v float64) string {
	v, _ = strconv.ParseFloat(strconv.FormatFloat(v, 'e', 9, 64), 64)
	if size := math.Abs(v); size == 0 {
		return "0"
	} else if size < 1e-4 || size >= 1e7 {
		return strings.NewReplacer("e-0", "e-", "e+0", "e", "e+", "e").Replace(strconv.FormatFloat(v, 'e', -1, 64))
	}
	return strconv.FormatFloat(v, 'f', -1, 64)
}
