package store

import (
	"context"
	"database/sql"
	"fmt"
	"maps"
	"slices"
	"strings"

	"ssmpq/internal/notice"
	"ssmpq/internal/schema"
	"ssmpq/internal/schema/ledger"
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

	unsure bool // no edit shows, but none can be ruled out
}

// PlanTables are those that make up a plan, and that its proof is about.
var PlanTables = []string{"summary", "participants", "recipients", "assignments", "subgroups"}

// Notice says what an altered table means for all that is made from it, and what to do instead.
func (e Edit) Notice() notice.Notice {
	n := notice.Warning("edited", "%s.%s was edited after ssmpq wrote it: %s.", e.Schema, e.Table, e.What)
	switch {
	case slices.Contains(PlanTables, e.Table):
		return n.Advise("So this is not the plan that was proven, and its tables may disagree. " +
			"To change a plan, run ssmpq solve with {{keep}} and {{declined}}.")
	case e.Table == "arms":
		return n.Advise("So the arms are not those that were drawn, and comparing them may not be a randomised comparison.")
	case e.Table == "panel":
		return n.Advise("To leave rows out on the record, give ssmpq survey or ssmpq model a query.")
	}
	return n
}

// Edits looks at those of the named tables that ssmpq made or, given no names, at them all.
func (s *Store) Edits(ctx context.Context, names ...string) (edits []Edit, err error) {
	if err := s.refresh(ctx); err != nil {
		return nil, err
	}
	if names == nil {
		names = slices.Concat(slices.Collect(maps.Keys(s.objects)), slices.Collect(maps.Keys(s.entries)))
		slices.Sort(names)
		names = slices.Compact(names)
	}
	for _, name := range names {
		edit, err := s.examine(ctx, name)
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
	if s.entries[name] == nil {
		return "", nil
	}
	for _, basis := range s.entries[name].Basis {
		if found, err := s.compareRows(ctx, basis); err != nil || found.change != "" {
			return basis.Table, err
		}
	}
	return "", nil
}

// index is a user's index, or with no name a constraint.
type index struct{ name, statement string }

func (s *Store) examine(ctx context.Context, name string) (Edit, error) {
	o, exists := s.objects[name]
	e := s.entries[name]
	altered := func(what string) (Edit, error) {
		return Edit{Schema: s.Schema, Table: name, What: what, Altered: true, Gone: !o.ours()}, nil
	}
	switch {
	case e == nil && o.ours() && o.kind == schema.TableKind && name != LedgerName:
		return altered("it is missing from " + LedgerName + ", so there is no telling whether it was edited")
	case e == nil || e.Kind != schema.TableKind:
		return Edit{}, nil
	case !exists:
		return altered("it was dropped or renamed")
	case !o.ours():
		return altered("it was recreated")
	}
	stored := byName(o.columns)
	for _, written := range e.Columns {
		if now, found := stored[strings.ToLower(written.Name)]; !found || now.Type != written.Type {
			return altered("its column " + written.Name + " was dropped, renamed or retyped")
		}
	}
	var rows verdict
	if e.Contents != nil {
		var err error
		if rows, err = s.compareRows(ctx, *e.Contents); err != nil {
			return Edit{}, err
		}
	}
	if rows.change != "" {
		return altered(rows.change)
	}
	what, err := s.additions(ctx, name)
	return Edit{Schema: s.Schema, Table: name, What: what, unsure: rows.unsure}, err
}

// verdict is what can be told of a table's rows from their sum.
type verdict struct {
	change string // how they differ, or ""
	unsure bool   // they may differ in a way that the sum cannot show
}

const valuesChanged = "some of its values were changed"

func (s *Store) compareRows(ctx context.Context, written ledger.Contents) (verdict, error) {
	stored := byName(s.objects[written.Table].columns)
	isLost := func(name string) bool { return stored[strings.ToLower(name)].Name == "" }
	if !s.Holds(written.Table) || slices.ContainsFunc(written.Columns, isLost) {
		return verdict{change: "it is gone, or has lost columns"}, nil
	}
	if written.Counted {
		change, err := s.compareCounts(ctx, written.Table)
		return verdict{change: change}, err
	}
	switch now, err := s.sumLike(ctx, written); {
	case err != nil:
		return verdict{}, err
	case now.Rows != written.Rows:
		return verdict{change: describeRows(now.Rows, written.Rows)}, nil
	case now.Probe != written.Probe: // another version of DuckDB took the checksum
		return verdict{unsure: true}, nil
	case now.Checksum != written.Checksum:
		return verdict{change: valuesChanged}, nil
	case written.Table == schema.Summary.Name && !written.Unsure:
		return s.judgeCreatedAt(ctx)
	case written.Method == ledger.XOR:
		return s.judgeLastColumn(ctx, written)
	}
	return verdict{unsure: written.Unsure}, nil
}

// judgeCreatedAt holds the one value that no checksum covers to its copy in history. Either may be the edited one.
func (s *Store) judgeCreatedAt(ctx context.Context) (found verdict, err error) {
	if !s.HasColumn(schema.History, "created_at") {
		return verdict{}, nil
	}
	query := fmt.Sprintf("SELECT count(*) = 0 FROM %s s, %s h WHERE s.created_at::VARCHAR = h.created_at::VARCHAR",
		s.Table("summary"), s.Table("history"))
	err = s.DB.QueryRow(ctx, query).Scan(&found.unsure)
	return found, err
}

// byName indexes columns by their names in lower case, since a panel can have thousands.
func byName(columns []ledger.Column) map[string]ledger.Column {
	index := make(map[string]ledger.Column, len(columns))
	for _, c := range columns {
		index[strings.ToLower(c.Name)] = c
	}
	return index
}

func describeRows(now, written int64) string {
	return fmt.Sprintf("it has %s, where ssmpq wrote %s", wording.Count(now, "row"), wording.Number(written))
}

// additions says what a user has added to a table, or gives "".
func (s *Store) additions(ctx context.Context, name string) (string, error) {
	entered := byName(s.entries[name].Columns)
	for _, now := range s.objects[name].columns {
		switch written, found := entered[strings.ToLower(now.Name)]; {
		case !found:
			return "it has your column " + wording.Label(now.Name), nil
		case now.Comment != "" && now.Comment != written.Comment:
			return "it has your comment on " + now.Name, nil
		}
	}
	if err := s.listIndexes(ctx); err != nil || len(s.indexes[name]) == 0 {
		return "", err
	}
	return "it has an index or a constraint of yours", nil
}

func (s *Store) listIndexes(ctx context.Context) error {
	if s.indexes != nil {
		return nil
	}
	query, err := s.Render("store/indexes.sql", s.Place)
	if err != nil {
		return err
	}
	s.indexes = map[string][]index{}
	return s.DB.Query(ctx, query, func(rows *sql.Rows) error {
		var table string
		var i index
		err := rows.Scan(&table, &i.name, &i.statement)
		s.indexes[table] = append(s.indexes[table], i)
		return err
	})
}
