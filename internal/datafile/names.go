package datafile

import (
	"slices"
	"strings"
	"unicode"

	"ssmpq/internal/network/label"
)

func lettersAndDigits(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}

// Column names are compared by their stem, so that From, from_id and FromNodeId are one name.
func stem(name string) string {
	s := lettersAndDigits(name)
	for _, suffix := range []string{"id", "name", "number", "node", "vertex"} {
		if len(s) > len(suffix)+1 {
			s = strings.TrimSuffix(s, suffix)
		}
	}
	if rest, ok := strings.CutPrefix(s, "id"); ok && len(rest) > 1 {
		return rest
	}
	return s
}

var (
	personNames = strings.Fields("id participant person pupil student respondent subject child user member actor node vertex ego name pid sid uid userid record")
	weightNames = strings.Fields("weight weights wt strength rating value sign closeness valence tie")
	tallyNames  = strings.Fields("w n freq frequency count score intensity liking nominated friend friends friendship isfriend edge link")
	waveNames   = strings.Fields("wave time timepoint term year round period semester week visit occasion")
	groupNames  = strings.Fields("school sch group class classroom site cohort village network")
	traitNames  = strings.Fields("arm sex gender age grade score type label date")
	otherNames  = strings.Fields("friend friends alter nominee nomination named partner peer src dst source target from to")
)

// IsID reports whether a column's name is usual for a person's ID.
func IsID(name string) bool { return slices.Contains(personNames, stem(name)) }

// IsWeight reports whether a column's name is usual for a tie's strength.
func IsWeight(name string) bool {
	return slices.Contains(weightNames, stem(name)) && !strings.HasSuffix(strings.ToLower(name), "id")
}

// MayWeigh reports whether a zero in this column, beside the two ends, could well mean no tie.
func MayWeigh(name string) bool {
	s := lettersAndDigits(name)
	return IsWeight(name) || slices.Contains(tallyNames, s) || strings.Contains(s, "weight") || strings.Contains(s, "strength") || strings.HasSuffix(s, "rating")
}

// IsWave reports whether a column's name is usual for the wave of a study.
func IsWave(name string) bool {
	return slices.Contains(waveNames, settingName(name)) || strings.HasSuffix(stem(name), "wave")
}

// IsGroup reports whether a column's name is usual for a school or the like.
func IsGroup(name string) bool { return slices.Contains(groupNames, settingName(name)) }

func settingName(name string) string {
	s := stem(name)
	for _, suffix := range []string{"code", "no", "nr", "num"} {
		s = strings.TrimSuffix(s, suffix)
	}
	return s
}

// IsPersonsID reports whether a column's name is like student_id, which outranks one like name.
func IsPersonsID(name string) bool {
	return IsID(name) && strings.HasSuffix(lettersAndDigits(name), "id")
}

// IsPlainID reports whether a column's name says ID and little else, which outranks all others.
func IsPlainID(name string) bool {
	return slices.Contains([]string{"id", "participantid"}, lettersAndDigits(name))
}

// IsAttribute reports whether a column's name is usual for something that is no person.
func IsAttribute(name string) bool {
	return IsWeight(name) || IsWave(name) || IsGroup(name) || slices.Contains(traitNames, stem(name))
}

func isUsualName(name string) bool {
	s := strings.TrimRight(stem(name), "0123456789")
	return slices.ContainsFunc([][]string{personNames, weightNames, waveNames, groupNames, traitNames, otherNames}, func(names []string) bool { return slices.Contains(names, s) })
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
