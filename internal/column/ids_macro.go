package column

import (
	"fmt"
	"strings"
)

// A SQL macro is written before its columns' types are known, so it cannot call CommonIDType. These
// functions put the same rules as tests of typeof, which DuckDB settles when it plans the query.

// idClasses are the classes that CommonIDType tells apart, each with a pattern and two of its types.
var idClasses = []struct {
	pattern string
	types   [2]string
}{
	{NullType, [2]string{NullType, NullType}},
	{IntegerPattern, [2]string{"SMALLINT", "INTEGER"}},
	{realPattern, [2]string{"FLOAT", "DOUBLE"}},
	{".*", [2]string{"DATE", "UUID"}},
}

// IntegerPattern is a regular expression for the IntegerTypes.
var IntegerPattern = strings.Join(IntegerTypes, "|")

// NestedPattern is one for the types that IsNested is true of.
const NestedPattern = `.*]|(STRUCT|MAP|UNION).*`

var realPattern = strings.Join(FloatTypes, "|") + `|DECIMAL.*\)`

// CommonIDSample is the SQL for a value of the type that CommonIDType chooses for two columns.
func CommonIDSample(first, second string) string {
	var rows []string
	for _, a := range idClasses {
		var choices []string
		for _, b := range idClasses {
			choice := CommonIDType(a.types[0], b.types[1])
			switch choice {
			case a.types[0]:
				choice = "first"
			case b.types[1]:
				choice = "second"
			}
			choices = append(choices, Literal(choice))
		}
		rows = append(rows, "["+strings.Join(choices, ", ")+"]")
	}
	return fmt.Sprintf(`struct_extract({'first': %[1]s, 'second': %[2]s, 'BIGINT': NULL::BIGINT, 'VARCHAR': NULL::VARCHAR},
		if(typeof(%[1]s) = typeof(%[2]s), 'first', [%[3]s][%[4]s][%[5]s]))`,
		first, second, strings.Join(rows, ", "), classOf(first), classOf(second))
}

// classOf is the SQL for the place, from 1, of a value's type in idClasses.
func classOf(value string) string {
	cases := "CASE"
	for i, class := range idClasses {
		cases += fmt.Sprintf(" WHEN typeof(%s) SIMILAR TO '%s' THEN %d", value, class.pattern, i+1)
	}
	return cases + " END"
}

// AnyLabelText is LabelText for a value of any type. It refuses one that is nested.
func AnyLabelText(value string) string {
	number := "try_cast(" + value + " AS DOUBLE)"
	return fmt.Sprintf(`CASE
		WHEN typeof(%[1]s) SIMILAR TO '%[5]s' THEN error('a ' || typeof(%[1]s) || ' cannot be an ID: unnest it first')
		WHEN NOT typeof(%[1]s) SIMILAR TO '%[2]s' THEN %[1]s::VARCHAR
		WHEN typeof(%[1]s) LIKE 'DECIMAL%%' THEN regexp_replace(%[1]s::VARCHAR, '\.0*$', '')
		WHEN %[4]s THEN NULL
		WHEN %[3]s <> trunc(%[3]s) OR abs(%[3]s) >= 1e38 THEN %[1]s::VARCHAR
		WHEN abs(%[3]s) < 1e18 THEN try_cast(%[1]s AS BIGINT)::VARCHAR
		ELSE try_cast(%[1]s AS HUGEINT)::VARCHAR END`, value, realPattern, number, IsNaN(number), NestedPattern)
}
