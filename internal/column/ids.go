package column

import (
	"fmt"
	"slices"
)

// CommonIDType is the type that loses no ID from columns of these types, none of them nested.
//
// pandas and R store a column of integers that has gaps as floats, so floats beside integers are
// BIGINT, and a fraction among them is an error. Any other mixture is text.
func CommonIDType(sqlTypes ...string) string {
	var distinct []string
	for _, sqlType := range sqlTypes {
		if sqlType != NullType && !slices.Contains(distinct, sqlType) {
			distinct = append(distinct, sqlType)
		}
	}
	isNeither := func(sqlType string) bool { return !IsInteger(sqlType) && !IsReal(sqlType) }
	switch {
	case len(distinct) == 1:
		return distinct[0]
	case slices.ContainsFunc(distinct, IsInteger) && !slices.ContainsFunc(distinct, isNeither):
		return "BIGINT"
	}
	return "VARCHAR"
}

// CastID is the SQL that brings an ID from its own type to the one that CommonIDType chose.
func CastID(value, from, to string) string {
	switch {
	case to == "VARCHAR":
		return LabelText(value, from)
	case to == "BIGINT" && IsReal(from):
		return fmt.Sprintf(`CASE WHEN %[2]s THEN NULL WHEN %[1]s = trunc(%[1]s) THEN %[1]s::BIGINT
			WHEN %[1]s IS NOT NULL THEN error('the ID ' || %[1]s || ' is not a whole number, as those in another column are: check the ID columns') END`, value, IsNaN(value))
	}
	return value + "::" + to
}

// IsNaN is the SQL that tests a number for NaN. A Parquet file's statistics leave NaN out, and from them DuckDB
// concludes that isnan is always false. It draws no such conclusion through nextafter, which keeps NaN as it is.
func IsNaN(value string) string { return "isnan(nextafter(" + value + "::DOUBLE, 0))" }

// LabelText is the SQL for a value as text that casts back to it. The DOUBLE 7 is '7', like the
// integer, and NaN is NULL.
func LabelText(value, sqlType string) string {
	if IsReal(sqlType) {
		return fmt.Sprintf(`CASE WHEN %[2]s THEN NULL WHEN %[1]s <> trunc(%[1]s) OR abs(%[1]s) >= 1e38 THEN %[1]s::VARCHAR
			WHEN abs(%[1]s) < 1e18 THEN %[1]s::BIGINT::VARCHAR ELSE %[1]s::HUGEINT::VARCHAR END`, value, IsNaN(value))
	}
	return value + "::VARCHAR"
}
