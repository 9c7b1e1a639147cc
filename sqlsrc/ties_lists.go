package sqlsrc

import (
	"context"
	"maps"
	"slices"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/network/evidence"
	"ssmpq/internal/wording"
)

// splitLists parts the cells that name several friends at once, such as "Ann, Bob" or "[2, 3]". The parts
// go into a table, which the answers then join.
func (t *tieTable) splitLists(ctx context.Context, a *answers, own evidence.Column, friends []evidence.Column) error {
	var sampled []string
	for _, c := range friends {
		sampled = append(sampled, c.Cells...)
	}
	lists, err := t.missing.SplitLists(own.Cells, sampled)
	open := "true"
	if len(lists) == 0 && err == nil { // a later row can still hold a list, but not one that reads as a number
		if a.idType != "VARCHAR" {
			return nil
		}
		open = "regexp_matches(cell, '[^0-9A-Za-z]')"
	}
	ownText, cellText := column.LabelText(a.own, a.idType), column.LabelText("named", a.idType)
	cells, err := duck.List[string](ctx, t.db, "SELECT cell FROM (SELECT "+cellText+" AS cell FROM (SELECT unnest("+a.named+") AS named FROM "+t.SQL+
		")) WHERE cell IS NOT NULL AND "+open+" EXCEPT SELECT "+ownText+" FROM "+t.SQL)
	if err != nil || len(cells) == 0 {
		return unreadable(ctx, t.Name, err)
	}
	ids, err := duck.List[string](ctx, t.db, "SELECT DISTINCT coalesce("+ownText+", '') FROM "+t.SQL+" ORDER BY 1")
	if err != nil {
		return unreadable(ctx, t.Name, err)
	}
	if lists, err = t.missing.SplitLists(ids, cells); err != nil {
		return t.fail(err)
	}
	if len(lists) == 0 {
		return nil
	}
	return t.storeLists(ctx, a, lists)
}

func (t *tieTable) storeLists(ctx context.Context, a *answers, lists map[string][]string) error {
	table, err := newLoader(ctx, t.db, varchars("ssmpq_list", "ssmpq_part"))
	if err != nil {
		return err
	}
	t.loaded, a.lists = append(t.loaded, table.name), table.name.String()
	example := ""
	for _, cell := range slices.Sorted(maps.Keys(lists)) {
		parts := lists[cell]
		if example == "" || len(lists[example]) < 2 && len(parts) > 1 {
			example = cell
		}
		if len(parts) == 0 { // an empty list must not pass for an ID
			parts = []string{""}
		}
		for _, part := range parts {
			if err := table.add(ctx, cell, part); err != nil {
				return err
			}
		}
	}
	t.warn("%s has cells such as %s, which were read as lists of friends: that one names %s.",
		t.Name, wording.Quote(example), orNobody(wording.QuotedExamples(lists[example])))
	return table.flush(ctx)
}

func orNobody(names string) string {
	if names == "" {
		return "nobody"
	}
	return names
}
