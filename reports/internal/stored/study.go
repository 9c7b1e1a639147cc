package stored

import "ssmpq/internal/schema"

// A Study is how the panel was made: the columns of [schema.Study] that a report uses.
type Study struct {
	Source                   string
	Time                     string `column:"time_column"`
	Person                   string `column:"person_column"`
	By                       Texts  `column:"by_columns"`
	Randomized               bool
	People                   int
	RowsRead, RowsLeftOut    int
	OnlyInSurvey, OnlyInPlan int
	Warnings                 string
	Seed                     *int64 `column:"allocation_seed"` // nil if there is none, or it is not known
	Strata                   int    // 0 without strata
	Unit                     string // the column whose schools or classes were drawn whole, or ""
	Balance                  Texts
	LaterPlan                bool // so the panel's degrees are not those at baseline
}

// Study is nil before ssmpq survey has run.
func (r *Reader) Study() *Study {
	if !r.Has("study") || !r.Has("panel") {
		return nil
	}
	study := only(r, "study", Load[Study](r, schema.Study))
	if study.Randomized && study.Seed == nil { // a panel that does not record them rests on the arms beside it
		strata := map[string]bool{}
		for _, row := range Load[struct {
			Seed    int64
			Stratum *string
		}](r, schema.Arms) {
			study.Seed = &row.Seed
			if row.Stratum != nil {
				strata[*row.Stratum] = true
			}
		}
		study.Strata = len(strata)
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
