package evidence

import (
	"slices"

	"ssmpq/internal/network/heading"
)

// match is how well a column's values fit some known people.
type match struct {
	Column
	precision float64 // the share of its people who are known
	score     float64 // the harmonic mean of that and the share of the known people whom it has
	unique    bool
}

func (s Setting) match(c Column, known map[Person]bool) match {
	people, found := map[Person]bool{}, 0
	for row, id := range c.Keys {
		person := s.seat(row, id).Person
		if id == "" || people[person] {
			continue
		}
		people[person] = true
		if known[person] {
			found++
		}
	}
	return match{c, share(found, len(people)), share(2*found, len(people)+len(known)), s.IsKey(c)}
}

// isClearlyBetter allows for absentees, and for the people who are in one source alone.
func (m match) isClearlyBetter(other match) bool { return m.score > other.score+0.15 }

// Known chooses the column of a roster or a survey that holds the known people. The usual column, if not
// "", is the one that the names alone would choose. Any count from 1 fits people who are numbered from 1,
// so a column that may number the responses never wins by fitting as well as another.
func (s Setting) Known(candidates []Column, usual string, known map[Person]bool) Choice {
	var favoured match
	var others []match
	for _, c := range candidates {
		if m := s.match(c, known); c.Name == usual {
			favoured = m
		} else if m.precision >= 0.5 {
			others = append(others, m)
		}
	}
	slices.SortStableFunc(others, func(a, b match) int { return int(1e6 * (b.score - a.score)) })
	if usual == "" {
		others = slices.DeleteFunc(others, func(m match) bool { return !m.unique && !heading.IsID(m.Name) })
		if len(others) == 0 {
			return Choice{}
		}
		favoured, others = others[0], others[1:]
	}
	others = slices.DeleteFunc(others, func(m match) bool { return !m.rivals(favoured, len(known)) })
	if len(others) == 1 && others[0].replaces(favoured) {
		return Choice{Column: others[0].Name}
	}
	choice := Choice{Rivals: []string{favoured.Name}}
	for _, m := range others {
		choice.Rivals = append(choice.Rivals, m.Name)
	}
	return choice.settled()
}

// rivals reports whether a column could hold the IDs in place of the favoured one.
func (m match) rivals(favoured match, known int) bool {
	const leastKnown, leastPrecision = 6, 0.8
	named := heading.IsID(m.Name)
	switch {
	case m.agrees(favoured.Column):
		return false
	case !named && (known < leastKnown || len(m.Keys) < leastKnown || m.precision < leastPrecision): // a score can fit by chance
		return false
	case m.isClearlyBetter(favoured):
		return named || !m.countsRows() || favoured.score > 0
	case !m.unique && !named, !mayNumberResponses(favoured.Name):
		return false
	}
	return favoured.countsRows() && m.precision >= favoured.precision-0.3 && (m.unique || m.score >= favoured.score) ||
		!favoured.isClearlyBetter(m) && (named || !m.countsRows())
}

// replaces reports whether a rival fits so much better, or is named so much more plainly, that there is no need to ask.
func (m match) replaces(favoured match) bool {
	if !m.isClearlyBetter(favoured) {
		return heading.NamesPerson(m.Name) && favoured.countsRows() && m.precision >= 0.8
	}
	if heading.NamesPerson(m.Name) {
		return true
	}
	return m.unique && !m.countsRows() && mayNumberResponses(favoured.Name) && (favoured.countsRows() || m.score > 0.9)
}
