package trialdb

import (
	"context"

	"ssmpq/internal/db/store"
	"ssmpq/internal/schema"
	"ssmpq/internal/trial/allocation"
	"ssmpq/internal/trial/cells"
)

// EarlierRoles are those that a new plan in s must keep if it is on a later wave: its own schema's, or else those of
// the allocation's schema. They are nil if neither has any.
func EarlierRoles(ctx context.Context, s *store.Store, r *allocation.Record) (*allocation.Roles, error) {
	for _, name := range []string{s.Schema, r.Schema} {
		there, err := store.Open(ctx, s.DB, name, "")
		if err != nil {
			return nil, err
		}
		p, unreadable := planIn(ctx, there)
		if unreadable != nil || p.Allocation != r.Schema {
			continue
		}
		if roles, _, err := rolesIn(ctx, there, p, r); err != nil || roles != nil {
			return roles, err
		}
	}
	return nil, ctx.Err()
}

// rolesIn gives the planned roles that go with a schema's plan, or nil, and whether that plan is a later one.
func rolesIn(ctx context.Context, s *store.Store, p storedPlan, r *allocation.Record) (_ *allocation.Roles, isLater bool, err error) {
	table, fingerprint := schema.Participants, p.Fingerprint
	switch {
	case s.Holds(schema.PlannedRoles.Name):
		table, fingerprint = schema.PlannedRoles, ""
	case r != nil && p.SchemaVersion < schema.PlannedRoles.Since && r.Wave() != "" && p.Wave != "" && p.Wave != r.Wave():
		return nil, true, nil // that release worked the roles out anew on any wave
	}
	t, err := readTable(ctx, s.DB, s.Current(table), "group_id", "participant_id", "planned_role")
	if err != nil || t.Find("participant_id") == nil || t.Find("planned_role") == nil || len(t.Find("planned_role").Distinct()) == 0 {
		return nil, fingerprint == "", err
	}
	return &allocation.Roles{People: cells.PeopleIn(t), Roles: t.Find("planned_role"), Fingerprint: fingerprint}, fingerprint == "", nil
}
