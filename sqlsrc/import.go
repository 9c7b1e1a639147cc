package sqlsrc

import (
	"context"
	"fmt"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/db/store"
	"ssmpq/internal/notice"
	"ssmpq/sqlsrc/internal/datafile"
)

// Import stores a source as a commented table, in place of any of that name, in one transaction.
// A column of text takes the type that all its answers have, and the format's missing codes are NULL
// in every column. A graph file gives its ties. The result is the stored table.
func Import(ctx context.Context, db *duck.DB, source string, format Format, target duck.TableName) (*Table, error) {
	return ImportReviewed(ctx, db, source, format, target, func(notice.List) error { return nil })
}

// ImportReviewed is [Import] that first passes the source's notices to review, and stores nothing if that fails.
// It gives the table along with an error only if the rows were stored, and their comments were not.
func ImportReviewed(ctx context.Context, db *duck.DB, source string, format Format, target duck.TableName,
	review func(notice.List) error) (*Table, error) {
	o, err := newOpening(db, format, datafile.Measures)
	if err != nil {
		return nil, err
	}
	o.whole = true
	var t *Table
	// Copying a wide file costs as much as reading it, so it is read into the database, and then renamed.
	// Other sources are read first, since DuckDB ends a transaction when one of their trial readings fails.
	if _, kind := kindOf(source); kind == datafile.Labelled {
		o.into = target
	} else {
		t, err = o.openTyped(ctx, source)
	}
	if err != nil {
		return nil, err
	}
	db.ReturnMemory(ctx)
	var imported store.Imported
	var later notice.List
	err = db.Transaction(ctx, func() (err error) {
		err = db.Exec(ctx, "CREATE SCHEMA IF NOT EXISTS "+column.Ident(target.Catalog, target.Schema))
		if err == nil && t == nil {
			t, err = o.openTyped(ctx, source)
		}
		if err == nil {
			err = review(t.Notices)
		}
		if err != nil {
			return err
		}
		if err := t.moveTo(ctx, db, target); err != nil {
			return fmt.Errorf("cannot import %s: %w", t.Name, duck.Explain(err))
		}
		imported = store.Imported{TableName: target, Source: t.Name, Codebook: t.Codebook, Notices: &later}
		if err := imported.Describe(ctx, db); err != nil {
			return err
		}
		t.notify(later...)
		return review(later)
	})
	if err != nil {
		return nil, err
	}
	db.ReturnMemory(ctx) // closing the database takes as much again
	return t, imported.DescribeWide(ctx, db, t.Columns)
}

func (t *Table) moveTo(ctx context.Context, db *duck.DB, target duck.TableName) error {
	statements := "CREATE OR REPLACE TABLE " + target.String() + " AS FROM " + t.SQL
	if len(t.loaded) == 1 && t.SQL == t.loaded[0].String() && t.loaded[0].Catalog == target.Catalog {
		statements = "DROP TABLE IF EXISTS " + target.String() + "; ALTER TABLE " + t.SQL + " RENAME TO " + column.Ident(target.Name)
		t.loaded = nil
	}
	for _, name := range t.loaded {
		statements += "; DROP TABLE " + name.String()
	}
	t.SQL, t.loaded = target.String(), nil
	return db.Exec(ctx, statements)
}
