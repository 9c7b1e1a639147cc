package datafile

import (
	"slices"
	"strings"

	"ssmpq/internal/network/heading"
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
