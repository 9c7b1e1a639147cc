package sqlsrc

import (
	"testing"

	"github.com/xuri/excelize/v2"
)

func TestMatrices(t *testing.T) {
	matrix := Spec{Shape: Shape{Matrix: true}}
	asMatrix := func(s *Spec) { s.Matrix = true }
	runExamples(t, map[string]example{
		"no labels":        {text: "0 1 0\n0 0 0\n0 0 0", refused: "--matrix", fix: asMatrix, want: "1-2 3"},
		"both sides":       {text: ",i,j,l\ni,0,1,0\nj,0,0,0\nl,0,0,0", refused: "--matrix", fix: asMatrix, want: "i-j l"},
		"columns only":     {text: "id1,id2,id3\n0,1,0\n0,0,0\n0,0,0", refused: "--matrix", fix: asMatrix, want: "id1-id2 id3"},
		"rows only":        {text: "a,0,1,0\nb,0,0,0\nc,0,0,0", refused: "--matrix", fix: asMatrix, want: "a-b c"},
		"numbers":          {text: "id,7,8,9\n7,0,1,0\n8,0,0,0\n9,0,0,0", spec: matrix, want: "7-8 9"},
		"another order":    {text: ",c,a,b\na,0,0,1\nb,0,0,0\nc,0,0,0", spec: matrix, want: "a-b c"},
		"R's own names":    {text: "V1,V2,V3\n0,1,0\n0,0,0\n0,0,0", spec: matrix, want: "1-2 3"},
		"R's mended names": {text: "X8 X7 Ann.Lee\n7 1 0 0\n8 0 0 0\n\"Ann Lee\" 0 0 0", spec: matrix, want: "7-8 Ann Lee"},
		"R's row numbers":  {text: ",a,b,c\n1,0,1,0\n2,0,0,0\n3,0,0,0", spec: matrix, want: "a-b c"},
		"a sociogram":      {text: "Class 7B,,,,\n,,a,b,c\n,a,-,x,\n,b,,-,\n,c,,,-", spec: matrix, warned: "title", want: "a-b c"},
		"blank diagonal":   {text: ",1,0\n1,,1\n0,1,", spec: matrix, want: "1-2 2-3"},
		"codes":            {text: "0 1 9\n0 0 NA\n0 0 9", spec: matrix, warned: `other than 0 and 1 \(9\).*--missing`, fix: missing("9", "3"), want: "1-2 3", rows: &Rows{Read: 3, Used: 1, Missing: 2}},
		"strengths":        {text: "0 2 1\n0 0 -1\n0 0 0", spec: matrix, warned: "--where", fix: where("weight > 1"), want: "1-2 3"},
		"labels or ties":   {text: "0 1 2 3\n1 0 1 0\n2 0 0 0\n3 0 0 0", spec: matrix, refused: "--header", fix: header("true"), want: "1-2 3"},
		"a word":           {text: "0 1 0\n0 0 maybe\n0 0 0", spec: matrix, refused: `line 2.*"maybe" in column 3`, fix: missing("maybe"), want: "1-2 3"},
		"a short row":      {text: "0 1 0\n0 0 0\n0 0", spec: matrix, refused: "line 3"},
		"a row lost":       {text: "0 1 0 0\n0 0 0 0\n0 0 0 1", spec: matrix, refused: "no row or column is missing"},
		"a labelled loss":  {text: "id,1,2,3\n1,0,1,0\n2,0,0,0", spec: matrix, refused: "not a square"},
		"an edge list":     {text: triangleCSV + "3,4", spec: matrix, refused: "leave out --matrix"},
		"a stranger":       {text: ",a,b\na,0,1\nc,0,0", spec: matrix, refused: `column "b" and no row`},
		"a label twice":    {text: ",a,a\na,0,1\na,0,0", spec: matrix, refused: `"a" stands twice`},
		"a typed table":    {spec: from("FROM (VALUES (0, 1, 0, 'u'), (0, 0, 0, 'v'), (0, 0, 0, 'w')) t(u, v, w, __index_level_0__)"), refused: "--matrix", fix: asMatrix, want: "u-v w"},
		"a file a wave": {
			files: files{"s50-net10.dat": "0 0 1\n0 0 0\n0 0 0", "s50-net2.dat": "0 1 0\n0 0 0\n0 0 0"},
			spec:  Spec{Source: "s50-net*.dat", Shape: Shape{Matrix: true, WaveColumn: "filename"}}, want: "1-2 3",
		},
	})
}

func TestMatricesAsTeachersKeepThem(t *testing.T) {
	const four = "a-b a-c b-c c-d"
	const codes = ",a,b,c,d\na,0,1,1,9\nb,1,0,1,0\nc,1,0,0,1\nd,0,0,1,0"
	const ratings = ",a,b,c\na,,close,far\nb,far,,far\nc,far,far,"
	matrix := Spec{Shape: Shape{Matrix: true}}
	chosen := func(sql string) Spec { return Spec{Shape: Shape{Matrix: true, Where: sql}} }
	runExamples(t, map[string]example{
		"totals": {
			text: ",a,b,c,d,合計\na,0,1,1,0,2\nb,1,0,1,0,2\nc,1,0,0,1,2\nd,0,0,1,0,1\n合計,2,1,3,1,7", spec: matrix, warned: `1 row of totals.*"合計"`, want: four,
		},
		"totals and no labels": {text: "0 1 1 0 2\n1 0 1 0 2\n1 0 0 1 2\n0 0 1 0 1\n2 1 3 1 7", spec: matrix, warned: "totals", want: "1-2 1-3 2-3 3-4"},
		"totals beside numbers": {
			text: ",1,2,3,4,Suma\na,0,1,1,0,2\nb,1,0,1,0,2\nc,1,0,0,1,2\nd,0,0,1,0,1", spec: matrix, warned: `1 column of totals.*"Suma"`, want: four,
		},
		"choices and rejections, each added up": {
			text: ",a,b,c,d\na,,+,+,-\nb,+,,+,-\nc,+,,,+\nd,-,,+,\nja,2,1,3,1\nnein,1,0,0,2", spec: matrix, warned: `"ja" and "nein"`, want: four,
		},
		"the rejections":      {text: ",a,b,c\na,,+,-\nb,+,,\nc,,,", spec: chosen("weight = '-'"), want: "a-c b"},
		"a mark of their own": {text: ",a,b,c\na,,○,\nb,,,\nc,,,", spec: matrix, warned: `no mark but "○"`, want: "a-b c"},
		"two marks":           {text: ",a,b,c\na,,1,x\nb,,,\nc,,,", spec: matrix, warned: "several ways", fix: missing("x"), want: "a-b c"},
		"words":               {text: ratings, spec: matrix, refused: `"close" and "far".*--where "weight = 'close'"$`, fix: where("weight = 'close'"), want: "a-b c"},
		"words and no labels": {text: "-,close,far\nfar,-,far\nfar,far,-", spec: chosen("weight = 'close'"), want: "1-2 3"},
		"a form's grid": {
			text: "Time,You,Rate [a],Rate [b],Rate [c],Comments\n9:00,b,far,,close,none really\n9:05,a,,far,far,\n9:10,c,far,far,,",
			spec: chosen("weight = 'close'"), warned: `"Comments"`, want: "b-c a",
		},
		"numbers before names": {text: ",1,2,3,4\n1. a,,1,,\n2. b,,,,\n4. d,,,1,", spec: matrix, warned: `no row for 1 person \("3"\)`, want: "3-4. d 1. a-2. b"},
		"a row with no column": {text: ",a,b,c\na,0,1,0\nb,0,0,0\nc,0,0,0\nd,0,0,1", spec: matrix, warned: `no column for 1 person \("d"\)`, want: "a-b c-d"},
		"a misspelling":        {text: ",a,b,Jon,d\na,0,1,0,0\nb,0,0,1,0\nJohn,1,0,0,0\nd,0,0,0,0", spec: matrix, refused: `column "Jon" and no row`},
		"a pupil twice":        {text: ",a,b,c\na,0,1,0\nb,0,0,0\nc,0,0,0\na,0,0,1", spec: matrix, refused: `more than one row for "a"`},
		"a column called #":    {text: "#,Name,1,2,3\n1,a,,1,\n2,b,,,\n3,c,,,", spec: matrix, warned: `"Name"`, want: "1-2 3"},
		"counted from 0 and 1": {text: ",1,2,3,4\n0,0,0,0,0\n1,0,0,1,0\n2,0,0,0,0\n3,0,0,0,0", spec: matrix, want: "1-2 0 3"},
		"a note below":         {text: ",a,b,c\na,0,1,0\nb,0,0,0\nc,0,0,0\nAsked in May", spec: matrix, warned: `"Asked in May"`, want: "a-b c"},
		"totals never calculated": {
			files: files{"b.xlsx": workbook(t, sheets{"Sheet1": {{"", "a", "b", "c", "Σ"}, {"a", "", "1"}, {"b"}, {"c"}, {"Σ"}}}, func(f *excelize.File) {
				for _, cell := range []string{"E2", "E3", "E4", "B5", "C5", "D5"} {
					must(t, f.SetCellFormula("Sheet1", cell, "SUM(B2:B4)"))
				}
			})},
			spec: Spec{Source: "b.xlsx", Shape: matrix.Shape}, warned: `totals.*"Σ"`, want: "a-b c",
		},
		"a code that passes": {text: codes, spec: chosen("weight > 0"), warned: `stand apart.*\(9\)`, fix: missing("9"), want: four},
		"a code ruled out":   {text: codes, spec: chosen("weight = 1"), want: four},
		"another condition":  {text: codes, spec: chosen("src <> 'z'"), warned: "other than 0 and 1", fix: missing("9"), want: four},
		"ranks":              {text: "0 1 2\n3 0 0\n0 0 0", spec: matrix, warned: `--where "weight >= 2"`, fix: where("weight > 0"), want: "1-2 1-3"},
	})
}
