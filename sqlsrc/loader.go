package sqlsrc

import (
	"context"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
)

// loader fills a temporary table with cells of text, a batch at a time. A blank cell is NULL.
type loader struct {
	db     *duck.DB
	name   duck.TableName
	series []column.Series
	cells  []string // row after row
}

func newLoader(ctx context.Context, db *duck.DB, columns []column.Column) (*loader, error) {
	l := &loader{db: db, name: duck.Temp(db.TempName("cells"))}
	for i, c := range columns {
		cell := func(row int) string { return l.cells[row*len(columns)+i] }
		l.series = append(l.series, column.Texts(c.Name, cell).NullWhere(func(row int) bool { return cell(row) == "" }))
	}
	return l, db.Create(ctx, l.name, 0, l.series...)
}

func (l *loader) add(ctx context.Context, cells ...string) error {
	const batchCells, batchRows = 1 << 19, 512 // each batch costs time for every column, however few its rows
	l.cells = append(l.cells, cells...)
	if len(l.cells) < max(batchCells, batchRows*len(l.series)) {
		return nil
	}
	return l.flush(ctx)
}

func (l *loader) flush(ctx context.Context) error {
	err := l.db.Append(ctx, l.name, len(l.cells)/len(l.series), l.series...)
	l.cells = l.cells[:0]
	return err
}

// release frees the cells of a table that has been read for the last time.
func (t *Table) release(ctx context.Context, db *duck.DB) {
	for _, name := range t.loaded {
		_ = db.Exec(ctx, "DROP TABLE "+name.String()) // at worst it goes with the connection
	}
}
