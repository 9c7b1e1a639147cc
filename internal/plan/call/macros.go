package call

import (
	"fmt"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/network/evidence"
	"ssmpq/internal/network/heading"
	"ssmpq/queries"
)

// Catalog is the in-memory database that holds the extension's macros, and so is their prefix.
const Catalog = "ssmp_ext"

// Attach is the statement that makes the Catalog. It fails if a database of the user's has that name.
const Attach = "ATTACH ':memory:' AS " + Catalog + " (READ_WRITE)"

// The scalar functions that the macros call. The Plugin has the first, and the Extension the others.
const (
	SolveFunction   = "ssmpq_internal_solve"   // from Arguments to Result
	StartFunction   = "ssmpq_internal_start"   // from Arguments to a job's number
	AwaitFunction   = "ssmpq_internal_await"   // from that to whether it has ended, after a short wait
	CollectFunction = "ssmpq_internal_collect" // and to its Result
)

// Host is one of the two ways in which the functions reach a database.
type Host int

// The hosts.
const (
	Plugin    Host = iota // a Go program's connection, with temporary macros
	Extension             // any client's database, with macros in the Catalog
)

// Macros is the SQL that makes the five functions, once the host has registered its scalar ones.
func (h Host) Macros() (string, error) { return h.render("helpers", "plan", "functions") }

// Aliases is the SQL that puts the Plugin's functions in the Catalog too.
func Aliases() (string, error) { return Plugin.render("aliases") }

func (h Host) render(files ...string) (string, error) {
	data := macros{Polls: h == Extension, Catalog: Catalog, Sides: sides, Integers: column.IntegerPattern}
	data.Nested, data.SampleRows = column.NestedPattern, evidence.SampleRows
	data.Doubtful = heading.Pattern() + "|^ssmpq_spare$"
	for _, s := range settingsOf(new(defaultRequest())) {
		value := s.Value.String()
		if !s.IsWhole() {
			value = column.Literal(value)
		}
		data.Arguments = append(data.Arguments, argument{s.Argument.Name, value})
	}
	layout, err := Result()
	if err != nil {
		return "", err
	}
	for i, f := range functions {
		data.Functions = append(data.Functions, f.macro(layout.Fields[i].Item.Fields))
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
	Polls            bool
	Catalog          string
	Integers, Nested string // regular expressions for types
	Doubtful         string // and one for columns' names
	SampleRows       int
	Arguments        []argument
	Sides            []side
	Functions        []macro
}

// argument is an optional argument of every function, and its default as SQL.
type argument struct{ Name, Default string }

type macro struct {
	Name, Table, Comment string
	Labels               []labelColumn
}

type labelColumn struct{ Column, Sample string }

func (f function) macro(columns []column.Layout) macro {
	m := macro{Name: "ssmp_" + f.Table, Table: f.Table}
	m.Comment = fmt.Sprintf("Plans on the named table, view or CTE, and returns %s, as in the table %s.", f.rows, f.Table)
	for _, c := range columns {
		if sample := sampleOf[c.Name]; sample != "" {
			m.Labels = append(m.Labels, labelColumn{c.Name, sample})
		}
	}
	return m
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

// Parameters declares the functions' arguments.
func (m macros) Parameters() string {
	list := "edges"
	for _, a := range m.Arguments {
		list += ", " + a.Name + " := " + a.Default
	}
	return list
}

// Forwarded passes them all on to another macro.
func (m macros) Forwarded() string {
	list := "edges"
	for _, a := range m.Arguments {
		list += ", " + a.Name + " := " + a.Name
	}
	return list
}

// Pick is the column of a name, in any letter case, or else the spare one that comes last.
func (macros) Pick(name string) string {
	return "struct_extract(row(*COLUMNS(lambda ssmpq_c: ssmpq_c = 'ssmpq_spare' OR lower(ssmpq_c) = lower(coalesce(" +
		name + "::VARCHAR, '')))), 1)"
}

// Label and Common are the rules for IDs that solve follows.
func (macros) Label(value string) string          { return column.AnyLabelText(value) }
func (macros) Common(first, second string) string { return column.CommonIDSample(first, second) }
