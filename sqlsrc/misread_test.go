package sqlsrc

import (
	"encoding/binary"
	"fmt"
	"math"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"ssmpq/internal/network/evidence"
)

// threeTrios is nine pupils in three triangles.
const threeTrios = "1-2 1-3 2-3 4-5 4-6 5-6 7-8 7-9 8-9"

// trios writes a line for each of those pupils, in an order of arrival: its number, the pupil, and the two friends.
func trios(format string) string {
	var text strings.Builder
	for arrival, pupil := range []int{9, 4, 2, 7, 6, 1, 5, 3, 8} {
		first := (pupil-1)/3*3 + 1
		fmt.Fprintf(&text, format+"\n", arrival+1, pupil, first+(pupil-first+1)%3, first+(pupil-first+2)%3)
	}
	return text.String()
}

func nominating(pattern string) Spec { return Spec{Shape: Shape{Nominations: pattern}} }

func TestTheDataChoosesTheID(t *testing.T) {
	responses, ties := "id,Platz,f1,f2\n"+trios("%d,%d,%d,%d"), "src,dst\n"+trios("%[2]d,%[3]d\n%[2]d,%[4]d")
	byPlace := func(s *Spec) { s.ID = "Platz" }
	runExamples(t, map[string]example{
		"beside a response's number": {text: responses, spec: nominating("f?"), want: threeTrios},
		"against --id":               {text: responses, spec: Spec{Shape: Shape{Nominations: "f?", ID: "id"}}, warned: "give --id Platz", fix: byPlace, want: threeTrios},
		"beside a rank":              {text: "rank,id,f1,f2\n" + trios("%d,%d,%d,%d"), spec: nominating("f?"), want: threeTrios},
		"a roster, undecided": {
			text: ties, files: files{"r.csv": "id,Platz\n" + trios("%[1]d,%[2]d")}, spec: Spec{Roster: "r.csv"}, refused: `"id" and "Platz" fit alike.*--id`, fix: byPlace, want: threeTrios,
		},
		"a roster, decided": {text: ties, files: files{"r.csv": "id,Platz\n" + trios("10%[1]d,%[2]d")}, spec: Spec{Roster: "r.csv"}, want: threeTrios},
	})
}

func TestTheStudySaysWhichColumnsWereRead(t *testing.T) {
	t.Chdir(t.TempDir())
	files{"in.csv": "id,Platz,f1,f2,Klasse\n" + trios("%d,%d,%d,%d,7b")}.write(t)
	n, err := ReadStudy(t.Context(), openDB(t), Spec{Source: "in.csv", Roster: "in.csv", Shape: Shape{Nominations: "f?", Group: "Klasse"}})
	must(t, err)
	if want := "Columns read: Platz as the person; f1 and f2 as their friends; Klasse as the group; Platz as the person on the roster."; n.Columns != want {
		t.Errorf("got %q, want %q", n.Columns, want)
	}
}

func TestUnusedColumnsOfAnyName(t *testing.T) {
	friends := trios("%[2]d,%[3]d,ystävä\n%[2]d,%[4]d,ystävä")
	runExamples(t, map[string]example{
		"kinds": {
			text:   "ego,alter,laji\n" + friends + "1,4,vihamies\n5,7,vihamies\n8,2,vihamies\n3,9,vihamies\n",
			warned: `"laji".*"vihamies".*--where "laji = 'ystävä'"`, fix: where("laji = 'ystävä'"), want: threeTrios,
		},
		"classes": {
			text: "ego,alter,luokka\n" + friends + strings.ReplaceAll(friends, "ystävä", "B"), warned: `"luokka".*--group luokka.*--wave-column luokka`,
			fix: func(s *Spec) { s.WaveColumn, s.Wave = "luokka", "B" }, want: threeTrios,
		},
		"classes, by person": {
			text: "id,f1,f2,luokka\n" + trios("%[2]d,%[3]d,%[4]d,A") + trios("%[2]d,%[3]d,%[4]d,B"), spec: nominating("f?"),
			warned: `"luokka" tells them apart.*--group luokka`, fix: where("luokka = 'A'"), want: threeTrios,
		},
		"a second friend": {
			text: "ego,friend,toinen\n" + trios("%[2]d,%[3]d,%[4]d"), warned: "--id ego and --nominations friend,toinen",
			fix: func(s *Spec) { s.ID, s.Nominations = "ego", "friend,toinen" }, want: threeTrios,
		},
		"a class whose IDs are its own": {
			text: "ego,alter,class\n" + friends + "10,11,B\n11,10,B\n", want: threeTrios + " 10-11",
		},
	})
}

func TestFriendsInColumnsThatThePatternMisses(t *testing.T) {
	// Ten trios. A row is a pupil, their two friends, and someone from the next trio.
	rows := func(format string) (text string) {
		for pupil := range 30 {
			mate := func(step int) int { return 11 + pupil/3*3 + (pupil+step)%3 }
			text += fmt.Sprintf("\n"+format, mate(0), mate(1), mate(2), 11+(pupil+3)%30)
		}
		return text
	}
	var ties []string
	for first := 11; first <= 40; first += 3 {
		ties = append(ties, fmt.Sprintf("%d-%d %[1]d-%[3]d %[2]d-%[3]d", first, first+1, first+2))
	}
	tenTrios := strings.Join(ties, " ")
	widen := func(pattern string) func(*Spec) { return func(s *Spec) { s.Nominations = pattern } }
	runExamples(t, map[string]example{
		"a heading left blank": {
			text: "id,Friends,,foe" + rows("%d,%d,%d,%d"), spec: nominating("Friends"),
			warned: `--nominations Friends,column3\.`, fix: widen("Friends,column3"), want: tenTrios,
		},
		"questions with commas": {
			text: `id,"First, who","Then, who",foe` + rows("%d,%d,%d,%d"), spec: nominating("First, who"),
			warned: `--nominations .First\? who,Then\? who.\.`, fix: widen("First? who,Then? who"), want: tenTrios,
		},
		"another wave, and a foe": {text: "id,a1,a2,foe,b1,b2" + rows("%d,%d,%d,%d,%[3]d,%[2]d"), spec: nominating("a?"), want: tenTrios},
	})
}

func TestAWaveThatStartsBeyondTheSample(t *testing.T) {
	const twoWaves = "SELECT i AS src, i + 1 AS dst, k AS aalto FROM range(2) a(k), range(%d) b(i) ORDER BY k, i"
	n, err := ReadStudy(t.Context(), openDB(t), from(fmt.Sprintf(twoWaves, 2*evidence.SampleRows)))
	must(t, err)
	if said := strings.Join(n.Notices.Strings(), "\n"); !strings.Contains(said, "--wave-column aalto") {
		t.Errorf("the warnings are %q", said)
	}
}

func TestResultsThatLookLikeNoFriendships(t *testing.T) {
	runExamples(t, map[string]example{
		"a family of codes": {
			text: "id,f1,f2\n1,2,96\n2,3,97\n3,1,98", spec: nominating("f?"), warned: "--missing 96,97,98", fix: missing("96", "97", "98"), want: triangle,
		},
		"absentees at the end": {text: "src,dst\n93,94\n94,95\n94,96\n1,93", want: "1-93 93-94 94-95 94-96"},
		"another kind of ID": {
			text: "id,f1,f2,f3\n" + trios("%[2]d,%[3]d,10%[4]d,20%[4]d"), spec: nominating("f?"), warned: "18 of the 27 nominations.*nobody's own",
			fix: func(s *Spec) { s.Nominations = "f1" }, want: threeTrios,
		},
		"names to fill down": {text: "src,dst\n1,2\n,3\n2,3\n,1\n3,1\n,2", warned: "3 nominations.*fill it down", want: triangle},
		"a row of labels": {
			text: "id,f1,f2\nwho,best,next\nann,bob,cyd\nbob,cyd,ann\ncyd,ann,bob\ndee,ann,\neve,dee,", spec: nominating("f?"),
			warned: `first row.*"who".*second row of headings`, want: "ann-bob ann-cyd ann-dee best-who bob-cyd dee-eve next-who",
		},
		"a long name, last": {text: "id,f1\nAl Ray,Bo Lee\nBo Lee,Al Ray\nCy Fox,Al Ray\nMartin King Jr.,", spec: nominating("f1"), want: "Al Ray-Bo Lee Al Ray-Cy Fox Martin King Jr."},
	})
}

func TestTickBoxes(t *testing.T) {
	const redcap = "record_id,f___1,f___2,f___3,f___4,f___5\n1,0,1,1,0,0\n2,1,0,1,0,0\n4,0,0,0,0,0\n"
	runExamples(t, map[string]example{
		"one absent, one unnamed": {text: redcap, spec: nominating("f___*"), want: triangle + " 4"},
		"typed": {
			spec: Spec{Source: "SELECT range::INTEGER AS id, id = 2 AS f_1, id = 3 AS f_2, id = 1 AS f_3, false AS f_4 FROM range(1, 5)", Shape: Shape{Nominations: "f_*"}},
			want: triangle + " 4", idType: "INTEGER",
		},
		"a stray cell": {
			text: "id,f1,f2,f3,f4,f5,f6\n1,0,1,1,0,0,0\n2,1,0,1,0,?,0\n4,0,0,0,0,0,0", spec: nominating("f?"), refused: `holds "\?".*--missing`, fix: missing("?"), want: triangle + " 4",
		},
		"numbered choices": {text: "id,f[SQ001],f[SQ002],f[SQ003],f[SQ004]\n1,,Y,,\n2,,,Y,\n3,,,,Y\n", spec: nominating("f*"), refused: "put that person's ID in its name"},
		"ratings": {
			text: "id,f1,f2,f3,f4,f5,f6\n1,1,2,3,1,1,1\n2,3,1,2,1,1,1\n3,2,2,1,1,1,1\n", spec: nominating("f?"), refused: "ratings and not ticks.*--matrix",
		},
		"four friends in a small class": {text: "id,f1,f2,f3,f4\n1,2,,,\n2,1,,,\n3,1,2,,\n", spec: nominating("f?"), want: triangle},
	})
}

func TestWorkbooksAsTheirAuthorsSawThem(t *testing.T) {
	book := func(rows [][]string, edit func(f *excelize.File) error) files {
		return files{"b.xlsx": workbook(t, sheets{"Sheet1": rows}, func(f *excelize.File) { must(t, edit(f)) })}
	}
	ties := [][]string{{"src", "dst", "note"}, {"1", "2"}, {"2", "3"}, {"3", "1"}}
	dated := func(style excelize.Style) files {
		return book([][]string{{"src", "dst", "wave"}, {"1", "2"}, {"2", "3"}}, func(f *excelize.File) error {
			id, err := f.NewStyle(&style)
			must(t, err)
			must(t, f.SetSheetCol("Sheet1", "C2", &[]time.Time{time.Date(2025, 1, 13, 0, 0, 0, 0, time.UTC), time.Date(2024, 9, 30, 0, 0, 0, 0, time.UTC)}))
			return f.SetCellStyle("Sheet1", "C2", "C3", id)
		})
	}
	chinese, european := `yyyy"年"m"月"d"日"`, "dd/mm/yyyy"
	whole, table := from("b.xlsx"), Spec{Source: "b.xlsx", Shape: Shape{Nominations: "f*"}}
	waves := func(wave string) Spec { return Spec{Source: "b.xlsx", Shape: Shape{WaveColumn: "wave"}, Wave: wave} }
	runExamples(t, map[string]example{
		"merged down": {
			files: book([][]string{{"src", "dst"}, {"1", "2"}, {"", "3"}, {"2", "3"}}, func(f *excelize.File) error { return f.MergeCell("Sheet1", "A2", "A3") }),
			spec:  whole, want: triangle,
		},
		"a heading merged across": {
			files: book([][]string{{"id", "f"}, {"1", "2", "3"}, {"2", "3"}}, func(f *excelize.File) error { return f.MergeCell("Sheet1", "B1", "C1") }),
			spec:  table, want: triangle,
		},
		"a hidden row":      {files: book(ties, func(f *excelize.File) error { return f.SetRowVisible("Sheet1", 3, false) }), spec: whole, warned: "1 hidden row, from row 3", want: triangle},
		"a formula for IDs": {files: book(ties, func(f *excelize.File) error { return f.SetCellFormula("Sheet1", "C3", "1+2") }), spec: Spec{Source: "b.xlsx", Shape: Shape{To: "note"}}, refused: `row 3.*"note" has a formula`},
		"a formula aside":   {files: book(ties, func(f *excelize.File) error { return f.SetCellFormula("Sheet1", "C3", "1+2") }), spec: whole, warned: "1 formula with no stored value", want: triangle},
		"a list as a number": {
			files: book([][]string{{"id", "f"}, {"101", "102103"}, {"102", "103"}, {"103"}}, func(*excelize.File) error { return nil }),
			spec:  table, warned: "lists of friends", want: "101-102 101-103 102-103",
		},
		"Chinese dates":        {files: dated(excelize.Style{CustomNumFmt: &chinese}), spec: waves("2025-01-13"), want: "1-2"},
		"built-in local dates": {files: dated(excelize.Style{NumFmt: 31}), spec: waves("2025-01-13"), want: "1-2"},
		"the first date":       {files: dated(excelize.Style{CustomNumFmt: &european}), spec: waves(""), want: "2-3"},
		"a date as shown":      {files: dated(excelize.Style{CustomNumFmt: &european}), spec: waves("13/01/2025"), want: "1-2"},
	})
}

func TestConditionsSeeWhatTheAuthorMeant(t *testing.T) {
	met := func(first, second string) string { return "src;dst;met\n1;2;" + first + "\n2;3;" + second }
	filter := func(sql string) Spec { return Spec{Shape: Shape{Where: sql}} }
	early := filter("met < '2024-12-01'")
	runExamples(t, map[string]example{
		"day first":     {text: met("13/01/2025", "30/09/2024"), spec: early, want: "2-3"},
		"month first":   {text: met("1/13/2025 9:00:00", "9/30/2024 9:00:00"), spec: early, want: "2-3"},
		"Japanese":      {text: met("2024年12月2日", "2024年9月30日"), spec: early, want: "2-3"},
		"either order":  {text: met("02/01/2025", "03/09/2024"), spec: early, refused: "strptime", fix: where("strptime(met, '%d/%m/%Y') < '2024-12-01'"), want: "2-3"},
		"month names":   {text: met("13 Jan 2025", "30 Sep 2024"), spec: early, refused: `"met".*strptime`},
		"a stray word":  {text: met("later", "2024-09-30"), spec: filter("met > '2024-01-01'"), refused: `"later".*--missing`, fix: missing("later"), want: "2-3"},
		"a local bound": {text: met("13/01/2025", "30/09/2024"), spec: filter("met < '01/12/2024'"), refused: "year first"},
		"days of a spreadsheet": {
			text: met("45670", "45565"), spec: early, refused: `"met".*holds numbers.*DATE '1899-12-30' \+ floor\(met\)::INTEGER`,
			fix: where("DATE '1899-12-30' + floor(met)::INTEGER < '2024-12-01'"), want: "2-3",
		},
		"as spelled":         {text: met("02/01/2025", "03/09/2024"), spec: filter("met = '03/09/2024'"), want: "2-3"},
		"typed text":         {spec: Spec{Source: "FROM (VALUES (1, 2, '13.1.2025'), (2, 3, '30.9.2024')) t(src, dst, met)", Shape: early.Shape}, want: "2-3"},
		"thousands":          {text: "src;dst;mood;minutes\n1;2;1,5;640\n2;3;2;1.200", spec: filter("minutes > 1000"), warned: "1.200 was read as 1200", want: "2-3"},
		"three decimals":     {text: "src;dst;share\n1;2;0.250\n2;3;1.200", spec: filter("share < 2"), want: "1-2 2-3"},
		"NaN as text":        {text: met("NaN", "12.5"), spec: filter("met > 10"), want: "2-3"},
		"other digits, late": {text: "src,dst,w\n" + manyRows(",", ",0\n") + "1,2,１２\n", spec: filter("w > 0"), want: "1-2"},
	})
}

func TestWhatFormatsDeclare(t *testing.T) {
	const market = "%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n"
	const partitioned = "COPY (SELECT 1 AS a, 2 AS b, unnest([%s]) AS k) TO 'p.parquet' (FORMAT parquet, PARTITION_BY k)"
	byFolder, mutual := Spec{Source: "p.parquet", Shape: Shape{Group: "k"}}, Spec{Mutual: true}
	runExamples(t, map[string]example{
		"an index too high": {text: market + "2 4", refused: `line 4.*"4" is not among 1 to 3`},
		"an index of 0":     {text: market + "0 1", refused: "counts from 1"},
		"folders as labels": {sql: fmt.Sprintf(partitioned, "'7-1-1', '7-1-2'"), spec: byFolder, want: "7-1-1:1-7-1-1:2 7-1-2:1-7-1-2:2"},
		"one folder":        {sql: fmt.Sprintf(partitioned, "7"), spec: byFolder, want: "7:1-7:2"},
		"one folder unused": {sql: fmt.Sprintf(partitioned, "7"), spec: from("p.parquet"), want: "1-2"},
		"NetworkX":          {text: `{"links": [{"source": 1, "target": 2}], "directed": false}`, spec: mutual, warned: "undirected", want: "1-2"},
		"Gephi":             {text: "Source,Target,Type\n1,2,Undirected", spec: mutual, warned: "undirected", want: "1-2"},
		"Gephi, directed":   {text: "Source,Target,Type\n1,2,Directed", spec: mutual, warned: "--ties any", want: "1 2"},
	})
}

// pyarrow and polars leave NaN out of a column's statistics. DuckDB writes none for such a column, so the test
// puts NaN in place of a value that lies within them.
func TestNaNIsNoAnswerThoughTheStatisticsHideIt(t *testing.T) {
	t.Chdir(t.TempDir())
	db := openDB(t)
	must(t, db.Exec(t.Context(), "COPY (FROM (VALUES (1, 2, 1::DOUBLE), (2, 3, 2.5), (3, 4, 4)) t(src, dst, w)) TO 'in.parquet' (COMPRESSION uncompressed)"))
	content, err := os.ReadFile("in.parquet")
	must(t, err)
	bytesOf := func(x float64) string { return string(binary.LittleEndian.AppendUint64(nil, math.Float64bits(x))) }
	files{"in.parquet": strings.Replace(string(content), bytesOf(2.5), bytesOf(math.NaN()), 1)}.write(t)
	for _, source := range []string{"in.parquet", "FROM 'in.parquet'"} {
		example{spec: Spec{Source: source, Shape: Shape{Where: "w > 0"}}, want: "1-2 3-4"}.check(t, db)
		example{spec: Spec{Source: source, Shape: Shape{Group: "w"}}, warned: "no w", want: "1:1-1:2 4:3-4:4"}.check(t, db)
	}
}
