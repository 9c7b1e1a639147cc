package datafile

import (
	"slices"
	"strings"

	"ssmpq/internal/network/heading"
	"ssmpq/internal/network/label"
)

var (
	traitNames = strings.Fields("arm sex gender age grade score type label date")
	otherNames = strings.Fields("friend friends alter nominee nomination named partner peer src dst source target from to")
)

// IsAttribute reports whether a column's name is usual for something that is no person.
func IsAttribute(name string) bool {
	return heading.IsWeight(name) || heading.IsWave(name) || heading.IsGroup(name) || slices.Contains(traitNames, heading.Stem(name))
}

func isUsualName(name string) bool {
	s := strings.TrimRight(heading.Stem(name), "0123456789")
	return heading.IsUsualStem(s) || slices.Contains(slices.Concat(traitNames, otherNames), s)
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
