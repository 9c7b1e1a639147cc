package duck

import (
	"context"
	"database/sql"

	"github.com/duckdb/duckdb-go/v2"

	"ssmpq/internal/column"
)

// Function is a scalar SQL function that reads and writes DuckDB's vectors in place.
type Function struct {
	Name      string
	Arguments []column.Layout // any of them may be NULL
	Result    column.Layout
	Call      func(ctx context.Context, arguments []column.Vector, row int, result *column.Vector) error
}

// Register adds the function to the connection's database, for all its connections.
func (f Function) Register(conn *sql.Conn) error {
	arguments, err := typesOf(f.Arguments)
	if err != nil {
		return err
	}
	result, err := typeOf(f.Result)
	if err != nil {
		return err
	}
	config := duckdb.ScalarFuncConfig{InputTypeInfos: arguments, ResultTypeInfo: result, SpecialNullHandling: true}
	return duckdb.RegisterScalarUDF(conn, f.Name, &callback{config: config, do: f.execute})
}

func (f Function) execute(ctx context.Context, arguments Chunk, result column.Vector) error {
	for row := range arguments.Rows {
		if err := f.Call(ctx, arguments.Columns, row, &result); err != nil {
			return err
		}
	}
	return nil
}

func structOfSeries(columns []column.Series) (duckdb.TypeInfo, error) {
	fields := make([]column.Layout, len(columns))
	for i, series := range columns {
		fields[i] = column.Layout{Name: series.Name, Kind: series.Kind}
	}
	return typeOf(column.StructOf("", fields...))
}

func typesOf(layouts []column.Layout) (types []duckdb.TypeInfo, err error) {
	types = make([]duckdb.TypeInfo, len(layouts))
	for i, layout := range layouts {
		types[i], err = typeOf(layout)
		if err != nil {
			return nil, err
		}
	}
	return types, nil
}

func typeOf(layout column.Layout) (duckdb.TypeInfo, error) {
	if layout.Item != nil {
		item, err := typeOf(*layout.Item)
		if err != nil {
			return nil, err
		}
		return duckdb.NewListInfo(item)
	}
	if layout.Fields == nil {
		return duckdb.NewTypeInfo(typeOfKind[layout.Kind])
	}
	types, err := typesOf(layout.Fields)
	if err != nil {
		return nil, err
	}
	fields := make([]duckdb.StructEntry, len(types))
	for i, field := range layout.Fields {
		fields[i], err = duckdb.NewStructEntry(types[i], field.Name)
		if err != nil {
			return nil, err
		}
	}
	return duckdb.NewStructInfo(fields[0], fields[1:]...)
}
