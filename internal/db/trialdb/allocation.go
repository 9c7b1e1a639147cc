package trialdb

import (
	"context"
	"slices"

	"ssmpq/internal/db/duck"
	"ssmpq/internal/db/store"
	"ssmpq/internal/notice"
	"ssmpq/internal/schema"
	"ssmpq/internal/trial/allocation"
	"ssmpq/internal/trial/cells"
	"ssmpq/internal/wording"
)

// Allocation is the schema's own, or nil.
func Allocation(ctx context.Context, s *store.Store) (*allocation.Record, error) {
	return allocationIn(ctx, s, s)
}

// allocationIn makes up for what earlier releases did not record from the plans in another schema, which follow it.
func allocationIn(ctx context.Context, s, planned *store.Store) (*allocation.Record, error) {
	if !s.Holds(schema.Arms.Name) {
		return nil, nil
	}
	arms, err := readTable(ctx, s.DB, s.Current(schema.Arms))
	if err != nil {
		return nil, err
	}
	intakes, err := store.Load[allocation.Intake](ctx, s, schema.Allocation)
	if err != nil {
		return nil, err
	}
	r, err := allocation.Read(s.Schema, arms, intakes)
	if err != nil {
		return nil, err
	}
	if len(intakes) == 0 {
		r.Intakes[0].Wave, err = waveOf(ctx, r.Intakes[0].Fingerprint, s, planned)
	}
	if counts := arms.Find("cluster_sgs"); err == nil && (counts == nil || len(counts.Distinct()) == 0) {
		err = countSubgroups(ctx, r, planned)
	}
	return r, err
}

// waveOf finds a network's wave in any plan that was made on it. It is "" if none was.
func waveOf(ctx context.Context, fingerprint string, stores ...*store.Store) (string, error) {
	for _, s := range stores {
		waves, err := duck.List[string](ctx, s.DB,
			"SELECT wave::VARCHAR FROM "+s.Current(schema.History)+" WHERE fingerprint = ? AND wave IS NOT NULL", fingerprint)
		if err != nil || len(waves) > 0 {
			return append(waves, "")[0], err
		}
	}
	return "", nil
}

// countSubgroups lets the plan's Δ-SGs stand in for those of the clusters, which release 0.1.0 did not record. If that
// plan is of another network, the randomisation test finds that the seed does not give these arms.
func countSubgroups(ctx context.Context, r *allocation.Record, planned *store.Store) error {
	t, err := readTable(ctx, planned.DB, "(SELECT COLUMNS('^(group_id|participant_id)$'), "+
		"sum(sgs_before) OVER (PARTITION BY cluster_id) // 3 AS sgs FROM "+planned.Current(schema.Participants)+" WHERE sgs_before > 0)")
	if err != nil {
		return err
	}
	people, counts := cells.PeopleIn(t), map[cells.Person]int{}
	for row, count := range t.Find("sgs").Numbers() {
		counts[people.At(row)] = int(count)
	}
	for row := range r.Places {
		r.Places[row].Subgroups = counts[r.People.At(row)]
	}
	return nil
}

// SaveDraw stores a new allocation. It keeps the one that it replaces, and retires what was made from that one.
func SaveDraw(ctx context.Context, s *store.Store, r *allocation.Record) error {
	earlier, _ := Allocation(ctx, s) // one that cannot be read is simply replaced
	if r.Repeats(earlier) {
		return s.Replace(ctx, func(c *store.Change) error {
			c.Tell(notice.Note("same-draw", "This draw is the same as the earlier one, so nobody's arm changed."))
			return c.Put(ctx, r.Tables()...)
		})
	}
	return replaceAllocation(ctx, s, r, func(c *store.Change) error {
		if c.Schema != s.Schema {
			c.Tell(notice.Note("plan-outdated", "The plan in the schema %s followed the earlier arms: run ssmpq solve there again.", c.Schema))
		} else if c.Holds(schema.Summary.Name) {
			c.Tell(notice.Note("plan-outdated", "The stored plan was made before these arms: run ssmpq solve again."))
		}
		if err := c.Retire(ctx, schema.OfAllocation); err != nil || !c.Holds(schema.Arms.Name) {
			return err
		}
		c.Tell(notice.Note("arms-kept", "The earlier allocation is kept in %s.past_arms.", s.Schema))
		return archive(ctx, c)
	})
}

// SaveJoiners stores an allocation that has gained people. Plans still hold, but no panel has the joiners' arms.
func SaveJoiners(ctx context.Context, s *store.Store, r *allocation.Record) error {
	return replaceAllocation(ctx, s, r, func(c *store.Change) error {
		if c.Holds(schema.Summary.Name) {
			c.Tell(notice.Note("plan-lacks-joiners", "The plan in the schema %s was made without the %s.", c.Schema,
				wording.Pick(r.Intakes[len(r.Intakes)-1].People, "joiner", "joiners")).
				Advise("To include them, run ssmpq solve again, with {{keep}} for the links that were made."))
		}
		return c.RetirePanel(ctx, "allocation")
	})
}

// replaceAllocation first calls retire on the allocation's own schema, and on each whose plan follows it.
func replaceAllocation(ctx context.Context, s *store.Store, r *allocation.Record, retire func(*store.Change) error) error {
	followers, err := followersOf(ctx, s)
	if err != nil {
		return err
	}
	return s.Replace(ctx, func(c *store.Change) error {
		if err := retire(c); err != nil {
			return err
		}
		for _, follower := range followers {
			there, err := c.In(ctx, follower)
			if err == nil {
				err = retire(there)
			}
			if err != nil {
				return err
			}
		}
		return c.Put(ctx, r.Tables()...)
	})
}

// archive copies the allocation in force to past_arms.
func archive(ctx context.Context, c *store.Change) error {
	query, err := c.Render("study/archive_arms.sql", c.HasColumn(schema.Arms, "group_id"))
	if err != nil {
		return err
	}
	return c.Extend(ctx, schema.PastArms, query)
}

// Edits is [store.Store.Edits], but where the stored plan follows another schema's arms, it looks at those too.
func Edits(ctx context.Context, s *store.Store, names ...string) ([]store.Edit, error) {
	edits, err := s.Edits(ctx, names...)
	if err != nil || names != nil && !slices.Contains(names, schema.Arms.Name) {
		return edits, err
	}
	if slices.ContainsFunc(edits, func(e store.Edit) bool { return e.Altered && e.Table == schema.Summary.Name }) {
		return edits, nil // it may no longer say whose arms the plan follows
	}
	lender, err := lenderOf(ctx, s)
	if err != nil || lender == nil {
		return edits, err
	}
	borrowed, err := lender.Edits(ctx, schema.Names(schema.OfAllocation)...)
	return append(edits, borrowed...), err
}

// EditWarnings has one for each of the named tables that no longer holds what ssmpq wrote.
func EditWarnings(ctx context.Context, s *store.Store, names ...string) (warnings notice.List, err error) {
	edits, err := Edits(ctx, s, names...)
	for _, edit := range edits {
		if edit.Altered {
			warnings.Add(edit.Notice())
		}
	}
	return warnings, err
}
