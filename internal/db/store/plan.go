package store

import (
	"context"
	"slices"

	"ssmpq/internal/notice"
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
		if c.yields(table.Name) {
			c.Tell(notice.Note("name-taken", "%s.%s is yours, so the plan has no table of that name.", c.Schema, table.Name).
				Advise("To have it, rename yours and plan again."))
			continue
		}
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

// yields reports whether a table of the user's has a name that plans gained in schema_version 3 or later. A program from
// before then may have chosen it, and must go on working.
func (s *Store) yields(name string) bool {
	o := schema.Find(name)
	stored, exists := s.objects[name]
	return o != nil && o.Part == schema.OfPlan && o.Since >= 3 && exists && !stored.ours() && !stored.recreated
}
