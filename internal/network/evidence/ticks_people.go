package evidence

import (
	"slices"
	"strings"
	"unicode"

	"ssmpq/internal/network/label"
)

// peopleIn finds the ID in each column's name, as in friends___7, Friends [Ada] and Friends (choice=Ada).
// It is nil unless most names hold a respondent's, and most respondents have a column.
func peopleIn(friends []Column, own Column) (best []string) {
	spellings := map[string]string{}
	for row, key := range own.Keys {
		if key != "" {
			spellings[fold(key)] = own.Cells[row]
		}
	}
	names := make([][]rune, len(friends))
	for i, c := range friends {
		names[i] = []rune(c.Name)
	}
	head := commonRun(names, func(name []rune, i int) rune { return name[i] })
	tail := commonRun(names, func(name []rune, i int) rune { return name[len(name)-1-i] })
	// The IDs may start or end alike too, so every shorter frame is tried.
	const mostShared = 24
	most := 0
	for before := head; before >= max(head-mostShared, 0); before-- {
		for after := tail; after >= max(tail-mostShared, 0); after-- {
			if people, known := peopleWithin(names, before, after, spellings); known > most {
				best, most = people, known
			}
		}
	}
	if most*2 < len(friends) || most*2 < len(spellings) {
		return nil
	}
	return best
}

// commonRun counts the places, from one end, in which all the names agree.
func commonRun(names [][]rune, at func(name []rune, i int) rune) (run int) {
	for !slices.ContainsFunc(names, func(name []rune) bool { return run >= len(name) || at(name, run) != at(names[0], run) }) {
		run++
	}
	return run
}

func peopleWithin(names [][]rune, before, after int, spellings map[string]string) (people []string, known int) {
	for _, name := range names {
		end := len(name) - after
		if before >= end || splitsWord(name, before) || splitsWord(name, end) {
			return nil, 0
		}
		person := label.Tidy(strings.Trim(string(name[before:end]), " _.[]()"))
		if spelling, found := spellings[fold(person)]; found {
			person = spelling
			known++
		} else if label.IsDigits(person) && before > 1 && string(name[before-2:before]) == "SQ" {
			person = fold(person)
		}
		people = append(people, person)
	}
	return people, known
}

// splitsWord reports whether a cut would fall within a number, or within a word of an alphabet.
func splitsWord(name []rune, at int) bool {
	if at == 0 || at == len(name) {
		return false
	}
	a, b := name[at-1], name[at]
	return unicode.IsDigit(a) && unicode.IsDigit(b) || unicode.IsLower(a) && unicode.IsLower(b)
}

// fold undoes what REDCap and R do to an ID in a column's name: letter case, punctuation and leading zeros.
func fold(id string) string {
	return strings.TrimLeft(strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, id), "0")
}
