package allocation

import (
	"context"
	"fmt"
	"regexp"
	"strings"

	"ssmpq/internal/db/duck"
	"ssmpq/internal/db/store"
)

// Followed is the allocation that goes with a plan: its own schema's or, for a second plan of the
// same trial, the one in another schema that its roster reads. It is nil when there is neither.
func Followed(ctx context.Context, s *store.Store, roster string) (*Record, error) {
	if own, err := Load(ctx, s); err != nil || own != nil || roster == "" {
		return own, err
	}
	schema, err := schemaRead(ctx, s, roster)
	if err != nil || schema == "" {
		return nil, err
	}
	other, err := store.Open(ctx, s.DB, schema, "")
	if err != nil {
		return nil, err
	}
	return Load(ctx, other)
}

// Followers are the other schemas whose plans follow this one's allocation.
func Followers(ctx context.Context, s *store.Store) (followers []*store.Store, err error) {
	planned, err := schemasWith(ctx, s, "summary")
	if err != nil {
		return nil, err
	}
	for _, schema := range planned {
		other, err := store.Open(ctx, s.DB, schema, "")
		if err != nil { // what this release cannot read, it must not change
			continue
		}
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
	var roster string
	if err := s.DB.QueryRow(ctx, "SELECT coalesce(any_value(settings->>'roster'), '') FROM "+s.Table("summary").String()).Scan(&roster); err != nil {
		return "", fmt.Errorf("cannot read the plan in the schema %s: %w", s.Schema, err)
	}
	return schemaRead(ctx, s, roster)
}

// schemaRead is the schema whose table arms a roster reads, or "".
func schemaRead(ctx context.Context, s *store.Store, roster string) (string, error) {
	schemas, err := schemasWith(ctx, s, "arms")
	if err != nil {
		return "", err
	}
	roster = strings.ReplaceAll(strings.TrimPrefix(roster, s.DB.Path+"#"), `"`, "")
	for _, schema := range schemas {
		if strings.EqualFold(roster, "arms") || readsArms(roster, s.Catalog, schema) {
			return schema, nil
		}
	}
	return "", nil
}

func schemasWith(ctx context.Context, s *store.Store, table string) ([]string, error) {
	return duck.List[string](ctx, s.DB, "SELECT schema_name FROM duckdb_tables() WHERE table_name = ? AND database_name = ? ORDER BY ALL", table, s.Catalog)
}

// readsArms reports whether a source is a schema's table arms, or a query that names it.
func readsArms(source, catalog, schema string) bool {
	pattern := `(?i)(^|[\s(,])(` + regexp.QuoteMeta(catalog) + `\.)?` + regexp.QuoteMeta(schema) + `\.arms($|[\s),;])`
	found, _ := regexp.MatchString(pattern, source) // fails only on a name that is not UTF-8, which is then not found
	return found
}
