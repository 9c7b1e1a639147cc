package store

import (
	"context"
	"database/sql"
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"ssmpq/internal/db/duck"
	"ssmpq/queries"
)

var markPattern = regexp.MustCompile(` \[ssmpq (\d+)\]$`)

func marked(description string, schemaVersion int) string {
	return fmt.Sprintf("%s [ssmpq %d]", description, schemaVersion)
}

// unmark splits a stored comment into its words and the version in its mark, which is 0 if it has none.
func unmark(comment string) (description string, schemaVersion int) {
	if mark := markPattern.FindStringSubmatch(comment); mark != nil {
		schemaVersion, _ = strconv.Atoi(mark[1])
	}
	return markPattern.ReplaceAllString(comment, ""), schemaVersion
}

// storedColumn is a column as the catalog, or the ledger, has it.
type storedColumn struct {
	Name    string `json:"name"`
	Type    string `json:"type"`
	Comment string `json:"comment"`
}

func findColumn(columns []storedColumn, name string) (storedColumn, bool) {
	at := slices.IndexFunc(columns, func(c storedColumn) bool { return strings.EqualFold(c.Name, name) })
	if at < 0 {
		return storedColumn{}, false
	}
	return columns[at], true
}

// object is a table, view or macro as it now stands.
type object struct {
	kind        string // as DROP and COMMENT ON name it
	description string
	columns     []storedColumn
	version     int  // 0 for the user's own
	unmarked    bool // ssmpq's, but a backup has lost its comments
	recreated   bool // the user's own, in the place of one of ssmpq's
}

func (o object) ours() bool { return o.version > 0 }

func (o object) has(name string) bool {
	_, found := findColumn(o.columns, name)
	return found
}

// inventory is what a schema holds, beside what ssmpq left there.
type inventory struct {
	exists   bool
	objects  map[string]object // tables and views
	ledger   map[string]*entry
	imported bool // from a backup, so that no object has its mark
}

func (s *Store) takeInventory(ctx context.Context) (inv inventory, err error) {
	inv = inventory{objects: map[string]object{}, ledger: map[string]*entry{}}
	const schemaExists = "SELECT count(*) > 0 FROM duckdb_schemas() WHERE database_name = ? AND lower(schema_name) = lower(?)"
	if err := s.DB.QueryRow(ctx, schemaExists, s.Catalog, s.Schema).Scan(&inv.exists); err != nil || !inv.exists {
		return inv, err
	}
	if inv.objects, err = s.list(ctx, "store/objects.sql"); err != nil {
		return inv, err
	}
	ledger := inv.objects[LedgerName]
	if isLedger(ledger) {
		inv.imported = !ledger.ours()
		inv.ledger, err = s.readLedger(ctx)
	} else {
		inv.imported = isImportedFirstRelease(inv.objects)
		inv.ledger = firstReleaseLedger(inv.objects, inv.imported)
	}
	inv.recognise(inv.objects)
	return inv, err
}

// recognise settles whose the objects without a mark are.
func (inv inventory) recognise(objects map[string]object) {
	for name, o := range objects {
		e := inv.ledger[name]
		if o.ours() || e == nil {
			continue
		}
		// After a backup, only its columns can tell an edited table from another in its place.
		isOurs := func(c storedColumn) bool { return o.has(c.Name) }
		if inv.imported && o.kind == e.kind && (len(e.columns) == 0 || 2*countFunc(e.columns, isOurs) > len(e.columns)) {
			o.version, o.unmarked = e.version, true
		} else {
			o.recreated = true
		}
		objects[name] = o
	}
}

func countFunc[T any](items []T, meets func(T) bool) (n int) {
	for _, item := range items {
		if meets(item) {
			n++
		}
	}
	return n
}

func (s *Store) list(ctx context.Context, file string) (map[string]object, error) {
	query, err := s.Render(file, s.Place)
	if err != nil {
		return nil, err
	}
	objects := map[string]object{}
	return objects, s.DB.Query(ctx, query, func(rows *sql.Rows) error {
		var name, comment string
		var columns []byte
		var o object
		if err := rows.Scan(&name, &o.kind, &comment, &columns); err != nil {
			return err
		}
		o.description, o.version = unmark(comment)
		err := json.Unmarshal(columns, &o.columns)
		objects[name] = o
		return err
	})
}

// Owners tells ssmpq's objects from a user's, in any schema of any open database.
type Owners struct {
	DB      *duck.DB
	schemas map[queries.Place]inventory
}

// Description is an object's comments, which for one of ssmpq's outlast a backup.
type Description struct {
	Text    string
	Ours    bool
	Columns map[string]string // only those that the catalog has lost
}

// Describe takes the comment that the catalog has for an object.
func (o *Owners) Describe(ctx context.Context, name duck.TableName, comment string) (Description, error) {
	if text, schemaVersion := unmark(comment); schemaVersion > 0 || name.Catalog == "temp" {
		return Description{Text: text, Ours: schemaVersion > 0}, nil
	}
	place := queries.Place{Catalog: name.Catalog, Schema: name.Schema}
	inv, known := o.schemas[place]
	if !known {
		var err error
		if inv, err = (&Store{Place: place, DB: o.DB}).takeInventory(ctx); err != nil {
			return Description{}, err
		}
		if o.schemas == nil {
			o.schemas = map[queries.Place]inventory{}
		}
		o.schemas[place] = inv
	}
	key := strings.ToLower(name.Name)
	e := inv.ledger[key]
	if !inv.imported || e == nil || inv.objects[key].recreated {
		return Description{Text: comment}, nil
	}
	d := Description{Text: e.description, Ours: true, Columns: map[string]string{}}
	for _, c := range e.columns {
		d.Columns[c.Name] = c.Comment
	}
	return d, nil
}
