package solver

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Share is a part of a network's Δ-SGs, in millionths. A pointer to one is a flag value.
type Share int32

// Percent is the unit in which to write a share: 80 * Percent.
const Percent Share = 10_000

// Set reads a percentage such as "80%" or "12.5%", a fraction below one such as "0.8", or "" for
// no share. A bare "1" or "80" could mean either, and is refused.
func (s *Share) Set(text string) error {
	number, isPercent := strings.CutSuffix(strings.TrimSpace(text), "%")
	if number == "" && !isPercent {
		*s = 0
		return nil
	}
	value, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	unit := 100 * Percent
	if isPercent {
		unit = Percent
	}
	parts := math.Round(value * float64(unit))
	if inRange := parts >= 1 && parts <= float64(100*Percent); err != nil || !inRange || !isPercent && value >= 1 {
		return fmt.Errorf("%q is not a share above 0%% and at most 100%%; write it like 80%%", text)
	}
	*s = Share(parts)
	return nil
}

// String returns a percentage, or "" for zero.
func (s Share) String() string {
	if s == 0 {
		return ""
	}
	return strconv.FormatFloat(float64(s)/float64(Percent), 'f', -1, 64) + "%"
}

// Type names the kind of value in a flag's help.
func (Share) Type() string { return "share" }

// Of returns the fewest of n things that make up the share.
func (s Share) Of(n int) int { return int(s.of(int64(n))) }

func (s Share) of(n int64) int64 {
	const whole = int64(100 * Percent)
	return n/whole*int64(s) + (n%whole*int64(s)+whole-1)/whole // in two parts, so as not to overflow
}
