package datafile

import (
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"ssmpq/internal/network/label"
)

// A cell's value is what the workbook stores. Its number format only says what kind of value that is: a date,
// a time, a label such as 007, or else a number, whatever is rounded off or written beside it.

const (
	isoTimestamp = "yyyy-mm-dd hh:mm:ss"
	builtInDate  = 14 // the format that loadWorkbook has excelize show as isoTimestamp
)

// builtInDates are the formats of dates that a workbook gives by number alone, in Western and Asian languages.
var builtInDates = []int{15, 16, 17, 22, 27, 28, 29, 30, 31, 36, 50, 51, 52, 53, 54, 57, 58, 71, 72, 73, 74, 77, 81}

var (
	// formatText is the part of a number format that is shown as it stands, or that names a colour or a language.
	formatText = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].|(?i:general|e[-+]|am/pm)`)
	// labelFormat pads a number with zeros or puts letters before it, as in 007, S007 and 12-345.
	labelFormat = regexp.MustCompile(`^(\pL+[-_ ]?)?0[0/-]*0$|^\pL+[-_]?0$`)
	clockAlone  = regexp.MustCompile(`^\d\d?:\d\d`)
	shownAsTime = regexp.MustCompile(`^(\d{4}-\d\d-\d\d )?\d+:\d\d`)
)

// simplifyFormats changes the workbook's number formats, in memory, so that they hide no part of a value.
func simplifyFormats(book *excelize.File) {
	if book.Styles == nil || book.Styles.CellXfs == nil {
		return
	}
	var custom []int
	if book.Styles.NumFmts != nil {
		for _, format := range book.Styles.NumFmts.NumFmt {
			custom = append(custom, format.NumFmtID)
			format.FormatCode, format.FormatCode16 = simpleFormat(format.FormatCode), ""
		}
	}
	for _, style := range book.Styles.CellXfs.Xf {
		if id := style.NumFmtID; id != nil && slices.Contains(builtInDates, *id) && !slices.Contains(custom, *id) {
			*id = builtInDate
		}
	}
}

func simpleFormat(code string) string {
	tokens := strings.ToLower(formatText.ReplaceAllString(code, ""))
	isElapsed := strings.Contains(strings.ToLower(code), "[h")
	switch {
	case labelFormat.MatchString(strings.NewReplacer(`"`, "", `\`, "").Replace(code)):
		return code
	case strings.ContainsAny(tokens, "#?") || strings.Contains(tokens, "0") && !strings.Contains(tokens, "s.0"):
		return "General"
	case strings.ContainsAny(tokens, "ydeb"), strings.Contains(tokens, "m") && !strings.ContainsAny(tokens, "hs") && !isElapsed:
		return isoTimestamp
	case strings.ContainsAny(tokens, "hs") || isElapsed:
		return code
	}
	return "General"
}

// cellText chooses between a cell as it is stored and as its simplified format shows it. In a column with
// fractions, a number is no label, and a date has a time of day.
func (w *workbook) cellText(stored, shown string, hasFractions bool) string {
	const daysInYear = 366 // a longer time is a date, and no duration
	if stored == shown || shown == "TRUE" || shown == "FALSE" {
		return shown
	}
	if days, _ := label.Number(stored); days > daysInYear && clockAlone.MatchString(shown) {
		moment, _ := excelize.ExcelDateToTime(days, w.countsFrom1904) // fails only below zero
		shown = moment.Round(time.Second).Format(time.DateTime)
	}
	switch {
	case shownAsTime.MatchString(shown) && hasFractions:
		return shown
	case shownAsTime.MatchString(shown):
		return strings.TrimSuffix(shown, " 00:00:00")
	case !hasFractions && isLabelOf(stored, shown):
		return shown
	}
	return stored
}

// isLabelOf reports whether a whole number is shown with all its digits, and without a measure's marks.
func isLabelOf(stored, shown string) bool {
	digits := strings.Map(func(r rune) rune {
		if r < '0' || r > '9' {
			return -1
		}
		return r
	}, shown)
	return label.IsDigits(stored) && strings.TrimLeft(digits, "0") == strings.TrimLeft(stored, "0") &&
		!strings.ContainsAny(shown, ".,%$") && !strings.HasSuffix(shown, " ")
}

func isWhole(number string) bool {
	_, whole := label.Whole(number)
	return whole
}
