package sqlsrc

import (
	"context"
	"maps"
	"math"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
)

// manyFloats is where it pays to read a table once and see which columns hold NaN. DuckDB's time to plan
// a query grows with the square of the columns that it must test.
const manyFloats = 250

// blankNaN makes NaN no answer. Left in, it would rank above every number, and so pass score >= 10.
func (t *Table) blankNaN(ctx context.Context, db *duck.DB) (err error) {
	floats := map[string]bool{}
	for _, c := range t.Columns {
		if column.IsFloat(c.Type) {
			floats[c.Name] = true
		}
	}
	if len(floats) > manyFloats {
		floats, err = t.holdingNaN(ctx, db, slices.Sorted(maps.Keys(floats)))
	}
	if err != nil || len(floats) == 0 {
		return unreadable(ctx, t.Name, err)
	}
	values := make([]string, len(t.Columns))
	for i, c := range t.Columns {
		values[i] = column.Ident(c.Name)
		if floats[c.Name] {
			values[i] = "CASE WHEN NOT " + column.IsNaN(values[i]) + " THEN " + values[i] + " END"
		}
	}
	t.project(values)
	return nil
}

func (t *Table) holdingNaN(ctx context.Context, db *duck.DB, names []string) (map[string]bool, error) {
	list, holding := make([]string, len(names)), map[string]bool{}
	for i, name := range names {
		list[i] = column.Ident(name) + "::DOUBLE"
	}
	return holding, db.Stream(ctx, "SELECT "+strings.Join(list, ", ")+" FROM "+t.SQL, func(c duck.Chunk) error {
		for i, cells := range c.Columns {
			for row, value := range column.Values[float64](cells)[:c.Rows] {
				if math.IsNaN(value) && !cells.IsNull(row) {
					holding[names[i]] = true
				}
			}
		}
		return nil
	})
}
