// Package ledger is the record by which ssmpq knows its own objects in a user's database, and notices edits to them.
// It only writes SQL, so that the command and a client in another language keep the very same record.
//
// Each object ends its comment with a mark. The table ssmpq_ledger holds the same knowledge as data, since a backup
// loses comments, and also has each table's columns and a checksum of its rows.
package ledger

import (
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/schema"
	"ssmpq/internal/version"
)

// Entry is an object as ssmpq left it. [schema.Ledger] says what the fields mean.
type Entry struct {
	Kind        schema.Kind
	Version     int
	Description string
	Columns     []Column
	Contents    *Contents
	Basis       []Contents
}

// Column is a column as the catalog, or the ledger, has it.
type Column struct {
	Name    string `json:"name"`
	Type    string `json:"type"`
	Comment string `json:"comment"`
}

// Comment says what a column holds.
type Comment struct{ Column, Text string }

// NewEntry describes a new object that has these columns. Those that it does not declare need one of the comments.
func NewEntry(o *schema.Object, columns []column.Column, comments ...Comment) (*Entry, error) {
	texts := map[string]string{}
	for _, c := range o.Columns {
		texts[c.Name] = c.Comment
	}
	for _, comment := range comments {
		texts[comment.Column] = comment.Text
	}
	e := &Entry{Kind: o.Kind, Version: version.Schema, Description: o.Comment}
	for _, c := range columns {
		text, found := texts[c.Name]
		if !found {
			return nil, fmt.Errorf("the column %s of %s has no comment", c.Name, o.Name)
		}
		e.Columns = append(e.Columns, Column{c.Name, c.Type, text})
	}
	return e, nil
}

// mostCommented is the widest table whose every column gets its comment in the catalog. DuckDB copies a table's whole
// definition for each comment, and keeps every copy until the transaction ends: 1.2 GB for 2,000 columns.
const mostCommented = 250

// Comments is the SQL that marks the object of a full name, and comments some of its columns. In a very wide table,
// the comments of the user's own columns stand in the ledger alone.
func (e *Entry) Comments(o *schema.Object, fullName string, columns []Column) (statements []string) {
	mark := fmt.Sprintf("%s [ssmpq %d]", e.Description, e.Version)
	statements = append(statements, fmt.Sprintf("COMMENT ON %s %s IS %s", e.Kind, fullName, column.Literal(mark)))
	for _, c := range columns {
		if _, isDeclared := o.Column(c.Name); isDeclared || len(e.Columns) <= mostCommented {
			statements = append(statements,
				fmt.Sprintf("COMMENT ON COLUMN %s.%s IS %s", fullName, column.Ident(c.Name), column.Literal(c.Comment)))
		}
	}
	return statements
}

var markPattern = regexp.MustCompile(` \[ssmpq (\d+)\]$`)

// Unmark splits a stored comment into its words and the version in its mark, which is 0 if it has none.
func Unmark(comment string) (description string, schemaVersion int) {
	if mark := markPattern.FindStringSubmatch(comment); mark != nil {
		schemaVersion, _ = strconv.Atoi(mark[1])
	}
	return markPattern.ReplaceAllString(comment, ""), schemaVersion
}

// Row is an entry as a row of the table.
type Row struct {
	Name          string
	Kind          schema.Kind
	SchemaVersion int
	Description   string
	Columns       string
	Contents      string
	Basis         string
}

// Row gives the entry of a name as it is stored.
func (e *Entry) Row(name string) Row {
	row := Row{Name: name, Kind: e.Kind, SchemaVersion: e.Version, Description: e.Description, Columns: asJSON(e.Columns)}
	if e.Contents != nil {
		row.Contents = asJSON(e.Contents)
	}
	if e.Basis != nil {
		row.Basis = asJSON(e.Basis)
	}
	return row
}

// Entry reads a stored row.
func (r Row) Entry() (*Entry, error) {
	e := &Entry{Kind: r.Kind, Version: r.SchemaVersion, Description: r.Description}
	return e, errors.Join(fromJSON(r.Columns, &e.Columns), fromJSON(r.Contents, &e.Contents), fromJSON(r.Basis, &e.Basis))
}

type jsonField interface {
	[]Column | *Contents | []Contents
}

func asJSON[T jsonField](value T) string {
	text, _ := json.Marshal(value) // text and numbers cannot fail
	return string(text)
}

func fromJSON[T jsonField](text string, into *T) error {
	if text == "" {
		return nil
	}
	return json.Unmarshal([]byte(text), into)
}

// Find looks for a column in any letter case, as DuckDB does.
func Find(columns []Column, name string) (Column, bool) {
	at := slices.IndexFunc(columns, func(c Column) bool { return strings.EqualFold(c.Name, name) })
	if at < 0 {
		return Column{}, false
	}
	return columns[at], true
}

// Names lists the columns' names.
func Names(columns []Column) []string {
	names := make([]string, len(columns))
	for i, c := range columns {
		names[i] = c.Name
	}
	return names
}
