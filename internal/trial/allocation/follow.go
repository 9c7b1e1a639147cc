package allocation

import (
	"context"
	"fmt"
	"regexp"
	"strings"

	"ssmpq/internal/db/duck"
	"ssmpq/internal/db/store"
	"ssmpq/internal/trial/cells"
	"ssmpq/internal/trial/lineage"
)

// Followed is the allocation that a new plan will follow: its own schema's or, for a second plan of
// the same trial, the one in another schema that its roster reads. It is nil when there is neither.
func Followed(ctx context.Context, s *store.Store, roster string) (*Record, error) {
	if own, err := Load(ctx, s); err != nil || own != nil {
		return own, err
	}
	schema, err := schemaRead(ctx, s, roster)
	if err != nil || schema == "" {
		return nil, err
	}
	return loadFrom(ctx, s, schema)
}

// OfPlan is the allocation that the stored plan follows, or nil. A schema's own always counts, even
// if it was drawn after the plan.
func OfPlan(ctx context.Context, s *store.Store) (*Record, error) {
	if own, err := Load(ctx, s); err != nil || own != nil {
		return own, err
	}
	schema, err := borrowedArms(ctx, s)
	if err != nil || schema == "" {
		return nil, err
	}
	record, err := loadFrom(ctx, s, schema)
	if err == nil && record == nil {
		err = fmt.Errorf("the plan in the schema %s follows the allocation %s.arms, which is gone: restore it, or run ssmpq solve again",
			s.Schema, schema)
	}
	return record, err
}

func loadFrom(ctx context.Context, s *store.Store, schema string) (*Record, error) {
	other, err := store.Open(ctx, s.DB, schema, "")
	if err != nil {
		return nil, err
	}
	return Load(ctx, other)
}

// Followers are the other schemas whose plans follow this one's allocation.
func Followers(ctx context.Context, s *store.Store) (followers []*store.Store, err error) {
	planned, err := storesWith(ctx, s, "summary")
	if err != nil {
		return nil, err
	}
	for _, other := range planned {
		read, err := borrowedArms(ctx, other)
		if err != nil {
			return nil, err
		}
		if strings.EqualFold(read, s.Schema) {
			followers = append(followers, other)
		}
	}
	return followers, nil
}

// borrowedArms is the schema whose allocation a stored plan follows, for want of its own.
func borrowedArms(ctx context.Context, s *store.Store) (schema string, err error) {
	if own, err := s.Has(ctx, "arms"); own || err != nil {
		return "", err
	}
	if planned, err := s.Has(ctx, "summary"); !planned {
		return "", err
	}
	summary, err := cells.ReadTable(ctx, s.DB, "(SELECT COLUMNS('^(allocation|delta)$'), settings->>'roster' AS roster FROM "+s.Table("summary").String()+")")
	if err != nil {
		return "", fmt.Errorf("cannot read the plan in the schema %s: %w", s.Schema, err)
	}
	switch {
	case summary["roster"].Len() == 0:
		return "", nil
	case summary["allocation"] != nil:
		return summary["allocation"].At(0), nil
	}
	return schemaRead(ctx, s, summary["roster"].At(0)) // release 0.1.0 recorded only the roster
}

// schemaRead is the schema whose table arms a roster reads, or "".
func schemaRead(ctx context.Context, s *store.Store, roster string) (string, error) {
	if roster == "" {
		return "", nil
	}
	allocated, err := storesWith(ctx, s, "arms")
	if err != nil || len(allocated) == 0 {
		return "", err
	}
	// An old plan's roster may no longer open, as when it joins a file that has moved. Then its text must do.
	read, unopened := lineage.OfSource(ctx, s.DB, roster)
	for _, other := range allocated {
		if read.Has(other.Table("arms")) || unopened != nil && namesArms(roster, other) {
			return other.Schema, nil
		}
	}
	return "", ctx.Err()
}

// storesWith lists the schemas in which ssmpq made a table of that name, less any from a newer release.
func storesWith(ctx context.Context, s *store.Store, table string) (found []*store.Store, err error) {
	schemas, err := duck.List[string](ctx, s.DB, "SELECT schema_name FROM duckdb_tables() WHERE table_name = ? AND database_name = ? ORDER BY ALL", table, s.Catalog)
	if err != nil {
		return nil, err
	}
	for _, schema := range schemas {
		other, unreadable := store.Open(ctx, s.DB, schema, "")
		if unreadable != nil {
			continue
		}
		ours, err := other.Has(ctx, table)
		if err != nil {
			return nil, err
		}
		if ours {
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
