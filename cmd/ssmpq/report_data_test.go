package main

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/apache/arrow-go/v18/arrow"
	"github.com/apache/arrow-go/v18/arrow/array"
	"github.com/apache/arrow-go/v18/arrow/memory"
	"github.com/apache/arrow-go/v18/parquet/compress"
	"github.com/apache/arrow-go/v18/parquet/file"
	"github.com/apache/arrow-go/v18/parquet/pqarrow"

	"ssmpq/internal/column"
)

var dictionaryTypes = map[arrow.Type][]string{
	arrow.INT32: {"integer"}, arrow.FLOAT64: {"double"}, arrow.BOOL: {"boolean"}, arrow.STRING: {"text", "json"},
}

// readParquet uses Arrow's reader, which shares nothing with DuckDB. It spells the cells as ssmpq sql does.
func (w workspace) readParquet(path string) (fields []arrow.Field, rows [][]string) {
	w.Helper()
	parquet, err := file.OpenParquetFile(path, false)
	w.must(err)
	defer parquet.Close()
	for group := range parquet.NumRowGroups() {
		chunk, err := parquet.MetaData().RowGroup(group).ColumnChunk(0)
		if w.must(err); chunk.Compression() != compress.Codecs.Snappy {
			w.Errorf("%s is compressed by %s", path, chunk.Compression())
		}
	}
	reader, err := pqarrow.NewFileReader(parquet, pqarrow.ArrowReadProperties{}, memory.DefaultAllocator)
	w.must(err)
	table, err := reader.ReadTable(w.Context())
	w.must(err)
	for batches := array.NewTableReader(table, 0); batches.Next(); {
		batch := batches.RecordBatch()
		for r := range int(batch.NumRows()) {
			row := make([]string, batch.NumCols())
			for c, column := range batch.Columns() {
				if column.IsValid(r) {
					row[c] = column.ValueStr(r)
				}
			}
			rows = append(rows, row)
		}
	}
	return table.Schema().Fields(), rows
}

// respell writes doubles one way, and takes off the apostrophe that guards a CSV file's text.
func (w workspace) respell(fields []arrow.Field, rows [][]string, guarded bool) [][]string {
	for _, row := range rows {
		for c, cell := range row {
			switch kind := fields[c].Type.ID(); {
			case kind == arrow.FLOAT64 && cell != "":
				row[c] = strconv.FormatFloat(w.number(cell), 'g', -1, 64)
			case kind == arrow.STRING && guarded && cell != "" && strings.ContainsRune("=+-@\t\r", rune(cell[0])):
				w.Errorf("a spreadsheet would run %q", cell)
			case kind == arrow.STRING && guarded:
				row[c] = strings.TrimPrefix(cell, "'")
			}
		}
	}
	return rows
}

func sortedRows(rows [][]string) [][]string {
	return slices.SortedFunc(slices.Values(rows), slices.Compare)
}

// checkData compares every Parquet file with the database, its CSV copy, the dictionary and the manifest.
// It returns the type of each column, as "table.column".
func (w workspace) checkData() map[string]string {
	var manifest struct {
		Rows  map[string]int
		Files []struct{ Name, SHA256 string }
	}
	w.must(json.Unmarshal([]byte(w.text("report", "manifest.json")), &manifest))
	if entries, _ := os.ReadDir(w.path("report")); len(entries) != len(manifest.Files)+1 {
		w.Errorf("the manifest lists %d of %d files", len(manifest.Files), len(entries))
	}
	for _, f := range manifest.Files {
		if fmt.Sprintf("%x", sha256.Sum256([]byte(w.text("report", f.Name)))) != f.SHA256 {
			w.Errorf("%s has another checksum", f.Name)
		}
	}
	types := map[string]string{}
	for _, entry := range w.parseCSV(w.text("report", "dictionary.csv"))[1:] {
		if types[entry[0]+"."+strings.TrimPrefix(entry[1], "'")] = entry[2]; entry[3] == "" {
			w.Errorf("%s.%s has no description", entry[0], entry[1])
		}
	}
	for _, row := range w.rows("SELECT table_name FROM information_schema.tables WHERE table_schema = 'ssmp' AND table_name <> 'ssmpq_ledger'") {
		name := row[0]
		fields, rows := w.readParquet(w.path("report/" + name + ".parquet"))
		var columns []string
		for _, field := range fields {
			if !slices.Contains(dictionaryTypes[field.Type.ID()], types[name+"."+field.Name]) {
				w.Errorf("%s.%s is %s, and the dictionary says %q", name, field.Name, field.Type, types[name+"."+field.Name])
			}
			if columns = append(columns, column.Ident(field.Name)); types[name+"."+field.Name] == "json" {
				columns[len(columns)-1] = "to_json(" + column.Ident(field.Name) + ")"
			}
		}
		rows = w.respell(fields, rows, false)
		stored := w.respell(fields, w.rows("SELECT "+strings.Join(columns, ", ")+" FROM ssmp."+name), false)
		if !slices.EqualFunc(sortedRows(rows), sortedRows(stored), slices.Equal) || manifest.Rows[name] != len(stored) {
			w.Errorf("%s.parquet, or its count in the manifest, differs from the database", name)
		}
		if copied := w.respell(fields, w.parseCSV(w.text("report", name+".csv"))[1:], true); !slices.EqualFunc(rows, copied, slices.Equal) {
			w.Errorf("%s.csv differs from its Parquet file", name)
		}
	}
	return types
}

func (w workspace) wantTypes(got, want map[string]string) {
	for column, kind := range want {
		if got[column] != kind {
			w.Errorf("%s is %q, want %s", column, got[column], kind)
		}
	}
}

func TestAnotherReaderFindsTheStudyExact(t *testing.T) {
	t.Parallel()
	w := awkwardStudy(t)
	w.run("ssmpq", "model")
	w.run("ssmpq", "report")
	w.wantTypes(w.checkData(), map[string]string{
		"panel.participant_id": "text", "panel." + awkwardTime: "integer", "panel." + awkwardScore: "double", "panel.class": "boolean",
		"panel.fee": "double", "panel.card": "text", "panel.=kind": "text", "panel.seen": "text", "effects.estimate": "double",
	})
}

func TestLongIDsKeepEveryDigit(t *testing.T) {
	t.Parallel()
	w := newWorkspace(t)
	// Only someone outside every Δ-SG has a long ID, and yet all the tables must join.
	w.run("ssmpq", "solve", "SELECT src::HUGEINT AS src, dst::HUGEINT AS dst FROM (SELECT range AS src, range // 3 * 3 + (range + 1) % 3 AS dst "+
		"FROM range(3000) UNION ALL SELECT 170141183460469231731687303715884105727, 9007199254740993)")
	w.run("ssmpq", "report")
	w.wantTypes(w.checkData(), map[string]string{
		"participants.participant_id": "text", "recipients.participant_id": "text", "breakdown.removed_by": "text", "summary.rows_read": "integer",
	})
}
