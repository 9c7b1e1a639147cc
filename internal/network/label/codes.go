package label

import (
	"slices"
	"strconv"
	"strings"
)

// codeWords are what people and programs write for no answer, besides blank, NA and NULL.
var codeWords = strings.Split(`na,n/a,n.a.,#n/a,<na>,nan,null,#null!,\n,none,nil,nobody,no one,noone,missing,unknown,absent,refused,`+
	`don't know,dk,no answer,not applicable,.,..,.a,.b,-,--,---,–,—,?,??,#ref!,#value!,#name?,#div/0!,inf,-inf`, ",")

// IsUsualCode reports whether a cell is a word or a sign that commonly stands for no answer.
func IsUsualCode(cell string) bool {
	if cell == "" || len(cell) > len("not applicable") || IsDigits(cell[len(cell)-1:]) {
		return false
	}
	return slices.ContainsFunc(codeWords, func(word string) bool { return len(word) == len(cell) && strings.EqualFold(word, cell) })
}

// CodeNumbers lists, in order, the numbers from 0 up that surveys use for no answer: 77, 88, 97, 98, 99, 777, ….
func CodeNumbers() []int64 {
	codes := []int64{0}
	for nines := int64(99); nines < 1e10; nines = nines*10 + 9 {
		codes = append(codes, nines/9*7, nines/9*8, nines-2, nines-1, nines)
	}
	return codes
}

// IsCodeKin reports whether a number could be one of a family of codes, as 95 and 96 are beside 97, 98
// and 99, or 55 and 66 beside 77. On their own, such numbers are seldom codes.
func IsCodeKin(number int64) bool {
	digits := strconv.FormatInt(number, 10)
	if number < 55 {
		return false
	}
	lead := digits[:len(digits)-1]
	return strings.Trim(lead, "9") == "" || digits[0] >= '5' && strings.Trim(digits, digits[:1]) == ""
}

// FirstRounded is the lowest of the IDs that have lost digits, or "".
func FirstRounded(ids []string) (first string) {
	for _, id := range ids {
		if isRounded(id) && (first == "" || id < first) {
			first = id
		}
	}
	return first
}

// isRounded reports whether a long ID has been through a float, which loses its last digits:
// Excel saves twelve digits as 1.23457E+11, and no program keeps more than sixteen.
func isRounded(id string) bool {
	if len(id) < len("1.2E+11") || id[1] != '.' && id[1] != ',' {
		return false
	}
	mantissa, exponent, found := strings.Cut(strings.ToLower(id), "e+")
	shift, err := strconv.Atoi(exponent)
	return found && err == nil && (shift >= 16 || shift >= 11 && strings.Contains(id, "E") && len(mantissa)-2 < shift)
}
