package sqlsrc

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/network"
	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
	"ssmpq/queries"
)

// keyed is a table as a user's SQL sees it, with some of its columns again as text, under other names.
// The advice is for when that SQL fails.
func (r *fieldReader) keyed(ctx context.Context, t *Table, sql string, keys map[string]column.Column) (relation string, advice notice.Text, err error) {
	typed, advice, err := t.typedFor(ctx, r.db, sql)
	if err != nil {
		return "", advice, err
	}
	r.takeNotices(t)
	list := "*"
	if len(typed) > 0 {
		values := make([]string, len(typed))
		for i, c := range typed {
			values[i] = c.Value + " AS " + column.Ident(c.Name)
		}
		list += " REPLACE (" + strings.Join(values, ", ") + ")"
	}
	for _, name := range slices.Sorted(maps.Keys(keys)) {
		list += ", " + labelOf(keys[name]) + " AS " + name
	}
	return "(SELECT " + list + " FROM " + t.SQL + ")", advice, nil
}

// keyedRoster has the person of each row in ssmpq_group and ssmpq_id.
func (r *fieldReader) keyedRoster(ctx context.Context, sql string) (relation string, advice notice.Text, err error) {
	roster := r.study.Roster
	keys := map[string]column.Column{"ssmpq_id": roster.Keys[0], "ssmpq_group": {}}
	if len(roster.Keys) > 1 {
		keys["ssmpq_group"] = roster.Keys[1]
	}
	return r.keyed(ctx, roster.Table, sql, keys)
}

func (r *fieldReader) readWeights(ctx context.Context) error {
	roster, expression := r.study.Roster, r.sources.Weight
	relation, advice, err := r.keyedRoster(ctx, expression)
	if err != nil {
		return err
	}
	r.Weights = []network.Weight{}
	query := "SELECT ssmpq_group, ssmpq_id, coalesce((\n" + expression + "\n)::DOUBLE, 'NaN') FROM " + relation + " AS roster"
	err = r.db.Stream(ctx, query, func(c duck.Chunk) error {
		for row, value := range column.Values[float64](c.Columns[2]) {
			name := network.Name{Group: strings.Clone(c.Columns[0].Text(row)), ID: strings.Clone(c.Columns[1].Text(row))}
			r.Weights = append(r.Weights, network.Weight{Person: name, Value: value})
		}
		return nil
	})
	if err != nil {
		return cmp.Or(ctx.Err(), notice.Errorf("cannot apply {{weight}} %q to %s: %s. %s", expression, roster.Name, strings.TrimRight(duck.Cause(err), ".!"), advice))
	}
	r.warnOfLabelledCodesWeighed(ctx)
	return r.warnOfCodesWeighed(ctx)
}

// warnOfCodesWeighed points out the 99 that means no answer, and would give someone the highest priority.
// An expression sees such a code as a number, since the code 9 must not blank the ninth grade.
func (r *fieldReader) warnOfCodesWeighed(ctx context.Context) error {
	roster, expression := r.study.Roster, r.sources.Weight
	for _, code := range roster.missing.Codes() {
		if _, isNumber := label.Number(code); !isNumber || refersTo(expression, code) {
			continue
		}
		for _, c := range roster.Columns {
			if slices.Contains(roster.Keys, c) || !refersTo(expression, c.Name) {
				continue
			}
			var rows int
			query := "SELECT count(*) FROM " + roster.SQL + " WHERE try_cast(" + labelOf(c) + " AS DOUBLE) = try_cast(? AS DOUBLE)"
			if err := r.db.QueryRow(ctx, query, code).Scan(&rows); err != nil {
				return unreadable(ctx, roster.Name, err)
			}
			if rows > 0 {
				r.Notices.Add(notice.Warning("codes-weighed", "{{weight}} sees the {{missing}} code %s as a number, in %s of the column %s of %s.",
					code, wording.Count(rows, "row"), wording.Quote(c.Name), roster.Name).
					Advise("If it means no answer there, write coalesce(nullif(%s, %s), 0).", column.Ident(c.Name), code))
			}
		}
	}
	return nil
}

// readServes tests the condition once for each kind of person, such as each school, and not for each person.
func (r *fieldReader) readServes(ctx context.Context) error {
	roster, condition := r.study.Roster, r.sources.Serves
	people, rosterAdvice, err := r.keyedRoster(ctx, condition)
	if err != nil {
		return err
	}
	id, _ := r.staff.source(r.db, r.staff.SQL).Find(network.ProfessionalID)
	staff, staffAdvice, err := r.keyed(ctx, r.staff, condition, map[string]column.Column{"ssmpq_professional": id})
	if err != nil {
		return err
	}
	data := struct {
		People, Staff, Condition string
		Traits                   []column.Column
	}{people, staff, condition, roster.columnsWhere(func(name string) bool { return refersTo(condition, name) })}
	query, err := queries.Render("source/serves.sql", data)
	if err != nil {
		return err
	}
	r.Serves = []network.Service{}
	err = r.db.Stream(ctx, query, func(c duck.Chunk) error {
		for row := range c.Rows {
			r.addService(c.Columns, row, data.Traits)
		}
		return nil
	})
	if err != nil {
		return cmp.Or(ctx.Err(), notice.Errorf("cannot apply {{serves}} %q: %s. staff is %s. %s. roster is %s. %s",
			condition, strings.TrimRight(duck.Cause(err), ".!"), r.staff.Name, staffAdvice, roster.Name, rosterAdvice))
	}
	return nil
}

// addService takes a row of queries/source/serves.sql.
func (r *fieldReader) addService(columns []column.Vector, row int, traits []column.Column) {
	service := network.Service{Professionals: textsIn(&columns[0], row)}
	groups := textsIn(&columns[1], row)
	for i, id := range textsIn(&columns[2], row) {
		name := network.Name{Group: groups[i], ID: id}
		if _, found := r.study.Find(name); found { // the roster has warned of its rows without an ID
			service.People = append(service.People, name)
		}
	}
	for i, trait := range traits {
		if trait != r.study.Roster.Keys[0] {
			service.Place = append(service.Place, network.PlaceName(trait.Name, strings.Clone(columns[3+i].Text(row))))
		}
	}
	r.Serves = append(r.Serves, service)
}

func textsIn(lists *column.Vector, row int) []string {
	items, first, n := lists.List(row)
	texts := make([]string, n)
	for i := range texts {
		texts[i] = strings.Clone(items.Text(first + i))
	}
	return texts
}
