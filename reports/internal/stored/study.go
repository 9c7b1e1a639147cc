package stored

import (
	"encoding/json"
	"fmt"
)

// A Study is how the panel was made.
type Study struct {
	Source                   string
	Time, Person             string // columns of the panel
	By                       []string
	Randomized               bool
	People                   int
	RowsRead, RowsLeftOut    int
	OnlyInSurvey, OnlyInPlan int
	Warnings                 string
	Seed                     *int64 // of the allocation; nil if there is none, or it is not known
	Strata                   int    // 0 without strata
}

// Study is nil before ssmpq survey has run.
func (r *Reader) Study() *Study {
	if !r.Has("study") || !r.Has("panel") {
		return nil
	}
	known := struct{ Recorded, Arms, Strata bool }{r.HasColumn("study", "strata"), r.Has("arms"), r.HasColumn("arms", "stratum")}
	var by string
	study := One(r, "study", known, func(s *Study) []any {
		return []any{&s.Source, &s.Time, &s.Person, &by, &s.Randomized, &s.People, &s.RowsRead, &s.RowsLeftOut,
			&s.OnlyInSurvey, &s.OnlyInPlan, &s.Warnings, &s.Seed, &s.Strata}
	})
	if err := json.Unmarshal([]byte(by), &study.By); err != nil && r.err == nil {
		r.err = fmt.Errorf("study.by_columns is not a JSON list: run ssmpq survey again: %w", err)
	}
	return &study
}

// Groups counts the groups that some columns of the panel make.
func (r *Reader) Groups(columns []string) int {
	return One(r, "groups", columns, func(n *int) []any { return []any{n} })
}

// HasColumn reports whether a table has a column, which one from an earlier release may not.
func (r *Reader) HasColumn(table, column string) bool {
	return r.Has(table) && r.Tables.Find(table).Column(column) != nil
}
