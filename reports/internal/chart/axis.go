package chart

import (
	"math"
	"strconv"
	"strings"

	"github.com/mattn/go-runewidth"
	"gonum.org/v1/plot"
)

// span is the range of the finite values seen so far.
type span struct {
	low, high  float64
	seen       bool
	fractional bool
}

func (s *span) include(values ...float64) {
	for _, v := range values {
		if !finite(v) {
			continue
		}
		if !s.seen {
			s.low, s.high, s.seen = v, v, true
		}
		s.low, s.high = min(s.low, v), max(s.high, v)
		s.fractional = s.fractional || v != math.Trunc(v)
	}
}

func finite(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }

// usualSteps is about how many steps an axis of full length has.
const usualSteps = 4.5

// scale gives an axis round ticks that cover the span. Whole numbers get whole ticks.
func (s span) scale(axis *plot.Axis, steps float64, suffix string) {
	if s.high-s.low <= 1e-9*math.Abs(s.high) {
		s.high += max(1, math.Abs(s.high)/1e3)
	}
	step := roundStep((s.high - s.low) / steps)
	if !s.fractional {
		step = max(step, 1)
	}
	decimals := max(0, -int(math.Floor(math.Log10(step)+1e-9)))
	first, last := math.Floor(s.low/step+1e-9), math.Ceil(s.high/step-1e-9)
	var ticks plot.ConstantTicks
	for i := first; i <= last; i++ {
		ticks = append(ticks, plot.Tick{Value: i * step, Label: trueMinus(tickLabel(i*step, step, decimals)) + suffix})
	}
	axis.Min, axis.Max, axis.Tick.Marker = first*step, last*step, ticks
}

// roundStep is 1, 2 or 5 times a power of ten, and not much less than rough.
func roundStep(rough float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(rough)))
	for _, factor := range []float64{1, 2, 5} {
		if factor*power >= 0.8*rough {
			return factor * power
		}
	}
	return 10 * power
}

func tickLabel(value, step float64, decimals int) string {
	switch {
	case value == 0:
		return "0"
	case step >= 1e6:
		return strconv.FormatFloat(value/1e6, 'g', -1, 64) + "M"
	case step >= 1e3:
		return strconv.FormatFloat(value/1e3, 'g', -1, 64) + "k"
	}
	return strconv.FormatFloat(value, 'f', decimals, 64)
}

func trueMinus(number string) string { return strings.Replace(number, "-", "−", 1) }

// About this many letters, or short labels, fit along a chart.
const lettersAcross, labelsAcross = 48, 12

// wholeLabels is how many of these names fit along a chart uncut.
func wholeLabels(names []string) int {
	longest := 0
	for _, name := range names {
		longest = max(longest, runewidth.StringWidth(name))
	}
	return min(labelsAcross, max(2, lettersAcross/(longest+1)))
}

// nameTicks labels the places 0, 1, 2… of an axis, skipping some when there are too many to read.
func nameTicks(axis *plot.Axis, names []string, mostLabels int) plot.ConstantTicks {
	every := (len(names) + mostLabels - 1) / mostLabels
	var ticks plot.ConstantTicks
	for i := 0; i < len(names); i += every {
		ticks = append(ticks, plot.Tick{Value: float64(i), Label: label(names[i], lettersAcross*every/len(names))})
	}
	axis.Min, axis.Max, axis.Tick.Marker = -0.5, float64(len(names))-0.5, ticks
	return ticks
}
