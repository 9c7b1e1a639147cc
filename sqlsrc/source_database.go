package sqlsrc

import (
	"cmp"
	"context"
	"database/sql"
	"fmt"
	"slices"
	"strings"

	"ssmpq/internal/db/duck"
	"ssmpq/internal/db/store"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
	"ssmpq/queries"
)

// storedTable is a table or view in a DuckDB database.
type storedTable struct {
	duck.TableName
	ours bool // ssmpq wrote it
}

type storedTables []storedTable

func listTables(ctx context.Context, db *duck.DB, catalog string) (storedTables, error) {
	query, err := queries.Render("source/tables.sql", catalog)
	if err != nil {
		return nil, err
	}
	var tables storedTables
	var comments []string
	err = db.Query(ctx, query, func(rows *sql.Rows) error {
		var t storedTable
		var comment string
		err := rows.Scan(&t.Catalog, &t.Schema, &t.Name, &comment)
		tables, comments = append(tables, t), append(comments, comment)
		return err
	})
	owners := store.Owners{DB: db}
	for i := 0; i < len(tables) && err == nil; i++ {
		var described store.Description
		described, err = owners.Describe(ctx, tables[i].TableName, comments[i])
		tables[i].ours = described.Ours
	}
	return tables, err
}

func (t storedTable) shortName() string {
	if t.Schema == "main" {
		return t.Name
	}
	return t.Schema + "." + t.Name
}

func (tables storedTables) names() (names []string) {
	for _, t := range tables {
		names = append(names, t.shortName())
	}
	return names
}

func (tables storedTables) where(holds func(storedTable) bool) storedTables {
	return slices.DeleteFunc(slices.Clone(tables), func(t storedTable) bool { return !holds(t) })
}

// named finds NAME or SCHEMA.NAME, with or without SQL's quotes. The name is compared, never run.
func (tables storedTables) named(name string) storedTables {
	for _, spelling := range []string{name, strings.ReplaceAll(name, `"`, "")} {
		is := func(parts ...string) bool { return strings.EqualFold(spelling, strings.Join(parts, ".")) }
		found := tables.where(func(t storedTable) bool {
			return is(t.shortName()) || is(t.Schema, t.Name) || is(t.Catalog, t.shortName()) || is(t.Catalog, t.Schema, t.Name)
		})
		if len(found) == 0 {
			found = tables.where(func(t storedTable) bool { return is(t.Name) })
		}
		if len(found) > 0 {
			return found
		}
	}
	return nil
}

func (o opening) openStored(ctx context.Context, name string, found storedTables) (*Table, error) {
	if len(found) > 1 {
		return nil, fmt.Errorf("%s could be any of %s: give the schema too", name, wording.Names(found.names()))
	}
	t, err := o.describe(ctx, name, found[0].String())
	if err == nil {
		err = t.blankNaN(ctx, o.db)
	}
	if err != nil {
		return nil, err
	}
	t.ours = found[0].ours
	table := found[0].TableName
	t.Codebook, err = store.ImportedCodebook(ctx, o.db, table)
	if err != nil || t.Codebook != nil || t.ours {
		return t, err
	}
	stray, err := store.HasStrayLabels(ctx, o.db, table)
	if stray {
		labels := store.LabelsTable(table).Name
		t.notify(notice.Warning("stray-labels",
			"%s was made anew or restored from a backup since it was imported, so its codes are read without the labels in %s.", name, labels).
			Advise("To have them, drop %s and import the file again with {{replace}}.", labels))
	}
	return t, err
}

// openDatabase opens the named table of a DuckDB file, or else the usual one, or else the user's only one.
func (o opening) openDatabase(ctx context.Context, path string) (*Table, error) {
	catalog, err := o.db.Attach(ctx, path)
	if err != nil {
		return nil, err
	}
	tables, err := listTables(ctx, o.db, catalog)
	if err != nil {
		return nil, err
	}
	theirs := tables.where(func(t storedTable) bool { return !t.ours })
	found := tables.named(cmp.Or(o.Part, o.Role.DefaultPart()))
	if len(found) == 0 && o.Part == "" && len(theirs) == 1 {
		found = theirs
	}
	switch {
	case len(found) > 0:
		return o.openStored(ctx, path+"#"+cmp.Or(o.Part, found[0].shortName()), found)
	case len(theirs) == 0 && o.Part == "", len(tables) == 0:
		return nil, fmt.Errorf("%s holds no tables of yours: check that it is the right file", path)
	case o.Part == "":
		return nil, fmt.Errorf("%s has the tables %s: name one, as in %s", path, wording.Names(theirs.names()), wording.PartOf(path, theirs[0].shortName()))
	}
	return nil, fmt.Errorf("%s has no table %s: it has %s", path, wording.Quote(o.Part), wording.Names(tables.names()))
}
