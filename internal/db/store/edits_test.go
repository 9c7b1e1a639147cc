package store_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"ssmpq/internal/column"
	"ssmpq/internal/db/catalog"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/db/store"
	"ssmpq/internal/schema"
	"ssmpq/internal/schema/ledger"
	"ssmpq/queries"
)

// otherValue is SQL that changes a value of a type, and keeps equal values equal, so that like changes could cancel.
func otherValue(c column.Column) string {
	name := column.Ident(c.Name)
	switch c.Type {
	case "BOOLEAN":
		return "NOT coalesce(" + name + ", false)"
	case "VARCHAR":
		return "coalesce(" + name + " || 'x', '')"
	}
	return "coalesce(" + name + " + 1, 0)"
}

func TestAnyEditOfAnyColumnChangesTheChecksum(t *testing.T) {
	db, random := memory(t), rand.New(rand.NewPCG(20, 0))
	solve(t, db)
	for _, name := range []string{"participants", "recipients", "assignments", "subgroups", "curve"} {
		columns, err := db.Describe(t.Context(), "ssmp."+name)
		must(t, err)
		sum := ledger.Contents{Table: name}
		for _, c := range columns {
			sum.Columns = append(sum.Columns, c.Name)
		}
		for _, c := range columns {
			rows := fmt.Sprintf("rowid < %d", 2+2*random.IntN(3))
			for _, edit := range []string{
				fmt.Sprintf("SELECT * REPLACE (if(%s, %s, %s)::%s AS %[3]s) FROM ssmp.%[5]s", rows, otherValue(c), column.Ident(c.Name), c.Type, name),
				fmt.Sprintf("SELECT * REPLACE (lag(%s) OVER (ORDER BY rowid) AS %[1]s) FROM ssmp.%s", column.Ident(c.Name), name),
				fmt.Sprintf("SELECT a.* REPLACE (b.%s AS %[1]s) FROM ssmp.%s a JOIN ssmp.%[2]s b ON b.rowid = "+
					"CASE a.rowid WHEN 0 THEN %d WHEN %[3]d THEN 0 ELSE a.rowid END", column.Ident(c.Name), name, 1+random.IntN(7)),
			} {
				differs := value(t, db, fmt.Sprintf("SELECT count(*) > 0 FROM ((%s) EXCEPT ALL FROM ssmp.%s)", edit, name))
				for _, sum.Method = range []ledger.Method{ledger.MD5, ledger.Hash} {
					query := fmt.Sprintf("SELECT a.checksum <> b.checksum FROM (%s) a, (%s) b", sum.Query("ssmp."+name), sum.Query("("+edit+")"))
					if noticed := value(t, db, query); noticed != differs {
						t.Errorf("by %s, the rows differ: %s, but the checksums: %s, after %s", sum.Method, differs, noticed, edit)
					}
				}
			}
		}
	}
}

func TestAnEditedTableIsNamedAndKept(t *testing.T) {
	for _, c := range []struct{ edit, altered, kept string }{
		{"SELECT 1", "", ""},
		{"UPDATE ssmp.assignments SET kept = true WHERE rowid < 4", "assignments", "assignments_edited"},
		{"ALTER TABLE ssmp.recipients ALTER links TYPE BIGINT", "recipients", "recipients_edited"},
		{"ALTER TABLE ssmp.recipients ADD called DATE", "", "recipients_edited"},
		{"UPDATE ssmp.summary SET created_at = '2020-01-01'", "", "summary_edited"},
		{`UPDATE ssmp.ssmpq_ledger SET contents = replace(contents, '"probe":"', '"probe":"0') WHERE name = 'curve'`, "", "curve_edited"},
	} {
		db := memory(t)
		solve(t, db)
		must(t, db.Exec(t.Context(), c.edit))
		if got := strings.Join(altered(t, db), " "); got != c.altered {
			t.Errorf("after %s, the altered tables are %q", c.edit, got)
		}
		if s := solve(t, db); keptTables(t, db) != c.kept || (len(s.Notices) == 0) != (c.kept == "") {
			t.Errorf("after %s, solve kept %q and said %v", c.edit, keptTables(t, db), s.Notices)
		}
	}
}

func TestARenamedTableIsTheUsers(t *testing.T) {
	db := memory(t)
	solve(t, db)
	must(t, db.Exec(t.Context(), "ALTER TABLE ssmp.recipients RENAME TO term1"))
	objects, err := catalog.List(t.Context(), db, "ssmp")
	must(t, err)
	at := slices.IndexFunc(objects, func(o catalog.Object) bool { return o.Name == "term1" })
	if objects[at].Ours || solve(t, db).Holds("term1") || altered(t, db) != nil {
		t.Error("term1 counts as ssmpq's")
	}
}

func TestAUsersTableKeepsANameThatPlansGainedLater(t *testing.T) {
	db := memory(t)
	must(t, db.Exec(t.Context(), "CREATE SCHEMA ssmp; CREATE TABLE ssmp.fairness AS SELECT 'mine' AS whose"))
	must(t, open(t, db).Check(t.Context(), "fairness"))
	if s := solve(t, db); !s.Notices.Has("name-taken") || !s.Holds("reserves") || value(t, db, "FROM ssmp.fairness") != "mine" {
		t.Errorf("solve said %v", s.Notices)
	}
}

func TestAPlanThatAClientStoresIsOneThatSolveWouldHave(t *testing.T) {
	db, other := memory(t), memory(t)
	for _, each := range []*duck.DB{db, other} { // the schema has a ledger already
		must(t, open(t, each).Replace(t.Context(), func(c *store.Change) error { return c.Put(t.Context(), schema.Sweep.Fill(0)) }))
	}
	solve(t, db)
	result := ring(t, other)
	var tables []schema.Table
	for _, makeTable := range result.Tables() {
		tables = append(tables, makeTable())
	}
	script, err := ledger.NewScript(queries.Place{Catalog: other.Catalog, Schema: "ssmp"}, tables, result.Library())
	must(t, err)
	must(t, other.Exec(t.Context(), strings.Join(script.Create, ";\n")))
	for _, table := range tables {
		must(t, other.Append(t.Context(), open(t, other).Table(table.Name), table.Rows, table.Columns...))
	}
	must(t, other.Exec(t.Context(), strings.Join(script.Finish, "\n;\n")))
	for _, query := range []string{
		"SELECT list((table_name, column_name, data_type, comment) ORDER BY table_name, column_index) FROM duckdb_columns() WHERE schema_name = 'ssmp'",
		"SELECT list((name, kind, description, contents) ORDER BY name) FROM ssmp.ssmpq_ledger",
	} {
		if got, want := value(t, other, query), value(t, db, query); got != want {
			t.Errorf("the client stored\n%s\nand solve\n%s", got, want)
		}
	}
	must(t, other.Exec(t.Context(), "UPDATE ssmp.subgroups SET removed = NOT removed WHERE rowid < 2"))
	if got := altered(t, other); !slices.Equal(got, []string{"subgroups"}) {
		t.Errorf("the altered tables are %v", got)
	}
}

func TestImportLosesNoLabels(t *testing.T) {
	const edit = "UPDATE pupils_labels SET label = 'mine';"
	for _, c := range []struct{ between, tables, mineIn string }{
		{"SELECT 1", "pupils pupils_labels", ""},
		{edit, "pupils pupils_labels pupils_labels_edited", "pupils_labels_edited"},
		{edit + "DROP TABLE pupils", "pupils pupils_labels pupils_labels_edited", "pupils_labels_edited"},
		{edit + "ALTER TABLE pupils RENAME TO old", "old old_labels pupils pupils_labels", "old_labels"},
		{"ALTER TABLE pupils RENAME TO old", "old old_labels pupils pupils_labels", ""},
	} {
		db := memory(t)
		pupils := store.Imported{
			TableName: duck.TableName{Catalog: db.Catalog, Schema: "main", Name: "pupils"}, Source: "pupils.sav",
			Codebook: column.Codebook{"sex": {Values: []column.ValueLabel{{Code: "1", Label: "girl"}}}},
		}
		for _, before := range []string{"SELECT 1", c.between} {
			must(t, db.Exec(t.Context(), before+"; CREATE OR REPLACE TABLE pupils AS SELECT 1 AS sex"))
			must(t, pupils.Describe(t.Context(), db))
		}
		if got := value(t, db, "SELECT string_agg(table_name, ' ' ORDER BY table_name) FROM duckdb_tables()"); got != c.tables {
			t.Errorf("after %s, the tables are %s", c.between, got)
		} else if c.mineIn != "" && value(t, db, "SELECT label FROM "+c.mineIn) != "mine" {
			t.Errorf("after %s, the edit is lost", c.between)
		}
	}
}
