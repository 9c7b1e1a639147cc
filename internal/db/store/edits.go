package store

import (
	"context"
	"database/sql"
	"fmt"
	"maps"
	"slices"

	"ssmpq/internal/wording"
)

// Edit is how a table differs from what ssmpq wrote.
type Edit struct {
	Schema, Table string
	What          string // such as "it has 72 rows, where ssmpq wrote 77"
	// Altered says that what ssmpq wrote is no longer all there as it was. Otherwise the user has
	// only added to it: a column, an index or a comment.
	Altered bool
	Gone    bool // dropped or recreated, and so altered too
}

// PlanTables are those that make up a plan, and that its proof is about.
var PlanTables = []string{"summary", "participants", "recipients", "assignments", "subgroups"}

// Warning says what an altered table means for all that is made from it, and what to do instead.
func (e Edit) Warning() string {
	text := fmt.Sprintf("%s.%s was edited after ssmpq wrote it: %s.", e.Schema, e.Table, e.What)
	switch {
	case slices.Contains(PlanTables, e.Table):
		return text + " So this is not the plan that was proven, and its tables may disagree. To change a plan, run ssmpq solve with --keep and --declined."
	case e.Table == "arms":
		return text + " So the arms are not those that were drawn, and comparing them may not be a randomised comparison."
	case e.Table == "panel":
		return text + " To leave rows out on the record, give ssmpq survey or ssmpq model a query."
	}
	return text
}

// Edits looks at those of the named tables that ssmpq made or, given no names, at them all.
func (s *Store) Edits(ctx context.Context, names ...string) (edits []Edit, err error) {
	a := &audit{Store: s}
	if a.inventory, err = s.takeInventory(ctx); err != nil {
		return nil, err
	}
	if names == nil {
		names = slices.Concat(slices.Collect(maps.Keys(a.objects)), slices.Collect(maps.Keys(a.ledger)))
		slices.Sort(names)
		names = slices.Compact(names)
	}
	for _, name := range names {
		edit, err := a.examine(ctx, name)
		if err != nil {
			return nil, err
		}
		if edit.What != "" {
			edits = append(edits, edit)
		}
	}
	return edits, nil
}

// Outdated names a table that has changed since another was made from it, or gives "". See Change.RestOn.
func (s *Store) Outdated(ctx context.Context, name string) (source string, err error) {
	a := &audit{Store: s}
	if a.inventory, err = s.takeInventory(ctx); err != nil || a.ledger[name] == nil {
		return "", err
	}
	for _, basis := range a.ledger[name].basis {
		if what, err := a.compareRows(ctx, basis); err != nil || what != "" {
			return basis.Table, err
		}
	}
	return "", nil
}

// audit compares tables with the ledger.
type audit struct {
	*Store
	inventory
	indexes map[string][]index // by table; nil until they are needed
}

// index is a user's index, or with no name a constraint.
type index struct{ name, statement string }

func (a *audit) examine(ctx context.Context, name string) (Edit, error) {
	o, exists := a.objects[name]
	e := a.ledger[name]
	altered := func(what string) (Edit, error) {
		return Edit{Schema: a.Schema, Table: name, What: what, Altered: true, Gone: !o.ours()}, nil
	}
	switch {
	case e == nil && o.ours() && o.kind == "TABLE" && name != LedgerName:
		return altered("it is missing from " + LedgerName + ", so there is no telling whether it was edited")
	case e == nil || e.kind != "TABLE":
		return Edit{}, nil
	case !exists:
		return altered("it was dropped or renamed")
	case !o.ours():
		return altered("it was recreated")
	}
	for _, written := range e.columns {
		if now, found := findColumn(o.columns, written.Name); !found || now.Type != written.Type {
			return altered("its column " + written.Name + " was dropped, renamed or retyped")
		}
	}
	if e.contents != nil {
		if what, err := a.compareRows(ctx, *e.contents); err != nil {
			return Edit{}, err
		} else if what != "" {
			return altered(what)
		}
	}
	what, err := a.additions(ctx, name)
	return Edit{Schema: a.Schema, Table: name, What: what}, err
}

// compareRows says how a table's rows differ from their sum, or gives "".
func (a *audit) compareRows(ctx context.Context, written contents) (string, error) {
	if o := a.objects[written.Table]; !o.ours() || slices.ContainsFunc(written.Columns, func(name string) bool { return !o.has(name) }) {
		return "it is gone, or has lost columns", nil
	}
	if written.Counted {
		return a.compareCounts(ctx, written.Table)
	}
	switch now, err := a.sum(ctx, written.Table, written.Columns); {
	case err != nil:
		return "", err
	case now.Rows != written.Rows:
		return describeRows(now.Rows, written.Rows), nil
	case now.Probe == written.Probe && now.Checksum != written.Checksum:
		return "some of its values were changed", nil
	}
	return "", nil
}

func describeRows(now, written int64) string {
	return fmt.Sprintf("it has %s, where ssmpq wrote %s", wording.Count(now, "row"), wording.Number(written))
}

// additions says what a user has added to a table, or gives "".
func (a *audit) additions(ctx context.Context, name string) (string, error) {
	for _, now := range a.objects[name].columns {
		switch written, found := findColumn(a.ledger[name].columns, now.Name); {
		case !found:
			return "it has your column " + wording.Label(now.Name), nil
		case now.Comment != "" && now.Comment != written.Comment:
			return "it has your comment on " + now.Name, nil
		}
	}
	if err := a.listIndexes(ctx); err != nil || len(a.indexes[name]) == 0 {
		return "", err
	}
	return "it has an index or a constraint of yours", nil
}

func (a *audit) listIndexes(ctx context.Context) error {
	if a.indexes != nil {
		return nil
	}
	query, err := a.Render("store/indexes.sql", a.Place)
	if err != nil {
		return err
	}
	a.indexes = map[string][]index{}
	return a.DB.Query(ctx, query, func(rows *sql.Rows) error {
		var table string
		var i index
		err := rows.Scan(&table, &i.name, &i.statement)
		a.indexes[table] = append(a.indexes[table], i)
		return err
	})
}
