package store

import (
	"context"
	"strings"

	"ssmpq/internal/db/duck"
	"ssmpq/internal/schema"
	"ssmpq/internal/schema/ledger"
	"ssmpq/queries"
)

// Owners tells ssmpq's objects from a user's, in any schema of any open database.
type Owners struct {
	DB      *duck.DB
	schemas map[queries.Place]inventory
}

// Description is an object's comment, which for one of ssmpq's outlasts a backup.
type Description struct {
	Text string
	Ours bool
}

// Describe takes the comment that the catalog has for an object.
func (o *Owners) Describe(ctx context.Context, name duck.TableName, comment string) (Description, error) {
	text, schemaVersion := ledger.Unmark(comment)
	if name.Catalog == "temp" || schemaVersion > 0 {
		return Description{Text: text, Ours: schemaVersion > 0 && schema.Find(name.Name) != nil}, nil
	}
	inv, err := o.inventoryOf(ctx, name)
	key := strings.ToLower(name.Name)
	if e := inv.entries[key]; e != nil && inv.imported && !inv.objects[key].recreated {
		return Description{Text: e.Description, Ours: true}, err
	}
	return Description{Text: comment}, err
}

// Columns are those of one of ssmpq's objects as the ledger has them. It keeps the comments that the catalog has
// lost to a backup, or never had in a very wide table.
func (o *Owners) Columns(ctx context.Context, name duck.TableName) ([]ledger.Column, error) {
	inv, err := o.inventoryOf(ctx, name)
	if e := inv.entries[strings.ToLower(name.Name)]; e != nil {
		return e.Columns, err
	}
	return nil, err
}

func (o *Owners) inventoryOf(ctx context.Context, name duck.TableName) (inventory, error) {
	place := queries.Place{Catalog: name.Catalog, Schema: name.Schema}
	if inv, known := o.schemas[place]; known {
		return inv, nil
	}
	inv, err := (&Store{Place: place, DB: o.DB}).takeInventory(ctx)
	if o.schemas == nil {
		o.schemas = map[queries.Place]inventory{}
	}
	o.schemas[place] = inv
	return inv, err
}
