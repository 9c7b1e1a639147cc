package duck

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"

	"ssmpq/internal/column"
)

func open(t *testing.T, path string) *DB {
	t.Helper()
	db, err := Open(t.Context(), Options{Path: path})
	if err != nil {
		t.Fatal(err)
	}
	return db
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestColumnsComeBackAsWritten(t *testing.T) {
	db := open(t, Memory)
	defer db.Close()
	const rows = 5000
	word := func(row int) string { return strings.Repeat("é'", row%9) }
	must(t, db.Create(t.Context(), Temp("t"), rows,
		column.Bigints("n", func(row int) int64 { return int64(row) }).As("SMALLINT"),
		column.Texts("word", word).NullWhere(func(row int) bool { return row%7 == 0 }),
		column.Texts("id", func(row int) string { return fmt.Sprintf("00000000-0000-0000-0000-%012d", row) }).As("UUID")))
	seen := 0
	must(t, db.Stream(t.Context(), "SELECT n::BIGINT, word FROM t ORDER BY id", func(c Chunk) error {
		for i, n := range column.Values[int64](c.Columns[0]) {
			isNull := c.Columns[1].IsNull(i)
			if int(n) != seen || isNull != (seen%7 == 0) || !isNull && c.Columns[1].Text(i) != word(seen) {
				return fmt.Errorf("row %d came back changed", seen)
			}
			seen++
		}
		return nil
	}))
	columns, err := db.Describe(t.Context(), "t")
	if want := []column.Column{{Name: "n", Type: "SMALLINT"}, {Name: "word", Type: "VARCHAR"}, {Name: "id", Type: "UUID"}}; seen != rows || !slices.Equal(columns, want) {
		t.Errorf("%d rows of %v, %v", seen, columns, err)
	}
}

func TestStreamReportsAFailureHalfway(t *testing.T) {
	db := open(t, Memory)
	defer db.Close()
	err := db.Stream(t.Context(), "SELECT if(i < 3000000, i, error('late')) FROM range(4000000) t(i)", func(Chunk) error { return nil })
	if err == nil || Cause(err) != "late" {
		t.Errorf("got %v", err)
	}
}

func TestStreamStopsWhenCancelled(t *testing.T) {
	db := open(t, Memory)
	defer db.Close()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	err := db.Stream(ctx, "FROM range(1000000000000)", func(Chunk) error { cancel(); return nil })
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	must(t, db.Exec(t.Context(), "SELECT 1"))
}

func TestOnlyAFileThatHoldsSomethingStays(t *testing.T) {
	for _, name := range []string{"ssmp.duckdb", "it's 100% #1?.db"} {
		path := filepath.Join(t.TempDir(), name)
		must(t, open(t, path).Close())
		if left, _ := os.ReadDir(filepath.Dir(path)); len(left) > 0 {
			t.Errorf("an unused database left %v", left)
		}
		db := open(t, path)
		must(t, db.Exec(t.Context(), "CREATE SCHEMA ssmp; CREATE TABLE ssmp.t AS SELECT 1"))
		must(t, db.Close())
		db = open(t, path)
		versions, err := List[string](t.Context(), db, "SELECT tags['storage_version'] FROM duckdb_databases(), ssmp.t WHERE database_name = ?", db.Catalog)
		must(t, errors.Join(err, db.Close()))
		if file, _ := os.Stat(path); file.Mode().Perm() != 0o600 || !strings.HasPrefix(versions[0], storageVersion) {
			t.Errorf("mode %v, storage version %v", file.Mode(), versions)
		}
	}
}

func TestAnotherKindOfFileIsNotOpened(t *testing.T) {
	path := filepath.Join(t.TempDir(), "edges.csv")
	must(t, os.WriteFile(path, []byte("src,dst\n1,2\n2,3\n"), 0o600))
	if _, err := Open(t.Context(), Options{Path: path}); err == nil || !strings.Contains(err.Error(), "not a DuckDB database") {
		t.Errorf("got %v", err)
	}
}

func TestQuotedTextStaysText(t *testing.T) {
	db := open(t, Memory)
	defer db.Close()
	const name, value = `a"; DROP x; --`, "'; SELECT \x00 \\"
	got, err := List[string](t.Context(), db, "SELECT "+column.Ident(name)+" FROM (SELECT "+column.Literal(value)+" AS "+column.Ident(name)+")")
	if err != nil || got[0] != value {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestALargeTableKeepsItsOrderAndScansWhole(t *testing.T) {
	const rows = 3*rowGroup + 5
	ctx := t.Context()
	db, err := Open(ctx, Options{Path: filepath.Join(t.TempDir(), "large.duckdb")})
	if err != nil {
		t.Fatal(err)
	}
	defer db.Close()
	table := TableName{db.Catalog, "main", "large"}
	err = db.Transaction(ctx, func() error {
		return db.Create(ctx, table, rows,
			column.Bigints("n", func(row int) int64 { return int64(row) }),
			column.Texts("odd", func(row int) string { return "a long text " + strconv.Itoa(row) }).NullWhere(func(row int) bool { return row%2 == 0 }),
			column.Texts("cast", strconv.Itoa).As("INTEGER"))
	})
	if err != nil {
		t.Fatal(err)
	}
	var right int
	err = db.QueryRow(ctx, `SELECT count(*) FROM large WHERE n = rowid AND "cast" = n AND odd IS NOT DISTINCT FROM if(n % 2 = 1, 'a long text ' || n, NULL)`).Scan(&right)
	if err != nil || right != rows {
		t.Fatalf("%d of %d rows are right: %v", right, rows, err)
	}
	var sum atomic.Int64
	err = db.Scan(ctx, "n", "large", func(c Chunk) error {
		for _, n := range column.Values[int64](c.Columns[0]) {
			sum.Add(n)
		}
		return nil
	})
	if want := int64(rows) * (rows - 1) / 2; err != nil || sum.Load() != want {
		t.Errorf("the scan sums to %d, want %d: %v", sum.Load(), want, err)
	}
	if err := db.Scan(ctx, "n", "large", func(Chunk) error { return io.ErrShortWrite }); !errors.Is(err, io.ErrShortWrite) {
		t.Errorf("the callback's error became %v", err)
	}
	if err := db.Scan(ctx, "n", "large", func(Chunk) error { panic("oops") }); err == nil || !strings.Contains(err.Error(), "oops") {
		t.Errorf("the callback's panic became %v", err)
	}
}
