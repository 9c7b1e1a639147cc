package store_test

import (
	"testing"

	"ssmpq/internal/db/duck"
	"ssmpq/internal/db/store"
	"ssmpq/internal/network"
	"ssmpq/internal/plan"
	"ssmpq/sqlsrc"
)

// ring is a plan on people who each know their next two neighbours, so that at Δ=4 everyone is in three Δ-SGs.
func ring(t testing.TB, db *duck.DB) *plan.Result {
	const ties = "SELECT range AS src, (range + step) % 30 AS dst FROM range(30), (VALUES (1), (2)) steps(step)"
	request := plan.Defaults()
	request.Network.Source, request.Budget = ties, 8
	study, err := sqlsrc.ReadStudy(t.Context(), db, request.Network)
	must(t, err)
	result, err := plan.Make(t.Context(), study.Network, network.Field{}, request)
	must(t, err)
	must(t, plan.AddContext(t.Context(), result, request))
	return result
}

func memory(t testing.TB) *duck.DB {
	db, err := duck.Open(t.Context(), duck.Options{})
	must(t, err)
	t.Cleanup(func() { db.Close() })
	return db
}

func open(t testing.TB, db *duck.DB) *store.Store {
	s, err := store.Open(t.Context(), db, "ssmp", "")
	must(t, err)
	return s
}

func solve(t testing.TB, db *duck.DB) *store.Store {
	s, result := open(t, db), ring(t, db)
	must(t, s.Replace(t.Context(), func(c *store.Change) error { return c.SavePlan(t.Context(), result) }))
	return s
}

func value(t testing.TB, db *duck.DB, query string) (text string) {
	t.Helper()
	must(t, db.QueryRow(t.Context(), "SELECT coalesce(("+query+")::VARCHAR, '')").Scan(&text))
	return text
}

func keptTables(t testing.TB, db *duck.DB) string {
	return value(t, db, "SELECT string_agg(table_name, ' ' ORDER BY table_name) FROM duckdb_tables() WHERE table_name LIKE '%edited%'")
}

func altered(t testing.TB, db *duck.DB) (tables []string) {
	edits, err := open(t, db).Edits(t.Context())
	must(t, err)
	for _, edit := range edits {
		if edit.Altered {
			tables = append(tables, edit.Table)
		}
	}
	return tables
}
