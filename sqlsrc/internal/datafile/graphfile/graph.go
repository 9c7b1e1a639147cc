// Package graphfile reads the formats in which networks are published: GraphML, Pajek and UCINET DL.
//
// Unlike a list of ties, each of them says who the people are, with or without a tie, and whether a
// tie has a direction. Every reader gives the same [Graph], whose values are text as the file spelled it.
package graphfile

import (
	"fmt"
	"slices"
	"strconv"

	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
	"ssmpq/sqlsrc/internal/datafile/expansion"
)

// The limits on a file.
const (
	MaxAttributes = 16_000
	MaxDepth      = 64 // of XML elements

	// Pajek and UCINET count people who appear nowhere else. A file may count this many, or
	// PeoplePerByte for each of its bytes if that is more.
	FreePeople    = 100_000
	PeoplePerByte = 4
)

// Source says what is being read.
type Source struct {
	Name    string
	Network string        // the one to read from a Pajek project; "" for all, if they are of the same people
	Size    int64         // on disk
	Missing label.Missing // the cells of a matrix that mean no answer
}

// Graph is a file's people and ties.
type Graph struct {
	IDs       []string // distinct
	Ties      []Tie
	OfPeople  Attributes
	OfTies    Attributes
	Relations []string    // the kinds of tie, if the file has several. OfTies then has [RelationColumn]
	Valued    bool        // a matrix holds more than zeros and ones
	NoTies    error       // why a file that describes people cannot be read as a network
	Notices   notice.List // each follows the file's name
}

// Tie joins two people, by their places in IDs.
type Tie struct {
	From, To int32
	Mutual   bool // the file declares it undirected
}

// The attributes that Pajek and UCINET give to ties.
const (
	WeightColumn   = "weight"
	RelationColumn = "relation"
)

// Attribute is a column of values, which most rows may lack.
type Attribute struct {
	Name     string
	Type     string // the SQL type that the file declares, or ""
	fallback string
	values   map[int]string
}

// At is the value of a person or a tie, or "". A nil attribute has none.
func (a *Attribute) At(row int) string {
	if a == nil {
		return ""
	}
	if value, given := a.values[row]; given {
		return value
	}
	return a.fallback
}

func (a *Attribute) set(row int, value string) { a.values[row] = label.Tidy(value) }

// Attributes are in the order in which the file names them.
type Attributes struct {
	List   []*Attribute
	byName map[string]*Attribute
}

// Find gives nil if there is no such attribute.
func (all *Attributes) Find(name string) *Attribute { return all.byName[name] }

func (all *Attributes) findOrAdd(name string) *Attribute {
	if found := all.Find(name); found != nil {
		return found
	}
	return all.add(name)
}

func (all *Attributes) add(name string) *Attribute {
	if all.byName == nil {
		all.byName = map[string]*Attribute{}
	}
	a := &Attribute{Name: name, values: map[int]string{}}
	all.List, all.byName[name] = append(all.List, a), a
	return a
}

// IsUndirected reports whether every tie holds both ways.
func (g *Graph) IsUndirected() bool {
	return len(g.Ties) > 0 && !slices.ContainsFunc(g.Ties, func(t Tie) bool { return !t.Mutual })
}

func (s Source) twoMode(why string) error {
	return fmt.Errorf("%s is a two-mode network, since %s, and ssmpq needs ties between people: project it onto its people first", s.Name, why)
}

func (s Source) failAt(line int, format string, args ...any) error {
	return notice.Errorf("%s, line %d: %s", s.Name, line, notice.Textf(format, args...))
}

// count reads the number of people that a header claims.
func (s Source) count(line int, text string) (int, error) {
	count, err := strconv.ParseUint(text, 10, 63)
	if err != nil {
		return 0, s.failAt(line, "%s should be a count: mend that line", wording.Quote(text))
	}
	if most := min(max(FreePeople, s.Size*PeoplePerByte), 1<<30); int64(count) > most {
		return 0, s.failAt(line, "it claims a count of %s, and the limit for a file of this size is %s: check that line",
			wording.Number(int64(count)), wording.Number(most))
	}
	return int(count), nil
}

// checkSize refuses a graph whose tables would dwarf its file, as a long default for many rows would.
func (g *Graph) checkSize(s Source) error {
	if count := max(len(g.OfPeople.List), len(g.OfTies.List)); count > MaxAttributes {
		return fmt.Errorf("%s has %s attributes, and the limit is %s: save only those that you need", s.Name, wording.Number(count), wording.Number(MaxAttributes))
	}
	const cellBytes = 8
	var size int64
	for _, a := range g.OfPeople.List {
		size += int64(len(g.IDs)) * int64(cellBytes+len(a.fallback))
	}
	for _, a := range g.OfTies.List {
		size += int64(len(g.Ties)) * int64(cellBytes+len(a.fallback))
	}
	for _, t := range g.Ties {
		size += int64(len(g.IDs[t.From]) + len(g.IDs[t.To]))
	}
	if size > expansion.Limit(s.Size) {
		return fmt.Errorf("%s would make tables of more than %d times its size, which is the limit: save it with fewer attributes and shorter names", s.Name, expansion.Factor)
	}
	return nil
}

// nameBy makes the people's names their IDs, unless that would lose someone or make two into one.
func (g *Graph) nameBy(names []string, otherwise string) bool {
	seen := make(map[string]bool, len(names))
	for _, name := range names {
		if name == "" {
			g.Notices.Add(notice.Warning("names-unusable", "does not name everyone, so %s", otherwise))
			return false
		}
		if seen[name] {
			g.Notices.Add(notice.Warning("names-unusable", "has more than one person called %s, so %s", wording.Quote(name), otherwise))
			return false
		}
		seen[name] = true
	}
	g.IDs = names
	return true
}

// numberPeople gives people the IDs 1 to count, or their labels if those tell them apart.
func (g *Graph) numberPeople(count int, labels map[int]string) {
	g.IDs = make([]string, count)
	for i := range g.IDs {
		g.IDs[i] = strconv.Itoa(i + 1)
	}
	names := slices.Clone(g.IDs)
	for i, name := range labels {
		if name != "" {
			names[i] = name
		}
	}
	if !g.nameBy(names, "people are known by their numbers") {
		g.OfPeople.add("label").values = labels
	}
}
