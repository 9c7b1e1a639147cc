package store

import (
	"context"
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
)

// LedgerName is the table in which a schema's own objects are listed.
const LedgerName = "ssmpq_ledger"

// entry is an object as ssmpq left it. queries/store/ssmpq_ledger.sql says what the fields mean.
type entry struct {
	kind        string
	version     int
	description string
	columns     []storedColumn
	contents    *contents
	basis       []contents
}

// contents sums up the rows of a table, in some of its columns.
type contents struct {
	Table   string   `json:"table"`
	Columns []string `json:"columns"`
	Rows    int64    `json:"rows"`
	// Checksum is from DuckDB's hash, which a later DuckDB may change. Probe is that hash of some
	// constants, and so tells whether two checksums can be compared.
	Checksum string `json:"checksum"`
	Probe    string `json:"probe"`
	// Counted marks a table of release 0.1.0, of which only its counts can tell.
	Counted bool `json:"counted,omitempty"`
}

func isLedger(o object) bool {
	return o.kind == "TABLE" && !slices.ContainsFunc(strings.Fields("name kind schema_version description columns contents basis"),
		func(name string) bool { return !o.has(name) })
}

func (s *Store) readLedger(ctx context.Context) (map[string]*entry, error) {
	ledger := map[string]*entry{}
	query := "SELECT name, kind, schema_version, description, columns, coalesce(contents, 'null'), coalesce(basis, 'null') FROM " + s.Table(LedgerName).String()
	err := s.DB.Query(ctx, query, func(rows *sql.Rows) error {
		var name string
		var columns, sum, basis []byte
		e := new(entry)
		if err := rows.Scan(&name, &e.kind, &e.version, &e.description, &columns, &sum, &basis); err != nil {
			return err
		}
		ledger[name] = e
		return errors.Join(json.Unmarshal(columns, &e.columns), json.Unmarshal(sum, &e.contents), json.Unmarshal(basis, &e.basis))
	})
	if err != nil && ctx.Err() == nil {
		err = fmt.Errorf("cannot read %s.%s in %s (%s): if it was edited, drop it, and every table will be kept as if you had edited that too",
			s.Schema, LedgerName, s.DB.Path, duck.Cause(err))
	}
	return ledger, err
}

// writeLedger ends a change. It signs the tables that the change wrote, and keeps the other entries.
func (c *Change) writeLedger(ctx context.Context) error {
	if len(c.ledger) == 0 {
		return nil
	}
	if err := c.Define(ctx, "store/"+LedgerName+".sql", nil); err != nil {
		return err
	}
	for _, name := range c.unsigned {
		e := c.ledger[name]
		if e == nil || e.kind != "TABLE" {
			continue
		}
		sum, err := c.sum(ctx, name, columnNames(e.columns))
		if err != nil {
			return err
		}
		e.contents = &sum
	}
	names := slices.Sorted(maps.Keys(c.ledger))
	text := func(name string, value func(*entry) string) column.Series {
		return column.Texts(name, func(row int) string { return value(c.ledger[names[row]]) })
	}
	optional := func(name string, value func(*entry) string) column.Series {
		return text(name, value).NullWhere(func(row int) bool { return value(c.ledger[names[row]]) == "null" })
	}
	return c.Append(ctx, LedgerName, len(names),
		column.Texts("name", func(row int) string { return names[row] }),
		text("kind", func(e *entry) string { return e.kind }),
		column.Integers("schema_version", func(row int) int32 { return int32(c.ledger[names[row]].version) }),
		text("description", func(e *entry) string { return e.description }),
		text("columns", func(e *entry) string { return asJSON(e.columns) }),
		optional("contents", func(e *entry) string { return asJSON(e.contents) }),
		optional("basis", func(e *entry) string { return asJSON(e.basis) }),
	)
}

func asJSON[T []storedColumn | *contents | []contents](value T) string {
	text, _ := json.Marshal(value) // text and numbers cannot fail
	return string(text)
}

func columnNames(columns []storedColumn) []string {
	names := make([]string, len(columns))
	for i, c := range columns {
		names[i] = c.Name
	}
	return names
}

// sum reads a table once. Its checksum ignores the order of rows, and when a plan was made, so
// that the same command always writes the same ledger.
func (s *Store) sum(ctx context.Context, table string, columns []string) (contents, error) {
	hashed := []string{"0"}
	for _, name := range columns {
		if name != "created_at" {
			hashed = append(hashed, column.Ident(name))
		}
	}
	const probe = "hash(1, 2::BIGINT, 0.5::DOUBLE, true, NULL, 'a text of more than twelve bytes', 'short')"
	sum := contents{Table: table, Columns: columns}
	query := fmt.Sprintf("SELECT count(*), coalesce(bit_xor(hash(%s)), 0)::VARCHAR, %s::VARCHAR FROM %s", strings.Join(hashed, ", "), probe, s.Table(table))
	return sum, s.DB.QueryRow(ctx, query).Scan(&sum.Rows, &sum.Checksum, &sum.Probe)
}

// restoreComments gives back what a backup lost.
func (c *Change) restoreComments(ctx context.Context) (err error) {
	if err := c.listMacros(ctx); err != nil {
		return err
	}
	var statements strings.Builder
	for _, objects := range []map[string]object{c.objects, c.macros} {
		for name, o := range objects {
			if !o.unmarked {
				continue
			}
			e := c.ledger[name]
			lost := slices.DeleteFunc(slices.Clone(e.columns), func(written storedColumn) bool {
				now, found := findColumn(o.columns, written.Name)
				return !found || now.Comment != ""
			})
			statements.WriteString(c.commentStatements(name, e, lost))
		}
	}
	if statements.Len() == 0 {
		return nil
	}
	return c.DB.Exec(ctx, statements.String())
}
