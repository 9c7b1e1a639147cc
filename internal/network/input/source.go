// Package input is a user's table as the core sees it: named columns, and rows that a host delivers. The command
// delivers them from a file or a query, and the SQL functions from DuckDB's memory. Neither decides what they mean.
package input

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/network/heading"
	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
)

// Source is an open table.
type Source struct {
	Name    string // for messages
	Columns []column.Column
	Rows    Rows
	Missing label.Missing

	// The rest is what a file can show.
	Text         bool              // its cells were typed into a text file or a workbook, and so are to be cleaned
	Headless     bool              // its columns' names were made up
	Ours         bool              // ssmpq wrote it
	Unnamed      []string          // the columns whose heading is blank
	Derived      []string          // those made of the names of files and folders
	Uncalculated map[string]int    // for a column with formulas that have no stored value, the row of the first
	Index        string            // the column by which pandas keyed its rows; or ""
	Questions    map[string]string // for each column but the first of several under one heading, that heading
	Renamed      map[string]string // the column of each name that differs from an earlier one in letter case alone
}

// Names lists the columns' names.
func Names(columns []column.Column) []string {
	names := make([]string, len(columns))
	for i, c := range columns {
		names[i] = c.Name
	}
	return names
}

// Choices lists the columns for a message.
func (s *Source) Choices() string { return wording.Names(Names(s.Columns)) }

// PlaceOf finds a name, exactly if it can and else in any letter case, or gives -1.
func PlaceOf(names []string, name string) int {
	if at := slices.Index(names, name); at >= 0 {
		return at
	}
	name = label.Tidy(name)
	return slices.IndexFunc(names, func(other string) bool { return strings.EqualFold(label.Tidy(other), name) })
}

// Has reports whether there is a column of this name.
func (s *Source) Has(name string) bool { return PlaceOf(Names(s.Columns), name) >= 0 }

// Find looks for a column by any of its names, and with spaces for underscores.
func (s *Source) Find(names ...string) (column.Column, bool) {
	own := Names(s.Columns)
	for _, name := range names {
		for _, spelling := range []string{name, strings.ReplaceAll(name, "_", " ")} {
			if at := PlaceOf(own, spelling); name != "" && at >= 0 {
				return s.Columns[at], true
			}
		}
	}
	return column.Column{}, false
}

// Column finds the column that a setting names. A number is a column's place, from 1.
func (s *Source) Column(name, setting string) (column.Column, error) {
	at := PlaceOf(Names(s.Columns), cmp.Or(s.Renamed[name], name))
	if place, err := strconv.Atoi(name); at < 0 && err == nil && place <= len(s.Columns) {
		at = place - 1
	}
	if at >= 0 {
		return s.Columns[at], s.RefuseUncalculated(s.Columns[at])
	}
	var advice notice.Text
	if s.Headless {
		advice = notice.Textf(". If its first row names the columns, add {{header}}")
	}
	return column.Column{}, notice.Errorf("%s has no column %s: give %s one of %s%s",
		s.Name, wording.Quote(name), notice.Setting(setting), s.Choices(), advice)
}

// PersonColumn finds the ID in a table of one row a person: by the name given, by its usual name, or as the only
// column left.
func (s *Source) PersonColumn(name string, taken []column.Column) (column.Column, error) {
	// A config's id is for the user's own files: not for ssmpq's tables, or a query of its arms.
	if (s.Ours || s.Has("arm_order")) && !s.Has(name) && s.Has("participant_id") {
		name = "participant_id"
	}
	if name != "" {
		return s.Column(name, "id")
	}
	isNamed := func(name string) bool { return !s.isUnnamed(name) }
	for _, fits := range []func(string) bool{heading.IsPlainID, heading.IsPersonsID, heading.IsID, isNamed} {
		found := Without(s.Where(fits), taken)
		if len(found) == 1 {
			return found[0], s.RefuseUncalculated(found[0])
		}
		if len(found) > 1 {
			break
		}
	}
	return column.Column{}, notice.Errorf("cannot tell which column of %s holds each person's ID: give {{id}} one of %s",
		s.Name, s.Choices())
}

// Where lists the columns whose names pass a test.
func (s *Source) Where(holds func(name string) bool) []column.Column {
	return slices.DeleteFunc(slices.Clone(s.Columns), func(c column.Column) bool { return !holds(c.Name) })
}

// Besides lists the columns that hold single values, less some.
func (s *Source) Besides(taken ...[]column.Column) []column.Column {
	return slices.DeleteFunc(Without(s.Columns, taken...), func(c column.Column) bool { return column.IsNested(c.Type) })
}

// Without lists some columns, less others.
func Without(columns []column.Column, taken ...[]column.Column) []column.Column {
	all := slices.Concat(taken...)
	return slices.DeleteFunc(slices.Clone(columns), func(c column.Column) bool { return slices.Contains(all, c) })
}

func (s *Source) isUnnamed(name string) bool {
	return slices.Contains(s.Unnamed, name) || heading.IsUnnamed(name)
}

// RefuseUncalculated keeps a workbook's formulas that have no stored value from being read as answers.
func (s *Source) RefuseUncalculated(columns ...column.Column) error {
	for _, c := range columns {
		if row := s.Uncalculated[c.Name]; row > 0 {
			return fmt.Errorf("%s, row %d: the column %s has a formula with no stored value: "+
				"open the workbook in a spreadsheet program, and save it again", s.Name, row, wording.Quote(c.Name))
		}
	}
	return nil
}

// RefersTo reports whether a column's name stands in some SQL as a word.
func RefersTo(sql, name string) bool {
	spelled := regexp.QuoteMeta(strings.ToValidUTF8(strings.ReplaceAll(name, `"`, `""`), "?"))
	return sql != "" && regexp.MustCompile(`(?i)(^|[^\pL\pN_])`+spelled+`($|[^\pL\pN_])`).MatchString(sql)
}
