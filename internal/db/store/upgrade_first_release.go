package store

import (
	"cmp"
	"context"
	"database/sql"
	"fmt"
	"slices"

	"ssmpq/internal/schema"
	"ssmpq/internal/schema/ledger"
)

// Release 0.1.0 kept no ledger, so one is worked out for its schemas. It is stored at their next change.

// firstReleaseCounts gives, for a table, how many rows it has and should have, and whether its sums
// agree with another table's.
var firstReleaseCounts = map[string]struct{ other, query string }{
	"summary":      {"summary", "SELECT count(*), 1, bool_and(sgs_before = sgs_removed + sgs_after) FROM %[1]s"},
	"participants": {"summary", "SELECT count(*), any_value(s.participants), sum(t.sgs_removed) = 3 * any_value(s.sgs_removed) AND count_if(role = 'recipient') = any_value(s.recipients) FROM %[2]s s LEFT JOIN %[1]s t ON true"},
	"recipients":   {"summary", "SELECT count(rank), any_value(s.recipients), sum(sgs_gain) = any_value(s.sgs_removed) AND sum(t.links) = any_value(s.links) FROM %[2]s s LEFT JOIN %[1]s t ON true"},
	"assignments":  {"summary", "SELECT count(professional_id), any_value(s.links), max(professional_id) <= any_value(s.professionals) FROM %[2]s s LEFT JOIN %[1]s t ON true"},
	"subgroups":    {"summary", "SELECT count(subgroup_id), any_value(s.sgs_before), count_if(removed) = any_value(s.sgs_removed) FROM %[2]s s LEFT JOIN %[1]s t ON true"},
	// A wide survey has more rows in the panel than were read, so only a loss shows.
	"panel": {"study", "SELECT count(participant_id), greatest(count(participant_id), any_value(s.rows_read - s.rows_left_out)), true FROM %[2]s s LEFT JOIN (SELECT participant_id FROM %[1]s) ON true"},
}

// isImportedFirstRelease reports whether a schema is a backup of one that release 0.1.0 wrote.
func isImportedFirstRelease(objects map[string]object) bool {
	for _, o := range objects {
		if o.ours() {
			return false
		}
	}
	return objects["summary"].has("ssmpq_version") && objects["history"].has("ssmpq_version") && !objects["summary"].has("links_kept")
}

func firstReleaseLedger(objects map[string]object, imported bool) map[string]*ledger.Entry {
	const lost = "Stored by ssmpq 0.1.0. A backup lost its description."
	entries := map[string]*ledger.Entry{}
	for name, o := range objects {
		declared := schema.Find(name)
		if declared == nil || o.version != 1 && (!imported || declared.Since > 1) {
			continue
		}
		e := &ledger.Entry{Kind: o.kind, Version: 1, Description: cmp.Or(o.description, lost)}
		e.Columns = firstReleaseColumns(declared, o, imported)
		if _, isCounted := firstReleaseCounts[name]; isCounted {
			e.Contents = &ledger.Contents{Table: name, Counted: true}
		}
		if name == "fits" && objects["panel"].kind != "" {
			e.Basis = []ledger.Contents{{Table: "panel", Counted: true}}
		}
		entries[name] = e
	}
	if entries["summary"] == nil {
		return entries
	}
	for _, o := range schema.All(schema.OfPlan) { // macros are not among the objects, and the loss of a table must show
		if entries[o.Name] == nil && o.Since <= 1 && (o.Kind == schema.MacroKind || slices.Contains(PlanTables, o.Name)) {
			entries[o.Name] = &ledger.Entry{Kind: o.Kind, Version: 1, Description: lost}
		}
	}
	return entries
}

// firstReleaseColumns are those that the object had when it was stored.
func firstReleaseColumns(declared *schema.Object, o object, imported bool) (columns []ledger.Column) {
	if declared.Query != "" { // some came from the user's survey, and every one was given a comment
		return slices.DeleteFunc(slices.Clone(o.columns), func(c ledger.Column) bool { return !imported && c.Comment == "" })
	}
	for _, c := range declared.Columns {
		stored, found := ledger.Find(o.columns, c.Name)
		switch {
		case c.Since > 1:
		case found:
			columns = append(columns, stored)
		case !c.Optional:
			columns = append(columns, ledger.Column{Name: c.Name})
		}
	}
	return columns
}

// compareCounts says how a table of release 0.1.0 disagrees with the counts that were stored beside it, or gives "".
func (s *Store) compareCounts(ctx context.Context, name string) (string, error) {
	counts := firstReleaseCounts[name]
	other := s.entries[counts.other]
	lacks := func(c ledger.Column) bool { return !s.objects[counts.other].has(c.Name) }
	if other == nil || other.Version != 1 || slices.ContainsFunc(other.Columns, lacks) {
		return "the counts that would show whether it was edited are gone", nil
	}
	var now, written sql.NullInt64
	var agrees sql.NullBool
	if err := s.DB.QueryRow(ctx, fmt.Sprintf(counts.query, s.Table(name), s.Table(counts.other))).Scan(&now, &written, &agrees); err != nil {
		return "", fmt.Errorf("cannot read %s.%s: %w", s.Schema, name, err)
	}
	switch {
	case now != written:
		return describeRows(now.Int64, written.Int64), nil
	case agrees.Valid && !agrees.Bool:
		return "its sums no longer agree with " + counts.other, nil
	}
	return "", nil
}

// signFirstRelease gives checksums to the tables of release 0.1.0, before the change can replace
// the counts that they are held to. One that is already altered gets a checksum that matches nothing.
func (c *Change) signFirstRelease(ctx context.Context) error {
	signed := map[string]*ledger.Contents{}
	for name, e := range c.entries {
		if e.Version != 1 || e.Kind != schema.TableKind || schema.Find(name).Grows || e.Contents != nil && !e.Contents.Counted {
			continue
		}
		edit, err := c.examine(ctx, name)
		if err != nil {
			return err
		}
		if !c.objects[name].ours() {
			continue
		}
		present := slices.DeleteFunc(slices.Clone(e.Columns), func(col ledger.Column) bool { return !c.objects[name].has(col.Name) })
		sum, err := c.sum(ctx, name, present)
		if err != nil {
			return err
		}
		if edit.Altered {
			sum.Checksum = "altered"
		}
		signed[name] = &sum
	}
	for name, sum := range signed {
		c.entries[name].Contents = sum
	}
	if fits := c.entries["fits"]; fits != nil && len(fits.Basis) > 0 && fits.Basis[0].Counted && signed["panel"] != nil {
		fits.Basis = []ledger.Contents{*signed["panel"]}
	}
	return nil
}
