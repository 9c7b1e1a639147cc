package duck

import (
	"fmt"
	"strings"
	"testing"

	"ssmpq/internal/column"
)

func TestEveryKeywordIsSpeltSoThatItWorksAsAName(t *testing.T) {
	db := open(t, Memory)
	defer db.Close()
	keywords, err := List[string](t.Context(), db, "SELECT DISTINCT keyword_name FROM duckdb_keywords()")
	must(t, err)
	if len(keywords) == 0 {
		t.Fatal("DuckDB lists no keywords")
	}
	for _, keyword := range keywords {
		name := strings.ToUpper(keyword[:1]) + keyword[1:]
		query := fmt.Sprintf("WITH %[1]s AS (SELECT 7 AS %[1]s) SELECT %[2]s FROM %[2]s WHERE %[2]s > 0 AND %[2]s.%[2]s IN (7)",
			column.Ident(name), column.IdentIfNeeded(name))
		var value int
		if err := db.QueryRow(t.Context(), query).Scan(&value); err != nil || value != 7 {
			t.Errorf("%s gave %d, %v", query, value, err)
		}
	}
}
