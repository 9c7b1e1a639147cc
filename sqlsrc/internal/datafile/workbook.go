package datafile

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
)

// sheetRecords yields a sheet's rows. Each is read twice, as stored and as shown.
type sheetRecords struct {
	ctx           context.Context
	name          string
	book          *workbook
	stored, shown *excelize.Rows
	row           int

	markup   sheetMarkup
	carried  map[int]merged // by column: the merged cell that last began in it
	hidden   []int          // the hidden rows that were read
	failed   int            // the cells with an error that were read
	unstored int            // the formulas with no value that were read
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
	return "", fmt.Errorf("%s has the sheets %s: name one, as in %s", s.name, wording.Names(sheets), wording.PartOf(s.name, sheets[0]))
}

func (s *sheetRecords) isUnused(sheet string) bool {
	if visible, _ := s.book.GetSheetVisible(sheet); !visible || s.start(sheet) != nil {
		return true // hidden, or a chart
	}
	_, err := s.next()
	return errors.Is(err, io.EOF)
}

func (s *sheetRecords) start(sheet string) (err error) {
	s.row, s.hidden, s.failed, s.unstored = 0, nil, 0, 0
	s.markup, s.carried = s.book.sheets[sheet], map[int]merged{}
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
	for gap := false; s.stored.Next() && s.shown.Next(); gap = true {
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
			cells[i] = label.Tidy(strings.ToValidUTF8(s.book.cellText(cells[i], shown[i], s.markup.fractions[i]), "\ufffd"))
		}
		r = Record{Line: s.row, Cells: cells, afterGap: gap}
		if s.applyMarkup(&r); filled(r.Cells) > 0 {
			return r, nil
		}
	}
	if err := s.stored.Error(); err != nil {
		return r, damagedWorkbook(s.name, err)
	}
	return Record{}, io.EOF
}

// merged is the value of a merged cell, and the last row that it covers.
type merged struct {
	value   string
	lastRow int
}

// uncalculated stands in a cell whose formula has no stored value, so that it passes for no blank.
const uncalculated = "(formula with no value)"

// applyMarkup makes a row what its author saw: a cell that is merged down stands in each of its rows.
func (s *sheetRecords) applyMarkup(r *Record) {
	for _, column := range s.markup.failed[r.Line] {
		r.Cells = pad(r.Cells, column+1)
		r.Cells[column] = ""
		s.failed++
	}
	for _, column := range s.markup.uncalculated[r.Line] {
		r.Cells = pad(r.Cells, column+1)
		r.Cells[column] = uncalculated
		s.unstored++
	}
	if filled(r.Cells) == 0 {
		return
	}
	for column, above := range s.carried {
		if r.Line <= above.lastRow {
			r.Cells = pad(r.Cells, column+1)
			r.Cells[column] = above.value
		}
	}
	for _, area := range s.markup.merges[r.Line] {
		if area.column < len(r.Cells) && r.Cells[area.column] != "" {
			s.carried[area.column] = merged{r.Cells[area.column], area.lastRow}
			for column := area.column + 1; column <= area.lastColumn; column++ {
				r.spanned = append(r.spanned, column)
			}
		}
	}
	if s.markup.hidden[r.Line] {
		s.hidden = append(s.hidden, r.Line)
	}
}

func (s *sheetRecords) notices() (notices notice.List) {
	if len(s.hidden) > 0 {
		notices.Add(notice.Warning("hidden-rows", "has %s, from row %d, which a filter or its author hid", wording.Count(len(s.hidden), "hidden row"), s.hidden[0]).
			Advise("They were read like the others: delete them, or give {{where}}, to leave them out."))
	}
	if s.failed > 0 {
		notices.Add(notice.Warning("error-cells", "has %s with an error such as #N/A, the first in row %d, read as no answer",
			wording.Count(s.failed, "cell"), slices.Min(slices.Collect(maps.Keys(s.markup.failed)))).
			Advise("If a lookup failed to find someone, mend it."))
	}
	if s.unstored > 0 {
		notices.Add(notice.Warning("uncalculated", "has %s with no stored value", wording.Count(s.unstored, "formula")).
			Advise("To use those columns, open it in a spreadsheet program and save it again."))
	}
	return notices
}

func (s *sheetRecords) Close() error { return s.book.Close() }
