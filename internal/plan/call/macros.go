package call

import (
	"fmt"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/plan"
	"ssmpq/internal/schema"
	"ssmpq/queries"
)

// Catalog is the in-memory database that holds the extension's macros, and so is their prefix.
const Catalog = "ssmp_ext"

// Attach is the statement that makes the Catalog. It fails if a database of the user's has that name.
const Attach = "ATTACH ':memory:' AS " + Catalog + " (READ_WRITE)"

// The scalar functions that the macros call. The Plugin has the first, and the Extension the others.
const (
	SolveFunction   = "ssmpq_internal_solve"   // from Arguments to Result
	StartFunction   = "ssmpq_internal_start"   // from a lease and Arguments to a job's number
	AwaitFunction   = "ssmpq_internal_await"   // from that to whether it has ended, after a short wait
	CollectFunction = "ssmpq_internal_collect" // and to its Result

	// LeaseFunction is a table function of the Extension, whose one value lasts as long as the query.
	LeaseFunction = "ssmpq_internal_lease"
)

// Host is one of the two ways in which the functions reach a database.
type Host int

// The hosts.
const (
	Plugin    Host = iota // a Go program's connection, with temporary macros
	Extension             // any client's database, with macros in the Catalog
)

// Macros is the SQL that makes the functions, which need the host's scalar ones when they are called.
func (h Host) Macros() (string, error) { return h.render("gather", "plan", "functions") }

// Aliases is the SQL that puts the Plugin's functions in the Catalog too.
func Aliases() (string, error) { return Plugin.render("aliases") }

func (h Host) render(files ...string) (string, error) {
	data := macros{Polls: h == Extension, Catalog: Catalog, Parts: parts(), Sides: tableArguments[1:], Shape: shapeArguments}
	data.Kinds = []string{personLabel, groupLabel, waveLabel}
	for _, s := range settingsOf(new(plan.Defaults())) {
		data.Arguments = append(data.Arguments, s.Argument.Name)
	}
	var script strings.Builder
	for _, file := range files {
		statements, err := queries.Render("plugin/"+file+".sql", data)
		if err != nil {
			return "", err
		}
		script.WriteString(statements)
	}
	return script.String(), nil
}

// macros fills in the files of queries/plugin.
type macros struct {
	Polls     bool
	Catalog   string
	Parts     []*part
	Arguments []string // the optional ones of every function
	Sides     []string // those of them that name a table
	Shape     []string // and those that name the ties' columns
	Kinds     []string // of the labels in the ties
}

// Backwards is the Sides from last to first, as nested queries close.
func (m macros) Backwards() []string {
	sides := slices.Clone(m.Sides)
	slices.Reverse(sides)
	return sides
}

// Schema is where the macros are.
func (m macros) Schema() string {
	if m.Polls {
		return Catalog + ".main"
	}
	return "temp.main"
}

// Create stands between CREATE and a new macro's name.
func (m macros) Create() string {
	if m.Polls {
		return "MACRO " + m.Schema() + "."
	}
	return "TEMP MACRO "
}

// Scalar is the function that takes the gathered tables.
func (m macros) Scalar() string {
	if m.Polls {
		return StartFunction
	}
	return SolveFunction
}

// Macro follows CREATE for an internal macro, and Use calls one.
func (m macros) Macro(name string) string { return m.Create() + "ssmpq_internal_" + name }
func (m macros) Use(name string) string   { return m.Schema() + ".ssmpq_internal_" + name }

// Parameters declares the functions' arguments, of which one that is left out is empty.
func (m macros) Parameters() string {
	return "edges, " + strings.Join(m.Arguments, " := '', ") + " := ''"
}

// Forwarded passes them all on to another macro.
func (m macros) Forwarded() string {
	list := "edges"
	for _, name := range m.Arguments {
		list += ", " + name + " := " + name
	}
	return list
}

// View is the SQL for the text of a view's query, within a macro whose parameter ssmpq_name names the run.
func (m macros) View(query string) string {
	query = strings.ReplaceAll(query, "@unnest_", m.Use("unnest_"))
	return fmt.Sprintf("replace(%s, '@run', '''' || ssmpq_name || '''')", column.Literal(query))
}

// Selection is a table's columns, from their values in an answer.
func (p *part) Selection() string {
	var list []string
	for _, c := range p.Columns {
		value := "ssmpq_row." + column.Ident(c.Name)
		switch {
		case kindOf(c) != "":
			value = "cast_to_type(" + value + ", ssmpq_" + kindOf(c) + ")"
		case c.Type == "TIMESTAMP": // so that two calls in one query agree
			value = "make_timestamp(epoch_us(now()))"
		}
		list = append(list, value+" AS "+column.Ident(c.Name))
	}
	return strings.Join(list, ", ")
}

// IsView is false for a table.
func (p *part) IsView() bool { return p.Kind == schema.ViewKind }

// Help is the function's comment.
func (p *part) Help() string {
	return fmt.Sprintf("Plans on the named table, view or CTE, and returns %s. %s", p.Name, p.summary())
}
