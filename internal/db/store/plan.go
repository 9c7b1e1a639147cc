package store

import (
	"context"
	"slices"

	"ssmpq/internal/plan"
	"ssmpq/internal/schema"
)

// SavePlan replaces the plan with its views and macros, adds it to the history, and retires what rested on the earlier one.
func (c *Change) SavePlan(ctx context.Context, r *plan.Result) error {
	if err := c.Retire(ctx, schema.OfPlan); err != nil {
		return err
	}
	var saved []string
	for _, makeTable := range r.Tables() {
		table := makeTable()
		if err := c.Put(ctx, table); err != nil {
			return err
		}
		saved = append(saved, table.Name)
	}
	if err := c.Extend(ctx, schema.History, "FROM "+c.Table(schema.Summary.Name).String()); err != nil {
		return err
	}
	for _, o := range schema.All(schema.OfPlan) {
		var err error
		if o.Query != "" {
			err = c.Define(ctx, o.Query, r.Library())
		} else if !o.Grows && !slices.Contains(saved, o.Name) { // only some plans have it
			_, err = c.Drop(ctx, o.Name)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
