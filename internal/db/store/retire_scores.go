package store

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/notice"
	"ssmpq/internal/schema"
	"ssmpq/internal/schema/ledger"
)

// A survey's file may be gone by now, so its scores leave the database only when another table holds them all.

// KeepScores copies the panel's own columns to retired_scores, unless that has them already. Earlier scores that are
// there alone move to a table of their own.
func (c *Change) KeepScores(ctx context.Context) error {
	own, err := c.surveyColumns(ctx)
	if err != nil {
		return err
	}
	if retired := schema.RetiredScores.Name; c.Holds(retired) {
		if isKept, err := c.covers(ctx, retired, schema.Panel.Name, own); err != nil || isKept {
			return err
		}
		isInPanel, err := c.covers(ctx, schema.Panel.Name, retired, c.objects[retired].columns)
		if err == nil && !isInPanel {
			err = c.copyRetiredScores(ctx)
		}
		if err != nil {
			return err
		}
	}
	var comments []Comment
	for _, col := range own {
		comments = append(comments, Comment{Column: col.Name, Text: "As it was in the panel."})
	}
	return c.Define(ctx, schema.RetiredScores.Query, own, comments...)
}

// ReleaseScores drops retired_scores if the new panel holds all that it does, and otherwise says that it stays.
func (c *Change) ReleaseScores(ctx context.Context) error {
	retired := schema.RetiredScores.Name
	if !c.Holds(retired) {
		return nil
	}
	isInPanel, err := c.covers(ctx, schema.Panel.Name, retired, c.objects[retired].columns)
	if err != nil {
		return err
	}
	if !isInPanel {
		c.Tell(notice.Note("scores-kept", "The earlier scores have rows, columns or values that this panel lacks, so they are kept in %s.%s.",
			c.Schema, retired).Advise("Drop that table once you no longer need them."))
		return nil
	}
	_, err = c.Drop(ctx, retired)
	return err
}

// surveyColumns are the panel's own, without those that came from the plan or the allocation.
func (c *Change) surveyColumns(ctx context.Context) (own []ledger.Column, err error) {
	ownArms, grouped := true, false
	if c.Holds("study") {
		query := "SELECT NOT randomized AND reference_arm IS NOT NULL, person_column = 'person' FROM " + c.Table("study").String()
		if err := c.DB.QueryRow(ctx, query).Scan(&ownArms, &grouped); err != nil {
			return nil, err
		}
	}
	// The survey's own columns stand before arm, and one of them can have a name such as stratum.
	columns := c.objects["panel"].columns
	arm := slices.IndexFunc(columns, func(col ledger.Column) bool { return col.Name == "arm" })
	for i, col := range columns {
		_, isDeclared := schema.Panel.Column(col.Name)
		isAdded := i > arm && isDeclared && col.Name != "participant_id" && col.Name != "group_id"
		if !isAdded && (i != arm || ownArms) && (col.Name != "person" || !grouped) {
			own = append(own, col)
		}
	}
	return own, nil
}

// covers reports whether a table has every row of another, in some of that one's columns. A number equals itself in any type.
func (c *Change) covers(ctx context.Context, table, other string, columns []ledger.Column) (bool, error) {
	types := map[string]string{}
	for _, col := range c.objects[table].columns {
		types[col.Name] = col.Type
	}
	var values []string
	for _, col := range columns {
		switch name := column.Ident(col.Name); types[col.Name] {
		case "":
			return false, nil
		case col.Type:
			values = append(values, name)
		default:
			values = append(values, `regexp_replace(`+name+`::VARCHAR, '^(-?\d+)\.0+$', '\1')`)
		}
	}
	rows := "SELECT " + strings.Join(values, ", ") + " FROM "
	lacking, err := duck.List[bool](ctx, c.DB, fmt.Sprintf("SELECT true FROM (%s%s EXCEPT %[1]s%[3]s) LIMIT 1", rows, c.Table(other), c.Table(table)))
	return len(lacking) == 0, err
}

var numberedScores = regexp.MustCompile(`^retired_scores_\d+$`)

// IsRetiredScores reports whether a table is retired_scores, or an earlier one that KeepScores moved.
func (c *Change) IsRetiredScores(name string) bool {
	return name == schema.RetiredScores.Name && c.Holds(name) || numberedScores.MatchString(name)
}

func (c *Change) copyRetiredScores(ctx context.Context) error {
	retired := schema.RetiredScores.Name
	name := retired + "_1"
	for n := 2; c.objects[name].kind != ""; n++ {
		name = fmt.Sprintf("%s_%d", retired, n)
	}
	c.objects[name] = object{kind: schema.TableKind}
	c.Tell(notice.Note("scores-kept", "%s.%s held scores that the panel did not, and is now %[1]s.%[3]s.", c.Schema, retired, name).
		Advise("Drop that table once you no longer need them."))
	return c.DB.Exec(ctx, fmt.Sprintf("CREATE TABLE %s AS FROM %s; COMMENT ON TABLE %[1]s IS %[3]s", c.Table(name), c.Table(retired),
		column.Literal("An earlier retired_scores, which held scores that no other table did. It is yours to keep or drop.")))
}
