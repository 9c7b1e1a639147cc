package store

import (
	"context"
	"fmt"

	"ssmpq/internal/schema/ledger"
)

// Release 0.2.0's checksum vouches for every column of a table but the last: see [ledger.XOR].

// lastColumnRules hold the last column of a plan's tables to the rest of the plan. Each is true of a table, t, as it
// was written. Where one is exact, no other values in that column could meet it.
var lastColumnRules = map[string]struct{ holds, exact string }{
	"assignments": {"SELECT count(*) FILTER (t.kept IS NOT false) = any_value(s.links_kept) AND count(t.kept) = count(*)",
		"any_value(s.links_kept) IN (0, count(*))"},
	"recipients": {"SELECT sum(t.sgs_gain) IS NOT DISTINCT FROM any_value(s.sgs_removed)", "false"},
	"subgroups": {"SELECT count(t.weight) = if(any_value(s.weight_before) IS NULL, 0, count(*))",
		"any_value(s.weight_before) IS NULL"},
	"participants": {"SELECT count(t.planned_role) = 0 OR any_value(s.allocation) IS NOT NULL", "count(t.planned_role) = 0"},
}

// judgeLastColumn takes a table whose checksum of release 0.2.0 still matches, and says what else can be told of it.
func (s *Store) judgeLastColumn(ctx context.Context, written ledger.Contents) (verdict, error) {
	if written.Rows < 2 { // the changes that cancel come in pairs
		return verdict{}, nil
	}
	rule, hasRule := lastColumnRules[written.Table]
	if summary := s.entries["summary"]; !hasRule || summary == nil || summary.Version != 2 || s.entries[written.Table].Version != 2 {
		return verdict{unsure: true}, nil
	}
	if edit, err := s.examine(ctx, "summary"); err != nil || edit.Altered {
		return verdict{unsure: true}, err
	}
	var holds, exact bool
	query := fmt.Sprintf("%s, %s FROM %s t, %s s", rule.holds, rule.exact, s.Table(written.Table), s.Table("summary"))
	if err := s.DB.QueryRow(ctx, query).Scan(&holds, &exact); err != nil || holds {
		return verdict{unsure: !exact}, err
	}
	return verdict{change: valuesChanged}, nil
}
