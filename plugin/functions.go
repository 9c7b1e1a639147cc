package plugin

import (
	"context"
	"database/sql"
	"fmt"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/network"

	"github.com/duckdb/duckdb-go/v2"

	"ssmpq/internal/db/duck"
	"ssmpq/internal/plan"
)

// function returns one of the plan's tables.
type function struct {
	name  string
	rows  string   // what they are
	ids   []string // the columns that hold IDs
	table func(*plan.Result) plan.Table
}

var functions = []function{
	{"summary", "one row of settings and results", nil, (*plan.Result).Summary},
	{"participants", "a row for each person", []string{"participant_id"}, (*plan.Result).Participants},
	{"recipients", "a row for each person who gets links", []string{"participant_id"}, (*plan.Result).Recipients},
	{"assignments", "a row for each link", []string{"participant_id"}, (*plan.Result).Assignments},
	{"subgroups", "a row for each Δ-SG", []string{"member_1", "member_2", "member_3"}, (*plan.Result).Subgroups},
}

// macro fills in queries/plugin/macro.sql.
type macro struct {
	Name, Scalar, Comment, IntegerTypes string
	Arguments                           []argument
	IDs                                 []string
}

func (f function) macro() macro {
	return macro{
		Name:         "ssmp_" + f.name,
		Scalar:       "ssmpq_internal_" + f.name,
		Comment:      fmt.Sprintf("Plans on the named table, view or CTE, and returns %s, as in the table %s.", f.rows, f.name),
		IntegerTypes: "'" + strings.Join(column.IntegerTypes, "', '") + "'",
		Arguments:    arguments,
		IDs:          f.ids,
	}
}

// The scalar function's arguments, which the macro's own follow.
const (
	numberPairs = iota
	textPairs
	sourceName
	firstSetting
)

// register adds the scalar function behind the macro.
func (f function) register(ctx context.Context, conn *sql.Conn) error {
	types, err := argumentTypes()
	if err != nil {
		return err
	}
	empty, err := solve(ctx, defaultRequest(), network.Pairs{})
	if err != nil {
		return err
	}
	return duck.RowsFunction{Name: f.macro().Scalar, Arguments: types, Columns: f.table(empty).Columns, Call: f.call}.Register(conn)
}

func argumentTypes() ([]duckdb.TypeInfo, error) {
	numbers, err := listOfPairs(duckdb.TYPE_BIGINT)
	if err != nil {
		return nil, err
	}
	texts, err := listOfPairs(duckdb.TYPE_VARCHAR)
	if err != nil {
		return nil, err
	}
	text, err := duckdb.NewTypeInfo(duckdb.TYPE_VARCHAR)
	types := []duckdb.TypeInfo{numberPairs: numbers, textPairs: texts, sourceName: text}
	for range arguments {
		types = append(types, text)
	}
	return types, err
}

func listOfPairs(kind duckdb.Type) (duckdb.TypeInfo, error) {
	id, err := duckdb.NewTypeInfo(kind)
	if err != nil {
		return nil, err
	}
	pair, err := duck.StructOf([]string{"src", "dst"}, []duckdb.TypeInfo{id, id})
	if err != nil {
		return nil, err
	}
	return duckdb.NewListInfo(pair)
}

func (f function) call(ctx context.Context, values []column.Vector, row int) (int, []column.Series, error) {
	c, err := readCall(values, row)
	if err != nil {
		return 0, nil, fmt.Errorf("ssmp_%s: %w", f.name, err)
	}
	pairs := pairsIn(&values[numberPairs], row, "BIGINT")
	if pairs.Rows == 0 {
		pairs = pairsIn(&values[textPairs], row, "VARCHAR")
	}
	result, err := solve(ctx, c, pairs)
	if err != nil {
		return 0, nil, fmt.Errorf("ssmp_%s: %w", f.name, err)
	}
	table := f.table(result)
	return table.Rows, table.Columns, nil
}

func pairsIn(list *column.Vector, row int, sqlType string) network.Pairs {
	items, first, rows := list.List(row)
	return network.Pairs{From: items.Field(0), To: items.Field(1), Type: sqlType, First: first, Rows: rows}
}

func solve(ctx context.Context, c plan.Request, pairs network.Pairs) (*plan.Result, error) {
	n, err := network.OfPairs(ctx, c.Network, pairs)
	if err != nil {
		return nil, err
	}
	n.IDType = "VARCHAR" // the macro casts them back
	result, err := plan.Make(ctx, n, network.Field{}, c)
	if ctx.Err() != nil { // where exact would give its best so far
		return nil, ctx.Err()
	}
	return result, err
}
