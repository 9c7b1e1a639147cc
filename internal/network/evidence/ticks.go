package evidence

import (
	"maps"
	"math"
	"slices"
	"strings"

	"ssmpq/internal/notice"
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

// YesOrNo reads a word for either, in any of many languages.
func YesOrNo(key string) (yes, isClear bool) { return isYes(key), isYes(key) || isNo(key) }

func isYes(key string) bool { return slices.Contains(yesWords, strings.ToLower(key)) }
func isNo(key string) bool  { return slices.Contains(noWords, strings.ToLower(key)) }

// Ticks gives nil for columns that hold IDs. It fails for those that hold only marks or ratings, if it
// cannot tell whom they stand for or which mark is a tick.
func (n Nominations) Ticks(own Column) (*Ticks, error) {
	const mostMarks = 11
	friends := n.Friends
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
	nameless := notice.Errorf("hold only %s, not IDs, and their names do not end in the IDs of %s. With a column for each person, "+
		"put that person's ID in its name; or keep those columns and the IDs, and give {{matrix}}", wording.Names(marks), wording.Quote(own.Name))
	if people == nil {
		return nil, nameless
	}
	isTick := isYes
	if !areWords {
		tick := rarerMark(counts, blanks)
		if stray := strayMark(marks, counts); tick == "" && stray != "" {
			return nil, notice.Errorf("are tick boxes, and one holds %s: correct it, or add it to {{missing}} if it means no answer", wording.Quote(stray))
		}
		if tick == "" {
			return nil, notice.Errorf("stand each for one person, and hold %s, which are ratings and not ticks. "+
				"Keep those columns, named by ID alone, and the IDs, and give {{matrix}} with {{where=weight > 0}} or the like", wording.Names(marks))
		}
		isTick = func(key string) bool { return key == tick }
	}
	// LimeSurvey's SQ001 numbers the choices, which need not be in the order of the IDs.
	if strings.Contains(friends[0].Name, "SQ0") && !n.areReturned(own, people, isTick) {
		return nil, nameless
	}
	return newTicks(people, friends, isTick), nil
}

// areReturned reports whether ticks, if the columns stand for these people, are returned far more often than by chance.
func (n Nominations) areReturned(own Column, people []string, isTick func(key string) bool) bool {
	g, ticks := newGraph(), 0
	for i, c := range n.Friends {
		for row, key := range c.Keys {
			if isTick(key) {
				g.add(n.seat(row, own.Keys[row]), n.seat(row, n.Missing.Key(people[i])))
				ticks++
			}
		}
	}
	returned := 0
	for t := range g.named {
		if g.isReturned(t) {
			returned++
		}
	}
	chance := float64(ticks) * share(ticks, len(own.Keys)*len(people))
	return float64(returned) > max(1.5*chance, chance+3*math.Sqrt(2*chance))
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

// strayMark is a rare cell among those that say yes or no; or "".
func strayMark(marks []string, counts map[string]int) (stray string) {
	words, others := 0, 0
	for _, mark := range marks {
		if isYes(mark) || isNo(mark) {
			words += counts[mark]
		} else {
			stray, others = mark, others+counts[mark]
		}
	}
	if others*10 > words || stray == "2" || stray == "3" { // those are the top of a rating
		return ""
	}
	return stray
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
