package store_test

import (
	"compress/gzip"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/db/store"
	"ssmpq/internal/schema"
)

// released opens a copy of the database that a release stored.
func released(t *testing.T, release string) *duck.DB {
	packed, err := os.Open("../../../cmd/ssmpq/testdata/released/" + release + ".duckdb.gz")
	must(t, err)
	defer packed.Close()
	unpacked, err := gzip.NewReader(packed)
	must(t, err)
	data, err := io.ReadAll(unpacked)
	must(t, err)
	path := filepath.Join(t.TempDir(), "study.duckdb")
	must(t, os.WriteFile(path, data, 0o600))
	db, err := duck.Open(t.Context(), duck.Options{Path: path})
	must(t, err)
	t.Cleanup(func() { db.Close() })
	return db
}

func TestEveryReleaseReadsInTheCurrentLayout(t *testing.T) {
	for _, release := range []string{"0.1.0", "0.2.0"} {
		db := released(t, release)
		s := open(t, db)
		for _, o := range schema.All() {
			if o.Kind == schema.MacroKind {
				continue
			}
			columns, err := db.Describe(t.Context(), s.Current(o))
			must(t, err)
			for _, c := range o.Columns {
				if !c.Optional && !slices.ContainsFunc(columns, func(found column.Column) bool { return found.Name == c.Name }) {
					t.Errorf("from %s, %s lacks %s: declare since which schema_version it has that", release, o.Name, c.Name)
				}
			}
		}
		if tables := altered(t, db); tables != nil {
			t.Errorf("from %s, %v seem altered", release, tables)
		}
	}
	links, err := store.Load[struct {
		ParticipantID string
		Kept          *bool
	}](t.Context(), open(t, released(t, "0.1.0")), schema.Assignments)
	if must(t, err); len(links) == 0 || links[0].ParticipantID == "" || links[0].Kept == nil || *links[0].Kept {
		t.Errorf("a link from before any were kept reads as %+v", links)
	}
}

func TestNoEditThatTheSecondReleaseCannotSeeIsLost(t *testing.T) {
	for _, c := range []struct{ table, edit, altered string }{
		{"assignments", "SET kept = true WHERE rowid IN (SELECT rowid FROM ssmp.assignments WHERE NOT kept LIMIT 2)", "assignments"},
		{"panel", "SET planned_role = 'peer' WHERE rowid IN (SELECT rowid FROM ssmp.panel WHERE planned_role = 'outside' LIMIT 2)", ""},
	} {
		db := released(t, "0.2.0")
		must(t, db.Exec(t.Context(), "UPDATE ssmp."+c.table+" "+c.edit))
		edited := value(t, db, "SELECT list(t ORDER BY t) FROM ssmp."+c.table+" t")
		if got := strings.Join(altered(t, db), " "); got != c.altered {
			t.Errorf("after an edit of %s, the altered tables are %q", c.table, got)
		}
		solve(t, db)
		if value(t, db, "SELECT list(t ORDER BY t) FROM ssmp."+c.table+"_edited t") != edited {
			t.Errorf("the edit of %s is lost", c.table)
		}
	}
}
