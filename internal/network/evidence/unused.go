package evidence

import (
	"slices"

	"ssmpq/internal/network/heading"
)

// Role is what a column that no flag uses seems to be.
type Role int

// The roles that would change a network.
const (
	Separates  Role = iota // a class or a wave: the same IDs stand under several of its values
	PicksPairs             // nearly every pair has a row, and this column says which are ties
	SortsTies              // some of its values mark rows that are no friendships
	NamesMore              // it holds a further friend of the row's person
)

// Finding is a column that would change the network.
type Finding struct {
	Column string
	Role   Role
	Values []string // those that it takes; for SortsTies, those of the doubtful rows; for NamesMore, all such columns
	Keep   string   // the value of the rows most like ties, if one stands out
}

// Edges is a sample of an edge list.
type Edges struct {
	Setting
	From, To Column
}

// edgeSample is the rows that have both ends.
type edgeSample struct {
	Edges
	*graph
	rows []int
	ties []tie

	traits []map[int]string // nil until they are needed
}

func (e Edges) sample() *edgeSample {
	s := &edgeSample{Edges: e, graph: newGraph()}
	for row, from := range e.From.Keys {
		if to := e.To.Keys[row]; from != "" && to != "" && from != to {
			s.rows = append(s.rows, row)
			s.ties = append(s.ties, s.add(e.seat(row, from), e.seat(row, to)))
		}
	}
	return s
}

// Unused finds the columns that would change the network. Those that describe a person, or a friendship's
// strength or date, would not.
func (e Edges) Unused(unused []Column) (found []Finding) {
	s := e.sample()
	var separating *Finding
	best := 0.0
	for _, c := range unused {
		if strength := s.separation(c); strength > best && s.hostileValues(c) == nil {
			best, separating = strength, &Finding{Column: c.Name, Role: Separates, Values: c.levels(len(c.Keys))}
		}
	}
	if separating != nil { // until the rows are apart, no other column can be judged
		return []Finding{*separating}
	}
	if further := s.furtherFriends(unused); len(further) > 0 {
		return []Finding{{Column: further[0], Role: NamesMore, Values: further}}
	}
	for _, c := range unused {
		if finding := s.judgeKinds(c, unused); finding != nil {
			found = append(found, *finding)
		}
	}
	return found
}

// IsHarmlessGroup reports whether a class or a school only describes people, since nobody nominates in two.
func (e Edges) IsHarmlessGroup(c Column) bool {
	s := e.sample()
	return len(e.From.levels(leastPeople)) >= leastPeople && s.recurrence(c) == 0
}

// recurrence is the share of the nominators who stand under more than one of a column's values.
func (s *edgeSample) recurrence(c Column) float64 {
	return s.variation(c, func(t tie) int { return t.from })
}

func (s *edgeSample) variation(c Column, end func(tie) int) float64 {
	first, varied := map[int]string{}, map[int]bool{}
	for i, t := range s.ties {
		if value, seen := first[end(t)]; !seen {
			first[end(t)] = c.Keys[s.rows[i]]
		} else if value != c.Keys[s.rows[i]] {
			varied[end(t)] = true
		}
	}
	return share(len(varied), len(first))
}

// furtherFriends spots a nomination table that was read as an edge list, by the columns that go on from the friend's.
func (s *edgeSample) furtherFriends(unused []Column) (names []string) {
	var slots []string
	answers := 0
	if s.IsKey(s.From) {
		slots = Nominations{Setting: s.Setting, Friends: []Column{s.To}}.FurtherSlots(s.From, unused)
	}
	for _, c := range unused {
		isNext := heading.InSeries(c.Name, s.To.Name) && !heading.InSeries(c.Name, s.From.Name)
		if isNext || slices.Contains(slots, c.Name) || s.namesMore(c) {
			names, answers = append(names, c.Name), answers+c.answers()
		}
	}
	if answers == 0 {
		return nil
	}
	return names
}

// namesMore is true where each person has one row, and the
// column names the people of that table, who often name them back.
func (s *edgeSample) namesMore(c Column) bool {
	const leastRows = 6
	if len(s.rows) < leastRows || !s.IsKey(s.From) || c.agrees(s.From) || c.agrees(s.To) {
		return false
	}
	both := Nominations{Setting: s.Setting, Friends: []Column{s.To, c}}.readBy(s.From)
	answers, known, returned := 0, 0, 0
	for row, key := range c.Keys {
		grade, isKnown := both.grades[nomination{row, key}]
		if key == "" || key == s.To.Keys[row] {
			continue
		}
		answers++
		if isKnown {
			known++
		}
		if grade == isReturned {
			returned++
		}
	}
	isText := !slices.ContainsFunc(c.Keys, isNumber)
	return known >= 3 && share(known, answers) >= 0.7 && (isText || returned >= 3 && share(returned, answers) >= 0.35)
}
