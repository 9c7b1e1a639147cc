package sqlsrc

import (
	"context"
	"errors"
	"os"
	"strings"
	"testing"

	"ssmpq/internal/db/duck"
	"ssmpq/internal/wording/usage"
)

const (
	threeTies   = "(FROM (VALUES (1, 2), (2, 3), (3, 1)) t(src, dst))"
	triangleCSV = "src,dst\n1,2\n2,3\n3,1\n"
	// study.duckdb is written through another name and closed, as another program would.
	study = "ATTACH 'study.duckdb' AS s; "
	done  = "; DETACH s"
)

func from(source string) Spec { return Spec{Source: source} }

func TestSources(t *testing.T) {
	shards := "COPY (SELECT 1 AS src, 2 AS dst) TO 'a.parquet'; COPY (SELECT 3::BIGINT AS dst, unnest([1, 2]) AS src) TO 'b.parquet'"
	runExamples(t, map[string]example{
		"Parquet":              {sql: "COPY " + threeTies + " TO 'e.parquet'", spec: from("e.parquet"), want: triangle, idType: "INTEGER"},
		"Parquet by its bytes": {sql: "COPY " + threeTies + " TO 'e.bin' (FORMAT parquet)", spec: from("e.bin"), want: triangle},
		"a glob of Parquet":    {sql: shards, spec: from("*.parquet"), want: triangle},
		"Parquet as groups":    {sql: shards, spec: Spec{Source: "*.parquet", Shape: Shape{Group: "filename"}}, want: "a.parquet:1-a.parquet:2 b.parquet:1-b.parquet:3 b.parquet:2-b.parquet:3"},
		"unlike Parquet":       {sql: shards + "; COPY (SELECT 1 AS src, 2 AS target) TO 'c.parquet'", spec: from("*.parquet"), refused: `c.parquet has no "dst"`},
		"a partitioned folder": {
			sql:  "COPY (SELECT *, unnest([1, 2]) AS wave FROM " + threeTies + ") TO 'e.parquet' (FORMAT parquet, PARTITION_BY wave)",
			spec: Spec{Source: "e.parquet", Shape: Shape{WaveColumn: "wave"}}, want: triangle,
		},
		"a glob of text":    {files: files{"a.csv": "src,dst\n1,2", "b.csv": "DST;SRC\n3;2\n1;3", "~$a.csv": "\x01"}, spec: from("*.csv"), want: triangle},
		"unlike text":       {files: files{"a.csv": triangleCSV, "b.csv": "src,dst,wave\n1,2,1"}, spec: from("*.csv"), refused: `has no "wave"`},
		"a table":           {sql: "CREATE TABLE ties AS " + threeTies, spec: from("Ties"), want: triangle},
		"a view":            {sql: "CREATE SCHEMA w; CREATE VIEW w.ties AS " + threeTies, spec: from("w.ties"), want: triangle},
		"SQL in a name":     {sql: `CREATE TABLE "a""; DROP TABLE b; --.c" AS ` + threeTies, spec: from(`a"; DROP TABLE b; --.c`), want: triangle},
		"a query":           {spec: from("-- three\nfrom " + threeTies + " -- ties\n;"), want: triangle},
		"a broken query":    {spec: from("SELECT src FROM nowhere"), refused: "cannot run the query.*nowhere"},
		"two statements":    {spec: from("SELECT 1, 2) ; SELECT (1"), refused: "cannot run the query"},
		"a failing query":   {spec: from("SELECT range AS src, if(range < 300000, 1, error('halfway')) AS dst FROM range(400000)"), refused: "cannot read the query: halfway"},
		"the table edges":   {sql: study + "CREATE TABLE s.edges AS " + threeTies + "; CREATE TABLE s.survey (id INT)" + done, spec: from("study.duckdb"), want: triangle},
		"the only table":    {sql: study + "CREATE TABLE s.t AS " + threeTies + "; CREATE TABLE s.summary (n INT); COMMENT ON TABLE s.summary IS 'A plan. [ssmpq 1]'" + done, spec: from("study.duckdb"), want: triangle},
		"one of two tables": {sql: study + "CREATE TABLE s.a AS " + threeTies + "; CREATE TABLE s.b (id INT)" + done, spec: from("study.duckdb"), refused: "'study.duckdb#a'", fix: func(s *Spec) { s.Source += "#a" }, want: triangle},
		"no such part":      {sql: study + "CREATE TABLE s.a (id INT)" + done, spec: from("study.duckdb#b"), refused: `no table "b": it has "a"`},
		"no such table":     {sql: "CREATE TABLE ties (id INT)", spec: from("edges"), refused: `no file or table edges.*"ties".*--db`},
		"no such file":      {spec: from("data/edges.csv"), refused: "there is no file data/edges.csv"},
		"a near miss":       {files: files{"Edges.xlsx": ""}, spec: from("edges.csv"), refused: `did you mean Edges.xlsx`},
		"no match":          {spec: from("*.csv"), refused: `no file matches \*.csv`},
		"a folder":          {files: files{"data/a.csv": ""}, spec: from("data"), refused: "is a folder"},
		"a web address":     {spec: from("https://example.invalid/edges.csv"), refused: "downloads nothing"},
		"damaged Parquet":   {files: files{"e.parquet": "PAR1" + strings.Repeat("\x01", 99)}, spec: from("e.parquet"), refused: "e.parquet.*damaged"},
		"damaged DuckDB":    {files: files{"e.duckdb": "src,dst"}, spec: from("e.duckdb"), refused: "e.duckdb is not a DuckDB database"},
		"damaged gzip":      {text: gzipped(triangleCSV)[:25], refused: "damaged gzip"},
		"an empty file":     {text: "\n", refused: "in.csv is empty"},
		"only a header":     {text: "src,dst\n", refused: "in.csv has no rows"},
		"only blanks":       {text: "src,dst\nNA,NA\n", refused: "names nobody"},
		"a part of text":    {files: files{"e.csv": triangleCSV}, spec: from("e.csv#a"), refused: "leave out #a"},
	})
}

func TestAFileCanHaveAnyName(t *testing.T) {
	t.Chdir(t.TempDir())
	db := openDB(t)
	must(t, db.Exec(t.Context(), "COPY "+threeTies+" TO 'plain.parquet'"))
	parquet, err := os.ReadFile("plain.parquet")
	must(t, err)
	large := triangleCSV + strings.Repeat("1,2\n", 11_000)
	for _, name := range []string{"a[1]", "a*", "a?", `it's "7B"`, "a#b", "from 7B", "'); DROP TABLE t; --", "{a,b}", `a\b`, `a\[1]`, "~", "s3:", "甲班 %41", "src=9/a", "a\nb", "caf\xe9"} {
		for extension, content := range map[string]string{".csv": triangleCSV, ".txt": large, ".parquet": string(parquet)} {
			files{name + extension: content, "a1" + extension: "decoy"}.write(t)
			n, err := ReadStudy(t.Context(), db, from(name+extension))
			if extension == ".parquet" && (name == `a\[1]` || name == "caf\xe9") { // past what DuckDB can be asked for
				if err == nil || !strings.Contains(err.Error(), "rename it") {
					t.Errorf("%q: %v", name, err)
				}
			} else if err != nil || outline(n.People, n.Graph) != triangle {
				t.Errorf("%q: %v", name+extension, err)
			}
		}
	}
}

func TestFormatsThatAreNotReadAreNamed(t *testing.T) {
	examples := map[string]example{}
	for name, c := range map[string][2]string{
		"a.sav": {"$FL2", "cut short"}, "a.dta": {"id,friend", "not a Stata data file"}, "a.rds": {gzipped("X\n\x00\x00\x00\x03"), "R object.*readRDS"},
		"a.xls": {"\xd0\xcf\x11\xe0", `\.xls.*save it as \.xlsx`}, "a.xml": {"<?xml version='1.0'?>\n<gexf>", "GEXF"},
		"renamed.csv": {"%PDF-1.4", "PDF"}, "a.png": {"\x89PNG\r\n\x1a\n\x00\x00\x00\x01\x02\x03", "not text"},
	} {
		examples[name] = example{files: files{name: c[0]}, spec: from(name), refused: c[1]}
	}
	runExamples(t, examples)
}

func TestDatabaseFile(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, openDB(t).Exec(t.Context(), "ATTACH 'a#b.db' AS s; CREATE TABLE s.t (id INT)"+done))
	files{"e.csv": triangleCSV}.write(t)
	for source, want := range map[string]string{"a#b.db": "a#b.db", "a#b.db#t": "a#b.db", "e.csv": "", "gone.duckdb": "", "FROM t": ""} {
		if got := DatabaseFile(source); got != want {
			t.Errorf("%s: got %q, want %q", source, got, want)
		}
	}
}

func TestOpenTableKeepsCellsAsTyped(t *testing.T) {
	t.Chdir(t.TempDir())
	files{"s.csv": "Scores\n\nID;0;\"a\"\"b\";id\n 007 ;1,5;;x\n8;NA;\"two\nlines\";y\n"}.write(t)
	db := openDB(t)
	table, err := OpenTable(t.Context(), db, "s.csv", Format{})
	must(t, err)
	rows, err := duck.List[string](t.Context(), db, "SELECT to_json(t)::VARCHAR FROM "+table.SQL+" t")
	must(t, err)
	if got, want := strings.Join(rows, " "), `{"ID":"007","0":"1,5","a\"b":null,"id_4":"x"} {"ID":"8","0":"NA","a\"b":"two\nlines","id_4":"y"}`; got != want || !table.Text {
		t.Errorf("got %s, want %s", got, want)
	}
	if _, err := table.Column("week", "--time"); err == nil || !strings.Contains(err.Error(), `give --time one of "ID", "0"`) {
		t.Errorf("a missing column gives %v", err)
	}
}

func TestMistakenFlagsAreBadUsage(t *testing.T) {
	db := openDB(t)
	for _, spec := range []Spec{
		{Wave: "1"}, {Eligible: "true"}, {DropOffRoster: true}, {Format: Format{Header: "2"}}, {Format: Format{Encoding: "klingon"}},
		{Shape: Shape{Matrix: true, Nominations: "f*"}}, {Shape: Shape{Matrix: true, From: "a"}},
	} {
		spec.Source = threeTies
		if _, err := ReadStudy(t.Context(), db, spec); !usage.Is(err) {
			t.Errorf("%+v gives %v", spec, err)
		}
	}
}

func TestReadingStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	spec := Spec{Source: "SELECT range % 9 AS src, 1 AS dst FROM range(1e12::BIGINT)", Progress: func(int64) { cancel() }}
	if _, err := ReadStudy(ctx, openDB(t), spec); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
