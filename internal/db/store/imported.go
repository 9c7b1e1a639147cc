package store

import (
	"cmp"
	"context"
	"database/sql"
	"fmt"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/notice"
)

// Imported is a table of the user's own, which therefore carries no mark. Its codebook is kept where any client
// can read it: labels as its columns' comments, and value labels in a second table beside it.
type Imported struct {
	duck.TableName
	Source   string // for the comments
	Codebook column.Codebook
	Notices  *notice.List // takes word of earlier labels that were kept; may be nil
}

// The comments by which the two tables are known to belong together. CREATE OR REPLACE drops a table's
// comment, so labels are never applied to a table that the user has since made anew.
const (
	importedFrom  = "Imported from "
	hasLabels     = " Its value labels are in "
	labelsComment = "The value labels of an imported table."
)

// LabelsTable is where a table's value labels go.
func LabelsTable(table duck.TableName) duck.TableName {
	table.Name += "_labels"
	return table
}

// occupant is what already has a name.
type occupant struct {
	kind    string // table, view, or "" for nothing
	comment string
}

func occupantOf(ctx context.Context, db *duck.DB, name duck.TableName) (occupant, error) {
	var found occupant
	err := db.Query(ctx, `
		SELECT kind, coalesce(comment, '') FROM (
			SELECT 'table' AS kind, database_name, schema_name, table_name AS name, comment FROM duckdb_tables()
			UNION ALL SELECT 'view', database_name, schema_name, view_name, comment FROM duckdb_views() WHERE NOT internal
		) WHERE database_name = ? AND lower(schema_name) = lower(?) AND lower(name) = lower(?)`,
		func(rows *sql.Rows) error { return rows.Scan(&found.kind, &found.comment) }, name.Catalog, name.Schema, name.Name)
	return found, err
}

// CheckImport refuses, before any long work, a name that is taken.
func CheckImport(ctx context.Context, db *duck.DB, table duck.TableName, replace bool) error {
	found, err := occupantOf(ctx, db, table)
	if err != nil || found.kind == "" {
		return err
	}
	switch described, err := (&Owners{DB: db}).Describe(ctx, table, found.comment); {
	case err != nil:
		return err
	case described.Ours:
		return notice.Errorf("%s.%s in %s is one of ssmpq's results, so nothing was changed: give another {{table}}", table.Schema, table.Name, db.Path)
	case found.kind == "view":
		return notice.Errorf("%s already has a view %s, so nothing was changed: give another {{table}}, or drop the view", db.Path, table.Name)
	case !replace:
		return notice.Errorf("%s already has a table %s, so nothing was changed: give another {{table}}, or add {{replace}}", db.Path, table.Name)
	}
	return nil
}

// Describe stores the comments and the value labels of a table that the open transaction has just made.
func (m Imported) Describe(ctx context.Context, db *duck.DB) error {
	columns, err := db.Describe(ctx, m.String())
	if err != nil {
		return err
	}
	labels, err := m.saveLabels(ctx, db, columns)
	if err != nil {
		return err
	}
	origin := importedFrom + strings.ToValidUTF8(m.Source, "?") + "."
	description := origin
	if labels > 0 {
		description += hasLabels + LabelsTable(m.TableName).Name + "."
	}
	var comments []Comment
	if len(columns) <= wideTable {
		for _, c := range columns {
			comments = append(comments, Comment{Column: c.Name, Text: cmp.Or(m.Codebook[c.Name].Label, origin)})
		}
	}
	return describeTable(ctx, db, m.TableName, description, comments)
}

// wideTable is the most columns that get their comments inside the transaction. DuckDB copies a table's
// whole definition for each comment, and keeps every copy until the end: 1.2 GB for 2,000 columns.
const wideTable = 250

// DescribeWide comments the labelled columns of a wider table, once the transaction has ended, a few at a time.
func (m Imported) DescribeWide(ctx context.Context, db *duck.DB, columns []column.Column) error {
	if len(columns) <= wideTable {
		return nil
	}
	var comments []string
	for _, c := range columns {
		if label := m.Codebook[c.Name].Label; label != "" {
			comments = append(comments, commentOn(m.TableName, Comment{Column: c.Name, Text: label}))
		}
	}
	for some := range slices.Chunk(comments, max(wideTable*wideTable/len(columns), 1)) {
		if err := db.Transaction(ctx, func() error { return db.Exec(ctx, strings.Join(some, "")) }); err != nil {
			return fmt.Errorf("the table %s is whole, but some of its columns lack their comments: %w", m.Name, err)
		}
	}
	return nil
}

func commentOn(table duck.TableName, c Comment) string {
	return fmt.Sprintf("COMMENT ON COLUMN %s.%s IS %s;\n", table, column.Ident(c.Column), column.Literal(c.Text))
}

// saveLabels also clears away the labels of an earlier import, which would otherwise look current.
func (m Imported) saveLabels(ctx context.Context, db *duck.DB, columns []column.Column) (int, error) {
	var names []string
	var values []column.ValueLabel
	for _, c := range columns {
		for _, v := range m.Codebook[c.Name].Values {
			names, values = append(names, c.Name), append(values, v)
		}
	}
	table := LabelsTable(m.TableName)
	found, err := occupantOf(ctx, db, table)
	switch {
	case err != nil:
	case found.kind == "table" && strings.HasPrefix(found.comment, labelsComment):
		err = m.clearLabels(ctx, db, found.comment)
	case found.kind != "" && len(values) > 0:
		err = notice.Errorf("the value labels would go in %s, but %s has a %s of yours by that name, so nothing was changed: give another {{table}}", table.Name, db.Path, found.kind)
	}
	if err != nil || len(values) == 0 {
		return 0, err
	}
	err = db.Create(ctx, table, len(values),
		column.Texts("column_name", func(row int) string { return names[row] }),
		column.Texts("code", func(row int) string { return values[row].Code }),
		column.Texts("label", func(row int) string { return values[row].Label }),
		column.Booleans("missing", func(row int) bool { return values[row].Missing }))
	if err != nil {
		return 0, err
	}
	comment, err := signedLabels(ctx, db, table)
	if err != nil {
		return 0, err
	}
	return len(values), describeTable(ctx, db, table, comment, []Comment{
		{Column: "column_name", Text: "The column of " + m.Name + " that holds the code."},
		{Column: "code", Text: "The value, as text. Stata's tagged missing values are .a to .z."},
		{Column: "label", Text: "What the code stands for."},
		{Column: "missing", Text: "Whether the source declares the code missing, so that its cells are NULL."},
	})
}

func describeTable(ctx context.Context, db *duck.DB, table duck.TableName, description string, comments []Comment) error {
	var statements strings.Builder
	fmt.Fprintf(&statements, "COMMENT ON TABLE %s IS %s;\n", table, column.Literal(description))
	for _, c := range comments {
		statements.WriteString(commentOn(table, c))
	}
	return db.Exec(ctx, statements.String())
}

// HasStrayLabels reports whether a table stands beside value labels that ImportedCodebook does not apply,
// since it has lost the comment that tied it to them. Its codes may have been changed since.
func HasStrayLabels(ctx context.Context, db *duck.DB, table duck.TableName) (bool, error) {
	var stray bool
	err := db.QueryRow(ctx, `
		SELECT coalesce(list(labels.column_name ORDER BY labels.column_index) = ['column_name', 'code', 'label', 'missing'], false)
		FROM duckdb_tables() t JOIN duckdb_columns() labels USING (database_name, schema_name)
		WHERE database_name = ? AND schema_name = ? AND t.table_name = ? AND lower(labels.table_name) = lower(?)
			AND NOT starts_with(coalesce(t.comment, ''), ?)`,
		table.Catalog, table.Schema, table.Name, LabelsTable(table).Name, importedFrom).Scan(&stray)
	return stray, err
}

// ImportedCodebook reads back the codebook of an imported table. Any other table has none.
func ImportedCodebook(ctx context.Context, db *duck.DB, table duck.TableName) (column.Codebook, error) {
	found, err := occupantOf(ctx, db, table)
	if err != nil || !strings.HasPrefix(found.comment, importedFrom) {
		return nil, err
	}
	book := column.Codebook{}
	err = db.Query(ctx, `SELECT column_name, comment FROM duckdb_columns()
		WHERE database_name = ? AND schema_name = ? AND table_name = ? AND NOT starts_with(comment, ?)`, func(rows *sql.Rows) error {
		var name, label string
		err := rows.Scan(&name, &label)
		book[name] = column.Coding{Label: label}
		return err
	}, table.Catalog, table.Schema, table.Name, importedFrom)
	if err != nil || !strings.Contains(found.comment, hasLabels) {
		return book, err
	}
	labels, err := occupantOf(ctx, db, LabelsTable(table))
	if err != nil || !strings.HasPrefix(labels.comment, labelsComment) {
		return book, err
	}
	query := "SELECT column_name, code, label, coalesce(missing, false) FROM " + LabelsTable(table).String() +
		" WHERE column_name || code || label IS NOT NULL ORDER BY try_cast(code AS DOUBLE), code"
	return book, db.Query(ctx, query, func(rows *sql.Rows) error {
		var name string
		var v column.ValueLabel
		err := rows.Scan(&name, &v.Code, &v.Label, &v.Missing)
		coding := book[name]
		coding.Values = append(coding.Values, v)
		book[name] = coding
		return err
	})
}
