package trialdb

import (
	"context"
	"fmt"
	"regexp"
	"strings"

	"ssmpq/internal/db/duck"
	"ssmpq/internal/db/store"
	"ssmpq/internal/notice"
	"ssmpq/internal/schema"
	"ssmpq/internal/trial/allocation"
	"ssmpq/internal/wording"
)

// Followed is the allocation that a new plan will follow: its own schema's or, for a second plan of the same trial, the
// one in another schema that its roster reads. Failing those, a plan for an arm follows the database's only one. It is
// nil if there is none to follow.
func Followed(ctx context.Context, s *store.Store, roster string, isForArm bool) (*allocation.Record, error) {
	if s.Holds(schema.Arms.Name) {
		return Allocation(ctx, s)
	}
	if roster == "" && !isForArm {
		return nil, nil
	}
	allocated, err := storesWith(ctx, s, schema.Arms.Name)
	if err != nil {
		return nil, err
	}
	var names []string
	for _, other := range allocated {
		names = append(names, other.Schema)
	}
	switch read := readBy(ctx, roster, allocated); {
	case read != nil:
		return allocationIn(ctx, read, s)
	case !isForArm:
		return nil, ctx.Err()
	case len(allocated) == 1:
		return allocationIn(ctx, allocated[0], s)
	case len(allocated) == 0:
		return nil, notice.Errorf("{{arm}} follows an allocation, and %s has none: run ssmpq randomize first, "+
			"or name its database with {{db}}", s.DB.Path)
	}
	return nil, notice.Errorf("{{arm}} could follow the allocation in any of the schemas %s: plan in one of them with {{schema}}, "+
		"or give its table arms as {{roster}}", wording.Names(names))
}

// storedPlan is what the trial needs of a plan's summary.
type storedPlan struct {
	Group, Eligible, Roster       string // as solve was told them
	Wave, Fingerprint, Allocation string
	Delta, SchemaVersion          int
}

// planIn is zero for a schema with no plan. A schema's own allocation always counts, even if it was drawn after the plan.
func planIn(ctx context.Context, s *store.Store) (p storedPlan, err error) {
	if !s.Holds(schema.Summary.Name) {
		return p, nil
	}
	rows, err := duck.Rows[storedPlan](ctx, s.DB, `SELECT settings->>'group' AS "group", settings->>'eligible' AS eligible,
		settings->>'roster' AS roster, wave::VARCHAR AS wave, fingerprint, COLUMNS('^(allocation|delta|schema_version)$') FROM `+s.Current(schema.Summary))
	if err != nil {
		return p, fmt.Errorf("cannot read the plan in the schema %s: %w", s.Schema, err)
	} else if len(rows) == 0 {
		return p, nil
	}
	p = rows[0]
	if s.Holds(schema.Arms.Name) {
		p.Allocation = s.Schema
	} else if !s.HasColumn(schema.Summary, "allocation") { // release 0.1.0 recorded only the roster
		allocated, err := storesWith(ctx, s, schema.Arms.Name)
		if read := readBy(ctx, p.Roster, allocated); read != nil {
			p.Allocation = read.Schema
		}
		return p, err
	}
	return p, nil
}

// lenderOf is the schema whose allocation a stored plan follows, for want of its own; or nil.
func lenderOf(ctx context.Context, s *store.Store) (*store.Store, error) {
	if s.Holds(schema.Arms.Name) {
		return nil, nil
	}
	p, err := planIn(ctx, s)
	if err != nil || p.Allocation == "" {
		return nil, err
	}
	return store.Open(ctx, s.DB, p.Allocation, "")
}

// allocationOfPlan is the allocation that the stored plan follows, or nil.
func allocationOfPlan(ctx context.Context, s *store.Store) (*allocation.Record, error) {
	lender, err := lenderOf(ctx, s)
	switch {
	case err != nil:
		return nil, err
	case lender == nil:
		return Allocation(ctx, s)
	case !lender.Holds(schema.Arms.Name):
		return nil, fmt.Errorf("the plan in the schema %s follows the allocation %s.arms, which is gone: restore it, "+
			"or run ssmpq solve again", s.Schema, lender.Schema)
	}
	return allocationIn(ctx, lender, s)
}

// followersOf are the other schemas whose plans follow this one's allocation.
func followersOf(ctx context.Context, s *store.Store) (followers []*store.Store, err error) {
	planned, err := storesWith(ctx, s, schema.Summary.Name)
	if err != nil {
		return nil, err
	}
	for _, other := range planned {
		lender, err := lenderOf(ctx, other)
		if err != nil {
			return nil, err
		}
		if lender != nil && strings.EqualFold(lender.Schema, s.Schema) && !strings.EqualFold(other.Schema, s.Schema) {
			followers = append(followers, other)
		}
	}
	return followers, nil
}

// readBy is the one of some schemas whose table arms a roster reads, or nil.
func readBy(ctx context.Context, roster string, allocated []*store.Store) *store.Store {
	if roster == "" || len(allocated) == 0 {
		return nil
	}
	// An old plan's roster may no longer open, as when it joins a file that has moved. Then its text must do.
	read, unopened := lineageOfSource(ctx, allocated[0].DB, roster)
	for _, other := range allocated {
		if read.has(other.Table(schema.Arms.Name)) || unopened != nil && namesArms(roster, other) {
			return other
		}
	}
	return nil
}

// storesWith lists the schemas in which ssmpq made a table of that name, less any from a newer release.
func storesWith(ctx context.Context, s *store.Store, table string) (found []*store.Store, err error) {
	schemas, err := duck.List[string](ctx, s.DB,
		"SELECT schema_name FROM duckdb_tables() WHERE table_name = ? AND database_name = ? ORDER BY ALL", table, s.Catalog)
	if err != nil {
		return nil, err
	}
	for _, name := range schemas {
		if other, unreadable := store.Open(ctx, s.DB, name, ""); unreadable == nil && other.Holds(table) {
			found = append(found, other)
		}
	}
	return found, nil
}

// namesArms reports whether a source's text names a schema's table arms.
func namesArms(source string, s *store.Store) bool {
	source = strings.ReplaceAll(source, `"`, "")
	pattern := `(?i)(^|[\s(,#])(` + regexp.QuoteMeta(s.Catalog) + `\.)?` + regexp.QuoteMeta(s.Schema) + `\.arms($|[\s),;])`
	found, _ := regexp.MatchString(pattern, source) // fails only on a name that is not UTF-8, which is then not found
	return found || strings.EqualFold(source, "arms")
}
