package datafile

import (
	"regexp"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"
)

// isoDate is the built-in format that loadWorkbook has excelize show as yyyy-mm-dd.
const isoDate = 14

// localDates are the built-in formats that show a date in the reader's language: d-mmm-yy, and the Chinese,
// Japanese, Korean and Thai ones. A workbook holds only their numbers.
var localDates = []int{15, 27, 28, 29, 30, 31, 36, 50, 51, 52, 53, 54, 57, 58, 71, 72, 73, 81}

// formatText is the part of a number format that is shown as it stands, or that names a colour or a language.
var formatText = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].|(?i:general|e[-+])`)

// showDatesAsISO changes the workbook's formats of dates, in memory, so that a date reads the same whichever
// way its author had it shown.
func showDatesAsISO(book *excelize.File) {
	if book.Styles == nil || book.Styles.CellXfs == nil {
		return
	}
	var custom []int
	if book.Styles.NumFmts != nil {
		for _, format := range book.Styles.NumFmts.NumFmt {
			custom = append(custom, format.NumFmtID)
			if iso := isoFormat(format.FormatCode); iso != "" {
				format.FormatCode, format.FormatCode16 = iso, ""
			}
		}
	}
	for _, style := range book.Styles.CellXfs.Xf {
		if id := style.NumFmtID; id != nil && slices.Contains(localDates, *id) && !slices.Contains(custom, *id) {
			*id = isoDate
		}
	}
}

// isoFormat is "" for a format that is no date. It is also "" for d-mmm and mmm-yy, in which a spreadsheet shows
// a label such as 1-3 that it has taken for a date.
func isoFormat(code string) string {
	tokens := strings.ToLower(formatText.ReplaceAllString(code, ""))
	hasYear, hasDay := strings.ContainsAny(tokens, "yeb"), strings.Contains(tokens, "d")
	inWords := strings.ContainsAny(code, "年月년월")
	switch {
	case !strings.Contains(tokens, "m") || strings.ContainsAny(tokens, "#?"):
		return ""
	case !hasYear && !hasDay, hasYear != hasDay && !inWords:
		return ""
	case strings.Contains(tokens, "s"):
		return "yyyy-mm-dd hh:mm:ss"
	case strings.Contains(tokens, "h"):
		return "yyyy-mm-dd hh:mm"
	}
	return "yyyy-mm-dd"
}
