package duck

import (
	"context"
	"database/sql"
	"fmt"
	"slices"

	"ssmpq/internal/column"

	"github.com/duckdb/duckdb-go/v2"
)

// RowsFunction is a scalar SQL function whose value is a table, as a list of structs.
// It reads and writes whole vectors.
type RowsFunction struct {
	Name      string
	Arguments []duckdb.TypeInfo // any of them may be NULL
	Columns   []column.Series   // of which only the names and kinds count
	Call      func(ctx context.Context, arguments []column.Vector, row int) (rows int, columns []column.Series, err error)
}

// Register adds the function to the connection's database, for all its connections.
func (f RowsFunction) Register(conn *sql.Conn) error {
	row, err := structOfSeries(f.Columns)
	if err != nil {
		return err
	}
	table, err := duckdb.NewListInfo(row)
	if err != nil {
		return err
	}
	config := duckdb.ScalarFuncConfig{InputTypeInfos: f.Arguments, ResultTypeInfo: table, SpecialNullHandling: true}
	return duckdb.RegisterScalarUDF(conn, f.Name, &callback{config: config, do: f.execute})
}

func structOfSeries(columns []column.Series) (_ duckdb.TypeInfo, err error) {
	names, types := make([]string, len(columns)), make([]duckdb.TypeInfo, len(columns))
	for i, col := range columns {
		names[i] = col.Name
		if types[i], err = duckdb.NewTypeInfo(typeOfKind[col.Kind]); err != nil {
			return nil, err
		}
	}
	return StructOf(names, types)
}

// StructOf is the type of a struct with these fields.
func StructOf(names []string, types []duckdb.TypeInfo) (_ duckdb.TypeInfo, err error) {
	fields := make([]duckdb.StructEntry, len(names))
	for i, name := range names {
		if fields[i], err = duckdb.NewStructEntry(types[i], name); err != nil {
			return nil, err
		}
	}
	return duckdb.NewStructInfo(fields[0], fields[1:]...)
}

func (f RowsFunction) execute(ctx context.Context, arguments Chunk, result column.Vector) error {
	for call := range arguments.Rows {
		rows, columns, err := f.Call(ctx, arguments.Columns, call)
		if err != nil {
			return err
		}
		if !slices.EqualFunc(columns, f.Columns, func(a, b column.Series) bool { return a.Kind == b.Kind }) {
			return fmt.Errorf("the result of %s is too large for its columns: use ssmpq solve", f.Name)
		}
		if err := result.SetList(call, rows, columns); err != nil {
			return err
		}
	}
	return nil
}
