package column

import (
	"fmt"
	"strings"
)

// NestedPattern is one for the types that IsNested is true of.
const NestedPattern = `.*]|(STRUCT|MAP|UNION).*`

var realPattern = strings.Join(FloatTypes, "|") + `|DECIMAL.*\)`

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
