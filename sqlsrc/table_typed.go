package sqlsrc

import (
	"context"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/network/input"
	"ssmpq/internal/network/label"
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
	if t.Text {
		err = t.typeColumns(ctx, db)
	} else {
		err = t.blankCodes(ctx, db)
	}
	if err != nil {
		return nil, unreadable(ctx, t.Name, err)
	}
	if t.layout.Headless && o.Header == "" {
		t.notify(notice.Warning("no-header", "%s seems to have no header, so its first row was stored as a row.", t.Name).
			Advise("Say which it is with {{header}} or {{header}}=false."))
	}
	if t.layout.Undirected {
		t.notify(notice.Warning("undirected-import", "%s says that it is undirected, which a table cannot say.", t.Name).
			Advise("Each row holds both ways, so plan on it without {{mutual}}."))
	}
	t.warnOfOffScaleCodes(ctx, db)
	return t, nil
}

// project replaces each column by some SQL of it.
func (t *Table) project(values []string) {
	list := make([]string, len(values))
	for i, c := range t.Columns {
		list[i] = values[i] + " AS " + column.Ident(c.Name)
	}
	t.SQL = "(SELECT " + strings.Join(list, ", ") + " FROM " + t.SQL + ")"
}

// blankCodes makes the missing codes NULL in columns that have their types already.
func (t *Table) blankCodes(ctx context.Context, db *duck.DB) error {
	if len(t.missing.Codes()) == 0 {
		return nil
	}
	held, err := t.heldCodes(ctx, db)
	if err != nil {
		return err
	}
	var values, blanked []string
	for _, c := range t.Columns {
		value := column.Ident(c.Name)
		if len(held[c.Name]) > 0 {
			blanked = append(blanked, c.Name)
			value = "CASE WHEN " + value + " IN (" + strings.Join(held[c.Name], ", ") + ") THEN NULL ELSE " + value + " END"
		}
		values = append(values, value)
	}
	if len(blanked) > 0 {
		t.warnOfBlanked(blanked)
		t.project(values)
	}
	return nil
}

// heldCodes gives the missing codes that each column holds, as SQL.
func (t *Table) heldCodes(ctx context.Context, db *duck.DB) (map[string][]string, error) {
	source, codes, held := t.source(db, t.SQL), t.missing.Codes(), map[string][]string{}
	columns := source.Besides()
	return held, source.Rows.Stream(ctx, columns, 0, func(b input.Batch) error {
		for i, c := range columns {
			found := make([]bool, len(codes))
			for row := range b.Rows {
				if at := slices.Index(codes, b.Columns[i].Text(row)); at >= 0 && codes[at] != "" {
					found[at] = true
				}
			}
			for at, code := range codes {
				if literal := column.Literal(code); found[at] && !slices.Contains(held[c.Name], literal) {
					held[c.Name] = append(held[c.Name], literal)
				}
			}
		}
		return nil
	})
}

// warnOfBlanked says where the codes were, since 9 may be a grade in one column, and 99 an ID in another.
func (t *Table) warnOfBlanked(columns []string) {
	if len(columns) > 0 {
		t.notify(notice.Warning("codes-blanked", "The {{missing}} codes became NULL in %s.", wording.Names(columns)).
			Advise("If one of them is a real value there, such as an ID, leave it out of {{missing}}."))
	}
}

// sortAllCells reads the table once. A query for each column would cost as much as this one.
func (t *Table) sortAllCells(ctx context.Context, db *duck.DB) ([]cellKinds, error) {
	all := slices.Repeat([]cellKinds{{decimalCommas: t.decimalCommas}}, len(t.Columns))
	return all, db.Stream(ctx, "FROM "+t.SQL, func(c duck.Chunk) error {
		for i, cells := range c.Columns {
			isText := t.Codebook[t.Columns[i].Name].Declared == "VARCHAR" // in which NA is a word like any other
			for row := range c.Rows {
				if cells.IsNull(row) {
					continue
				}
				if cell := cells.Text(row); t.missing.Has(cell) && (!isText || t.isMissingCode(cell)) {
					all[i].addBlank(cell)
				} else {
					all[i].add(cell)
				}
			}
		}
		return nil
	})
}

func (t *Table) isMissingCode(cell string) bool {
	return t.missing.Has(cell) && !label.Missing{}.Has(cell) || slices.Contains(t.missing.Codes(), cell)
}

// typeColumns types text as a condition sees it, but makes small whole numbers INTEGER, which arrives well in R.
func (t *Table) typeColumns(ctx context.Context, db *duck.DB) error {
	all, err := t.sortAllCells(ctx, db)
	if err != nil {
		return err
	}
	var values, blanked []string
	var strays notice.List
	for i, kinds := range all {
		c := &t.Columns[i]
		declared := t.Codebook[c.Name].Declared
		c.Type = kinds.storedType(declared)
		values = append(values, kinds.cast(column.Ident(c.Name), c.Type))
		if slices.ContainsFunc(kinds.blanks, t.isMissingCode) {
			blanked = append(blanked, c.Name)
		}
		if declared != "VARCHAR" && kinds.stray() != "" && 2*kinds.words < kinds.all {
			strays = append(strays, notice.Warning("stray-word", "The column %s of %s is text, because it holds %s.",
				wording.Quote(c.Name), t.Name, wording.Quote(kinds.stray())).Advise("If that means no answer, add it to {{missing}}."))
		}
	}
	t.warnOfBlanked(blanked)
	t.notifyOfFirst(strays)
	t.project(values)
	t.Text = false
	return nil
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
