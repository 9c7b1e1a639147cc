// Package label treats IDs as labels, not quantities: it tidies those typed into text files, knows
// which cells mean no answer, and finds the IDs that deserve a second look.
package label

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Trim removes the spaces and invisible padding around a cell.
func Trim(cell string) string {
	if n := len(cell); n == 0 || isVisibleASCII(cell[0]) && isVisibleASCII(cell[n-1]) {
		return cell
	}
	return strings.TrimFunc(cell, isPadding)
}

func isVisibleASCII(b byte) bool { return b > ' ' && b < 0x7f }

func isPadding(r rune) bool {
	const endOfFile, zeroWidthSpace, byteOrderMark = 0x1a, 0x200b, 0xfeff
	return unicode.IsSpace(r) || r == 0 || r == endOfFile || r == zeroWidthSpace || r == byteOrderMark
}

// Tidy trims a cell, composes its accents and writes a number in the digits 0 to 9, so that text
// which reads the same compares equal.
func Tidy(cell string) string {
	cell = Trim(cell)
	if isASCII(cell) {
		return cell
	}
	return plainDigits(norm.NFC.String(cell))
}

// Clean gives the tidy form of each ID from a text file or workbook. When every answer is a whole
// number, 1001.0 and 1e+05 become plain digits. Leading zeros always stay.
func Clean(ids []string) []string { return Missing{}.Clean(ids) }

// Clean is like the function Clean, and does not take a declared code for an answer.
func (m Missing) Clean(ids []string) []string {
	cleaned := make([]string, len(ids))
	allWhole := true
	for i, id := range ids {
		cleaned[i] = Tidy(id)
		if allWhole && !m.Has(cleaned[i]) && !IsUsualCode(cleaned[i]) {
			_, allWhole = Whole(cleaned[i])
		}
	}
	if allWhole {
		for i, id := range cleaned {
			if digits, ok := Whole(id); ok {
				cleaned[i] = digits
			}
		}
	}
	narrowTwins(cleaned)
	return cleaned
}

// maxExponent keeps a short cell from expanding into a huge one.
const maxExponent = 40

// Whole gives the digits of a whole number as software writes one: 12, 007, 12.0, 12,0 or 1.2e+01.
// No float is involved, so nothing is rounded. 1E5, which is more often a class than a number, is not one.
func Whole(text string) (string, bool) {
	unsigned := strings.TrimPrefix(text, "-")
	sign := text[:len(text)-len(unsigned)]
	if IsDigits(unsigned) {
		return text, true
	}
	mantissa, shift, ok := splitExponent(unsigned)
	whole, fraction, hasPoint := strings.Cut(mantissa, ".")
	if before, after, _ := strings.Cut(mantissa, ","); !hasPoint && after != "" && (len(after) < 3 || shift != 0) {
		whole, fraction = before, after // 1,000 could be a thousand
	}
	if !ok || !IsDigits(whole) || !IsDigits(fraction+"0") || len(whole) > 1 && whole[0] == '0' {
		return "", false
	}
	fraction += strings.Repeat("0", max(shift-len(fraction), 0))
	if strings.Trim(fraction[shift:], "0") != "" {
		return "", false
	}
	if digits := strings.TrimLeft(whole+fraction[:shift], "0"); digits != "" {
		return sign + digits, true
	}
	return "0", true
}

func splitExponent(text string) (mantissa string, shift int, ok bool) {
	at := strings.IndexAny(text, "eE")
	if at < 0 {
		return text, 0, true
	}
	mantissa = text[:at]
	exponent, signed := strings.CutPrefix(text[at+1:], "+")
	shift, err := strconv.Atoi(exponent)
	if err != nil || !IsDigits(exponent) || shift > maxExponent || !signed && !strings.Contains(mantissa, ".") {
		return "", 0, false
	}
	return mantissa, shift, true
}

// IsDigits reports whether text is one or more of the digits 0 to 9.
func IsDigits(text string) bool {
	for i := range len(text) {
		if !isDigit(text[i]) {
			return false
		}
	}
	return text != ""
}

// Number reads a decimal number, with a point or a comma. NaN, Inf and 0x10 are not numbers.
func Number(text string) (float64, bool) {
	if text == "" || strings.Trim(text, "0123456789+-.,eE") != "" {
		return 0, false
	}
	value, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	return value, err == nil
}

var thousands = regexp.MustCompile(`^-?[1-9]\d{0,2}(,\d{3})+$`)

// MayMarkThousands reports whether a number's commas stand where marks of thousands would.
func MayMarkThousands(text string) bool { return thousands.MatchString(text) }
