package datafile

import (
	"slices"
	"strings"

	"ssmpq/internal/network/heading"
	"ssmpq/internal/network/label"
)

var (
	personNames = strings.Fields("id participant person pupil student respondent subject child user member actor node vertex ego name pid sid uid userid record")
	traitNames  = strings.Fields("arm sex gender age grade score type label date")
	otherNames  = strings.Fields("friend friends alter nominee nomination named partner peer src dst source target from to")
)

// IsID reports whether a column's name is usual for a person's ID.
func IsID(name string) bool { return slices.Contains(personNames, heading.Stem(name)) }

// IsPersonsID reports whether a column's name is like student_id, which outranks one like name.
func IsPersonsID(name string) bool {
	return IsID(name) && strings.HasSuffix(heading.Letters(name), "id")
}

// NamesPerson reports whether a column's name, like student_id and unlike id or record_id, says whose ID it is.
func NamesPerson(name string) bool {
	return IsID(name) && !slices.Contains([]string{"id", "record", "respondent", "uid"}, heading.Stem(name))
}

// IsPlainID reports whether a column's name says ID and little else, which outranks all others.
func IsPlainID(name string) bool {
	return slices.Contains([]string{"id", "participantid"}, heading.Letters(name))
}

// IsAttribute reports whether a column's name is usual for something that is no person.
func IsAttribute(name string) bool {
	return heading.IsWeight(name) || heading.IsWave(name) || heading.IsGroup(name) || slices.Contains(traitNames, heading.Stem(name))
}

func isUsualName(name string) bool {
	s := strings.TrimRight(heading.Stem(name), "0123456789")
	return heading.IsSettingStem(s) || slices.Contains(slices.Concat(personNames, traitNames, otherNames), s)
}

// Matches compares a column's name, in any letter case, with a pattern in which * stands for
// any text and ? for one character.
func Matches(pattern, name string) bool {
	p, n := []rune(strings.ToLower(label.Tidy(pattern))), []rune(strings.ToLower(label.Tidy(name)))
	i, j, star, resume := 0, 0, -1, 0
	for j < len(n) {
		switch {
		case i < len(p) && p[i] == '*':
			star, resume, i = i, j, i+1
		case i < len(p) && (p[i] == '?' || p[i] == n[j]):
			i, j = i+1, j+1
		case star >= 0:
			resume++
			i, j = star+1, resume
		default:
			return false
		}
	}
	return strings.Trim(string(p[i:]), "*") == ""
}
