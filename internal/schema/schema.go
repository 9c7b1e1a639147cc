// Package schema declares each table, view and macro that ssmpq stores, once. The SQL that creates them, their
// comments, the upgrade of an older layout and the reference in docs/tables.md all come from here. It links no DuckDB.
//
// A step gives its result as a [Table], made by [Object.Fill] from columns or by [Rows] from structs.
package schema

import (
	"slices"
	"strings"
)

// Kind is a kind of object, as DROP and COMMENT ON name it.
type Kind string

// The kinds.
const (
	TableKind Kind = "TABLE"
	ViewKind  Kind = "VIEW"
	MacroKind Kind = "MACRO TABLE"
)

// Part is the objects that one command makes, and that go stale together.
type Part int

// The parts. Each is made from those before it, but for Apart.
const (
	OfAllocation Part = iota
	OfPlan
	OfPanel
	OfModels
	Apart // rests on no other table
)

// Object is the declaration of a table, view or macro.
type Object struct {
	Name    string
	Kind    Kind
	Part    Part
	Since   int    // the schema_version that added it; 0 if the first had it
	Grows   bool   // rows are only ever added to it, and it is never replaced
	Query   string // the file in queries that creates it; "" if Go fills it
	Comment string
	Columns []Column // an object with a Query may have more, from the user's survey
}

var declared []*Object

func declare(o Object) *Object {
	declared = append(declared, &o)
	return &o
}

// All lists the objects of some parts or, given none, of them all. Each comes after those that it reads.
func All(parts ...Part) []*Object {
	objects := slices.DeleteFunc(slices.Clone(declared), func(o *Object) bool {
		return parts != nil && !slices.Contains(parts, o.Part)
	})
	slices.SortStableFunc(objects, func(a, b *Object) int { return int(a.Part - b.Part) })
	return objects
}

// Names lists the tables and views that are replaced when these parts are.
func Names(parts ...Part) (names []string) {
	for _, o := range All(parts...) {
		if !o.Grows && o.Kind != MacroKind {
			names = append(names, o.Name)
		}
	}
	return names
}

// Find gives the object of a name, or nil.
func Find(name string) *Object {
	at := slices.IndexFunc(declared, func(o *Object) bool { return strings.EqualFold(o.Name, name) })
	if at < 0 {
		return nil
	}
	return declared[at]
}

// Column gives the column of a name.
func (o *Object) Column(name string) (c Column, found bool) {
	at := slices.IndexFunc(o.Columns, func(c Column) bool { return c.Name == name })
	if at < 0 {
		return Column{}, false
	}
	return o.Columns[at], true
}
