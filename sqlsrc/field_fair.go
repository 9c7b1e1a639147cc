package sqlsrc

import (
	"cmp"
	"context"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/network"
	"ssmpq/internal/network/input"
	"ssmpq/internal/notice"
	"ssmpq/queries"
	"ssmpq/solver"
)

// readFairBy works out each person's group, from their degree and any row of theirs on the roster.
func (r *fieldReader) readFairBy(ctx context.Context) error {
	expression := r.sources.FairBy
	query := struct{ People, Roster, Group, Expression string }{Expression: expression, Group: r.spec.Group}
	advice := notice.Textf("Without {{roster}}, it can use only degree and the column of {{group}}")
	if roster := r.study.Roster; roster != nil {
		relation, columns, err := r.keyedRoster(ctx, expression)
		if err != nil {
			return err
		}
		query.Roster, query.Group, advice = relation, "", notice.Textf("It can use degree, and the roster %s. %s", roster.Name, columns)
	}
	people, err := r.storePeople(ctx)
	if err != nil {
		return err
	}
	defer r.db.Exec(ctx, "DROP TABLE "+people.String()) //nolint:errcheck // at worst it goes with the connection
	query.People = people.String()
	relation, err := queries.Render("source/fair_by.sql", query)
	if err != nil {
		return err
	}
	values, err := r.valuesByPerson(ctx, relation)
	if err != nil {
		return cmp.Or(ctx.Err(), notice.Errorf("cannot apply {{fair-by}} %q: %s. %s", expression, strings.TrimRight(duck.Cause(err), ".!"), advice))
	}
	r.FairBy = network.GroupBy(values)
	return nil
}

// storePeople makes a table of everyone's degree, with their group and ID as the roster spells them.
func (r *fieldReader) storePeople(ctx context.Context) (duck.TableName, error) {
	n, table := r.study.Network, duck.Temp(r.db.TempName("people"))
	listed := make([]network.Name, n.Len())
	if list := n.Listing; list.Source != nil {
		err := input.EachRow(ctx, list.Rows, []column.Column{list.Group, list.ID}, func(cells []string) {
			name := network.Name{Group: cells[0], ID: cells[1]}
			if person, found := n.Find(name); found {
				listed[person] = name
			}
		})
		if err != nil {
			return table, err
		}
	}
	return table, r.db.Create(ctx, table, n.Len(), append(n.GroupColumn(func(row int) solver.Person { return solver.Person(row) }),
		column.Integers("ssmpq_person", func(row int) int32 { return int32(row) }),
		column.Integers("ssmpq_degree", func(row int) int32 { return int32(n.Graph.Degree(solver.Person(row))) }),
		column.Texts("ssmpq_group", func(row int) string { return listed[row].Group }),
		column.Optional("ssmpq_id", func(row int) string { return listed[row].ID }),
	)...)
}

// valuesByPerson reads a relation of a person's number and a value.
func (r *fieldReader) valuesByPerson(ctx context.Context, relation string) ([]string, error) {
	columns, err := r.db.Describe(ctx, relation)
	if err != nil {
		return nil, err
	}
	values := make([]string, r.study.Len())
	return values, r.db.Stream(ctx, "SELECT ssmpq_person, "+labelOf(columns[1])+" FROM "+relation, func(c duck.Chunk) error {
		for row, person := range column.Values[int32](c.Columns[0]) {
			values[person] = strings.Clone(c.Columns[1].Text(row))
		}
		return nil
	})
}
