package sqlsrc

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/network/input"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
	"ssmpq/sqlsrc/internal/datafile"
	"ssmpq/sqlsrc/internal/datafile/statfile"
)

// openLabelled reads SPSS, Stata and SAS files into one typed table, with a codebook.
func (o opening) openLabelled(ctx context.Context, source string, files []*datafile.File) (*Table, error) {
	t := &Table{Name: source, missing: o.missing, Codebook: column.Codebook{}}
	var first []string
	var selections []string
	var notices notice.List
	for _, file := range files {
		data, err := datafile.OpenLabelled(ctx, file, o.Options)
		if err != nil {
			return nil, err
		}
		names := make([]string, len(data.Variables))
		for i, v := range data.Variables {
			names[i] = v.Name
		}
		names = t.distinctNames(file.Name, names)
		if first == nil {
			first = names
		} else if err := likeFirst(source, file.Name, first, names); err != nil {
			return nil, err
		}
		stored, err := o.loadLabelled(ctx, data, names)
		if err != nil {
			return nil, err
		}
		t.loaded = append(t.loaded, stored)
		notices.Add(data.Notices()...)
		for i, v := range data.Variables {
			name := names[i]
			if name != first[i] {
				name = first[input.PlaceOf(first, name)]
			}
			t.addCoding(name, v.Coding)
		}
		selection := "SELECT *"
		if o.wantsFileColumn(first) {
			selection += ", " + column.Literal(strings.ToValidUTF8(file.Name, "?")) + " AS " + fileColumn
		}
		selections = append(selections, selection+" FROM "+stored.String())
	}
	t.notifyOfFirst(notices)
	// The readers give NULL for NaN, so this needs no blankNaN.
	t.SQL = "(" + strings.Join(selections, " UNION ALL BY NAME ") + ")"
	if len(files) == 1 && !o.wantsFileColumn(first) {
		t.SQL = t.loaded[0].String()
	}
	var err error
	t.Columns, err = o.db.Describe(ctx, t.SQL)
	return t, unreadable(ctx, source, err)
}

func (t *Table) distinctNames(file string, given []string) []string {
	names, renaming := t.layout.NameColumns(file, given)
	t.notify(renaming)
	return names
}

// likeFirst keeps a file that lacks a column from being read as rows of NULLs.
func likeFirst(source, file string, first, names []string) error {
	if slices.Equal(first, names) {
		return nil
	}
	absent := func(from, wanted []string) int {
		return slices.IndexFunc(wanted, func(name string) bool { return input.PlaceOf(from, name) < 0 })
	}
	if at := absent(names, first); at >= 0 {
		return unlikeFiles(source, file, first[at])
	}
	if at := absent(first, names); at >= 0 {
		return unlikeFiles(source, "the first", names[at])
	}
	return nil
}

// addCoding merges what several files say of a column.
func (t *Table) addCoding(name string, coding column.Coding) {
	earlier, known := t.Codebook[name]
	if !known {
		t.Codebook[name] = coding
		return
	}
	merged, clash := earlier.Merge(coding)
	if clash != "" {
		t.notify(notice.Warning("clashing-labels", "The files that match %s give different labels to the code %s of %s, so its codes are shown.",
			t.Name, wording.Label(clash), wording.Quote(name)).Advise("Check that they mean the same in each."))
	}
	t.Codebook[name] = merged
}

func (o opening) loadLabelled(ctx context.Context, data *datafile.LabelledTable, names []string) (duck.TableName, error) {
	db, stored := o.db, cmp.Or(o.into, duck.Temp(""))
	stored.Name = db.TempName("variables")
	seriesOf := func(b *statfile.Batch) []column.Series {
		series := make([]column.Series, len(names))
		for i, v := range data.Variables {
			series[i] = variableSeries(names[i], v, b.Numbers[i], b.Texts[i])
		}
		return series
	}
	empty := &statfile.Batch{Numbers: make([][]float64, len(names)), Texts: make([][]string, len(names))}
	if err := db.Create(ctx, stored, 0, seriesOf(empty)...); err != nil {
		return stored, fmt.Errorf("cannot make a table of these variables: %w", err)
	}
	return stored, db.AppendBatches(ctx, stored, func(add duck.Batch) error {
		return data.Each(ctx, func(b *statfile.Batch) error { return add(b.Rows, seriesOf(b)...) })
	})
}

func variableSeries(name string, v statfile.Variable, numbers []float64, texts []string) column.Series {
	isMissing := func(row int) bool { return math.IsNaN(numbers[row]) }
	switch {
	case v.Type == "INTEGER":
		return column.Integers(name, func(row int) int32 { return int32(numbers[row]) }).NullWhere(isMissing)
	case v.Type == "BIGINT":
		return column.Bigints(name, func(row int) int64 { return int64(numbers[row]) }).NullWhere(isMissing)
	case v.IsNumber():
		return column.Doubles(name, func(row int) float64 { return numbers[row] }).NullWhere(isMissing).As(v.Type)
	}
	isBlank := func(row int) bool { return texts[row] == "" }
	return column.Texts(name, func(row int) string { return texts[row] }).NullWhere(isBlank).As(v.Type)
}
