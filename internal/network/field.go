package network

import (
	"slices"

	"ssmpq/internal/column"
	"ssmpq/internal/network/intern"
	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
	"ssmpq/internal/wording/usage"
	"ssmpq/solver"
)

// FieldSpec says where the facts of a real service are. Each part may be "".
type FieldSpec struct {
	Staff    string // a source
	Serves   string // a SQL condition over staff and roster
	Weight   string // a SQL expression over the roster
	Keep     string // a source
	Declined string // a source
	FairBy   string // a SQL expression over the roster and degree
}

// NeedsRoster reports whether some of the field is SQL over the roster.
func (s FieldSpec) NeedsRoster() bool { return s.Serves+s.Weight+s.FairBy != "" }

// Validate refuses parts that make no sense without another.
func (s FieldSpec) Validate(roster string) error {
	switch {
	case s.Serves != "" && s.Staff == "":
		return usage.Mark(notice.Errorf("{{serves}} says whom each of the staff serves, so it needs {{staff}}"))
	case s.Serves != "" && roster == "":
		return usage.Mark(notice.Errorf("{{serves}} compares the staff with the roster's columns, so it needs {{roster}}"))
	case s.Weight != "" && roster == "":
		return usage.Mark(notice.Errorf("{{weight}} is an expression on the roster's columns, so it needs {{roster}}"))
	}
	return nil
}

// Field is what those sources hold, as text and in any order. The package plan checks it against the network.
type Field struct {
	Staff    *Staff    // nil when professionals are just numbers
	Serves   []Service // nil for the default; empty if nobody is served
	Weights  []Weight  // nil without weights; someone who is not listed weighs 0
	Kept     []Contact
	Declined []Name
	FairBy   *Grouping // nil unless it is asked for
	Notices  notice.List

	// A volatile source is a table, a query or a Parquet file, which this very plan may replace, as
	// when the kept links are ssmp.assignments. The plan's record then holds its rows in place of its name.
	KeptIsVolatile, DeclinedIsVolatile bool
}

// Grouping puts people in groups.
type Grouping struct {
	Labels []string // distinct, with numbers in order before words
	Of     []int32  // by person: a place in Labels, or -1 for no group
}

// GroupBy makes a group of each value, given for each person. No answer is no group.
func GroupBy(values []string) *Grouping {
	var none label.Missing
	labels := slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(values))), none.Has)
	slices.SortFunc(labels, column.CompareCodes)
	places := make(map[string]int32, len(labels))
	for place, value := range labels {
		places[value] = int32(place) + 1
	}
	g := &Grouping{Labels: labels, Of: make([]int32, len(values))}
	for person, value := range values {
		g.Of[person] = places[value] - 1
	}
	return g
}

// Name is how another table refers to a person. Group is "" without groups.
type Name struct{ Group, ID string }

func (n Name) String() string {
	if n.Group == "" {
		return wording.Label(n.ID)
	}
	return wording.Label(n.ID) + " in " + wording.Label(n.Group)
}

// Staff is the rows of the setting staff.
type Staff struct {
	IDs     LabelType
	Grouped bool // each post names a group
	Posts   []Post
}

// Post is one of those rows, with "" for NULL.
type Post struct{ Professional, Capacity, Group string }

// Service says that each of some professionals may be linked to each of some people.
type Service struct {
	Professionals []string
	People        []Name
	Place         []string // what these people have in common, such as their school, for messages
}

// PlaceName is how a message calls those who have a value in a column: Lake, but grade 7 and sex f.
func PlaceName(columnName, value string) string {
	const shortestName = 3
	_, isNumber := label.Number(value)
	switch {
	case value == "":
		return "a blank " + columnName
	case isNumber, len(value) < shortestName:
		return columnName + " " + wording.Label(value)
	}
	return wording.Label(value)
}

// Weight is one person's priority. It is NaN for NULL.
type Weight struct {
	Person Name
	Value  float64
}

// Contact is a link that has been made.
type Contact struct {
	Professional string
	Person       Name
}

// NameOf is how another table refers to a person.
func (p *People) NameOf(person solver.Person) Name { return Name{p.Group(person), p.ID(person)} }

// Find returns the person whom a name spells.
func (p *People) Find(name Name) (solver.Person, bool) {
	id, found := FindLabel(p.ids, name.ID)
	if !found || p.pairs == nil {
		return solver.Person(id), found
	}
	group := 0
	if p.groups != nil {
		if group, found = FindLabel(p.groups, name.Group); !found {
			return 0, false
		}
	}
	person, found := slices.BinarySearch(p.pairs, pairKey(int32(group), int32(id)))
	return solver.Person(person), found
}

// FindLabel looks a label up as it stands, and failing that as a text file's would have been cleaned.
func FindLabel(d *intern.Dictionary, text string) (rank int, found bool) {
	if rank, found = d.Rank(text); found {
		return rank, true
	}
	if rank, found = d.Rank(label.Tidy(text)); found {
		return rank, true
	}
	return d.Rank(label.Clean([]string{text})[0])
}

// GroupRank is the place of a person's group among the groups in order, or 0 without groups.
func (p *People) GroupRank(person solver.Person) int {
	group, _ := p.ranks(person)
	return int(group)
}

// FindGroup returns the GroupRank of those in the group that a label spells.
func (p *People) FindGroup(text string) (rank int, found bool) { return FindLabel(p.groups, text) }

// Labels are the distinct values of a small column of IDs, ordered as people are.
type Labels struct {
	*intern.Dictionary
	SQLType string // in the result tables
}

// NewLabels cleans and orders some IDs, and gives each one's rank: -1 for no answer.
func NewLabels(t LabelType, ids []string) (Labels, []int32) {
	c := labelColumn{LabelType: t}
	var queue intern.Queue
	queue.Extend(len(ids))
	for i, id := range ids {
		queue.Text(id, i)
	}
	ranks := slices.Clone(queue.Flush(&c.table))
	resolved := resolveLabels(nil, &c)
	for i, code := range ranks {
		ranks[i] = resolved.ranks[0][code]
	}
	return Labels{resolved.Dictionary, c.resultType(resolved.Dictionary)}, ranks
}

// Column is a column of these labels, in their own type.
func (l Labels) Column(name string, rank func(row int) int32) column.Series {
	return labelSeries(name, l.SQLType, l.Dictionary, rank)
}
