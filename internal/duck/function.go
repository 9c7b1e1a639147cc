package duck

import (
	"context"
	"database/sql"
	"fmt"
	"slices"

	bindings "github.com/duckdb/duckdb-go-bindings"
	"github.com/duckdb/duckdb-go/v2"
)

// RowsFunction is a scalar SQL function whose value is a table, as a list of structs.
// It reads and writes whole vectors.
type RowsFunction struct {
	Name      string
	Arguments []duckdb.TypeInfo // any of them may be NULL
	Columns   []Series          // of which only the names and kinds count
	Call      func(ctx context.Context, arguments []Vector, row int) (rows int, columns []Series, err error)
}

// Register adds the function to the connection's database, for all its connections.
func (f RowsFunction) Register(conn *sql.Conn) error {
	names, types := make([]string, len(f.Columns)), make([]duckdb.TypeInfo, len(f.Columns))
	for i, column := range f.Columns {
		kind, err := duckdb.NewTypeInfo(column.kind)
		if err != nil {
			return err
		}
		names[i], types[i] = column.Name, kind
	}
	row, err := StructOf(names, types)
	if err != nil {
		return err
	}
	table, err := duckdb.NewListInfo(row)
	if err != nil {
		return err
	}
	return duckdb.RegisterScalarUDF(conn, f.Name, &registered{f, table})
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

type registered struct {
	RowsFunction
	result duckdb.TypeInfo
}

func (f *registered) Config() duckdb.ScalarFuncConfig {
	return duckdb.ScalarFuncConfig{InputTypeInfos: f.Arguments, ResultTypeInfo: f.result, SpecialNullHandling: true}
}

func (f *registered) Executor() duckdb.ScalarFuncExecutor {
	return duckdb.ScalarFuncExecutor{ChunkContextExecutor: f.execute}
}

func (f *registered) execute(ctx context.Context, state *duckdb.ChunkIteratorState) (err error) {
	defer func() { // a panic that reached DuckDB would end the process
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%s failed, which is a bug in ssmpq: %v", f.Name, cause)
		}
	}()
	input, output, err := rawCall(state)
	if err != nil {
		return err
	}
	calls := int(bindings.DataChunkGetSize(input))
	arguments := make([]Vector, len(f.Arguments))
	for i := range arguments {
		arguments[i] = newVector(bindings.DataChunkGetVector(input, bindings.IdxT(i)), calls)
	}
	result := newVector(output, calls)
	for call := range calls {
		rows, columns, err := f.Call(ctx, arguments, call)
		if err != nil {
			return err
		}
		if !slices.EqualFunc(columns, f.Columns, func(a, b Series) bool { return a.kind == b.kind }) {
			return fmt.Errorf("the result of %s is too large for its columns: use ssmpq solve", f.Name)
		}
		if err := result.setList(call, rows, columns); err != nil {
			return err
		}
	}
	return nil
}
