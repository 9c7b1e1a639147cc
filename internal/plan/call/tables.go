package call

import (
	"cmp"
	"context"
	"regexp"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/network"
	"ssmpq/internal/network/input"
	"ssmpq/internal/network/label"
)

// gathered views a table that the macro has put in a list. The header is the type of its rows.
func gathered(name, header string, lists *column.Vector, row int) *input.Source {
	columns := columnsOf(header)
	items, first, n := lists.List(row)
	batch := input.Batch{Rows: n}
	for i, c := range columns {
		batch.Columns = append(batch.Columns, input.VectorCells(items.Field(i), c.Type).From(first))
	}
	return &input.Source{Name: name, Columns: columns, Rows: input.Memory{Columns: columns, Batches: []input.Batch{batch}}}
}

// typeToken is a quoted name, a quoted value of an ENUM, or any other character.
var typeToken = regexp.MustCompile(`(?s)"(?:[^"]|"")*"|'(?:[^']|'')*'|.`)

// columnsOf reads a type such as STRUCT(id INTEGER, "best friend" ENUM('a', 'b')). That is the only form in which
// DuckDB tells a macro a table's columns while it plans the query.
func columnsOf(header string) (columns []column.Column) {
	var field []string // its tokens
	depth := 0
	for _, token := range typeToken.FindAllString(strings.TrimPrefix(header, "STRUCT("), -1) {
		if depth == 0 && (token == "," || token == ")") {
			columns, field = append(columns, columnOf(field)), nil
			continue
		}
		depth += map[string]int{"(": 1, ")": -1}[token]
		if token != " " || field != nil {
			field = append(field, token)
		}
	}
	return columns
}

func columnOf(tokens []string) column.Column {
	if len(tokens) > 2 && len(tokens[0]) > 1 && tokens[0][0] == '"' {
		name := tokens[0][1 : len(tokens[0])-1]
		return column.Column{Name: strings.ReplaceAll(name, `""`, `"`), Type: strings.Join(tokens[2:], "")}
	}
	name, sqlType, _ := strings.Cut(strings.Join(tokens, ""), " ")
	return column.Column{Name: name, Type: sqlType}
}

// asTies gives a table of ties its missing codes, and a row for each wave if it has them side by side.
func asTies(spec network.Spec, ties input.Source) (network.Spec, *input.Source, error) {
	ties.Missing = label.NewMissing(spec.Missing)
	// These were once the defaults, so they go before any other usual names.
	if spec.Nominations == "" && ties.Has(cmp.Or(spec.From, "src")) && ties.Has(cmp.Or(spec.To, "dst")) {
		spec.From, spec.To = cmp.Or(spec.From, "src"), cmp.Or(spec.To, "dst")
	}
	stack, err := network.FindStack(&ties, spec.Shape)
	if stack != nil {
		ties.Columns, ties.Rows = stack.Columns(), stack.Of(ties.Rows.(input.Memory))
	}
	return spec, &ties, err
}

func (c *Call) readNetwork(ctx context.Context, edges, roster *input.Source) error {
	spec, ties, err := asTies(c.request.Network, *edges)
	if err != nil {
		return err
	}
	if roster != nil {
		roster.Missing = ties.Missing
	}
	if c.network, c.parts, err = network.Read(ctx, spec, ties, roster); err != nil {
		return err
	}
	c.types.Types = foresee(c.request.Network, edges.Columns)
	return c.network.RefuseOtherTypes(c.types.Types)
}
