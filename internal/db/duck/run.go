package duck

import (
	"context"

	bindings "github.com/duckdb/duckdb-go-bindings"
)

// A Result is the rows of a statement that a user wrote, whose columns can be of any type.
type Result struct {
	Names   []string
	Classes []Class
	IsPlan  bool // the result of EXPLAIN, whose last column is a drawing

	db    *DB
	zone  string
	raw   bindings.Result
	types []bindings.LogicalType
}

// Class is what a printer needs to know of a type.
type Class int

// The classes. Nested is a list, struct, map, union or JSON value.
const (
	Other Class = iota
	Number
	Boolean
	Nested
)

// Run runs a statement of any kind, and calls each if it is a kind that gives rows.
func (db *DB) Run(ctx context.Context, statement string, each func(*Result) error) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	zone := db.timeZone(ctx)
	defer db.interruptWhenDone(ctx)()
	// DuckDB turns some statements, such as IMPORT DATABASE, into several.
	var parts bindings.ExtractedStatements
	defer bindings.DestroyExtracted(&parts)
	count := bindings.ExtractStatements(db.raw, statement, &parts)
	if message := bindings.ExtractStatementsError(parts); message != "" {
		return failure(ctx, message)
	}
	for i := range count {
		if err := db.runPart(ctx, parts, i, zone, each); err != nil {
			return err
		}
	}
	return nil
}

// timeZone is "" in a transaction that has failed.
func (db *DB) timeZone(ctx context.Context) (zone string) {
	_ = db.QueryRow(ctx, "SELECT current_setting('TimeZone')").Scan(&zone)
	return zone
}

func (db *DB) runPart(ctx context.Context, parts bindings.ExtractedStatements, i bindings.IdxT, zone string, each func(*Result) error) error {
	var prepared bindings.PreparedStatement
	defer bindings.DestroyPrepare(&prepared)
	if bindings.PrepareExtractedStatement(db.raw, parts, i, &prepared) == bindings.StateError {
		return failure(ctx, bindings.PrepareError(prepared))
	}
	r := &Result{db: db, zone: zone}
	defer bindings.DestroyResult(&r.raw)
	if bindings.ExecutePreparedStreaming(prepared, &r.raw) == bindings.StateError {
		return failure(ctx, bindings.ResultError(&r.raw))
	}
	kind := bindings.PreparedStatementType(prepared)
	isCheckpoint := kind == bindings.StatementTypeCall && bindings.ColumnName(&r.raw, 0) == "Success"
	if bindings.ResultReturnType(r.raw) != bindings.ResultTypeQueryResult || isCheckpoint {
		return r.chunks(ctx, func(bindings.DataChunk) error { return nil })
	}
	r.IsPlan = kind == bindings.StatementTypeExplain
	for c := range bindings.ColumnCount(&r.raw) {
		t := bindings.ColumnLogicalType(&r.raw, c)
		defer bindings.DestroyLogicalType(&t)
		r.Names = append(r.Names, bindings.ColumnName(&r.raw, c))
		r.types, r.Classes = append(r.types, t), append(r.Classes, classOf(t))
	}
	return each(r)
}

func (r *Result) chunks(ctx context.Context, each func(bindings.DataChunk) error) error {
	for ctx.Err() == nil {
		chunk := bindings.FetchChunk(r.raw)
		if chunk.Ptr == nil {
			if message := bindings.ResultError(&r.raw); message != "" {
				return failure(ctx, message)
			}
			return nil
		}
		err := each(chunk)
		bindings.DestroyDataChunk(&chunk)
		if err != nil {
			return err
		}
	}
	return ctx.Err()
}

func classOf(t bindings.LogicalType) Class {
	switch bindings.GetTypeId(t) {
	case bindings.TypeBoolean:
		return Boolean
	case bindings.TypeTinyInt, bindings.TypeSmallInt, bindings.TypeInteger, bindings.TypeBigInt, bindings.TypeHugeInt,
		bindings.TypeUTinyInt, bindings.TypeUSmallInt, bindings.TypeUInteger, bindings.TypeUBigInt, bindings.TypeUHugeInt,
		bindings.TypeFloat, bindings.TypeDouble, bindings.TypeDecimal, bindings.TypeBigNum:
		return Number
	case bindings.TypeList, bindings.TypeArray, bindings.TypeStruct, bindings.TypeMap, bindings.TypeUnion, bindings.TypeVariant:
		return Nested
	}
	if bindings.LogicalTypeGetAlias(t) == "JSON" {
		return Nested
	}
	return Other
}
