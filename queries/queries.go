// Package queries holds ssmpq's SQL, as commented files in a folder for each area.
//
// A file is a text/template. Users' text enters it only through {{ident .Name}} and
// {{literal .Text}}; {{table "summary"}} is the full name of an object in the plan's schema, and
// {{schema}} is that schema's name alone, for stored SQL that must outlive the file's name.
// {{beside "panel" "participant_id"}} is how a stored view reads a neighbour, given one of its columns.
// The files are part of the implementation: their names and fields may change.
package queries

import (
	"embed"
	"fmt"
	"strings"
	"text/template"

	"ssmpq/internal/column"
)

//go:embed */*.sql
var files embed.FS

// Place is the catalog and schema of a plan.
type Place struct{ Catalog, Schema string }

// Render fills in a file that refers to no plan. Its name is a path such as "store/objects.sql".
func Render(name string, data any) (string, error) { return Place{}.Render(name, data) }

// Render fills in a file for the plan in this place.
func (p Place) Render(name string, data any) (string, error) {
	return p.RenderWith(name, data, p.table)
}

func (p Place) table(name string) string { return column.Ident(p.Catalog, p.Schema, name) }

// RenderWith takes a function for {{current "summary"}}, which is that table in this release's layout.
func (p Place) RenderWith(name string, data any, current func(table string) string) (string, error) {
	source, err := files.ReadFile(name)
	if err != nil {
		return "", err
	}
	parsed, err := template.New(name).Option("missingkey=error").Funcs(template.FuncMap{
		"ident":   column.Ident,
		"literal": column.Literal,
		"list":    func(items ...string) []string { return items },
		"schema":  func() string { return column.Ident(p.Schema) },
		"beside":  p.beside,
		"table":   p.table,
		"current": current,
	}).Parse(string(source))
	if err != nil {
		return "", err
	}
	var text strings.Builder
	err = parsed.Execute(&text, data)
	return text.String(), err
}

// beside names the table bare, since ssmp.panel is ambiguous in a file called ssmp.duckdb, and names
// a column in full, so that a temporary table of the same name is an error and cannot pass for it.
func (p Place) beside(table, col string) string {
	return fmt.Sprintf("(SELECT %s, * EXCLUDE (%s) FROM %s)", column.Ident(p.Schema, table, col), column.Ident(col), column.Ident(table))
}
