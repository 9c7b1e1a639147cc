package cells

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"ssmpq/internal/column"
	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
)

var thousands = regexp.MustCompile(`^-?[1-9]\d{0,2},\d{3}$`)

// IsNumeric reports whether the column's type holds numbers.
func (c *Column) IsNumeric() bool {
	return column.IsWhole(c.Type) || column.IsReal(c.Type)
}

// Answers makes blank, NA and the codes NULL, and tidies raw text. It counts the cells that held a code.
func (c *Column) Answers(missing label.Missing) (answers *Column, coded int) {
	answers = c.Map(func(value string) (string, bool) {
		if c.Raw {
			value = label.Tidy(value)
		}
		return value, !missing.Has(value)
	})
	for row := range c.Codes {
		if answers.IsNull(row) && !(label.Missing{}).Has(c.At(row)) {
			coded++
		}
	}
	return answers, coded
}

// Typed gives a column of answers the type that its values show. Raw text becomes a number, a truth
// value, a date or a timestamp if all of it is one; 007, and digits too many for a BIGINT, stay text. Integers
// become INTEGER where they fit and decimals DOUBLE, which arrive well in R.
func (c *Column) Typed() *Column {
	if !c.Raw && !column.IsWhole(c.Type) && !column.IsDecimal(c.Type) {
		return c
	}
	for _, kind := range []struct {
		sqlType string
		read    func(string) (string, bool)
	}{
		{"INTEGER", readInteger(32)}, {"BIGINT", readInteger(64)}, {"DOUBLE", readReal}, {"BOOLEAN", readBoolean},
		{"DATE", readDate}, {"TIMESTAMP", readTimestamp},
	} {
		if !slices.ContainsFunc(c.Distinct(), func(value string) bool { _, ok := kind.read(value); return !ok }) {
			typed := c.Map(kind.read)
			typed.Type, typed.Raw = kind.sqlType, false
			return typed
		}
	}
	return c
}

func readInteger(bits int) func(string) (string, bool) {
	return func(text string) (string, bool) {
		digits, _ := label.Whole(text)
		n, err := strconv.ParseInt(digits, 10, bits)
		return digits, err == nil && strconv.FormatInt(n, 10) == digits
	}
}

func readReal(text string) (string, bool) {
	digits := strings.TrimPrefix(text, "-")
	if label.IsDigits(digits) && (len(digits) > 15 || len(digits) > 1 && digits[0] == '0') {
		return "", false
	}
	value, ok := Number(text)
	return Format(value), ok
}

func readBoolean(text string) (string, bool) {
	text = strings.ToLower(text)
	return text, text == "true" || text == "false"
}

func readDate(text string) (string, bool) {
	_, err := time.Parse(time.DateOnly, text)
	return text, err == nil
}

func readTimestamp(text string) (string, bool) {
	at, ok := Moment(text)
	return at.Format(time.DateTime + ".999999"), ok
}

// Moment reads a date, with any time of day, as R, pandas and DuckDB write them. One with a zone is put in UTC.
func Moment(text string) (time.Time, bool) {
	if len(text) < len(time.DateOnly) || text[4] != '-' {
		return time.Time{}, false
	}
	text = strings.Replace(strings.TrimSuffix(text, " UTC"), "T", " ", 1)
	for _, clock := range []string{" 15:04:05", "", " 15:04"} {
		for _, zone := range []string{"", "Z07:00", "Z07", "Z0700"} {
			if at, err := time.Parse(time.DateOnly+clock+zone, text); err == nil {
				return at.UTC(), true
			}
		}
	}
	return time.Time{}, false
}

// PlainMoment spells equal moments alike, and a midnight, which is how pandas and R often write a date, as that date.
// It leaves other text as it is.
func PlainMoment(text string) string {
	if plain, ok := readTimestamp(text); ok {
		return strings.TrimSuffix(plain, " 00:00:00")
	}
	return text
}

// Number reads a finite number, with a decimal point or comma.
func Number(text string) (float64, bool) {
	value, ok := label.Number(label.Trim(text))
	return value + 0, ok && !math.IsInf(value, 0) // adding 0 turns -0 into 0
}

// IsNumber reports whether Number reads the text.
func IsNumber(text string) bool {
	_, ok := Number(text)
	return ok
}

// Format writes a number in the fewest digits that keep its value.
func Format(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }

// DoubtCommas warns when a column's commas, which are read as decimal ones, could all mark thousands.
func (c *Column) DoubtCommas() notice.List {
	withComma := slices.DeleteFunc(slices.Clone(c.Distinct()), func(value string) bool { return !strings.Contains(value, ",") })
	if len(withComma) == 0 || slices.ContainsFunc(withComma, func(value string) bool { return !thousands.MatchString(value) }) {
		return nil
	}
	return notice.List{notice.Warning("decimal-comma", "The comma in values of %s such as %s was read as a decimal comma.",
		c.Name, withComma[0]).Advise("If it marks thousands, save the file without it.")}
}

// IsMostlyNumbers finds the column that R would silently make a factor for one stray word.
func (c *Column) IsMostlyNumbers() bool {
	numbers, others := 0, 0
	for row, value := range c.Numbers() {
		if !math.IsNaN(value) {
			numbers++
		} else if !c.IsNull(row) {
			others++
		}
	}
	return others > 0 && numbers > others
}

// Numbers gives each row's number, or NaN where it has none.
func (c *Column) Numbers() []float64 { return c.Measure(Number) }

// Measure gives each row the number that read finds in its value, or NaN.
func (c *Column) Measure(read func(value string) (float64, bool)) []float64 {
	byCode := slices.Repeat([]float64{math.NaN()}, len(c.Values))
	for i, value := range c.Distinct() {
		if number, ok := read(value); ok {
			byCode[i+1] = number
		}
	}
	numbers := make([]float64, c.Len())
	for row, code := range c.Codes {
		numbers[row] = byCode[code]
	}
	return numbers
}
