package call

import (
	"fmt"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/network/input"
	"ssmpq/internal/notice"
	"ssmpq/internal/plan"
	"ssmpq/internal/schema"
	"ssmpq/internal/schema/ledger"
	"ssmpq/queries"
)

// description is what the packages need beside a plan's rows.
type description struct {
	notices    notice.List
	parts      []*part // those that this plan has
	origins    []origin
	statements []string
}

// origin says that a column of the results has the labels of a column of one of the arguments.
type origin struct{ column, argument, source string }

// descriptions gives a description as lists, which have no rows if it is nil.
func (a *Answer) descriptions(d *description) []plan.Table {
	if d == nil {
		d = new(description)
	}
	return []plan.Table{
		{Name: "notices", Rows: len(d.notices), Columns: []column.Series{
			column.Optional("code", func(row int) string { return string(d.notices[row].Code) }),
			column.Booleans("is_warning", func(row int) bool { return d.notices[row].IsWarning }),
			column.Optional("text", func(row int) string { return d.notices[row].Text().In(a.spell) }),
		}},
		{Name: "tables", Rows: len(d.parts), Columns: []column.Series{
			column.Texts("name", func(row int) string { return d.parts[row].Name }),
			column.Texts("description", func(row int) string { return d.parts[row].summary() }),
			column.Booleans("is_view", func(row int) bool { return d.parts[row].Kind == schema.ViewKind }),
		}},
		{Name: "labels", Rows: len(d.origins), Columns: []column.Series{
			column.Texts("column", func(row int) string { return d.origins[row].column }),
			column.Texts("argument", func(row int) string { return d.origins[row].argument }),
			column.Texts("source", func(row int) string { return d.origins[row].source }),
		}},
		{Name: "statements", Rows: len(d.statements), Columns: []column.Series{
			column.Texts("sql", func(row int) string { return d.statements[row] }),
		}},
	}
}

// summary is the start of the part's comment, which names no flag.
func (p *part) summary() string {
	sentence, _, _ := strings.Cut(p.Comment, ". ")
	return strings.ReplaceAll(strings.TrimSuffix(sentence, "."), "--", "") + "."
}

func (a *Answer) describe(stored []plan.Table) (d *description, err error) {
	d = &description{notices: a.result.Notices}
	for _, p := range parts() {
		if p.Kind == schema.ViewKind || slices.ContainsFunc(stored, func(t plan.Table) bool { return t.Name == p.Name }) {
			d.parts = append(d.parts, p)
			d.addOrigins(p, a.Call)
		}
	}
	d.statements, err = a.statements(stored)
	return d, err
}

func (d *description) addOrigins(p *part, c *Call) {
	sources := map[string][]string{
		personLabel: input.Names(c.parts.IDs()), groupLabel: {c.parts.Group.Name}, waveLabel: {c.parts.Wave.Name},
		professionalLabel: {c.staffID},
	}
	for _, col := range p.Columns {
		kind, argument := kindOf(col), "edges"
		if kind == professionalLabel {
			argument = "staff"
		}
		for _, source := range sources[kind] {
			isList := p.Object == schema.Caseloads && kind == personLabel
			if o := (origin{col.Name, argument, source}); source != "" && !isList && !slices.Contains(d.origins, o) {
				d.origins = append(d.origins, o)
			}
		}
	}
}

// statements store the plan as solve would, from a relation ssmpq_part_NAME for each table. The client puts its own
// names in place of "{catalog}" and "{schema}", and of '{catalog}' and '{schema}', and runs them in one transaction.
func (a *Answer) statements(tables []plan.Table) ([]string, error) {
	place := queries.Place{Catalog: "{catalog}", Schema: "{schema}"}
	var inserts []string
	for _, t := range tables {
		for i, series := range t.Columns {
			if declared, _ := schema.Find(t.Name).Column(series.Name); kindOf(declared) != "" {
				t.Columns[i] = series.As(a.types.of(kindOf(declared)))
			}
		}
		inserts = append(inserts, fmt.Sprintf("INSERT INTO %s BY NAME FROM ssmpq_part_%s", column.Ident(place.Catalog, place.Schema, t.Name), t.Name))
	}
	script, err := ledger.NewScript(place, tables, a.result.Library())
	if err != nil {
		return nil, err
	}
	guard, err := place.Render("plugin/vacant.sql", schema.Names(schema.OfPlan))
	return slices.Concat([]string{guard}, script.Create, inserts, script.Finish), err
}
