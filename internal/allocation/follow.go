package allocation

import (
	"context"
	"regexp"
	"strings"

	"ssmpq/internal/duck"
	"ssmpq/internal/store"
)

// Followed is the allocation that goes with a plan: its own schema's or, for a second plan of the
// same trial, the one in another schema that its roster reads. It is nil when there is neither.
func Followed(ctx context.Context, s *store.Store, roster string) (*Record, error) {
	if own, err := Load(ctx, s); err != nil || own != nil || roster == "" {
		return own, err
	}
	schemas, err := duck.List[string](ctx, s.DB,
		"SELECT schema_name FROM duckdb_tables() WHERE table_name = 'arms' AND database_name = "+duck.Literal(s.Catalog)+" ORDER BY ALL")
	if err != nil {
		return nil, err
	}
	roster = strings.ReplaceAll(strings.TrimPrefix(roster, s.DB.Path+"#"), `"`, "")
	for _, schema := range schemas {
		if strings.EqualFold(roster, "arms") || readsArms(roster, s.Catalog, schema) {
			other, err := store.Open(ctx, s.DB, schema, "")
			if err != nil {
				return nil, err
			}
			return Load(ctx, other)
		}
	}
	return nil, nil
}

// readsArms reports whether a source is a schema's table arms, or a query that names it.
func readsArms(source, catalog, schema string) bool {
	pattern := `(?i)(^|[\s(,])(` + regexp.QuoteMeta(catalog) + `\.)?` + regexp.QuoteMeta(schema) + `\.arms($|[\s),;])`
	found, _ := regexp.MatchString(pattern, source) // fails only on a name that is not UTF-8, which is then not found
	return found
}
