package evidence

import "ssmpq/internal/network/label"

// HasStrangeStart reports whether the first row is an island: nobody names it, and it names only people
// of whom no other row knows, in a table whose other rows name each other. A row of questions is such a row.
func (n Nominations) HasStrangeStart(own Column) bool {
	const leastRows, leastCover = 6, 0.8
	if len(own.Keys) < leastRows {
		return false
	}
	first := map[string]bool{own.Keys[0]: true}
	for _, c := range n.Friends {
		first[c.Keys[0]] = true
	}
	if first[""] || len(first) <= len(n.Friends) {
		return false
	}
	others := map[string]bool{}
	for _, id := range own.Keys[1:] {
		others[id] = true
	}
	known, all := 0, 0
	for _, one := range n.named(own) {
		if one.row == 0 && others[one.named] || one.row > 0 && first[one.named] {
			return false
		}
		if one.row > 0 {
			all++
		}
		if others[one.named] {
			known++
		}
	}
	_, isNumber := label.Number(own.Keys[0])
	return !isNumber && !others[own.Keys[0]] && share(known, all) >= leastCover
}

// Separator finds a column, such as the class, within whose values the IDs are unique though they
// repeat in the table. It is zero if there is none.
func (s Setting) Separator(own Column, unused []Column) (found Column) {
	const mostUnique, leastUnique, leastRows = 0.8, 0.95, 3
	if s.uniqueness(own) > mostUnique {
		return found
	}
	fewest := len(own.Keys)/leastRows + 1
	for _, c := range unused {
		within := Column{Keys: make([]string, len(own.Keys))}
		for row, id := range own.Keys {
			within.Keys[row] = id + "\x00" + c.Keys[row]
		}
		namesPeople := likeness(c.values(), own.values()) > 0.5 // as another question does
		if levels := len(c.levels(fewest)); levels < fewest && !namesPeople && s.uniqueness(within) >= leastUnique {
			found, fewest = c, levels
		}
	}
	return found
}

// leastPeople is how many IDs must be distinct before that shows that they do not restart in each group.
const leastPeople = 10

// IsHarmlessGroup reports whether a class or a school only describes people, since no ID has two rows.
func (n Nominations) IsHarmlessGroup(own Column) bool {
	return len(own.Keys) >= leastPeople && n.uniqueness(own) == 1
}
