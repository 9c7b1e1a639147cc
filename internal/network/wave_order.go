package network

import (
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"ssmpq/internal/network/label"
)

var (
	numberInLabel = regexp.MustCompile(`\d+(\.\d+)?`)
	isoDate       = regexp.MustCompile(`^\d{4}-\d\d`)
	localDate     = regexp.MustCompile(`\d\d?[-/.]\d\d?[-/.]\d\d|^\d\d?[-/]\d{4}$`)
	baseline      = regexp.MustCompile(`(?i)^(pre|pre.?test|baseline|before)$`)
)

// ordered lists the waves from first to last, and says whether their labels show which is first.
// Numbers do, and ISO dates, and W1, W2, W10, and baseline; autumn and spring do not, nor does 01/02/2024.
func (s *waveSet) ordered() (waves []*waveRows, evident bool) {
	names := slices.Sorted(maps.Keys(s.byLabel))
	numbers, frames, baselines := map[string][]float64{}, map[string]bool{}, 0
	for _, name := range names {
		var frame string
		frame, numbers[name] = numbersIn(name)
		if frames[frame] = true; baseline.MatchString(name) {
			baselines++
		}
	}
	if len(frames)-baselines > 1 {
		clear(numbers)
	}
	slices.SortStableFunc(names, func(a, b string) int {
		if baseline.MatchString(a) != baseline.MatchString(b) {
			return map[bool]int{true: -1, false: 1}[baseline.MatchString(a)]
		}
		return slices.Compare(numbers[a], numbers[b])
	})
	for _, name := range names {
		waves = append(waves, s.byLabel[name])
	}
	return waves, len(frames) == 1 || baselines == 1
}

// numbersIn splits a label into its numbers and the frame around them. Labels compare by number only within one frame.
func numbersIn(name string) (frame string, numbers []float64) {
	if value, ok := label.Number(name); ok {
		return "#", []float64{value}
	} else if isoDate.MatchString(name) {
		return "date", nil // which sorts as text
	} else if localDate.MatchString(name) {
		return name, nil
	}
	for _, digits := range numberInLabel.FindAllString(name, -1) {
		value, _ := strconv.ParseFloat(digits, 64)
		numbers = append(numbers, value)
	}
	return strings.ToLower(numberInLabel.ReplaceAllString(name, "#")), numbers
}
