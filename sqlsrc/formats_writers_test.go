package sqlsrc

import (
	"database/sql"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/machine/testneed"
)

// writtenColumn is what a script in testdata/formats says that it wrote.
type writtenColumn struct {
	Name, Type, Label string
	Values            []column.ValueLabel
	Cells             []json.RawMessage
}

// runWriter runs a script in an empty folder, which becomes the current one.
func runWriter(t *testing.T, program, script string) {
	t.Helper()
	script, err := filepath.Abs(filepath.Join("testdata", "formats", script))
	must(t, err)
	t.Chdir(t.TempDir())
	t.Setenv("LC_ALL", "C.UTF-8")
	if out, err := exec.CommandContext(t.Context(), program, script).CombinedOutput(); err != nil {
		t.Fatalf("%s: %v\n%s", script, err, out)
	}
}

func readJSON[T any](t *testing.T, name string) (value T) {
	t.Helper()
	text, err := os.ReadFile(name)
	must(t, err)
	must(t, json.Unmarshal(text, &value))
	return value
}

// checkWritten opens each source of want.json, and compares every label and cell.
func checkWritten(t *testing.T, more func(t *testing.T, source string, table *Table)) {
	db, sources := openDB(t), readJSON[map[string][]writtenColumn](t, "want.json")
	if len(sources) == 0 {
		t.Fatal("the script wrote nothing")
	}
	for source, columns := range sources {
		t.Run(source, func(t *testing.T) {
			table, err := Import(t.Context(), db, source, Format{}, duck.TableName{Catalog: db.Catalog, Schema: "main", Name: "imported"})
			must(t, err)
			if len(table.Columns) != len(columns) {
				t.Errorf("got the columns %v, want %d", table.Columns, len(columns))
			}
			for _, want := range columns {
				checkColumn(t, db, table, want)
			}
			more(t, source, table)
		})
	}
}

func checkColumn(t *testing.T, db *duck.DB, table *Table, want writtenColumn) {
	c, err := table.Column(want.Name, "")
	must(t, err)
	coding := table.Codebook[c.Name]
	if want.Label != "" {
		comments, err := duck.List[string](t.Context(), db, "SELECT comment FROM duckdb_columns() WHERE table_name = 'imported' AND column_name = ?", c.Name)
		if must(t, err); !slices.Equal(comments, []string{want.Label}) {
			t.Errorf("%s has the comment %q, want %q", c.Name, comments, want.Label)
		}
	}
	if want.Type != "" && c.Type != want.Type || coding.Label != want.Label || !slices.Equal(coding.Values, want.Values) {
		t.Errorf("%s: got %s %+v, want %s %q %v", c.Name, c.Type, coding, want.Type, want.Label, want.Values)
	}
	value := column.Ident(c.Name)
	if c.Type == "FLOAT" {
		value += "::DOUBLE"
	}
	cells, err := duck.List[sql.NullString](t.Context(), db, "SELECT "+value+"::VARCHAR FROM "+table.SQL)
	must(t, err)
	if len(cells) != len(want.Cells) {
		t.Fatalf("%s: got %d rows, want %d", c.Name, len(cells), len(want.Cells))
	}
	for row, cell := range cells {
		if !isCell(cell, want.Cells[row]) {
			t.Fatalf("%s, row %d: got %+v, want %s", c.Name, row+1, cell, want.Cells[row])
		}
	}
}

func isCell(got sql.NullString, want json.RawMessage) bool {
	var text string
	if string(want) == "null" || !got.Valid {
		return string(want) == "null" && !got.Valid
	}
	if json.Unmarshal(want, &text) == nil {
		return got.String == text
	}
	wantNumber, notNumber := strconv.ParseFloat(string(want), 64)
	gotNumber, err := strconv.ParseFloat(got.String, 64)
	return got.String == string(want) || notNumber == nil && err == nil && gotNumber == wantNumber
}

// warnsOnlyAsExpected allows for the code 99 that the scripts label, and for old Stata files, which name no encoding.
func warnsOnlyAsExpected(t *testing.T, _ string, table *Table) {
	for _, w := range table.Warnings {
		if !strings.Contains(w, "labels codes that look like no answer") && !strings.Contains(w, ".dta is not UTF-8") {
			t.Error(w)
		}
	}
}

func TestTablesThatPyreadstatAndPandasWrite(t *testing.T) {
	runWriter(t, testneed.Program(t, []string{"python3"}, "-c", "import pyreadstat, pandas"), "tables.py")
	checkWritten(t, warnsOnlyAsExpected)
}

func TestTablesThatHavenWrites(t *testing.T) {
	runWriter(t, testneed.Program(t, []string{"Rscript"}, "-e", "library(haven)"), "tables.R")
	checkWritten(t, warnsOnlyAsExpected)
}

func TestGraphsThatIgraphAndNetworkXWrite(t *testing.T) {
	runWriter(t, testneed.Program(t, []string{"python3"}, "-c", "import igraph, networkx"), "graphs.py")
	undirected := readJSON[[]string](t, "undirected.json")
	checkWritten(t, func(t *testing.T, source string, table *Table) {
		if want := slices.Contains(undirected, source); table.layout.Undirected != want {
			t.Errorf("undirected should be %t", want)
		}
	})
}
