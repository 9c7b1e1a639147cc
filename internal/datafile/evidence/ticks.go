package evidence

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"ssmpq/internal/network/label"
	"ssmpq/internal/wording"
)

// Ticks describes a table with a column of tick boxes for each classmate.
type Ticks struct {
	People []string // the one whom each column stands for
	Ticked []string // the cells that name that person
	Empty  []string // the other cells
}

// leastTickColumns keeps a few columns of friends, in a small class, from being taken for tick boxes.
const leastTickColumns = 4

var (
	yesWords = strings.Fields("1 true t yes y x checked selected on ✓ ✔ ☑ ○ 〇 v ja j oui sí si sì sim tak ano igen kyllä evet да ναι نعم 是 有 はい 예 네 wahr vrai")
	noWords  = append(strings.Fields("0 false f no n n/a unchecked off - ☐ × nein nee nej nei non não nie ne nem ei hayır нет όχι لا 否 無 无 いいえ 아니오 아니요 falsch faux"),
		"not selected")
)

func isYes(key string) bool { return slices.Contains(yesWords, strings.ToLower(key)) }
func isNo(key string) bool  { return slices.Contains(noWords, strings.ToLower(key)) }

// FindTicks gives nil for columns that hold IDs. It fails for those that hold only marks or ratings, if it
// cannot tell whom they stand for or which mark is a tick.
func FindTicks(own Column, friends []Column) (*Ticks, error) {
	const mostMarks = 11
	if len(friends) < leastTickColumns {
		return nil, nil
	}
	counts := map[string]int{}
	for _, c := range friends {
		for _, key := range c.Keys {
			if counts[key]++; len(counts) > mostMarks+1 {
				return nil, nil
			}
		}
	}
	blanks := counts[""]
	delete(counts, "")
	marks := slices.Sorted(maps.Keys(counts))
	areWords := !slices.ContainsFunc(marks, func(mark string) bool { return !isYes(mark) && !isNo(mark) })
	people := peopleIn(friends, own)
	if len(marks) == 0 || !areWords && (people == nil || len(marks)*2 > len(friends) || areIDs(marks, own, friends)) {
		return nil, nil
	}
	if people == nil {
		return nil, fmt.Errorf("hold only %s, not IDs, and their names do not end in the IDs of %s. With a column for each person, "+
			"put that person's ID in its name; or keep those columns and the IDs, and give --matrix", wording.Names(marks), wording.Quote(own.Name))
	}
	isTick := isYes
	if !areWords {
		tick := rarerMark(counts, blanks)
		if tick == "" {
			return nil, fmt.Errorf("stand each for one person, and hold %s, which are ratings and not ticks. "+
				"Keep those columns, named by ID alone, and the IDs, and give --matrix with --where 'weight > 0' or the like", wording.Names(marks))
		}
		isTick = func(key string) bool { return key == tick }
	}
	return newTicks(people, friends, isTick), nil
}

func newTicks(people []string, friends []Column, isTick func(key string) bool) *Ticks {
	ticked, empty := map[string]bool{}, map[string]bool{"": true}
	for _, c := range friends {
		for row, key := range c.Keys {
			if isTick(key) {
				ticked[c.Cells[row]] = true
			} else {
				empty[c.Cells[row]] = true
			}
		}
	}
	return &Ticks{people, slices.Sorted(maps.Keys(ticked)), slices.Sorted(maps.Keys(empty))}
}

// areIDs reports whether the few values are friends after all: respondents, whom no row names twice.
func areIDs(marks []string, own Column, friends []Column) bool {
	for row := range own.Keys {
		seen := map[string]bool{}
		for _, c := range friends {
			if key := c.Keys[row]; key != "" && seen[key] {
				return false
			}
			seen[c.Keys[row]] = true
		}
	}
	return slices.ContainsFunc(marks, func(mark string) bool { return slices.Contains(own.Keys, mark) })
}

// rarerMark is the tick, in words of any language: people name fewer than half of their classmates.
// It is "" if there is more than one such mark.
func rarerMark(counts map[string]int, blanks int) string {
	commonest, most := "", 0
	for mark, count := range counts {
		if count > most || count == most && mark < commonest {
			commonest, most = mark, count
		}
	}
	var ticks []string
	for mark := range counts {
		if !isNo(mark) && (mark != commonest || isYes(mark) || blanks > most) {
			ticks = append(ticks, mark)
		}
	}
	if len(ticks) != 1 {
		return ""
	}
	return ticks[0]
}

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
		// LimeSurvey's SQ001 numbers the choices, which need not be in the order of the IDs.
		if before >= 2 && string(name[before-2:before]) == "SQ" {
			return nil, 0
		}
		if spelling, found := spellings[fold(person)]; found {
			person = spelling
			known++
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
