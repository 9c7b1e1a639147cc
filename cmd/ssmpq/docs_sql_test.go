package main

import (
	"strings"
	"testing"
)

func TestTheReferenceNamesEveryTableColumnAndArgument(t *testing.T) {
	t.Parallel()
	w := newDemo(t)
	w.run("ssmpq", "sweep", "edges", "--delta", "3")
	reference := manual(t)[checkout+"/docs/sql.md"]
	// The survey's own columns are the user's.
	names := w.rows(`SELECT unnest([table_name, column_name]) FROM duckdb_columns()
		WHERE schema_name = 'ssmp' AND column_name NOT IN ('week', 'gender', 'iad', 'depression')
		UNION SELECT unnest([function_name] || parameters) FROM duckdb_functions()
		WHERE function_type = 'table_macro' AND (schema_name = 'ssmp' OR starts_with(function_name, 'ssmp_'))`)
	if len(names) < 100 {
		t.Fatalf("only %d names", len(names))
	}
	for _, name := range names {
		if !strings.Contains(reference, "`"+name[0]+"`") && !strings.Contains(reference, name[0]+"(") && !strings.Contains(reference, name[0]+")`") {
			t.Errorf("docs/sql.md does not name %s", name[0])
		}
	}
}
