package evidence

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"ssmpq/internal/network/heading"
	"ssmpq/internal/network/label"
)

// Nominations is a sample of a nomination table.
type Nominations struct {
	Setting
	Friends []Column
	Missing label.Missing
	Partial bool // the table has more rows, so many of those named have theirs outside the sample
}

// reading is what the nominations make of the table if one column is the respondent.
type reading struct {
	Column
	grades map[nomination]int
	total  int
	cover  float64 // the share of the nominations that name a respondent
}

// nomination is one person named in one row.
type nomination struct {
	row   int
	named string
}

// The grades of a nomination, from the least to the most like a friendship.
const (
	namesSelf = iota - 1
	namesStranger
	namesRespondent
	sharesFriend
	isReturned = 2 * sharesFriend // which chance gives far less often
)

// named lists the nominations, with lists and tick boxes read in the light of the respondents' IDs.
func (n Nominations) named(own Column) (named []nomination) {
	ticks, _ := n.Ticks(own)
	var lists map[string][]string
	if ticks == nil {
		var cells []string
		for _, c := range n.Friends {
			cells = append(cells, c.Cells...)
		}
		lists, _ = n.Missing.SplitLists(own.Cells, cells) // a failure comes again when the table is read
	}
	for i, c := range n.Friends {
		for row, cell := range c.Cells {
			parts, isList := lists[cell]
			switch {
			case ticks != nil && slices.Contains(ticks.Ticked, cell):
				parts = ticks.People[i : i+1]
			case ticks == nil && !isList:
				parts = c.Cells[row : row+1]
			}
			for _, part := range parts {
				if key := n.Missing.Key(part); key != "" {
					named = append(named, nomination{row, key})
				}
			}
		}
	}
	return named
}

func (n Nominations) readBy(own Column) reading {
	answered := map[seat]bool{}
	for row, id := range own.Keys {
		answered[n.seat(row, id)] = true
	}
	g, ties := newGraph(), map[nomination]tie{}
	r := reading{Column: own, grades: map[nomination]int{}}
	named := n.named(own)
	for _, one := range named {
		if own.Keys[one.row] != "" && answered[n.seat(one.row, one.named)] {
			ties[one] = g.add(n.seat(one.row, own.Keys[one.row]), n.seat(one.row, one.named))
		}
	}
	for one, t := range ties {
		grade := namesRespondent
		switch {
		case t.from == t.to:
			grade = namesSelf
		case g.isReturned(t):
			grade = isReturned
		case g.overlap(t) > 0:
			grade = sharesFriend
		}
		r.grades[one] = grade
		r.total += grade
	}
	r.cover = share(len(ties), len(named))
	return r
}

// beats is a paired test: it reports whether the nominations look more like friendships under this reading
// than under the other, by more than chance would give.
func (r reading) beats(other reading) bool {
	const standardErrors = 2.5
	squares := 0
	compare := func(one nomination) {
		gain := r.grades[one] - other.grades[one]
		squares += gain * gain
	}
	for one := range r.grades {
		compare(one)
	}
	for one := range other.grades {
		if _, compared := r.grades[one]; !compared {
			compare(one)
		}
	}
	return float64(r.total-other.total) > standardErrors*math.Sqrt(float64(squares))
}

// Respondent chooses the column whose values the nominations name. Where two do, as a response's
// number and a seat's both can, it takes the one under which they look like friendships. The usual
// column, if not "", is the one that the names alone would choose.
func (n Nominations) Respondent(candidates []Column, usual string) Choice {
	leastCover, words := 0.5, n.countWords()
	if n.Partial {
		leastCover = 0.02
	}
	var plausible []Column
	var readings []reading
	var favoured reading
	for _, c := range candidates {
		// With no group column, IDs repeat in each class. A column with a handful of values is still nobody's.
		if few := max(10, words/8); c.Name != usual && !n.IsKey(c) && len(c.levels(few)) <= few {
			continue
		}
		plausible = append(plausible, c)
	}
	if len(plausible) == 1 && plausible[0].Name == usual {
		return Choice{Column: usual}
	}
	for _, c := range plausible {
		r := n.readBy(c)
		if c.Name == usual {
			favoured = r
		}
		if c.Name == usual || r.cover >= leastCover {
			readings = append(readings, r)
		}
	}
	var standing []reading
	for _, r := range readings {
		beaten := slices.ContainsFunc(readings, func(other reading) bool { return other.beats(r) })
		// A score's values can be IDs too. It has to do better than the usual column, not merely as well.
		doubtful := r.Name != usual && !n.IsKey(r.Column) && !r.beats(favoured)
		if !beaten && !doubtful {
			standing = append(standing, r)
		}
	}
	if slices.ContainsFunc(standing, func(r reading) bool { return r.Name == usual }) {
		return favoured.against(standing)
	}
	var choice Choice
	for _, r := range standing {
		if len(choice.Rivals) == 0 || !r.agrees(standing[0].Column) {
			choice.Rivals = append(choice.Rivals, r.Name)
		}
	}
	return choice.settled()
}

// countWords counts the distinct words and numbers in the friends' columns: roughly, the people named.
func (n Nominations) countWords() int {
	words := map[string]bool{}
	for _, c := range n.Friends {
		for _, key := range c.Keys {
			for word := range strings.FieldsFuncSeq(key, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }) {
				words[word] = true
			}
		}
	}
	return len(words)
}

// against keeps the usual column, unless it could be the responses' numbers and another fits as well.
func (r reading) against(standing []reading) Choice {
	choice := Choice{Rivals: []string{r.Name}}
	for _, other := range standing {
		if other.agrees(r.Column) {
			continue
		}
		if mayNumberResponses(r.Name) && (other.total > r.total || other.total == r.total && heading.IsID(other.Name)) {
			choice.Rivals = append(choice.Rivals, other.Name)
		}
	}
	return choice.settled()
}
