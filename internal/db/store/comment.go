package store

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/version"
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

// Comments are those of the columns of one of ssmpq's tables or views.
func (c *Change) Comments(name string) (comments []Comment) {
	for _, written := range c.ledger[name].columns {
		comments = append(comments, Comment{written.Name, written.Comment})
	}
	return comments
}

// comment stores a new object's description, with the mark, and one for every column. It returns
// the same for the ledger.
func (c *Change) comment(ctx context.Context, name string, d definition, extra []Comment) (*entry, error) {
	e := &entry{kind: d.kind, version: version.Schema, description: d.description}
	if !d.isMacro() {
		for _, comment := range extra {
			d.columns[comment.Column] = comment.Text
		}
		columns, err := c.DB.Describe(ctx, c.Table(name).String())
		if err != nil {
			return nil, err
		}
		for _, defined := range columns {
			text, found := d.columns[defined.Name]
			if !found {
				return nil, fmt.Errorf("the column %s of %s has no comment", defined.Name, name)
			}
			e.columns = append(e.columns, storedColumn{defined.Name, defined.Type, text})
		}
	}
	return e, c.DB.Exec(ctx, c.commentStatements(name, e, e.columns))
}

func (c *Change) commentStatements(name string, e *entry, columns []storedColumn) string {
	var statements strings.Builder
	fmt.Fprintf(&statements, "COMMENT ON %s %s IS %s;\n", e.kind, c.Table(name), column.Literal(marked(e.description, e.version)))
	for _, described := range columns {
		fmt.Fprintf(&statements, "COMMENT ON COLUMN %s.%s IS %s;\n", c.Table(name), column.Ident(described.Name), column.Literal(described.Comment))
	}
	return statements.String()
}
