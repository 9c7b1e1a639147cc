package store

import (
	"cmp"
	"context"
	"database/sql"
	"fmt"
	"slices"
	"strings"
)

// Release 0.1.0 kept no ledger, so one is worked out for its schemas. It is stored at their next change.

// firstReleaseColumns are those of each object of schema_version 1, but for group_id. Where there
// are none, they came from the user's survey, or the object is a view or a macro.
var firstReleaseColumns = map[string]string{
	"summary": firstSummaryColumns, "history": firstSummaryColumns,
	"participants": "participant_id degree degree_after cost sgs_before sgs_removed sgs_after role cluster_id eligible",
	"recipients":   "participant_id rank links sgs_gain",
	"assignments":  "professional_id participant_id",
	"subgroups":    "subgroup_id member_1 member_2 member_3 cluster_id removed",
	"exposure":     "participant_id wave degree sgs",
	"profile":      "delta sgs people",
	"curve":        "budget sgs_removed",
	"sweep":        "algorithm prune delta professionals budget sgs_before candidates sgs_removed recipients links upper_bound seconds seed fingerprint",
	"arms":         "participant_id arm arm_order cluster_id seed delta fingerprint stratum",
	"past_arms":    "draw participant_id arm cluster_id seed delta fingerprint replaced_at",
	"study":        "source time_column person_column by_columns reference_arm randomized people rows_read rows_left_out only_in_survey only_in_plan warnings",
	"study_arms":   "arm arm_order",
	"times":        "time time_order baseline wave",
	"instruments":  "outcome outcome_order minimum maximum cutoff",
	"bands":        "outcome band band_order at_least below",
	"effects":      "outcome term estimate std_error df t_value p_value ci_low ci_high",
	"variances":    "outcome grouping term other_term variance std_dev correlation",
	"fits":         "outcome formula observations reml_criterion singular converged incomplete source finding warnings",
	"levels":       "outcome variable level level_order",

	"panel": "", "retired_scores": "", "breakdown": "", "caseloads": "", "clusters": "",
	"answers": "", "prevalence": "", "severity": "", "sg_change": "", "sg_ratio": "",
}

const firstSummaryColumns = `algorithm delta professionals budget seed participants ties sgs_before sgs_removed sgs_after recipients links
	upper_bound links_lower_bound optimal target candidates reachable rows_read rows_used rows_reciprocal rows_repeated rows_self
	rows_unreciprocated rows_missing rows_filtered rows_other_wave rows_off_roster source wave fingerprint settings warnings simulated
	schema_version ssmpq_version created_at`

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

func firstReleaseLedger(objects map[string]object, imported bool) map[string]*entry {
	const lost = "Stored by ssmpq 0.1.0. A backup lost its description."
	ledger := map[string]*entry{}
	for name, o := range objects {
		layout, known := firstReleaseColumns[name]
		if isOurs := o.version == 1 || imported && known; !isOurs {
			continue
		}
		e := &entry{kind: o.kind, version: 1, description: cmp.Or(o.description, lost)}
		for _, c := range o.columns {
			inLayout := slices.Contains(strings.Fields(layout), c.Name) || c.Name == "group_id"
			if inLayout || layout == "" && (imported || c.Comment != "") { // it commented every column of its own
				e.columns = append(e.columns, c)
			}
		}
		for _, lacking := range strings.Fields(layout) {
			if !o.has(lacking) && lacking != "stratum" { // which only a stratified allocation has
				e.columns = append(e.columns, storedColumn{Name: lacking})
			}
		}
		if _, isCounted := firstReleaseCounts[name]; isCounted {
			e.contents = &contents{Table: name, Counted: true}
		}
		if name == "fits" {
			e.basis = []contents{{Table: "panel", Counted: true}}
		}
		ledger[name] = e
	}
	if objects["panel"].kind == "" && ledger["fits"] != nil {
		ledger["fits"].basis = nil
	}
	if ledger["summary"] != nil {
		for _, name := range PlanTables {
			ledger[name] = cmp.Or(ledger[name], &entry{kind: "TABLE", version: 1, description: lost}) // so that its loss shows
		}
		for _, name := range []string{"delta_subgroups", "delta_profile"} {
			ledger[name] = &entry{kind: "MACRO TABLE", version: 1, description: lost}
		}
	}
	return ledger
}

// compareCounts says how a table of release 0.1.0 disagrees with the counts that were stored beside it, or gives "".
func (a *audit) compareCounts(ctx context.Context, name string) (string, error) {
	counts := firstReleaseCounts[name]
	other := a.ledger[counts.other]
	lacks := func(c storedColumn) bool { return !a.objects[counts.other].has(c.Name) }
	if other == nil || other.version != 1 || slices.ContainsFunc(other.columns, lacks) {
		return "the counts that would show whether it was edited are gone", nil
	}
	var now, written sql.NullInt64
	var agrees sql.NullBool
	if err := a.DB.QueryRow(ctx, fmt.Sprintf(counts.query, a.Table(name), a.Table(counts.other))).Scan(&now, &written, &agrees); err != nil {
		return "", fmt.Errorf("cannot read %s.%s: %w", a.Schema, name, err)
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
	signed := map[string]*contents{}
	for name, e := range c.ledger {
		if e.version != 1 || e.kind != "TABLE" || name == "history" || name == "past_arms" || e.contents != nil && !e.contents.Counted {
			continue
		}
		edit, err := c.examine(ctx, name)
		if err != nil {
			return err
		}
		if !c.objects[name].ours() {
			continue
		}
		present := slices.DeleteFunc(columnNames(e.columns), func(column string) bool { return !c.objects[name].has(column) })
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
		c.ledger[name].contents = sum
	}
	if fits := c.ledger["fits"]; fits != nil && len(fits.basis) > 0 && fits.basis[0].Counted && signed["panel"] != nil {
		fits.basis = []contents{*signed["panel"]}
	}
	return nil
}
