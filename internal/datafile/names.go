package datafile

import (
	"slices"
	"strings"
	"unicode"

	"ssmpq/internal/label"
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
	waveNames   = strings.Fields("wave time timepoint term year round period semester week")
	groupNames  = strings.Fields("school sch group class classroom site cohort village network")
	traitNames  = strings.Fields("arm sex gender age grade score type label date")
	otherNames  = strings.Fields("friend friends alter nominee nomination named partner peer src dst source target from to")
)

// tiePairs name the two ends of a tie.
var tiePairs = func() [][2]string {
	var pairs [][2]string
	for pair := range strings.FieldsSeq(`src/dst src/dest src/tgt src/trg src/target source/target source/dest source/destination
		from/to ego/alter ego/friend sender/receiver sender/recipient nominator/nominee nominator/nominated chooser/chosen
		origin/destination tail/head follower/followee actor/partner respondent/friend respondent/alter respondent/nominee
		student/friend pupil/friend person/friend participant/friend user/friend v1/v2 u/v i/j`) {
		from, to, _ := strings.Cut(pair, "/")
		pairs = append(pairs, [2]string{from, to})
	}
	for _, name := range append([]string{"friend"}, personNames...) {
		pairs = append(pairs, [2]string{name + "1", name + "2"}, [2]string{name + "a", name + "b"})
	}
	return pairs
}()

// TiePairs finds each pair of columns whose names are usual for the two ends of a tie.
func TiePairs(columns []string) [][2]int {
	place := make(map[string][]int, len(columns))
	for i, name := range columns {
		place[stem(name)] = append(place[stem(name)], i)
	}
	var found [][2]int
	for _, pair := range tiePairs {
		series, numbered := strings.CutSuffix(pair[0], "1")
		if numbered && place[series+"3"] != nil || len(pair[0]) == 1 && place["k"] != nil || pair[0] == "friend1" && slices.ContainsFunc(columns, IsID) {
			continue // the labels of a matrix, R's names for any columns, or the nominations of a person
		}
		from, to := place[pair[0]], place[pair[1]]
		for _, i := range from[:min(len(from), 2)] {
			for _, j := range to[:min(len(to), 2)] {
				found = append(found, [2]int{i, j})
			}
		}
	}
	return found
}

// IsID reports whether a column's name is usual for a person's ID.
func IsID(name string) bool { return slices.Contains(personNames, stem(name)) }

// IsWeight reports whether a column's name is usual for a tie's strength.
func IsWeight(name string) bool {
	return slices.Contains(weightNames, stem(name)) && !strings.HasSuffix(strings.ToLower(name), "id")
}

// IsWave reports whether a column's name is usual for the wave of a study.
func IsWave(name string) bool { return slices.Contains(waveNames, stem(name)) }

// IsGroup reports whether a column's name is usual for a school or the like.
func IsGroup(name string) bool { return slices.Contains(groupNames, stem(name)) }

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

// strongEvidence is a pair of usual names, or a name that a flag asks for.
const strongEvidence = 100

// evidence scores a row by how much it reads like a header.
func (o Options) evidence(cells []string) int {
	score := 0
	var words []string
	for _, cell := range cells {
		if cell == "" || isNumber(cell) {
			continue
		}
		words = append(words, cell)
		if o.expects(cell) {
			score += strongEvidence
		} else if isUsualName(cell) {
			score++
		}
	}
	if len(words) > 1 && slices.ContainsFunc(TiePairs(words), func(pair [2]int) bool { return len(words[pair[0]]) > 1 }) {
		score += strongEvidence
	}
	return score
}

func (o Options) expects(name string) bool {
	return slices.ContainsFunc(o.Expect, func(pattern string) bool { return strings.Trim(pattern, "*?") != "" && Matches(pattern, name) })
}

func isNumber(cell string) bool {
	_, ok := label.Number(cell)
	return ok
}
