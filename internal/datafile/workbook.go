package datafile

import (
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"ssmpq/internal/network/label"
	"ssmpq/internal/wording"
)

// sheetRecords yields a sheet's rows. Each is read twice, as stored and as shown.
type sheetRecords struct {
	ctx           context.Context
	name          string
	book          *excelize.File
	stored, shown *excelize.Rows
	row           int
}

func (g *Grid) openWorkbook(ctx context.Context, file *File) (err error) {
	s := &sheetRecords{ctx: ctx, name: file.Name}
	defer s.recoverAs(&err)
	if s.book, err = loadWorkbook(ctx, file); err != nil {
		return err
	}
	sheet, err := s.chooseSheet(g.options)
	if err == nil {
		err = s.start(sheet)
	}
	if err != nil {
		_ = s.Close()
		return err
	}
	g.Name, g.Unit, g.source = file.Name+"#"+sheet, "row", s
	return nil
}

// recoverAs turns a panic of excelize on a damaged file into an error.
func (s *sheetRecords) recoverAs(err *error) {
	if cause := recover(); cause != nil {
		*err = damagedWorkbook(s.name, fmt.Errorf("%v", cause))
	}
}

func (s *sheetRecords) chooseSheet(o Options) (string, error) {
	sheets := s.book.GetSheetList()
	want := o.Part
	if want == "" {
		want = o.Role.DefaultPart()
	}
	if i := slices.IndexFunc(sheets, func(sheet string) bool { return strings.EqualFold(label.Tidy(sheet), label.Tidy(want)) }); i >= 0 {
		return sheets[i], nil
	}
	if o.Part != "" {
		return "", fmt.Errorf("%s has no sheet %s. Its sheets are %s", s.name, wording.Quote(o.Part), wording.Names(sheets))
	}
	if len(sheets) > 1 {
		sheets = slices.DeleteFunc(sheets, s.isUnused)
	}
	switch len(sheets) {
	case 0:
		return "", fmt.Errorf("%s is empty: it has no rows", s.name)
	case 1:
		return sheets[0], nil
	}
	return "", fmt.Errorf("%s has the sheets %s: name one, as in '%s#%s'", s.name, wording.Names(sheets), s.name, sheets[0])
}

func (s *sheetRecords) isUnused(sheet string) bool {
	if visible, _ := s.book.GetSheetVisible(sheet); !visible || s.start(sheet) != nil {
		return true // hidden, or a chart
	}
	_, err := s.next()
	return errors.Is(err, io.EOF)
}

func (s *sheetRecords) start(sheet string) (err error) {
	s.row = 0
	if s.stored, err = s.book.Rows(sheet); err == nil {
		s.shown, err = s.book.Rows(sheet)
	}
	if err != nil {
		return damagedWorkbook(s.name, err)
	}
	return nil
}

func (s *sheetRecords) next() (r Record, err error) {
	defer s.recoverAs(&err)
	for s.stored.Next() && s.shown.Next() {
		if s.row++; s.ctx.Err() != nil {
			return r, s.ctx.Err()
		}
		cells, storedErr := s.stored.Columns(excelize.Options{RawCellValue: true})
		shown, shownErr := s.shown.Columns()
		if err := errors.Join(storedErr, shownErr); err != nil {
			return r, damagedWorkbook(s.name, err)
		}
		shown = pad(shown, len(cells))
		for i := range cells {
			cells[i] = label.Tidy(strings.ToValidUTF8(cellText(cells[i], shown[i]), "\ufffd"))
		}
		if filled(cells) > 0 {
			return Record{Line: s.row, Cells: cells}, nil
		}
	}
	if err := s.stored.Error(); err != nil {
		return r, damagedWorkbook(s.name, err)
	}
	return r, io.EOF
}

// labelFormat matches a number shown as a label: 007, S007, TRUE, 2024-03-01, 1-Mar or 08:30.
var labelFormat = regexp.MustCompile(`^0\d+$|^\pL|\d[-/:][\d\pL]|\d\.\d+\.\d|\d \pL{3}`)

// cellText prefers the stored number, which no format has rounded, unless its format makes it a label.
func cellText(stored, shown string) string {
	if stored != shown && labelFormat.MatchString(shown) {
		return shown
	}
	return stored
}

func (s *sheetRecords) warnings() []string { return nil }

func (s *sheetRecords) Close() error { return s.book.Close() }
