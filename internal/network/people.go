package network

import (
	"context"
	"slices"
	"strconv"

	"ssmpq/internal/column"
	"ssmpq/internal/machine/parallel"
	"ssmpq/internal/network/intern"
	"ssmpq/internal/wording"
	"ssmpq/solver"
)

// People holds the IDs behind a graph's numbers.
type People struct {
	IDType    string // the SQL type of participant_id
	GroupType string // that of group_id; "" without groups

	ids, groups *intern.Dictionary
	pairs       []int64 // each person's group and ID, by rank; nil when a person's number is the ID's rank
}

// Len is the number of people.
func (p *People) Len() int {
	if p.pairs == nil {
		return p.ids.Len()
	}
	return len(p.pairs)
}

func (p *People) ranks(person solver.Person) (group, id int32) {
	if p.pairs == nil {
		return 0, int32(person)
	}
	return splitPair(p.pairs[person])
}

// ID is a person's ID, as text.
func (p *People) ID(person solver.Person) string {
	_, id := p.ranks(person)
	return p.ids.Text(int(id))
}

// Group is a person's group, as text, or "" without groups.
func (p *People) Group(person solver.Person) string {
	if p.groups == nil {
		return ""
	}
	group, _ := p.ranks(person)
	return p.groups.Text(int(group))
}

// Label names a person in a message.
func (p *People) Label(person solver.Person) string { return p.NameOf(person).String() }

// IDColumn is a column of IDs, in their own type, for the person in each row.
func (p *People) IDColumn(name string, person func(row int) solver.Person) column.Series {
	return labelSeries(name, p.IDType, p.ids, func(row int) int32 {
		_, id := p.ranks(person(row))
		return id
	})
}

// GroupColumn is group_id for the person in each row, or no column without groups.
func (p *People) GroupColumn(person func(row int) solver.Person) []column.Series {
	if p.groups == nil {
		return nil
	}
	return []column.Series{labelSeries("group_id", p.GroupType, p.groups, func(row int) int32 {
		group, _ := p.ranks(person(row))
		return group
	})}
}

func labelSeries(name, sqlType string, d *intern.Dictionary, rank func(row int) int32) column.Series {
	if len(d.Texts) == 0 && column.IsInteger(sqlType) {
		return column.Bigints(name, func(row int) int64 { return d.Numbers[rank(row)] }).As(sqlType)
	}
	return column.Texts(name, func(row int) string { return d.Text(int(rank(row))) }).As(sqlType)
}

// keys hashes everyone's group and ID.
func (p *People) keys(ctx context.Context) ([]uint64, error) {
	keys := make([]uint64, p.Len())
	return keys, parallel.Ranges(ctx, len(keys), func(from, to int) {
		var digits [20]byte
		for person := solver.Person(from); person < solver.Person(to); person++ {
			if _, id := p.ranks(person); int(id) < len(p.ids.Numbers) { // without allocating
				keys[person] = solver.Key(p.Group(person), string(strconv.AppendInt(digits[:0], p.ids.Numbers[id], 10)))
			} else {
				keys[person] = solver.Key(p.Group(person), p.ID(person))
			}
		}
	})
}

// subset keeps some people, in their order, and gives each one's new number, or -1.
func (p *People) subset(keep []bool) (People, []solver.Person) {
	kept, numbers := *p, make([]solver.Person, len(keep))
	all := !slices.Contains(keep, false)
	if !all {
		kept.pairs = []int64{}
	}
	next := solver.Person(0)
	for person := range solver.Person(len(keep)) {
		if numbers[person] = -1; keep[person] {
			numbers[person] = next
			next++
			if !all {
				kept.pairs = append(kept.pairs, pairKey(p.ranks(person)))
			}
		}
	}
	return kept, numbers
}

// pick is the values of the people whom a subset kept.
func pick(values, keep []bool) []bool {
	if values == nil {
		return nil
	}
	picked := []bool{}
	for person, value := range values {
		if keep[person] {
			picked = append(picked, value)
		}
	}
	return picked
}

// HasID reports whether someone, in any group or wave, has this ID.
func (p *People) HasID(id string) bool {
	_, found := p.ids.Rank(id)
	return found
}

// AnyText reports whether an ID or a group that is no whole number meets a test.
func (p *People) AnyText(meets func(string) bool) bool {
	return slices.ContainsFunc(p.ids.Texts, meets) || p.groups != nil && slices.ContainsFunc(p.groups.Texts, meets)
}

// Describe counts the people who meet a test, and names the first few.
func (p *People) Describe(meets func(solver.Person) bool) (count int, examples string) {
	var names []string
	for person := range solver.Person(p.Len()) {
		if meets(person) {
			if count++; count <= 5 {
				names = append(names, p.Label(person))
			}
		}
	}
	return count, wording.Examples(names, count)
}
