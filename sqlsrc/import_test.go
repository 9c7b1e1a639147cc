package sqlsrc

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"ssmpq/internal/db/duck"
	"ssmpq/internal/notice"
)

// imported gives a source's columns with their types, and then its rows, as import stores them.
func imported(t *testing.T, db *duck.DB, source string, missing ...string) (lines []string, table *Table) {
	t.Helper()
	table, err := Import(t.Context(), db, source, Format{Missing: missing}, duck.TableName{Catalog: db.Catalog, Schema: "main", Name: "imported"})
	must(t, err)
	var columns []string
	for _, c := range table.Columns {
		columns = append(columns, c.Name+" "+c.Type)
	}
	stored, err := db.Describe(t.Context(), table.SQL)
	if must(t, err); !slices.Equal(stored, table.Columns) {
		t.Errorf("the table has the columns %v, and is said to have %v", stored, table.Columns)
	}
	rows, err := duck.List[string](t.Context(), db, "SELECT concat_ws(' ', *COLUMNS(*)) FROM (SELECT coalesce(COLUMNS(*)::VARCHAR, '-') FROM imported)")
	must(t, err)
	return append([]string{strings.Join(columns, ", ")}, rows...), table
}

func checkImport(t *testing.T, db *duck.DB, source string, want ...string) {
	t.Helper()
	if got, _ := imported(t, db, source); !slices.Equal(got, want) {
		t.Errorf("%s: got %q, want %q", source, got, want)
	}
}

func TestImportTypesText(t *testing.T) {
	t.Chdir(t.TempDir())
	db := openDB(t)
	files{
		"a.csv":        "id;big;mood;whole;seat;met;ok;note;none\n1;3000000000;4,5;2,0;07;2024-09-01;TRUE;1;\n2;-9;-9,0;NA;12;;false;2;NA\n3;1;1;3;1;;;ill;",
		"typeform.csv": "#,Wer bist du?\na1b,ann\nc2d,bob",
		"bare.csv":     "1,2\n3,4",
		"empty.csv":    "id,mood\n",
		"legacy.csv":   "V1,V2,Q1,Latitude,Longitude\nResponseID,Name,How are you?,Latitude,Longitude\nR_1,Anon,2,47.1,7.2",
	}.write(t)
	got, table := imported(t, db, "a.csv", "-9")
	want := []string{
		"id INTEGER, big BIGINT, mood DOUBLE, whole INTEGER, seat VARCHAR, met DATE, ok BOOLEAN, note VARCHAR, none VARCHAR",
		"1 3000000000 4.5 2 07 2024-09-01 true 1 -", "2 - - - 12 - false 2 -", "3 1 1.0 3 1 - - ill -",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if said := strings.Join(table.Warnings, " "); len(table.Notices) != 2 || !strings.Contains(said, `NULL in "big" and "mood".`) || !strings.Contains(said, `holds "ill"`) {
		t.Errorf("got the notices %q", said)
	}
	if _, table := imported(t, db, "bare.csv"); !table.Notices.Has("no-header") {
		t.Errorf("a file with no header got the notices %q", table.Warnings)
	}
	checkImport(t, db, "typeform.csv", "# VARCHAR, Wer bist du? VARCHAR", "a1b ann", "c2d bob")
	checkImport(t, db, "empty.csv", "id VARCHAR, mood VARCHAR")
	checkImport(t, db, "legacy.csv", "V1 VARCHAR, V2 VARCHAR, Q1 INTEGER, Latitude DOUBLE, Longitude DOUBLE", "R_1 Anon 2 47.1 7.2")
}

func TestImportBlanksNaNAndCodesInTypedColumns(t *testing.T) {
	db := openDB(t)
	for _, others := range []int{1, manyFloats} {
		query := "SELECT 'nan'::DOUBLE AS a, 9.0::DOUBLE AS b, 9 AS c, '9' AS d, '09' AS e, 9.5::FLOAT AS f"
		for i := range others {
			query += fmt.Sprintf(", NULL::DOUBLE AS v%d", i)
		}
		got, _ := imported(t, db, query, "9")
		if want := "- - - - 09 9.5" + strings.Repeat(" -", others); got[1] != want {
			t.Errorf("got %q, want %q", got[1], want)
		}
	}
}

func TestAFailedReviewLeavesTheOldTable(t *testing.T) {
	db := openDB(t)
	imported(t, db, "SELECT 1 AS old")
	target := duck.TableName{Catalog: db.Catalog, Schema: "main", Name: "imported"}
	table, err := ImportReviewed(t.Context(), db, "SELECT 9 AS new", Format{Missing: []string{"9"}}, target, notice.List.Refuse)
	if table != nil || err == nil || !strings.Contains(err.Error(), "became NULL") {
		t.Fatalf("got %v and %v", table, err)
	}
	checkImport(t, db, "FROM imported", "old INTEGER", "1")
}

func TestAWorkbooksValueIsWhatItStores(t *testing.T) {
	t.Chdir(t.TempDir())
	db := openDB(t)
	for format, c := range map[string]struct {
		stored [2]float64
		want   []string
	}{
		"d-mmm":          {[2]float64{45170, 45536}, []string{"v DATE", "2023-09-01", "2024-09-01"}},
		"yyyymm":         {[2]float64{45536, 45537}, []string{"v DATE", "2024-09-01", "2024-09-02"}},
		"mmmm":           {[2]float64{45170, 45536}, []string{"v DATE", "2023-09-01", "2024-09-01"}},
		"dd.mm.yyyy":     {[2]float64{45536, 45536.5}, []string{"v VARCHAR", "2024-09-01 00:00:00", "2024-09-01 12:00:00"}},
		"hh:mm":          {[2]float64{0.25, 0.5}, []string{"v VARCHAR", "06:00", "12:00"}},
		"h:mm":           {[2]float64{45170.5, 45536.5}, []string{"v VARCHAR", "2023-09-01 12:00:00", "2024-09-01 12:00:00"}},
		"00":             {[2]float64{7.5, 3}, []string{"v DOUBLE", "7.5", "3.0"}},
		"000":            {[2]float64{7, 123}, []string{"v VARCHAR", "007", "123"}},
		`"S"000`:         {[2]float64{7, 123}, []string{"v VARCHAR", "S007", "S123"}},
		`0 "pts"`:        {[2]float64{7, 12}, []string{"v INTEGER", "7", "12"}},
		`"kr "0`:         {[2]float64{7, 12}, []string{"v INTEGER", "7", "12"}},
		`0;[Red]0;"nil"`: {[2]float64{-7, 0}, []string{"v INTEGER", "-7", "0"}},
	} {
		files{"b.xlsx": workbook(t, sheets{"Sheet1": {{"v"}}}, func(f *excelize.File) {
			style, err := f.NewStyle(&excelize.Style{CustomNumFmt: &format})
			must(t, err)
			must(t, f.SetSheetCol("Sheet1", "A2", &[]float64{c.stored[0], c.stored[1]}))
			must(t, f.SetCellStyle("Sheet1", "A2", "A3", style))
		})}.write(t)
		t.Run(format, func(t *testing.T) { checkImport(t, db, "b.xlsx", c.want...) })
	}
}

func TestTheIndexThatPandasKeepsInMetadata(t *testing.T) {
	t.Chdir(t.TempDir())
	db := openDB(t)
	write := func(name, index string) {
		must(t, db.Exec(t.Context(), "COPY (FROM (VALUES (2), (1)) t(seat)) TO '"+name+`.parquet' (KV_METADATA {pandas: '{"index_columns": [`+index+`]}'})`))
	}
	write("a1", `{"kind": "range", "name": "id", "start": 1, "stop": 3, "step": 1}`)
	write("a2", `{"kind": "range", "name": "id", "start": 9, "stop": 6, "step": -2}`)
	write("default", `{"kind": "range", "name": null, "start": 0, "stop": 2, "step": 1}`)
	write("filtered", `{"kind": "range", "name": "id", "start": 1, "stop": 9, "step": 1}`)
	write("column", `"seat"`)
	checkImport(t, db, "a1.parquet", "id BIGINT, seat INTEGER", "1 2", "2 1")
	checkImport(t, db, "a?.parquet", "id BIGINT, seat INTEGER", "1 2", "2 1", "9 2", "7 1")
	for _, name := range []string{"default", "filtered", "column"} {
		checkImport(t, db, name+".parquet", "seat INTEGER", "2", "1")
	}
	files{"in.csv": "src,dst\n1,2"}.write(t)
	study, err := ReadStudy(t.Context(), db, Spec{Source: "in.csv", Roster: "a1.parquet", Eligible: "seat = 2"})
	if must(t, err); !slices.Equal(study.Eligible, []bool{true, false}) {
		t.Errorf("eligible are %v, want person 1 alone", study.Eligible)
	}
}

func TestNamesThatDifferInLetterCaseAlone(t *testing.T) {
	const ties = "src,dst,w,W\n1,2,1,0\n2,3,0,1"
	filter := func(sql string) Spec { return Spec{Shape: Shape{Where: sql}} }
	runExamples(t, map[string]example{
		"the first":    {text: ties, spec: filter("w > 0"), warned: `"W" is called "W_4"`, want: "1-2"},
		"the second":   {text: ties, spec: filter("W > 0"), refused: "letter case.*write W_4"},
		"its new name": {text: ties, spec: filter("W_4 > 0"), warned: "W_4", want: "2-3"},
		"by a setting": {text: "a,b,B\n1,2,3", spec: Spec{Shape: Shape{From: "a", To: "B"}}, warned: "B_3", want: "1-3"},
	})
}
