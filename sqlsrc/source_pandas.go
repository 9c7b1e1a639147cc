package sqlsrc

import (
	"cmp"
	"context"
	"database/sql"
	"encoding/json"
	"fmt"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/queries"
)

// rangeIndex is a data frame's index of evenly spaced numbers, such as the IDs 1 to 30. pandas keeps that in a
// Parquet file's metadata, and in no column.
type rangeIndex struct {
	Kind, Name        string
	Start, Stop, Step int64
}

// rangeIndexIn is not ok for the default index, which only numbers the rows, nor for one that no longer fits them.
func rangeIndexIn(metadata []byte, rows int64) (index rangeIndex, ok bool) {
	var frame struct {
		Indexes []rangeIndex `json:"index_columns"`
	}
	if err := json.Unmarshal(metadata, &frame); err != nil || len(frame.Indexes) != 1 { // other indexes are the names of columns
		return index, false
	}
	index = frame.Indexes[0]
	isDefault := index.Name == "" && index.Start == 0 && index.Step == 1
	fits := index.Step != 0 && (index.Stop-index.Start+index.Step-int64(cmp.Compare(index.Step, 0)))/index.Step == rows
	index.Name = cmp.Or(index.Name, "__index_level_0__")
	return index, index.Kind == "range" && fits && !isDefault
}

// pandasIndex is the column of such an index, as SQL over read_parquet. Its name is "" unless every file has it.
func (o opening) pandasIndex(ctx context.Context, list string, files int) (name, value string, err error) {
	query, err := queries.Render("source/parquet_pandas.sql", list)
	if err != nil {
		return "", "", err
	}
	var cases []string
	err = o.db.Query(ctx, query, func(rows *sql.Rows) error {
		var file string
		var metadata []byte
		var count int64
		err := rows.Scan(&file, &metadata, &count)
		if index, ok := rangeIndexIn(metadata, count); ok && (name == "" || name == index.Name) {
			name, value = index.Name, fmt.Sprintf("%d + (%d) * file_row_number", index.Start, index.Step)
			cases = append(cases, "WHEN "+column.Literal(file)+" THEN "+value)
		}
		return err
	})
	switch {
	case len(cases) < files:
		return "", "", err
	case files > 1:
		value = "CASE filename " + strings.Join(cases, " ") + " END"
	}
	return name, "(" + value + ")::BIGINT", err
}
