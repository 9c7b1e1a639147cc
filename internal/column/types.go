// Package column is what ssmpq knows of SQL without linking DuckDB: the classes of types, how to quote
// names and text, and how to read and fill DuckDB's vectors.
//
// Values come in as a [Vector], a view of memory that a [Host] owns. They go out as a [Series], a
// function from row number to value that DuckDB calls on as it needs, so that Go never holds a result table.
package column

import (
	"slices"
	"strings"
)

// Column is a column's name and its SQL type, such as BIGINT.
type Column struct{ Name, Type string }

// NullType is the type of a column in which DuckDB has seen nothing but NULL.
const NullType = `"NULL"`

// The types of numbers, as DuckDB spells them. DECIMAL, which has a width and a scale, is not listed.
var (
	// IntegerTypes are those whose every value fits a BIGINT.
	IntegerTypes = []string{"TINYINT", "SMALLINT", "INTEGER", "BIGINT", "UTINYINT", "USMALLINT", "UINTEGER"}
	// FloatTypes are those that can hold NaN.
	FloatTypes = []string{"FLOAT", "DOUBLE"}

	shortTypes = []string{"TINYINT", "SMALLINT", "UTINYINT", "USMALLINT"}
	hugeTypes  = []string{"HUGEINT", "UHUGEINT"}
)

// IsShort is true of the integer types that are narrower than INTEGER.
func IsShort(sqlType string) bool { return slices.Contains(shortTypes, sqlType) }

// IsInteger is true of the types whose every value fits a BIGINT.
func IsInteger(sqlType string) bool { return slices.Contains(IntegerTypes, sqlType) }

// IsHuge is true of the integer types of 128 bits, which Parquet lacks.
func IsHuge(sqlType string) bool { return slices.Contains(hugeTypes, sqlType) }

// IsWhole is true of the integer types of every width.
func IsWhole(sqlType string) bool {
	return IsInteger(sqlType) || IsHuge(sqlType) || sqlType == "UBIGINT" || sqlType == "BIGNUM"
}

// IsFloat is true of FLOAT and DOUBLE.
func IsFloat(sqlType string) bool { return slices.Contains(FloatTypes, sqlType) }

// IsDecimal is true of a DECIMAL of any width and scale.
func IsDecimal(sqlType string) bool {
	return strings.HasPrefix(sqlType, "DECIMAL") && !IsNested(sqlType)
}

// IsReal is true of the types that can hold a fraction.
func IsReal(sqlType string) bool { return IsFloat(sqlType) || IsDecimal(sqlType) }

// IsEnum is true of an ENUM, which is how an R factor or a pandas category arrives.
func IsEnum(sqlType string) bool { return strings.HasPrefix(sqlType, "ENUM") && !IsNested(sqlType) }

// IsNested is true of lists, arrays, structs, maps and unions.
func IsNested(sqlType string) bool {
	kind, _, _ := strings.Cut(sqlType, "(")
	return strings.HasSuffix(sqlType, "]") || kind == "STRUCT" || kind == "MAP" || kind == "UNION"
}
