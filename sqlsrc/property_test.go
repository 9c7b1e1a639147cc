package sqlsrc

import (
	"encoding/json"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/solver"
)

// planOf writes out a network and its plan.
func planOf(t *testing.T, db *duck.DB, spec Spec) string {
	n, err := ReadStudy(t.Context(), db, spec)
	if err != nil {
		return err.Error()
	}
	census, err := solver.TakeCensus(t.Context(), n.Graph, 4, 1000)
	must(t, err)
	options := solver.DefaultOptions()
	options.Budget = 3
	plan, err := solver.Solve(t.Context(), solver.Problem{Census: census, Keys: n.Keys}, options)
	must(t, err)
	return fmt.Sprint(outline(n.People, n.Graph), n.Fingerprint, plan.Links)
}

// storeTyped makes the table edges.
func storeTyped(t *testing.T, db *duck.DB, rows [][]string) {
	end := func(i int) func(int) string { return func(row int) string { return rows[row][i] } }
	must(t, db.Exec(t.Context(), "DROP TABLE IF EXISTS edges"))
	must(t, db.Create(t.Context(), duck.TableName{Catalog: db.Catalog, Schema: "main", Name: "edges"}, len(rows), column.Texts("src", end(0)), column.Texts("dst", end(1))))
}

func TestEveryShapeEncodingAndSeparatorGivesOnePlan(t *testing.T) {
	t.Chdir(t.TempDir())
	db := openDB(t)
	for seed, e := range []struct {
		encoding.Encoding
		flag, idFormat string
		letters        string // of made-up names
	}{
		{unicode.UTF8, "", "%d", "ابتثجحخدذرز"}, {unicode.UTF8, "", "%05d", "бвгджзклмн"}, {unicode.UTF8BOM, "", "Zoë Lee %d", "αβγδεζηθλμ"},
		{charmap.Windows1252, "", "Šárka%d", "bdfgklmprz"}, {unicode.UTF8, "", "Lee %d, Zoë", "가나다라마바사아"},
		{unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "", "甲%d", "कखगघचछजझ"},
		{unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "", "é%d", "bdfgklmprz"},
		// In these, the second byte of a character can be a bar or a backslash.
		{traditionalchinese.Big5, "big5", "四功%d", "天地玄黃宇宙洪荒"}, {simplifiedchinese.GBK, "gbk", "億%d", "日月盈辰宿列张寒"},
		{japanese.ShiftJIS, "shift-jis", "ポ表%d", "いろはにほへちりぬ"},
	} {
		r := rand.New(rand.NewPCG(uint64(seed), 3))
		c := randomClass(r, e.idFormat)
		storeTyped(t, db, c.edges(r))
		want := planOf(t, db, from("edges"))
		compare := func(form string, spec Spec) {
			if got := planOf(t, db, spec); got != want {
				t.Errorf("seed %d, %s:\n got %s\nwant %s", seed, form, got, want)
			}
		}
		shapes := c.shapes(r)
		for _, name := range slices.Sorted(maps.Keys(shapes)) {
			s := shapes[name]
			for _, separator := range []string{",", ";", "\t", "|", " "} {
				text, err := e.NewEncoder().String(delimited(r, s.rows, separator))
				if must(t, err); r.IntN(4) == 0 {
					text = gzipped(text)
				}
				files{"in": text}.write(t)
				compare(fmt.Sprintf("%s split by %q", name, separator), Spec{Source: "in", Shape: s.Shape, Format: Format{Encoding: e.flag}})
			}
			writeWorkbook(t, "in.xlsx", sheets{"Sheet1": s.rows})
			compare(name+" in a workbook", Spec{Source: "in.xlsx", Shape: s.Shape})
		}
		for _, form := range c.surveyForms(r, e.letters, e.Encoding == charmap.Windows1252) {
			text, err := e.NewEncoder().String(delimited(r, form.rows, []string{",", ";", "\t"}[r.IntN(3)]))
			must(t, err)
			files{"in": text}.write(t)
			writeWorkbook(t, "in.xlsx", sheets{"Sheet1": form.rows})
			for _, source := range []string{"in", "in.xlsx"} {
				spec := Spec{Source: source, Shape: form.Shape, Format: Format{Encoding: e.flag}}
				if form.advice != "" {
					form.follow(t, db, &spec)
				}
				compare(form.name+" in "+source, spec)
			}
		}
		var records []map[string]string
		for _, row := range c.edges(r) {
			records = append(records, map[string]string{"source": row[0], "target": row[1]})
		}
		text, err := json.Marshal(records)
		must(t, err)
		must(t, os.WriteFile("in.json", text, 0o600))
		compare("JSON", from("in.json"))
		must(t, db.Exec(t.Context(), "COPY (SELECT dst AS src, src AS dst FROM edges) TO 'in.parquet'"))
		compare("Parquet, reversed", from("in.parquet"))
	}
}
