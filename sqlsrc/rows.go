package sqlsrc

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/network/input"
)

// source is the table as the core sees it. The relation has its columns, and may have fewer rows.
func (t *Table) source(db *duck.DB, relation string) *input.Source {
	return &input.Source{
		Name: t.Name, Columns: t.Columns, Rows: queryRows{db, t.Name, relation}, Missing: t.missing,
		Text: t.Text, Headless: t.layout.Headless, Ours: t.ours, Unnamed: input.Names(t.columnsWhere(t.layout.IsUnnamed)),
		Derived: t.partitions, Uncalculated: t.layout.Uncalculated,
		Index: t.layout.Index, Questions: t.layout.Questions, Renamed: t.layout.Renamed,
	}
}

// PersonColumn finds the ID in a table of one row a person: by the name given, by its usual name, or as the only
// column left.
func (t *Table) PersonColumn(name string, taken []column.Column) (column.Column, error) {
	return t.source(nil, t.SQL).PersonColumn(name, taken)
}

func (t *Table) refuseUncalculated(columns ...column.Column) error {
	return (&input.Source{Name: t.Name, Uncalculated: t.layout.Uncalculated}).RefuseUncalculated(columns...)
}

// queryRows delivers the rows of a relation.
type queryRows struct {
	db             *duck.DB
	name, relation string
}

func (q queryRows) Stream(ctx context.Context, columns []column.Column, most int, each func(input.Batch) error) error {
	limit := ""
	if most > 0 {
		limit = fmt.Sprint(" LIMIT ", most)
	}
	return q.deliver(ctx, columns, each, func(list string, each func(duck.Chunk) error) error {
		return q.db.Stream(ctx, "SELECT "+list+" FROM "+q.relation+limit, each)
	})
}

func (q queryRows) Scan(ctx context.Context, columns []column.Column, each func(input.Batch) error) error {
	return q.deliver(ctx, columns, each, func(list string, each func(duck.Chunk) error) error {
		return q.db.Scan(ctx, list, q.relation, each)
	})
}

// refusal is an error of the reader of the rows, and so none of DuckDB's.
type refusal struct{ error }

func (q queryRows) deliver(ctx context.Context, columns []column.Column, each func(input.Batch) error, run func(string, func(duck.Chunk) error) error) error {
	var list []string
	for _, c := range columns {
		if c.Name != "" {
			list = append(list, column.Ident(c.Name)+"::"+input.Delivery(c.Type))
		}
	}
	err := run(cmp.Or(strings.Join(list, ", "), "true"), func(chunk duck.Chunk) error {
		b, vectors := input.Batch{Columns: make([]input.Cells, len(columns)), Rows: chunk.Rows}, chunk.Columns
		for i, c := range columns {
			if c.Name != "" {
				b.Columns[i], vectors = input.VectorCells(vectors[0], c.Type), vectors[1:]
			}
		}
		if err := each(b); err != nil {
			return refusal{err}
		}
		return nil
	})
	if refused, found := errors.AsType[refusal](err); found {
		return refused.error
	}
	return unreadable(ctx, q.name, err)
}

// labelOf is the SQL for a column as text, with "" for NULL and for a column that is not there.
func labelOf(c column.Column) string {
	if c.Name == "" {
		return "''"
	}
	return "coalesce(" + column.LabelText(column.Ident(c.Name), c.Type) + ", '')"
}
