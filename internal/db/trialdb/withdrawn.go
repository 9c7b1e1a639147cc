package trialdb

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/db/store"
	"ssmpq/internal/notice"
	"ssmpq/internal/schema"
	"ssmpq/internal/trial/cells"
	"ssmpq/internal/trial/survey"
	"ssmpq/internal/wording"
)

// withdrawals lists those who have withdrawn from the study, in whichever of its schemas that was recorded.
func withdrawals(ctx context.Context, s *store.Store) (all []survey.Withdrawal, err error) {
	others, err := othersOfTheStudy(ctx, s)
	if err != nil {
		return nil, err
	}
	listed := map[cells.Person]bool{}
	for _, there := range append([]*store.Store{s}, others...) {
		rows, err := store.Load[struct{ GroupID, ParticipantID, Arm string }](ctx, there, schema.Withdrawn)
		if err != nil {
			return nil, err
		}
		for _, row := range rows {
			if person := (cells.Person{Group: row.GroupID, ID: row.ParticipantID}); !listed[person] {
				listed[person], all = true, append(all, survey.Withdrawal{Person: person, Arm: row.Arm})
			}
		}
	}
	return all, nil
}

// othersOfTheStudy are the other schemas that share this one's allocation, or whose plans are of the same network.
func othersOfTheStudy(ctx context.Context, s *store.Store) (others []*store.Store, err error) {
	own, err := planIn(ctx, s)
	if err != nil {
		return nil, err
	}
	stores, err := storesWith(ctx, s, schema.Summary.Name)
	for _, other := range stores {
		p, unreadable := planIn(ctx, other)
		isShared := p.Allocation != "" && strings.EqualFold(p.Allocation, own.Allocation)
		if unreadable == nil && !strings.EqualFold(other.Schema, s.Schema) && (isShared || p.Fingerprint == own.Fingerprint) {
			others = append(others, other)
		}
	}
	return others, err
}

// forget records who has withdrawn, and removes their scores from all that ssmpq keeps of the study. It names the
// tables that still have some, which are the user's to change.
func forget(ctx context.Context, c *store.Change, others []*store.Store, p *survey.Panel) error {
	if err := c.Put(ctx, p.WithdrawnTable()); err != nil {
		return err
	}
	l := leavers{DB: c.DB, list: c.Table(schema.Withdrawn.Name), panel: p}
	if err := l.forgetIn(ctx, c); err != nil {
		return err
	}
	for _, other := range others {
		there, err := c.In(ctx, other)
		if err == nil {
			err = l.forgetIn(ctx, there)
		}
		if err != nil {
			return err
		}
	}
	if err := c.ReleaseScores(ctx); err != nil {
		return err
	}
	return l.nameCopies(ctx, c)
}

// leavers finds the rows of those who withdrew.
type leavers struct {
	*duck.DB
	list  duck.TableName
	panel *survey.Panel
}

// rowsIn is SQL that can follow FROM or DELETE FROM, for their rows in a table that has these columns. It is "" if none
// of the columns is an ID.
func (l leavers) rowsIn(table duck.TableName, columns []string) string {
	find := func(names ...string) string {
		for _, name := range names {
			if at := slices.IndexFunc(columns, func(c string) bool { return strings.EqualFold(c, name) }); at >= 0 {
				return column.AnyLabelText("t." + column.Ident(columns[at]))
			}
		}
		return ""
	}
	id, group := find("participant_id", l.panel.IDColumn), find("group_id", l.panel.GroupColumn)
	if id == "" {
		return ""
	}
	same := "w.participant_id = " + id
	if group != "" {
		same += " AND w.group_id = " + group
	}
	return fmt.Sprintf("%s t WHERE EXISTS (FROM %s w WHERE %s)", table, l.list, same)
}

// A tableOfScores is any table of the database. Columns lists those that are not nested.
type tableOfScores struct{ Schema, Name, Columns string }

func (l leavers) tables(ctx context.Context, catalog string) ([]tableOfScores, error) {
	return duck.Rows[tableOfScores](ctx, l.DB, `SELECT schema_name AS schema, table_name AS name,
		string_agg(column_name, chr(31)) AS columns
		FROM duckdb_columns() SEMI JOIN duckdb_tables() USING (database_name, schema_name, table_name)
		WHERE database_name = ? AND NOT regexp_matches(data_type, '\]$|^(STRUCT|MAP|UNION)') GROUP BY ALL ORDER BY ALL`, catalog)
}

// rowsOf is like rowsIn, but is "" too if the table has no such rows.
func (l leavers) rowsOf(ctx context.Context, catalog string, t tableOfScores) (string, error) {
	rows := l.rowsIn(duck.TableName{Catalog: catalog, Schema: t.Schema, Name: t.Name}, strings.Split(t.Columns, "\x1f"))
	if rows == "" {
		return "", nil
	}
	found, err := duck.List[bool](ctx, l.DB, "SELECT true FROM "+rows+" LIMIT 1")
	if len(found) == 0 {
		return "", err
	}
	return rows, nil
}

// forgetIn retires a schema's panel if it has any of their rows, and then deletes those from its retired scores.
func (l leavers) forgetIn(ctx context.Context, c *store.Change) error {
	isPanel := func(name string) bool { return name == schema.Panel.Name && c.Holds(name) }
	err := l.eachIn(ctx, c, isPanel, func(_, _ string) error { return c.RetirePanel(ctx, "list of participants in the schema "+c.Schema) })
	if err != nil {
		return err
	}
	return l.eachIn(ctx, c, c.IsRetiredScores, func(name, rows string) error {
		if c.Holds(name) {
			return c.Update(ctx, name, "DELETE FROM "+rows)
		}
		return c.DB.Exec(ctx, "DELETE FROM "+rows)
	})
}

func (l leavers) eachIn(ctx context.Context, c *store.Change, wanted func(name string) bool, do func(name, rows string) error) error {
	tables, err := l.tables(ctx, c.Catalog)
	for _, t := range tables {
		var rows string
		if err == nil && strings.EqualFold(t.Schema, c.Schema) && wanted(t.Name) {
			rows, err = l.rowsOf(ctx, c.Catalog, t)
		}
		if rows != "" {
			err = do(t.Name, rows)
		}
	}
	return err
}

// nameCopies looks in edited panels, and in any table that has a column named after a score.
func (l leavers) nameCopies(ctx context.Context, c *store.Change) error {
	tables, err := l.tables(ctx, c.Catalog)
	if err != nil {
		return err
	}
	var names []string
	for _, t := range tables {
		hasScores := slices.ContainsFunc(l.panel.Scores, func(s survey.Score) bool {
			return strings.Contains("\x1f"+strings.ToLower(t.Columns), "\x1f"+strings.ToLower(s.Name))
		})
		isOwn := schema.Find(t.Name) != nil && t.Name != schema.Panel.Name && t.Name != schema.RetiredScores.Name
		if isOwn || !hasScores && !strings.HasPrefix(t.Name, schema.Panel.Name) && !strings.HasPrefix(t.Name, schema.RetiredScores.Name) {
			continue
		}
		rows, err := l.rowsOf(ctx, c.Catalog, t)
		if err != nil {
			return err
		}
		if rows != "" {
			names = append(names, t.Schema+"."+t.Name)
		}
	}
	if n := len(names); n > 0 {
		c.Tell(notice.Warning("withdrawn-remain", "%s still %s scores of people who withdrew. ssmpq does not change your own or edited tables.",
			wording.And(names), wording.Pick(n, "has", "have")).Advise("Delete their rows, or drop %s.", wording.Pick(n, "it", "them")))
	}
	return nil
}
