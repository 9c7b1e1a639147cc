// Package wording writes numbers and lists as people read them in messages.
package wording

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Whole lists the types of counts.
type Whole interface{ ~int | ~int32 | ~int64 }

// Number writes 1234567 as 1,234,567.
func Number[T Whole](n T) string {
	digits := strconv.FormatInt(int64(n), 10)
	for at := len(digits) - 3; at > 0 && digits[at-1] != '-'; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

// Amount writes a measure, such as a weight, to about six digits: 1,234,567 or 12.345.
func Amount(x float64) string {
	if x >= 1e15 || x < 1e-4 {
		return strconv.FormatFloat(x, 'g', 6, 64)
	}
	decimals := max(0, 5-int(math.Floor(math.Log10(x))))
	whole, fraction, _ := strings.Cut(strconv.FormatFloat(x, 'f', decimals, 64), ".")
	number, _ := strconv.ParseInt(whole, 10, 64)
	return strings.TrimSuffix(Number(number)+"."+strings.TrimRight(fraction, "0"), ".")
}

// Count writes "1 link" or "2 links". The plural of person is people.
func Count[T Whole](n T, noun string) string {
	if noun == "person" {
		return Number(n) + " " + Pick(n, noun, "people")
	}
	return Number(n) + " " + Pick(n, noun, noun+"s")
}

// Pick chooses the words that agree with a count.
func Pick[T Whole, Words any](n T, one, many Words) Words {
	if n == 1 {
		return one
	}
	return many
}

// Percent writes a share, rounded, but never as 0% or 100% unless it is exactly that.
func Percent[T Whole | ~float64](part, whole T) string {
	if part == 0 || whole == 0 {
		return "0%"
	}
	switch share := 100 * float64(part) / float64(whole); {
	case share < 1:
		return "under 1%"
	case share > 99 && part < whole:
		return "over 99%"
	default:
		return fmt.Sprintf("%.0f%%", share)
	}
}

// Examples lists the first few of total items: "a, b, c and 4 more".
func Examples(items []string, total int) string {
	const most = 5
	items = items[:min(most, len(items))]
	if total > len(items) {
		return strings.Join(items, ", ") + " and " + Number(total-len(items)) + " more"
	}
	return And(items)
}

// And lists all the items: "a, b and c".
func And(items []string) string {
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:len(items)-1], ", ") + " and " + items[len(items)-1]
}
