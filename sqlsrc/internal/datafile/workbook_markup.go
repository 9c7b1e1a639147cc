package datafile

import (
	"archive/zip"
	"context"
	"encoding/xml"
	"errors"
	"io"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// sheetMarkup is what a sheet's XML says about its cells, besides their values. Rows count from 1, and columns from 0.
type sheetMarkup struct {
	merges       map[int][]mergedArea // by their first row
	hidden       map[int]bool
	uncalculated map[int][]int // by row: the formulas with no stored value
	failed       map[int][]int // by row: the cells that hold an error
	fractions    map[int]bool  // by column: some number in it is not whole
}

type mergedArea struct{ column, lastColumn, lastRow int }

func isTrue(attribute string) bool { return attribute == "1" || attribute == "true" }

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// sheetScan follows the elements of one sheet.
type sheetScan struct {
	sheetMarkup
	row, column int
	cell        scannedCell
	zeros       map[int][]int // by row: the formulas whose stored value is 0
	calculated  bool          // some formula has another value
}

type scannedCell struct {
	kind                          string // its attribute t: str for a formula's text, e for an error, and none for a number
	hasFormula, hasValue, inValue bool
	value                         string
}

func scanSheet(ctx context.Context, part *zip.File, calculatesOnLoad bool) (sheetMarkup, error) {
	s := sheetScan{zeros: map[int][]int{}, sheetMarkup: sheetMarkup{
		merges: map[int][]mergedArea{}, hidden: map[int]bool{}, uncalculated: map[int][]int{}, failed: map[int][]int{}, fractions: map[int]bool{},
	}}
	in, err := part.Open()
	if err != nil {
		return s.sheetMarkup, err
	}
	defer in.Close()
	for decoder := xml.NewDecoder(in); err == nil; {
		var token xml.Token
		if token, err = decoder.Token(); err == nil {
			s.take(token)
			err = ctx.Err()
		}
	}
	if !errors.Is(err, io.EOF) {
		return s.sheetMarkup, err
	}
	// XlsxWriter, which pandas and polars use, stores 0 for every formula, and asks for them to be calculated.
	if calculatesOnLoad && !s.calculated {
		for row, columns := range s.zeros {
			s.uncalculated[row] = append(s.uncalculated[row], columns...)
		}
	}
	return s.sheetMarkup, nil
}

func (s *sheetScan) take(token xml.Token) {
	switch token := token.(type) {
	case xml.StartElement:
		s.enter(token)
	case xml.CharData:
		if s.cell.inValue && (s.cell.hasFormula || s.cell.isNumber()) {
			s.cell.value += string(token)
		}
	case xml.EndElement:
		s.cell.inValue = false
		if token.Name.Local == "c" && s.column >= 0 {
			s.noteCell()
		}
	}
}

func (s *sheetScan) enter(element xml.StartElement) {
	switch element.Name.Local {
	case "row":
		s.row, s.column = s.row+1, -1
		if row, err := strconv.Atoi(attribute(element, "r")); err == nil {
			s.row = row
		}
		if isTrue(attribute(element, "hidden")) {
			s.hidden[s.row] = true
		}
	case "c":
		s.cell, s.column = scannedCell{kind: attribute(element, "t")}, min(s.column+1, MaxColumns)
		if column, _, err := excelize.CellNameToCoordinates(attribute(element, "r")); err == nil {
			s.column = column - 1
		}
	case "f":
		s.cell.hasFormula = true
	case "v", "is":
		s.cell.hasValue, s.cell.inValue = true, true
	case "mergeCell":
		first, last, _ := strings.Cut(attribute(element, "ref"), ":")
		column, row, firstErr := excelize.CellNameToCoordinates(first)
		lastColumn, lastRow, lastErr := excelize.CellNameToCoordinates(last)
		if firstErr == nil && lastErr == nil {
			s.merges[row] = append(s.merges[row], mergedArea{column - 1, lastColumn - 1, lastRow})
		}
	}
}

func (c scannedCell) isNumber() bool { return c.kind == "" || c.kind == "n" }

func (s *sheetScan) noteCell() {
	if s.cell.isNumber() && !isWhole(s.cell.value) && s.cell.value != "" {
		s.fractions[s.column] = true
	}
	if s.cell.kind == "e" {
		s.failed[s.row] = append(s.failed[s.row], s.column)
	} else if s.cell.hasFormula {
		s.noteFormula()
	}
}

// noteFormula knows that a formula whose result is empty text has a value, though a blank one.
func (s *sheetScan) noteFormula() {
	switch {
	case !s.cell.hasValue || s.cell.value == "" && s.cell.kind != "str":
		s.uncalculated[s.row] = append(s.uncalculated[s.row], s.column)
	case s.cell.value == "0":
		s.zeros[s.row] = append(s.zeros[s.row], s.column)
	default:
		s.calculated = true
	}
}
