package cells

import (
	"ssmpq/internal/column"
	"ssmpq/internal/network"
	"ssmpq/internal/network/label"
	"ssmpq/internal/wording"
	"ssmpq/solver"
)

// Labels spells a column of IDs or groups as a network does: raw text is cleaned, a typed value is
// kept as it is, the DOUBLE 7 is 7, and blank and NA are NULL.
func (c *Column) Labels() *Column { return c.Match(nil) }

// Match is Labels, and also finds the known label that a raw cell spells. Cleaning depends on what
// else a column holds: without this, one stray word would stop every 1001.0 from matching 1001.
func (c *Column) Match(known map[string]bool) *Column {
	if c == nil {
		return nil
	}
	cleaned := map[string]string{}
	if c.Raw {
		for i, clean := range label.Clean(c.Distinct()) {
			cleaned[c.Values[i+1]] = clean
		}
	}
	isReal := column.IsReal(c.Type)
	return c.Map(func(value string) (string, bool) {
		digits, whole := label.Whole(label.Tidy(value))
		switch {
		case (label.Missing{}).Has(value):
			return "", false
		case c.Raw && known[label.Tidy(value)]:
			return label.Tidy(value), true
		case whole && (isReal || c.Raw && known[digits]):
			return digits, true
		case c.Raw:
			return cleaned[value], true
		}
		return value, true
	})
}

// Person is an ID within a group, as labels. Group is "" without groups.
type Person struct{ Group, ID string }

// String names the person in a message.
func (p Person) String() string {
	if p.Group == "" {
		return p.ID
	}
	return p.ID + " in " + p.Group
}

// People are the columns that say whose each row is. Groups is nil without groups.
type People struct{ Groups, IDs *Column }

// PeopleIn finds the people of a table that ssmpq stored.
func PeopleIn(t *Table) People {
	return People{t.Find("group_id").Labels(), t.Find("participant_id").Labels()}
}

// PeopleOf gives each person of a network a row.
func PeopleOf(n *network.People) People {
	people := People{IDs: Texts("participant_id", n.Len(), func(p int) string { return n.ID(solver.Person(p)) })}
	people.IDs.Type = n.IDType
	if n.GroupType != "" {
		people.Groups = Texts("group_id", n.Len(), func(p int) string { return n.Group(solver.Person(p)) })
		people.Groups.Type = n.GroupType
	}
	return people
}

// Len is the number of rows.
func (p People) Len() int { return p.IDs.Len() }

// Series supplies group_id, if there are groups, and participant_id to a table.
func (p People) Series() []column.Series {
	series := []column.Series{column.Texts("participant_id", p.IDs.At).As(p.IDs.Type)}
	if p.Groups != nil {
		series = append(series, column.Texts("group_id", p.Groups.At).As(p.Groups.Type))
	}
	return series
}

// Join puts the rows of others after these, in types that hold them all.
func (p People) Join(others People) People {
	join := func(a, b *Column) *Column {
		if a == nil {
			return nil
		}
		joined := Texts(a.Name, a.Len()+b.Len(), func(row int) string {
			if row < a.Len() {
				return a.At(row)
			}
			return b.At(row - a.Len())
		})
		joined.Type = column.CommonIDType(a.Type, b.Type)
		return joined
	}
	return People{join(p.Groups, others.Groups), join(p.IDs, others.IDs)}
}

// Examples names the first few of some people in a message.
func Examples(people []Person) string {
	var names []string
	for _, person := range people[:min(len(people), 5)] {
		names = append(names, person.String())
	}
	return wording.Examples(names, len(people))
}

// At is the person in a row.
func (p People) At(row int) Person { return Person{p.Groups.At(row), p.IDs.At(row)} }

// Take keeps the given rows.
func (p People) Take(rows []int) People { return People{p.Groups.Take(rows), p.IDs.Take(rows)} }

// Match spells these people as the others do.
func (p People) Match(others ...People) People {
	groups, ids := map[string]bool{}, map[string]bool{}
	for _, other := range others {
		other.Groups.addTo(groups)
		other.IDs.addTo(ids)
	}
	return People{p.Groups.Match(groups), p.IDs.Match(ids)}
}

func (c *Column) addTo(set map[string]bool) {
	if c != nil {
		for _, value := range c.Distinct() {
			set[value] = true
		}
	}
}
