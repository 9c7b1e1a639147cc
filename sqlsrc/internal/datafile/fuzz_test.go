package datafile

import (
	"archive/zip"
	"bytes"
	"encoding/csv"
	"io"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"ssmpq/internal/network/label"
)

func openBytes(t *testing.T, content []byte, o Options) (*Grid, error) {
	file := &File{Name: "in", content: append([]byte{}, content...)}
	if err := file.identify(); err != nil || !file.IsGrid() {
		return nil, io.ErrUnexpectedEOF
	}
	o.IsPerson = func(string) bool { return false }
	return Open(t.Context(), file, o)
}

// checkTable holds any input to this: a refusal that names the file, or distinct columns over full
// rows of tidy UTF-8, in the order of their lines.
func checkTable(t *testing.T, content []byte, o Options) {
	grid, err := openBytes(t, content, o)
	if err != nil {
		return
	}
	defer grid.Close()
	table, err := grid.Table()
	if err == nil {
		seen, line := map[string]bool{"": true}, 0
		for _, name := range table.Columns {
			if key := strings.ToLower(name); seen[key] || !utf8.ValidString(name) || strings.Contains(name, "\x00") {
				t.Fatalf("DuckDB cannot take the columns %q", table.Columns)
			} else {
				seen[key] = true
			}
		}
		err = table.Each(func(r Record) error {
			if len(r.Cells) != len(table.Columns) || r.Line <= line || filled(r.Cells) == 0 ||
				slices.ContainsFunc(r.Cells, func(cell string) bool { return !utf8.ValidString(cell) || cell != label.Trim(cell) }) {
				t.Fatalf("line %d after %d has %q under %q", r.Line, line, r.Cells, table.Columns)
			}
			line = r.Line
			return nil
		})
	}
	if err != nil && !strings.HasPrefix(err.Error(), "in") {
		t.Fatalf("the refusal does not name the file: %v", err)
	}
}

func FuzzText(f *testing.F) {
	for _, seed := range []string{
		"src,dst\n1,2\n", "Title\r\n;\r\n\"\";\"ego\";\"alter\"\r\n\"1\";\"a\"\"\nb\";2,5", "# From\tTo\n1\t2\n2 3\r", "sep=|\na|A|a_2\n1|2|3",
		"%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1", "% sym\n1 2 3 4 5", "\xff\xfe1\x00,\x002\x00\n\x00", "a b\n\"1\" Jos\xe9 {'w': 1}", ",0,1\n0,a,b\n1,b,c",
	} {
		f.Add([]byte(seed), uint8(Ties))
	}
	f.Fuzz(func(t *testing.T, content []byte, choice uint8) {
		checkTable(t, content, Options{Role: Role(choice % 4), Header: []string{"", "", "yes", "no"}[choice>>2%4], Encoding: []string{"", "", "big5", "utf-16"}[choice>>4%4]})
	})
}

func FuzzJSON(f *testing.F) {
	for _, seed := range []string{`[{"a":1,"b":{"c":[2,null]}}]`, "{\"a\":1}\n{\"A\":\"\\u0000\"}", `{"nodes":[],"links":[[1,2],[2,3]]}`} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, content []byte) {
		if jsonOpening.Match(content) {
			checkTable(t, content, Options{Role: Ties})
		}
	})
}

// FuzzSheet varies a worksheet's XML inside a sound archive, which random bytes would never get past.
func FuzzSheet(f *testing.F) {
	blank, err := excelize.NewFile().WriteToBuffer()
	if err != nil {
		f.Fatal(err)
	}
	parts, err := zip.NewReader(bytes.NewReader(blank.Bytes()), int64(blank.Len()))
	if err != nil {
		f.Fatal(err)
	}
	f.Add(`<row r="1"><c r="A1" t="inlineStr"><is><t>src</t></is></c><c r="B1" t="str"><v>dst</v></c></row><row r="3"><c r="A3" s="0"><v>1.5</v></c><c t="s"><v>0</v></c><c t="b"><v>1</v></c></row>`)
	f.Fuzz(func(t *testing.T, rows string) {
		var packed bytes.Buffer
		w := zip.NewWriter(&packed)
		for _, part := range parts.File {
			if part.Name == "xl/worksheets/sheet1.xml" {
				sheet, _ := w.CreateHeader(&zip.FileHeader{Name: part.Name})
				_, _ = io.WriteString(sheet, "<worksheet><sheetData>"+rows+"</sheetData></worksheet>")
			} else if err := w.Copy(part); err != nil {
				t.Fatal(err)
			}
		}
		w.Close()
		checkTable(t, packed.Bytes(), Options{Role: Ties})
	})
}

func FuzzMatrix(f *testing.F) {
	for _, seed := range []string{"0 1\n1 0", "T,,,\n,a,b,\na,-,x,\nb,NA,2,", "V1 V2\n1 0 1\n2 1 0", "[[0,1],[9,0]]"} {
		f.Add([]byte(seed), uint8(0))
	}
	f.Fuzz(func(t *testing.T, content []byte, header uint8) {
		grid, err := openBytes(t, content, Options{Role: Ties, Header: []string{"", "yes", "no"}[header%3]})
		if err != nil {
			return
		}
		defer grid.Close()
		m, err := grid.Matrix(Reading{Missing: label.NewMissing([]string{"9"})})
		if err != nil {
			return
		}
		if len(m.People) == 0 || firstFlaw(m.People) != "" {
			t.Fatalf("the people are %q", m.People)
		}
		for _, tie := range m.Ties {
			if !slices.Contains(m.People, tie.From) || tie.To != "" && !slices.Contains(m.People, tie.To) && !m.Notices.Has("matrix-absentees") {
				t.Fatalf("%v is not among %q", tie, m.People)
			}
		}
	})
}

// FuzzSplit checks the splitter against the standard library's writer.
func FuzzSplit(f *testing.F) {
	f.Add("Lee, Ann", " \"Bob\"\n", "")
	f.Fuzz(func(t *testing.T, a, b, c string) {
		if strings.Contains(a+b+c, "\r") {
			return // a line's end is read as \n
		}
		for _, s := range []separator{',', ';', '\t', '|'} {
			var text strings.Builder
			w := csv.NewWriter(&text)
			w.Comma = rune(s)
			_ = w.WriteAll([][]string{{"id", a, b, c}})
			rows, want := s.splitAll(strings.Split(text.String(), "\n")), []string{"id", label.Tidy(a), label.Tidy(b), label.Tidy(c)}
			if len(rows) != 1 || !slices.Equal(rows[0], want) {
				t.Fatalf("%q was read as %q", text.String(), rows)
			}
		}
	})
}
