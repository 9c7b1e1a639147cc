package sqlsrc

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
)

// openTyped opens a source that is to be kept, with its columns typed and its missing codes NULL.
func (o opening) openTyped(ctx context.Context, source string) (*Table, error) {
	db := o.db
	t, err := o.open(ctx, source)
	if err != nil {
		return nil, err
	}
	err = t.blankCodes(ctx, db)
	if err == nil && t.Text {
		err = t.typeColumns(ctx, db)
	}
	if err != nil {
		return nil, unreadable(ctx, t.Name, err)
	}
	if t.layout.Undirected {
		t.notify(notice.Warning("undirected-import", "%s says that it is undirected, which a table cannot say.", t.Name).
			Advise("Each row holds both ways, so plan on it without {{mutual}}."))
	}
	t.warnOfOffScaleCodes(ctx, db)
	return t, nil
}

// project replaces each column by some SQL of it.
func (t *Table) project(ctx context.Context, db *duck.DB, values []string) (err error) {
	list := make([]string, len(values))
	for i, c := range t.Columns {
		list[i] = values[i] + " AS " + column.Ident(c.Name)
	}
	t.SQL = "(SELECT " + strings.Join(list, ", ") + " FROM " + t.SQL + ")"
	t.Columns, err = db.Describe(ctx, t.SQL)
	return err
}

// whichHold tests an aggregate condition for each column, in one scan.
func (t *Table) whichHold(ctx context.Context, db *duck.DB, conditions []string) ([]bool, error) {
	return duck.List[bool](ctx, db, "SELECT coalesce(unnest(verdicts), false) FROM (SELECT ["+strings.Join(conditions, ", ")+"] AS verdicts FROM "+t.SQL+")")
}

// blankCodes makes the --missing codes NULL, and says where: 9 may be a grade in one column, and 99 an ID in another.
func (t *Table) blankCodes(ctx context.Context, db *duck.DB) error {
	var codes, values, tests, blanked []string
	for _, code := range t.missing.Codes() {
		codes = append(codes, column.Literal(code))
	}
	if len(codes) == 0 {
		return nil
	}
	for _, c := range t.Columns {
		cell := column.LabelText(column.Ident(c.Name), c.Type)
		if t.Text {
			cell = `regexp_replace(` + cell + `, '^(-?\d+)[.,]00?$', '\1')`
		}
		isCode := cell + " IN (" + strings.Join(codes, ", ") + ")"
		tests = append(tests, "bool_or("+isCode+")")
		values = append(values, "CASE WHEN "+isCode+" THEN NULL ELSE "+column.Ident(c.Name)+" END")
	}
	hasCodes, err := t.whichHold(ctx, db, tests)
	if err != nil {
		return err
	}
	for i, c := range t.Columns {
		if hasCodes[i] {
			blanked = append(blanked, c.Name)
		} else {
			values[i] = column.Ident(c.Name)
		}
	}
	if len(blanked) == 0 {
		return nil
	}
	t.notify(notice.Warning("codes-blanked", "The {{missing}} codes became NULL in %s.", wording.Names(blanked)).
		Advise("If one of them is a real value there, such as an ID, leave it out of {{missing}}."))
	return t.project(ctx, db, values)
}

// typeColumns types text as a condition sees it, and then makes whole numbers INTEGER, which arrives well in R.
func (t *Table) typeColumns(ctx context.Context, db *duck.DB) error {
	notices, warnings := t.Notices, t.Warnings // typed adds some that are about conditions
	var strays notice.List
	values := make([]string, len(t.Columns))
	for i, c := range t.Columns {
		typed, err := t.typed(ctx, db, c.Name)
		switch {
		case err != nil:
			return err
		case t.Codebook[c.Name].Declared == "VARCHAR":
			typed.Value = column.Ident(c.Name)
		case typed.Value == "NULL":
			typed.Value = "NULL::VARCHAR"
		case typed.stray != "" && t.isMostlyNumbers(ctx, db, typed.Value):
			strays.Add(notice.Warning("stray-word", "The column %s of %s is text, because it holds %s.",
				wording.Quote(c.Name), t.Name, wording.Quote(typed.stray)).Advise("If that means no answer, add it to {{missing}}."))
		}
		values[i] = typed.Value
	}
	t.Text, t.Notices, t.Warnings = false, notices, warnings
	t.notifyOfFirst(strays)
	if err := t.project(ctx, db, values); err != nil {
		return err
	}
	tests := slices.Repeat([]string{"false"}, len(t.Columns))
	for i, c := range t.Columns {
		if c.Type == "BIGINT" || c.Type == "DOUBLE" {
			tests[i] = fmt.Sprintf("bool_and(%[1]s = trunc(%[1]s) AND %[1]s BETWEEN -2147483647 AND 2147483647)", column.Ident(c.Name))
		}
	}
	fits, err := t.whichHold(ctx, db, tests)
	if err != nil {
		return err
	}
	for i, c := range t.Columns {
		values[i] = column.Ident(c.Name)
		if t.Codebook[c.Name].Declared == "DOUBLE" && column.IsInteger(c.Type) {
			values[i] += "::DOUBLE"
		} else if fits[i] && t.Codebook[c.Name].Declared != "DOUBLE" {
			values[i] += "::INTEGER"
		}
	}
	return t.project(ctx, db, values)
}

// isMostlyNumbers tells a column of scores with a stray word from a column of words with a stray number.
func (t *Table) isMostlyNumbers(ctx context.Context, db *duck.DB, value string) bool {
	verdict, err := t.whichHold(ctx, db, []string{"2 * count(try_cast(replace(" + value + ", ',', '.') AS DOUBLE)) > count(" + value + ")"})
	return err == nil && verdict[0]
}

// warnOfOffScaleCodes points out, in one warning, the labelled codes that would be averaged as if they were answers.
func (t *Table) warnOfOffScaleCodes(ctx context.Context, db *duck.DB) {
	const enough = 3
	var found []string
	for _, c := range t.Columns {
		coding := t.Codebook[c.Name]
		if len(found) == enough || !coding.MayBeOffScale() {
			continue
		}
		if codes := coding.OffScale(t.heldValues(ctx, db, t.SQL, c)); len(codes) > 0 {
			found = append(found, codes[0].String()+" in "+wording.Quote(c.Name))
		}
	}
	if len(found) > 0 {
		t.notify(notice.Warning("off-scale-codes",
			"%s labels codes that look like no answer, but does not declare them missing, such as %s. They were kept.", t.Name, wording.And(found)).
			Advise("If they mean no answer in every column, give them to {{missing}}."))
	}
}
