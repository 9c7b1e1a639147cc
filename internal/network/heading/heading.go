// Package heading judges a column by its name: whether it is usual for a person's ID, a tie's weight,
// a wave or a group. One of the last three, if no setting uses it, may change what the rows mean.
package heading

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// Letters is a name's letters and digits, in lower case.
func Letters(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}

// Stem is the part by which names are compared, so that From, from_id and FromNodeId are one name.
func Stem(name string) string {
	s := Letters(name)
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
	weightNames = strings.Fields("weight weights wt strength rating value sign closeness valence tie")
	tallyNames  = strings.Fields("w n freq frequency count score intensity liking nominated friend friends friendship isfriend edge link")
	waveNames   = strings.Fields("wave time timepoint term year round period semester week visit occasion")
	groupNames  = strings.Fields("school sch group class classroom site cohort village network")
)

// IsWeight reports whether a column's name is usual for a tie's strength.
func IsWeight(name string) bool {
	return slices.Contains(weightNames, Stem(name)) && !strings.HasSuffix(strings.ToLower(name), "id")
}

// MayWeigh reports whether a zero in this column, beside the two ends, could well mean no tie.
func MayWeigh(name string) bool {
	s := Letters(name)
	return IsWeight(name) || slices.Contains(tallyNames, s) || strings.Contains(s, "weight") || strings.Contains(s, "strength") || strings.HasSuffix(s, "rating")
}

// IsWave reports whether a column's name is usual for the wave of a study.
func IsWave(name string) bool {
	return slices.Contains(waveNames, settingName(name)) || strings.HasSuffix(Stem(name), "wave")
}

// IsGroup reports whether a column's name is usual for a school or the like.
func IsGroup(name string) bool { return slices.Contains(groupNames, settingName(name)) }

func settingName(name string) string {
	s := Stem(name)
	for _, suffix := range []string{"code", "no", "nr", "num"} {
		s = strings.TrimSuffix(s, suffix)
	}
	return s
}

var capacityNames = regexp.MustCompile(`(?i)[ck]apa|max|limit|caseload|slots`)

// MayBeCapacity reports whether a column of the staff could well hold the most links that each can have.
func MayBeCapacity(name string) bool { return capacityNames.MatchString(name) }

// IsUsualStem reports whether a stem is that of a usual ID, weight, wave or group.
func IsUsualStem(stem string) bool {
	return slices.Contains(slices.Concat(PersonStems, weightNames, waveNames, groupNames), stem)
}

var digitRun = regexp.MustCompile(`\d+`)

// InSeries reports whether two names differ only in their numbers, as friend1 and friend2 do, or friend and friend.1.
func InSeries(a, b string) bool {
	frame := func(name string) string {
		return strings.TrimRight(digitRun.ReplaceAllString(strings.ToLower(name), "#"), "#._ ")
	}
	return frame(a) == frame(b)
}
