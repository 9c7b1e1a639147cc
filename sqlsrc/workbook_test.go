package sqlsrc

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"ssmpq/internal/network/intern"
	"ssmpq/sqlsrc/internal/datafile"
)

type sheets map[string][][]string

// workbook stores plain integers as numbers, as a spreadsheet would.
func workbook(t testing.TB, all sheets, edit func(*excelize.File)) string {
	book := excelize.NewFile()
	for name, rows := range all {
		_, err := book.NewSheet(name)
		must(t, err)
		for i, row := range rows {
			cells := make([]any, len(row))
			for j, cell := range row {
				if number, ok := intern.PlainInteger(cell); ok {
					cells[j] = number
				} else if cell != "" {
					cells[j] = cell
				}
			}
			must(t, book.SetSheetRow(name, "A"+strconv.Itoa(i+1), &cells))
		}
	}
	if edit != nil {
		edit(book)
	}
	packed, err := book.WriteToBuffer()
	must(t, err)
	return packed.String()
}

func writeWorkbook(t testing.TB, name string, all sheets) {
	must(t, os.WriteFile(name, []byte(workbook(t, all, nil)), 0o600))
}

// zipDeclaring is an archive whose one part claims to unpack to that size.
func zipDeclaring(t testing.TB, name string, size uint64) string {
	var packed bytes.Buffer
	w := zip.NewWriter(&packed)
	_, err := w.CreateRaw(&zip.FileHeader{Name: name, Method: zip.Deflate, UncompressedSize64: size})
	must(t, err)
	must(t, w.Close())
	return packed.String()
}

// rewritten replaces text in a workbook's parts and their names, as another writer would, inside a sound archive.
func rewritten(t testing.TB, book string, oldAndNew ...string) string {
	parts, err := zip.NewReader(strings.NewReader(book), int64(len(book)))
	must(t, err)
	var packed bytes.Buffer
	w, replacer := zip.NewWriter(&packed), strings.NewReplacer(oldAndNew...)
	for _, part := range parts.File {
		content, err := fs.ReadFile(parts, part.Name)
		must(t, err)
		out, err := w.Create(replacer.Replace(part.Name))
		must(t, err)
		_, err = replacer.WriteString(out, string(content))
		must(t, err)
	}
	must(t, w.Close())
	return packed.String()
}

func TestWorkbooks(t *testing.T) {
	ties := [][]string{{"src", "dst"}, {"1", "2"}, {"2", "3"}, {"3", "1"}}
	book := func(all sheets, edit func(*excelize.File)) files { return files{"b.xlsx": workbook(t, all, edit)} }
	formatted := func(format string) files {
		return book(sheets{"Sheet1": {{"src", "dst"}, {"7", "1234567"}}}, func(f *excelize.File) {
			style, err := f.NewStyle(&excelize.Style{CustomNumFmt: &format})
			must(t, err)
			must(t, f.SetCellStyle("Sheet1", "A2", "B2", style))
		})
	}
	whole, plain := from("b.xlsx"), workbook(t, sheets{"Sheet1": ties}, nil)
	runExamples(t, map[string]example{
		"the only sheet in use": {files: book(sheets{"7B": ties}, nil), spec: whole, want: triangle, idType: "BIGINT"},
		"two sheets":            {files: book(sheets{"Sheet1": {{"notes"}}, "Wave #1": ties}, nil), spec: whole, refused: "'b.xlsx#Sheet1'", fix: func(s *Spec) { s.Source += "#wave #1" }, want: triangle},
		"a hidden sheet": {
			files: book(sheets{"Sheet1": ties, "lists": {{"yes"}}}, func(f *excelize.File) { must(t, f.SetSheetVisible("lists", false)) }), spec: whole, want: triangle,
		},
		"edges and a roster":  {files: book(sheets{"Edges": ties, "Roster": {{"id"}, {"1"}, {"2"}, {"3"}, {"4"}}}, nil), spec: Spec{Source: "b.xlsx", Roster: "b.xlsx"}, want: triangle + " 4"},
		"no such sheet":       {files: book(sheets{"Sheet1": ties}, nil), spec: from("b.xlsx#7B"), refused: `no sheet "7B". Its sheets are "Sheet1"`},
		"a title and margins": {files: book(sheets{"Sheet1": {{"Class 7B"}, {}, {"", "From", "To"}, {"", "1", "2"}, {}, {"", "3"}}}, nil), spec: whole, warned: "title", want: "1-2 3"},
		"padded with zeros":   {files: formatted("000"), spec: whole, want: "1234567-007"},
		"shown rounded":       {files: formatted("0.0E+00"), spec: whole, want: "7-1234567"},
		"shown in thousands":  {files: formatted("#,##0.00"), spec: whole, want: "7-1234567"},
		"cut short":           {files: files{"b.xlsx": workbook(t, sheets{"Sheet1": ties}, nil)[:900]}, spec: whole, refused: "damaged workbook"},
		"faulty XML":          {files: files{"b.xlsx": rewritten(t, plain, `<row r="3"`, `&<row r="3"`)}, spec: whole, refused: "damaged workbook.*XML"},
		"parts elsewhere":     {files: files{"b.xlsx": rewritten(t, plain, "xl/", "book/")}, spec: whole, want: triangle},
		"an error": {
			files: files{"b.xlsx": rewritten(t, plain, `<c r="B4"><v>1</v>`, `<c r="B4" t="e"><f>A1</f><v>#NV</v>`)}, spec: whole, warned: "1 cell with an error.*row 4", want: "1-2 2-3",
		},
		"another archive": {files: files{"b.xlsx": zipDeclaring(t, "edges.csv", 0)}, spec: whole, refused: "zip archive, not"},
		"vast when unpacked": {
			files: files{"b.xlsx": zipDeclaring(t, "xl/worksheets/sheet1.xml", 1<<40)}, spec: whole, refused: fmt.Sprint("limit of ", datafile.MaxWorkbookBytes>>20, " MiB"),
		},
	})
}
