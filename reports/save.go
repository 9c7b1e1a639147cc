package reports

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/db/store"
	"ssmpq/internal/plan"
)

// PlanTables names the tables that Save writes for any plan, and with waves.
func PlanTables(withWaves bool) []string {
	names := []string{"summary", "participants", "recipients", "assignments", "subgroups", "history", "profile", "curve"}
	if withWaves {
		names = append(names, "exposure")
	}
	return names
}

// Save replaces the plan's tables, and adds the plan to the history.
func Save(ctx context.Context, c *store.Change, r *plan.Result) error {
	unwanted := []string{"professionals", "limits"} // only some plans have these
	for _, makeTable := range r.Tables() {
		table := makeTable()
		if err := saveTable(ctx, c, table); err != nil {
			return err
		}
		unwanted = slices.DeleteFunc(unwanted, func(name string) bool { return name == table.Name })
	}
	if _, err := c.Drop(ctx, unwanted...); err != nil {
		return err
	}
	if err := saveExposure(ctx, c, r); err != nil {
		return err
	}
	return extendHistory(ctx, c)
}

func saveTable(ctx context.Context, c *store.Change, t Table) error {
	columns := make([]string, len(t.Columns))
	for i, col := range t.Columns {
		columns[i] = column.Ident(col.Name) + " " + col.Type
	}
	if err := c.Define(ctx, "plan/"+t.Name+".sql", strings.Join(columns, ", ")); err != nil {
		return err
	}
	return c.Append(ctx, t.Name, t.Rows, t.Columns...)
}

func saveExposure(ctx context.Context, c *store.Change, r *plan.Result) error {
	if len(r.Network.Waves) == 0 {
		_, err := c.Drop(ctx, "exposure")
		return err
	}
	err := saveTable(ctx, c, r.ExposureIn(0))
	for w := 1; w < len(r.Network.Waves) && err == nil; w++ {
		part := r.ExposureIn(w)
		err = c.Append(ctx, part.Name, part.Rows, part.Columns...)
	}
	return err
}

func extendHistory(ctx context.Context, c *store.Change) error {
	if !c.Holds("history") {
		if err := c.Define(ctx, "plan/history.sql", nil, c.Comments("summary")...); err != nil {
			return err
		}
	} else if err := c.Widen(ctx, "history", "summary"); err != nil {
		return err
	}
	c.Touch("history")
	if err := c.DB.Exec(ctx, fmt.Sprintf("INSERT INTO %s BY NAME FROM %s", c.Table("history"), c.Table("summary"))); err != nil {
		return fmt.Errorf("cannot add to %s.history, so nothing was changed (%s): if its columns were altered, rename it", c.Schema, duck.Cause(err))
	}
	return nil
}
