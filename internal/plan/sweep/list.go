package sweep

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"ssmpq/internal/wording"
)

// List is a flag value that holds distinct settings, in the order typed. The first Set replaces the
// default, and later ones add to it, so the flag can be repeated.
type List[T comparable] struct {
	Values []T
	kind   string
	parse  func(item string) ([]T, error)
	typed  bool
}

func numbers(fallback int) List[int] {
	return List[int]{Values: []int{fallback}, kind: "numbers", parse: parseRange}
}

// choices lists values that can each be set from a word.
func choices[T comparable, Settable interface {
	*T
	Set(string) error
}](fallback T) List[T] {
	return List[T]{Values: []T{fallback}, kind: "names", parse: func(item string) ([]T, error) {
		var choice T
		err := Settable(&choice).Set(item)
		return []T{choice}, err
	}}
}

// Set reads items separated by commas.
func (l *List[T]) Set(text string) error {
	if !l.typed {
		l.Values, l.typed = nil, true
	}
	for item := range strings.SplitSeq(text, ",") {
		values, err := l.parse(strings.TrimSpace(item))
		if err != nil {
			return err
		}
		for _, value := range values {
			if !slices.Contains(l.Values, value) {
				l.Values = append(l.Values, value)
			}
		}
		if len(l.Values) > MaxSettings {
			return errTooLong
		}
	}
	return nil
}

// String returns what Set reads.
func (l *List[T]) String() string {
	items := make([]string, len(l.Values))
	for i, value := range l.Values {
		items[i] = fmt.Sprint(value)
	}
	return strings.Join(items, ",")
}

// Type names the kind of value in a flag's help.
func (l *List[T]) Type() string { return l.kind }

var (
	errTooLong = fmt.Errorf("that is more than a sweep's limit of %s: give a step, as in 100..9000:100",
		wording.Count(MaxSettings, "setting"))

	rangePattern = regexp.MustCompile(`^(\d+)(?:\s*\.\.\s*(\d+)(?:\s*:\s*(\d+))?)?$`)
)

// parseRange reads 7, 3..10 or 10..90:20.
func parseRange(item string) ([]int, error) {
	match := rangePattern.FindStringSubmatch(item)
	if match == nil {
		return nil, errors.New("give whole numbers from 0 as a list or ranges, such as 10,90 or 3..10, or 10..90:20 for " +
			"every 20th")
	}
	var parts []int
	for _, digits := range slices.DeleteFunc(match[1:], func(part string) bool { return part == "" }) {
		n, err := strconv.Atoi(digits)
		switch {
		case err != nil || n > math.MaxInt32:
			return nil, fmt.Errorf("%s is above the limit of %s", digits, wording.Number(math.MaxInt32))
		case len(digits) > 1 && digits[0] == '0':
			return nil, errors.New("commas separate values: write a thousand as 1000, and no number with a leading 0")
		}
		parts = append(parts, n)
	}
	first, last, step := parts[0], parts[min(1, len(parts)-1)], 1
	if len(parts) == 3 {
		step = parts[2]
	}
	switch {
	case last < first || step == 0:
		return nil, errors.New("a range runs from low to high, by a step of 1 or more")
	case (last-first)/step >= MaxSettings:
		return nil, errTooLong
	}
	values := make([]int, (last-first)/step+1)
	for i := range values {
		values[i] = first + i*step
	}
	return values, nil
}
