package sqlsrc

import (
	"context"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/notice"
	"ssmpq/sqlsrc/internal/datafile"
)

// matrices gathers adjacency matrices into an edge list, and a list of their people.
type matrices struct {
	table        *Table
	ties, people *loader
	notices      notice.List
}

func (o opening) newMatrices(ctx context.Context, name string) (m *matrices, err error) {
	m = &matrices{table: &Table{Name: name, Text: true, missing: o.missing, Columns: varchars("src", "dst", weightColumn, fileColumn)}}
	if m.ties, err = newLoader(ctx, o.db, m.table.Columns); err != nil {
		return nil, err
	}
	if m.people, err = newLoader(ctx, o.db, m.table.Columns); err != nil {
		return nil, err
	}
	m.table.SQL, m.table.people = m.ties.name.String(), m.people.name.String()
	m.table.loaded = []duck.TableName{m.ties.name, m.people.name}
	return m, nil
}

func (o opening) matrixReading() datafile.Reading {
	return datafile.Reading{Missing: o.missing, Condition: o.weightCondition()}
}

func (o opening) openMatrices(ctx context.Context, source string, files []*datafile.File) (*Table, error) {
	m, err := o.newMatrices(ctx, source)
	if err != nil {
		return nil, err
	}
	for _, file := range files {
		grid, err := datafile.Open(ctx, file, o.Options)
		if err != nil {
			return nil, err
		}
		if grid.IsMatrixMarket() { // which lists its cells, one a row
			_ = grid.Close()
			return o.openText(ctx, source, files)
		}
		matrix, err := grid.Matrix(o.matrixReading())
		if _ = grid.Close(); err == nil {
			err = m.add(ctx, matrix, file.Name)
		}
		if err != nil {
			return nil, err
		}
	}
	return m.finish(ctx, o)
}

// storedMatrix reads a typed table as a matrix, whose column names are its labels.
func (o opening) storedMatrix(ctx context.Context, t *Table) (*Table, error) {
	if last := len(t.Columns) - 1; t.layout.IsUnnamed(t.Columns[last].Name) { // pandas stores its labels last
		t.Columns = append(t.Columns[last:], t.Columns[:last]...)
	}
	var list []string
	for _, c := range t.Columns {
		list = append(list, "coalesce("+column.LabelText(column.Ident(c.Name), c.Type)+", '')")
	}
	cells := datafile.NewCells(t.Name, t.names())
	err := o.db.Stream(ctx, "SELECT "+strings.Join(list, ", ")+" FROM "+t.SQL, func(c duck.Chunk) error {
		row := make([]string, len(list))
		for i := range c.Rows {
			for col := range row {
				row[col] = c.Columns[col].Text(i)
			}
			cells.Add(row)
		}
		return nil
	})
	if err != nil {
		return nil, unreadable(ctx, t.Name, err)
	}
	matrix, err := cells.Matrix(o.matrixReading())
	if err != nil {
		return nil, err
	}
	m, err := o.newMatrices(ctx, t.Name)
	if err != nil {
		return nil, err
	}
	if err := m.add(ctx, matrix, t.Name); err != nil {
		return nil, err
	}
	return m.finish(ctx, o)
}

func (m *matrices) finish(ctx context.Context, o opening) (*Table, error) {
	m.table.notifyOfFirst(m.notices)
	return m.table, o.reviewWeights(ctx, m.table, m.table.Name)
}

func (m *matrices) add(ctx context.Context, matrix *datafile.Matrix, file string) error {
	file = strings.ToValidUTF8(file, "?")
	for _, person := range matrix.People {
		if err := m.people.add(ctx, person, "", "", file); err != nil {
			return err
		}
	}
	for _, tie := range matrix.Ties {
		if err := m.ties.add(ctx, tie.From, tie.To, tie.Weight, file); err != nil {
			return err
		}
	}
	m.notices.Add(matrix.Notices...)
	if err := m.people.flush(ctx); err != nil {
		return err
	}
	return m.ties.flush(ctx)
}
