package network

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/network/evidence"
	"ssmpq/internal/network/input"
	"ssmpq/internal/network/intern"
	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
)

// friendCells appends the people whom one cell names, given the place of its column among the friends'.
type friendCells func(named []string, slot int, cells *input.Cells, row int) ([]string, error)

// unpivot turns a batch of a nomination table into one with a row for each nomination. An empty slot is none.
func (r *Reading) unpivot(b input.Batch) (ties input.Batch, err error) {
	var texts [atFriend + 1][]string
	for row := range b.Rows {
		for slot := range r.Friends {
			texts[atFriend], err = r.cells(texts[atFriend], slot, &b.Columns[atFriend+slot], row)
			if err != nil {
				return ties, err
			}
		}
		for at := range atFriend {
			for text := b.Columns[at].Text(row); len(texts[at]) < len(texts[atFriend]); {
				texts[at] = append(texts[at], text)
			}
		}
	}
	ties.Rows = len(texts[atFriend])
	for _, cells := range texts {
		ties.Columns = append(ties.Columns, input.TextCells(cells))
	}
	return ties, nil
}

// readFriendCells tells from the sample whether the friends' columns hold tick boxes, IDs or lists of IDs.
func (r *Reading) readFriendCells(ctx context.Context, sample input.Sample) error {
	if err := r.source.RefuseUncalculated(r.Friends...); err != nil {
		return err
	}
	ticks, err := r.nominationsIn(sample, r.Friends).Ticks(sample.IDs(r.Person))
	if err != nil {
		return notice.Errorf("the columns of %s that match {{nominations}} %w", r.source.Name, err)
	}
	if ticks != nil {
		r.readTicks(ticks)
		return nil
	}
	r.warnOfMixedColumns()
	if r.ids.LabelType, err = r.commonType(ItemColumns(r.IDs())); err != nil {
		return err
	}
	lists, err := r.findLists(ctx, sample)
	r.cells = func(named []string, _ int, cells *input.Cells, row int) ([]string, error) {
		if len(lists) == 0 {
			return cells.AppendItems(named, row), nil
		}
		for _, item := range cells.AppendItems(nil, row) {
			parts, isList := lists[item]
			switch {
			case !isList:
				named = append(named, item)
			case len(parts) == 0: // an empty list is no answer
				named = append(named, "")
			default:
				named = append(named, parts...)
			}
		}
		return named, nil
	}
	return err
}

// ItemColumns gives a column of lists the type of its items. It leaves out the type that R gives to a column that
// nobody filled in.
func ItemColumns(columns []column.Column) (items []column.Column) {
	for _, c := range columns {
		if c.Type != "BOOLEAN" {
			items = append(items, column.Column{Name: c.Name, Type: strings.TrimSuffix(c.Type, "[]")})
		}
	}
	return items
}

// readTicks reads a column of tick boxes for each classmate: a tick names the person in the column's name.
func (r *Reading) readTicks(ticks *evidence.Ticks) {
	r.ids.LabelType = r.labelType("VARCHAR")
	isText := func(person string) bool { _, isInteger := intern.PlainInteger(person); return !isInteger }
	if own := r.Person.Type; (column.IsInteger(own) || column.IsReal(own)) && !slices.ContainsFunc(ticks.People, isText) {
		r.ids.SQLType = own
	}
	r.cells = func(named []string, slot int, cells *input.Cells, row int) ([]string, error) {
		switch cell := cells.Text(row); {
		case slices.Contains(ticks.Ticked, cell):
			return append(named, ticks.People[slot]), nil
		case cell != "" && !slices.Contains(ticks.Empty, cell):
			return nil, r.fail(fmt.Errorf("the tick box %s holds %s, unlike those above it: correct it",
				wording.Quote(r.Friends[slot].Name), wording.Label(cell)))
		}
		return named, nil
	}
	var marks []string
	for _, mark := range ticks.Ticked {
		marks = append(marks, wording.Label(mark))
	}
	r.roles = append(r.roles, fmt.Sprintf("a tick (%s) under %s as naming %s",
		orNobody(strings.Join(marks, " or ")), wording.Label(r.Friends[0].Name), wording.Label(ticks.People[0])))
}

// findLists gives the people in each cell that names several at once, such as "Ann, Bob" or "[2, 3]".
func (r *Reading) findLists(ctx context.Context, sample input.Sample) (map[string][]string, error) {
	var sampled []string
	for _, c := range r.Friends {
		sampled = append(sampled, sample.Cells(c)...)
	}
	mayBeList := func(string) bool { return true }
	if lists, err := r.source.Missing.SplitLists(sample.Cells(r.Person), sampled); len(lists) == 0 && err == nil {
		if r.ids.SQLType != "VARCHAR" {
			return nil, nil
		}
		mayBeList = label.HasMarks // a later row can still hold a list, but not one that reads as a number
	}
	own, cells, err := r.distinctCells(ctx, mayBeList)
	if err != nil || len(cells) == 0 {
		return nil, err
	}
	lists, err := r.source.Missing.SplitLists(own, cells)
	if err != nil {
		return nil, r.fail(err)
	}
	r.warnOfLists(lists)
	return lists, nil
}

// distinctCells lists the respondents' IDs, and those other values in the friends' columns that pass a test.
func (r *Reading) distinctCells(ctx context.Context, passes func(string) bool) (own, cells []string, err error) {
	rows := r.source.Rows
	if r.source.Unfiltered != nil { // whose nominations are counted too
		rows = r.source.Unfiltered
	}
	ids, others := map[string]bool{}, map[string]bool{}
	var items []string
	err = rows.Stream(ctx, r.IDs(), 0, func(b input.Batch) error {
		for row := range b.Rows {
			ids[strings.Clone(b.Columns[0].Text(row))] = true
			items = items[:0]
			for slot := range r.Friends {
				items = b.Columns[1+slot].AppendItems(items, row)
			}
			for _, item := range items {
				if passes(item) && !others[item] {
					others[strings.Clone(item)] = true
				}
			}
		}
		return nil
	})
	maps.DeleteFunc(others, func(cell string, _ bool) bool { return ids[cell] })
	if len(others) == 0 {
		return nil, nil, err
	}
	return slices.Sorted(maps.Keys(ids)), slices.Sorted(maps.Keys(others)), err
}

func (r *Reading) warnOfLists(lists map[string][]string) {
	cells := slices.Sorted(maps.Keys(lists))
	if len(cells) == 0 {
		return
	}
	example := cells[max(0, slices.IndexFunc(cells, func(cell string) bool { return len(lists[cell]) > 1 }))]
	r.Notices.Add(notice.Warning("lists-split", "%s has cells such as %s, which were read as lists of friends: that one names %s.",
		r.source.Name, wording.Quote(example), orNobody(wording.QuotedExamples(lists[example]))))
}

func orNobody(names string) string {
	if names == "" {
		return "nobody"
	}
	return names
}
