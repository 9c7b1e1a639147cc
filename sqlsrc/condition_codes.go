package sqlsrc

import (
	"context"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
)

// warnOfCodesKept points out the 99 that passes depression >= 10. A condition sees such a code as a
// number, since the code 9 must not blank the ninth grade. Columns with a part to play are spared.
func (t *Table) warnOfCodesKept(ctx context.Context, db *duck.DB, kept, condition, setting string, spared []column.Column) {
	t.warnOfLabelledCodesKept(ctx, db, kept, condition, setting, spared)
	var numbers []string
	for _, code := range t.missing.Codes() {
		if _, isNumber := label.Number(code); isNumber && !refersTo(condition, code) {
			numbers = append(numbers, "try_cast("+column.Literal(code)+" AS DOUBLE)")
		}
	}
	for _, c := range t.Columns {
		if numbers == nil || slices.Contains(spared, c) || !refersTo(condition, c.Name) {
			continue
		}
		cell := column.Ident(c.Name) + "::VARCHAR"
		codes, _ := duck.List[string](ctx, db, // a failure comes again when the rows are read
			"SELECT DISTINCT "+cell+" FROM "+kept+" WHERE try_cast("+cell+" AS DOUBLE) IN ("+strings.Join(numbers, ", ")+") ORDER BY 1")
		if len(codes) > 0 {
			t.notify(notice.Warning("codes-kept", "%s sees the {{missing}} code %s in the column %s of %s as a number, and lets those rows pass.",
				notice.Setting(setting), wording.And(codes), wording.Quote(c.Name), t.Name).
				Advise("If it means no answer there, add AND %s NOT IN (%s).", column.Ident(c.Name), strings.Join(codes, ", ")))
		}
	}
}
