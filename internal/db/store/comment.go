package store

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"ssmpq/internal/column"
)

// Comment says what a column holds.
type Comment struct{ Column, Text string }

// definition is what the head of a file says of the object that it creates:
//
//	-- What the object is, in one paragraph.
//	--
//	-- column: What it holds,
//	--   on as many lines as it takes.
//	CREATE TABLE ...
//
// Later paragraphs that name no column are for readers of the file alone.
type definition struct {
	kind        string
	description string
	columns     map[string]string
}

var (
	columnLine = regexp.MustCompile(`^-- ([a-z_0-9]+): (.+)`)
	creation   = regexp.MustCompile(`(?m)^CREATE (?:OR REPLACE )?(TABLE|VIEW|MACRO) `)
)

func (d definition) isMacro() bool { return d.kind == "MACRO TABLE" }

func parseDefinition(text string) (definition, error) {
	at := creation.FindStringSubmatchIndex(text)
	if at == nil {
		return definition{}, errors.New("no line begins with CREATE TABLE, VIEW or MACRO")
	}
	d := definition{kind: strings.Replace(text[at[2]:at[3]], "MACRO", "MACRO TABLE", 1), columns: map[string]string{}}
	inDescription, column := true, ""
	for line := range strings.Lines(text[:at[0]]) {
		line = strings.TrimSpace(line)
		words := strings.TrimSpace(strings.TrimPrefix(line, "--"))
		switch found := columnLine.FindStringSubmatch(line); {
		case found != nil && d.description != "":
			inDescription, column = false, found[1]
			d.columns[column] = found[2]
		case words == "":
			inDescription, column = d.description == "", ""
		case inDescription:
			d.description = strings.TrimSpace(d.description + " " + words)
		case column != "":
			d.columns[column] += " " + words
		}
	}
	return d, nil
}

// Comments are those of the columns of a table or view that this change defined.
func (c *Change) Comments(name string) []Comment { return c.comments[name] }

// comment stores the object's description, with the mark, and one for every column.
func (c *Change) comment(ctx context.Context, name string, d definition, extra []Comment) error {
	target := c.Table(name).String()
	var statements strings.Builder
	fmt.Fprintf(&statements, "COMMENT ON %s %s IS %s;\n", d.kind, target, column.Literal(marked(d.description)))
	if !d.isMacro() {
		for _, e := range extra {
			d.columns[e.Column] = e.Text
		}
		columns, err := c.DB.Describe(ctx, target)
		if err != nil {
			return err
		}
		for _, col := range columns {
			text, ok := d.columns[col.Name]
			if !ok {
				return fmt.Errorf("the column %s of %s has no comment", col.Name, name)
			}
			c.comments[name] = append(c.comments[name], Comment{col.Name, text})
			fmt.Fprintf(&statements, "COMMENT ON COLUMN %s.%s IS %s;\n", target, column.Ident(col.Name), column.Literal(text))
		}
	}
	return c.DB.Exec(ctx, statements.String())
}
