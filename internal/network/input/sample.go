package input

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/network/evidence"
	"ssmpq/internal/network/heading"
	"ssmpq/internal/network/label"
)

// Sample is the first rows of some columns, as text.
type Sample struct {
	Whole bool // there are no more rows

	source *Source
	cells  map[column.Column][]string
	keyed  map[column.Column]evidence.Column // those that have been asked for
}

// Sample reads at most so many rows, and fewer of a very wide table.
func (s *Source) Sample(ctx context.Context, columns []column.Column, most int) (Sample, error) {
	return s.SampleWhere(ctx, columns, most, nil)
}

var errEnough = errors.New("the sample is full")

// SampleWhere is Sample for the rows that pass a test, which sees the given columns.
func (s *Source) SampleWhere(ctx context.Context, columns []column.Column, most int, passes func(Batch, int) bool) (Sample, error) {
	most = min(most, evidence.RowsFor(len(columns)))
	limit := most
	if passes != nil {
		limit = 0
	}
	cells, rows := make([][]string, len(columns)), 0
	err := s.Rows.Stream(ctx, columns, limit, func(b Batch) error {
		for row := range b.Rows {
			if passes != nil && !passes(b, row) {
				continue
			}
			if rows == most {
				return errEnough
			}
			for i := range columns {
				cells[i] = append(cells[i], strings.Clone(b.Columns[i].Text(row)))
			}
			rows++
		}
		return nil
	})
	sample := Sample{Whole: rows < most, source: s, cells: map[column.Column][]string{}, keyed: map[column.Column]evidence.Column{}}
	for i, c := range columns {
		sample.cells[c] = cells[i]
	}
	if errors.Is(err, errEnough) {
		err = nil
	}
	return sample, err
}

// Then is the columns of a later sample, with this one's rows before its own.
func (s Sample) Then(later Sample) Sample {
	for c, cells := range later.cells {
		later.cells[c] = slices.Concat(s.cells[c], cells)
	}
	clear(later.keyed)
	return later
}

// Cells is a column as it is spelled, with "" for NULL.
func (s Sample) Cells(c column.Column) []string { return s.cells[c] }

// IDs is a column of people, in which the source's missing codes are no answer.
func (s Sample) IDs(c column.Column) evidence.Column {
	if _, known := s.keyed[c]; !known {
		s.keyed[c] = evidence.NewColumn(c.Name, s.cells[c], s.source.Missing)
	}
	return s.keyed[c]
}

// AllIDs is IDs for each of some columns.
func (s Sample) AllIDs(columns []column.Column) (found []evidence.Column) {
	for _, c := range columns {
		found = append(found, s.IDs(c))
	}
	return found
}

// Labels is a column of groups or waves, in which the missing codes are values like any other. It is zero for
// the zero Column.
func (s Sample) Labels(c column.Column) evidence.Column {
	if c.Name == "" {
		return evidence.Column{}
	}
	return evidence.NewColumn(c.Name, s.cells[c], label.Missing{})
}

// IsSpare reports whether a column holds only the rows' numbers, or has neither a name nor any value.
func (s Sample) IsSpare(c column.Column) bool {
	cells := s.cells[c]
	if !s.source.isUnnamed(c.Name) {
		return heading.IsRowNumber(c.Name) && (countsFrom(0, cells) || countsFrom(1, cells))
	}
	isWord := func(cell string) bool { _, isNumber := label.Number(cell); return !isNumber }
	distinct := slices.Compact(slices.Sorted(slices.Values(cells)))
	return slices.Equal(distinct, []string{""}) || len(distinct) == len(cells) && !slices.ContainsFunc(cells, isWord)
}

func countsFrom(first int, cells []string) bool {
	for i, cell := range cells {
		if cell != strconv.Itoa(first+i) {
			return false
		}
	}
	return true
}
