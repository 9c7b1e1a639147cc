package sqlsrc

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/network/input"
	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
	"ssmpq/internal/wording/usage"
	"ssmpq/sqlsrc/internal/datafile"
)

// Table is a source's rows. It lasts as long as the connection on which it was opened.
type Table struct {
	Name     string // for messages
	SQL      string // can follow FROM
	Columns  []column.Column
	Text     bool            // from a text file or a workbook: cells are VARCHAR as typed, trimmed, and NULL if blank
	Notices  notice.List     // what was assumed or passed over in reading it
	Warnings []string        // the same, worded for the command
	Codebook column.Codebook // its columns' labels and value labels, where the source has them

	missing        label.Missing
	layout         datafile.Layout
	decimalCommas  bool
	ours           bool             // ssmpq wrote it
	people         string           // SQL for everyone in a matrix or a graph file, tied or not
	partitions     []string         // the columns that come from folders' names
	readInParallel bool             // DuckDB reads the file, and fails on rows that need care
	packed         []*datafile.File // those that DuckDB unpacks
	loaded         []duck.TableName // the temporary tables that hold its cells
}

// OpenTable opens a file or glob, FILE#NAME, a table or view in db, or a query, whose columns have names.
func OpenTable(ctx context.Context, db *duck.DB, source string, format Format) (*Table, error) {
	o, err := newOpening(db, format, datafile.Measures)
	if err != nil {
		return nil, err
	}
	return o.open(ctx, source)
}

// notify adds to the table's notices.
func (t *Table) notify(notices ...notice.Notice) {
	known := len(t.Notices)
	t.Notices.Add(notices...)
	t.Warnings = append(t.Warnings, t.Notices[known:].Strings()...)
}

// notifyOfFirst keeps many files, or many columns, from repeating a warning for each.
func (t *Table) notifyOfFirst(notices notice.List) {
	const most = 5
	if len(notices) <= most+1 {
		t.notify(notices...)
		return
	}
	t.notify(notices[:most]...)
	t.notify(notice.Warning("more-warnings", "%s has %s like these.", t.Name, wording.Count(len(notices)-most, "more warning")))
}

// opening is all that is known of a source before it is opened.
type opening struct {
	datafile.Options
	db            *duck.DB
	missing       label.Missing
	condition     string
	matrix        bool
	whole         bool           // the source is being imported, and so has no one role
	into          duck.TableName // if not zero, a labelled file is loaded beside this table, in the open transaction
	shape         Shape          // of the ties, if the source holds them
	allowParallel bool           // large plain text may be left to DuckDB
}

func newOpening(db *duck.DB, format Format, role datafile.Role) (opening, error) {
	header, known := map[string]string{"": "", "auto": "", "yes": "yes", "true": "yes", "no": "no", "false": "no"}[strings.ToLower(format.Header)]
	if !known {
		return opening{}, usage.Mark(notice.Errorf("{{header}} is %s: give true or false, or leave it out", wording.Quote(format.Header)))
	}
	options := datafile.Options{Role: role, Encoding: format.Encoding, Header: header}
	return opening{Options: options, db: db, missing: label.NewMissing(format.Missing)}, usage.Mark(datafile.CheckEncoding(format.Encoding))
}

// fileColumn tells which of a glob's files a row came from. It exists only if a flag asks for it.
const fileColumn = "filename"

func (o opening) wantsFileColumn(columns []string) bool {
	return input.PlaceOf(columns, fileColumn) < 0 && (input.PlaceOf(o.Expect, fileColumn) >= 0 || refersTo(o.condition, fileColumn))
}

// describe opens rows that DuckDB has typed. They may still hold NaN.
func (o opening) describe(ctx context.Context, name, relation string) (*Table, error) {
	columns, err := o.db.Describe(ctx, relation)
	if err != nil {
		return nil, unreadable(ctx, name, err)
	}
	return &Table{Name: name, SQL: relation, Columns: columns, missing: o.missing}, nil
}

// readError is a failure of DuckDB's while it reads a source.
type readError struct{ error }

func unreadable(ctx context.Context, name string, err error) error {
	if err == nil || ctx.Err() != nil {
		return ctx.Err()
	}
	return readError{fmt.Errorf("cannot read %s: %s", name, duck.Cause(duck.Explain(err)))}
}

// checkSQL binds a relation that holds a user's SQL. It runs nothing, and refuses a second statement.
func checkSQL(ctx context.Context, db *duck.DB, relation string) error {
	err := db.Stream(ctx, "SELECT 1 FROM "+relation+" LIMIT 0", func(duck.Chunk) error { return nil })
	if err == nil || ctx.Err() != nil {
		return ctx.Err()
	}
	return errors.New(strings.TrimRight(duck.Cause(err), ".!"))
}

// Column finds the column that a setting names, in any letter case. A number is a column's place, from 1.
func (t *Table) Column(name, setting string) (column.Column, error) {
	return t.source(nil, t.SQL).Column(name, strings.TrimLeft(setting, "-"))
}

// refuseOtherCase keeps a user's SQL from naming Mood and getting mood, where a file has both.
func (t *Table) refuseOtherCase(sql string) error {
	for _, name := range slices.Sorted(maps.Keys(t.layout.Renamed)) {
		if regexp.MustCompile(`(^|[^\pL\pN_'])` + regexp.QuoteMeta(name) + `($|[^\pL\pN_'])`).MatchString(sql) {
			return fmt.Errorf("%s has another column that differs from %s in letter case alone, which SQL ignores: write %s for it",
				t.Name, wording.Quote(name), column.IdentIfNeeded(t.layout.Renamed[name]))
		}
	}
	return nil
}

func (t *Table) names() []string { return input.Names(t.Columns) }

func (t *Table) columnsWhere(holds func(name string) bool) []column.Column {
	return slices.DeleteFunc(slices.Clone(t.Columns), func(c column.Column) bool { return !holds(c.Name) })
}
