package sqlsrc

import (
	"context"
	"errors"
	"slices"
	"strings"

	"ssmpq/internal/datafile"
	"ssmpq/internal/duck"
	"ssmpq/internal/label"
	"ssmpq/queries"
)

// plainRelation is SQL with which DuckDB's parallel reader finds the same rows in a large file as
// datafile does, or else fails. It is "" for a file that needs care from the start.
func plainRelation(ctx context.Context, db *duck.DB, file *datafile.File, plain *datafile.Plain) (string, error) {
	if plain == nil {
		return "", nil
	}
	relation, err := queries.Render("source/plain.sql", struct {
		*datafile.Plain
		Path    string
		Gzipped bool
		MaxLine int
	}{plain, exactPath(file.Name), file.Gzipped, datafile.MaxLineBytes})
	if err != nil || !startsWith(ctx, db, relation, plain.First) {
		return "", err
	}
	return relation, nil
}

// startsWith shows that DuckDB skips the same lines: it counts those in quotes differently.
func startsWith(ctx context.Context, db *duck.DB, relation string, want [][]string) bool {
	var got [][]string
	err := db.Stream(ctx, "FROM "+relation+" LIMIT 2", func(c duck.Chunk) error {
		for i := range c.Rows {
			row := make([]string, len(c.Columns))
			for j, column := range c.Columns {
				if !column.IsNull(i) {
					row[j] = strings.Clone(label.Tidy(column.Text(i)))
				}
			}
			got = append(got, row)
		}
		return nil
	})
	return err == nil && slices.EqualFunc(got, want, slices.Equal)
}

// misread reports whether DuckDB left in an ID what datafile would have taken for quoting or a separator.
func (p *People) misread() bool {
	isOdd := func(id string) bool { return strings.IndexByte(id, '"') >= 0 || strings.IndexByte(id, '\t') >= 0 }
	return slices.ContainsFunc(p.ids.Texts, isOdd) || p.groups != nil && slices.ContainsFunc(p.groups.Texts, isOdd)
}

// stumbled turns DuckDB's failure to read a text file into the request to read it with care.
func (t *Table) stumbled(err error) error {
	if t.hasty && errors.As(err, new(readError)) {
		return errNeedsCare
	}
	return err
}
