package sqlsrc

import (
	"context"
	"errors"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/network/label"
	"ssmpq/queries"
	"ssmpq/sqlsrc/internal/datafile"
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

// needsLineReading reports whether DuckDB took for an ID what datafile would take for a header, quoting or a separator.
func (t *Table) needsLineReading(p *People) bool {
	if !t.readInParallel {
		return false
	}
	isID := func(c column.Column) bool { return p.HasID(c.Name) }
	return slices.ContainsFunc(t.Columns, isID) || p.AnyText(hasMarkup)
}

func hasMarkup(id string) bool {
	for i := range len(id) {
		if id[i] < ' ' || id[i] == '"' {
			return true
		}
	}
	return false
}

// verifyPacked checks the sums of gzip files beside the reading, since DuckDB does not.
func (t *Table) verifyPacked(ctx context.Context) (wait func() error) {
	var group errgroup.Group
	group.Go(func() error {
		for _, file := range t.packed {
			if err := file.Verify(ctx); err != nil {
				return err
			}
		}
		return nil
	})
	return group.Wait
}

// retryByLine turns DuckDB's failure to read a text file into the request to read it with care.
func (t *Table) retryByLine(err error) error {
	if t.readInParallel && errors.As(err, new(readError)) {
		return errReadByLine
	}
	return err
}
