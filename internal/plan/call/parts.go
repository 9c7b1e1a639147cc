package call

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"ssmpq/internal/column"
	"ssmpq/internal/plan"
	"ssmpq/internal/schema"
	"ssmpq/queries"
)

// wholePlan is the name of the function that gives all the parts.
const wholePlan = "plan"

// part is a table or a view of a plan, and so a function.
type part struct {
	*schema.Object
	reads []string // the tables that make it
	// A view is its stored query, with and without groups, on the tables of a run that is called @run.
	GroupedQuery, PlainQuery string
}

var (
	viewOpening = regexp.MustCompile(`(?s)^.*?CREATE VIEW \S+ AS\s`)
	tableInView = regexp.MustCompile(`\b(FROM|JOIN) (\w+)`)
)

// parts lists the tables, and then the views.
var parts = sync.OnceValue(func() (all []*part) {
	for _, o := range plan.Outputs {
		all = append(all, &part{Object: o.Object, reads: []string{o.Name}})
	}
	for _, o := range schema.All(schema.OfPlan) {
		if o.Kind == schema.ViewKind {
			view := &part{Object: o}
			view.GroupedQuery, view.PlainQuery = view.query(true), view.query(false)
			all = append(all, view)
		}
	}
	return all
})

func findPart(name string) *part {
	if at := slices.IndexFunc(parts(), func(p *part) bool { return p.Name == name }); at >= 0 {
		return parts()[at]
	}
	return nil
}

// query turns the statement that stores a view into a query on a run. It takes the form that suits any staff and any
// kept links. A fault in that file is the program's, and panics.
func (p *part) query(grouped bool) string {
	const own = "ssmpq_own"
	statement, err := queries.Place{Schema: own}.Render(p.Query, plan.Library{Grouped: grouped, Staffed: true, Kept: true})
	if err != nil {
		panic(err)
	}
	query := strings.ReplaceAll(viewOpening.ReplaceAllString(statement, ""), column.Ident(own)+".", "")
	return tableInView.ReplaceAllStringFunc(query, func(found string) string {
		keyword, name, _ := strings.Cut(found, " ")
		if !slices.ContainsFunc(plan.Outputs, func(o plan.Output) bool { return o.Name == name }) {
			return found
		}
		p.reads = append(p.reads, name)
		return keyword + " @unnest_" + name + "(@run, true) AS " + name
	})
}

// wants reports whether the call needs a table.
func (c *Call) wants(o plan.Output) bool {
	p := findPart(c.wanted)
	return p == nil || slices.Contains(p.reads, o.Name)
}
