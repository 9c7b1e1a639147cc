package store

import (
	"context"
	"database/sql"
	"encoding/json"

	"ssmpq/internal/schema"
	"ssmpq/internal/schema/ledger"
	"ssmpq/internal/version"
)

// object is a table, view or macro as it now stands.
type object struct {
	kind        schema.Kind
	description string
	columns     []ledger.Column
	version     int  // 0 for the user's own
	unmarked    bool // ssmpq's, but a backup has lost its comments
	recreated   bool // the user's own, in the place of one of ssmpq's
}

func (o object) ours() bool { return o.version > 0 }

func (o object) has(name string) bool {
	_, found := ledger.Find(o.columns, name)
	return found
}

// inventory is what a schema holds, beside what ssmpq left there.
type inventory struct {
	exists   bool
	objects  map[string]object // tables and views
	entries  map[string]*ledger.Entry
	imported bool               // from a backup, so that no object has its mark
	indexes  map[string][]index // by table; nil until they are needed
}

// refresh reads the catalog again. Between refreshes, a change keeps the inventory up to date itself.
func (s *Store) refresh(ctx context.Context) (err error) {
	s.inventory, err = s.takeInventory(ctx)
	return err
}

func (s *Store) takeInventory(ctx context.Context) (inv inventory, err error) {
	inv = inventory{objects: map[string]object{}, entries: map[string]*ledger.Entry{}}
	const schemaExists = "SELECT count(*) > 0 FROM duckdb_schemas() WHERE database_name = ? AND lower(schema_name) = lower(?)"
	if err := s.DB.QueryRow(ctx, schemaExists, s.Catalog, s.Schema).Scan(&inv.exists); err != nil || !inv.exists {
		return inv, err
	}
	if inv.objects, err = s.list(ctx, "store/objects.sql"); err != nil {
		return inv, err
	}
	if stored := inv.objects[LedgerName]; isLedger(stored) {
		inv.imported = !stored.ours()
		inv.entries, err = s.readLedger(ctx)
	} else {
		inv.imported = isImportedFirstRelease(inv.objects)
		inv.entries = firstReleaseLedger(inv.objects, inv.imported)
	}
	inv.recognise(inv.objects)
	return inv, err
}

// recognise settles whose the objects without a mark are.
func (inv inventory) recognise(objects map[string]object) {
	for name, o := range objects {
		e := inv.entries[name]
		if o.ours() || e == nil {
			continue
		}
		// After a backup, only its columns can tell an edited table from another in its place.
		isOurs := func(c ledger.Column) bool { return o.has(c.Name) }
		if inv.imported && o.kind == e.Kind && (len(e.Columns) == 0 || 2*countFunc(e.Columns, isOurs) > len(e.Columns)) {
			o.version, o.unmarked = e.Version, true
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
		o.description, o.version = ledger.Unmark(comment)
		if schema.Find(name) == nil && o.version <= version.Schema { // a table keeps its mark when the user renames it
			o.version = 0
		}
		err := json.Unmarshal(columns, &o.columns)
		objects[name] = o
		return err
	})
}
