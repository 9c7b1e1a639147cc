package page

import (
	"slices"
	"strings"

	"ssmpq/reports/internal/stored"
	"ssmpq/study/lmm"
)

// explainTerms puts the coefficients of time * arm into words. In any other model they would mean something else.
func explainTerms(study *stored.Study, fit stored.Model) map[string]string {
	if study == nil || fit.Levels(study.Time) != nil {
		return nil
	}
	time, arms := lmm.Quote(study.Time), fit.Levels("arm")
	// The terms whose meaning strata change are not shown.
	fixed := slices.DeleteFunc(slices.Clone(fit.Formula.Fixed), func(t lmm.Term) bool {
		return study.Strata > 0 && arms != nil && slices.Contains(t, "stratum") && !slices.Contains(t, "arm")
	})
	isModel := func(terms ...lmm.Term) bool { return slices.EqualFunc(fixed, terms, slices.Equal) }
	start, trend := "at "+study.Time+" 0", "change for each step of "+study.Time
	if isModel(lmm.Term{study.Time}) {
		return map[string]string{intercept: "The mean " + start, time: "The " + trend}
	}
	if arms == nil || !isModel(lmm.Term{study.Time}, lmm.Term{"arm"}, lmm.Term{study.Time, "arm"}) {
		return nil
	}
	meanings := map[string]string{intercept: "The modelled level of " + arms[0] + " " + start, time: "The trend of " + arms[0] + ": its " + trend}
	for _, arm := range arms[1:] {
		meanings["arm"+arm] = arm + " minus " + arms[0] + " " + start
		meanings[time+":arm"+arm] = "The trend of " + arm + " minus that of " + arms[0]
	}
	return meanings
}

// smallTerms tells which coefficients rest on fewer than five people, and so would show their scores.
// Every coefficient of a term is measured from the term's reference levels, so a small one of those hides all.
func smallTerms(r *stored.Reader, study *stored.Study, fit stored.Model, strataLeftOut bool) func(name string) bool {
	if fit.Source != "" || study == nil {
		return func(string) bool { return fit.Observations < fewest }
	}
	var small [][]string // the parts of a name that together make it small
	for _, term := range append([]lmm.Term{nil}, fit.Formula.Fixed...) {
		if strataLeftOut && slices.Contains(term, "stratum") && !slices.Contains(term, "arm") {
			continue
		}
		factors := slices.DeleteFunc(slices.Clone(term), func(name string) bool { return fit.Levels(name) == nil })
		for _, c := range countCells(r, study, fit, factors, false) {
			if c.people >= fewest {
				continue
			}
			var parts []string
			for i, name := range factors {
				if level := fit.LevelOf(name, c.levels[i]); level != fit.Levels(name)[0] {
					parts = append(parts, ":"+lmm.Quote(name)+level+":")
				}
			}
			small = append(small, parts)
		}
	}
	return func(name string) bool {
		return slices.ContainsFunc(small, func(parts []string) bool {
			return !slices.ContainsFunc(parts, func(part string) bool { return !strings.Contains(":"+name+":", part) })
		})
	}
}

type termCell struct {
	levels []string
	people int
}

// countCells counts the people in a model's rows by some of its variables: among everyone, or the planned population.
func countCells(r *stored.Reader, study *stored.Study, fit stored.Model, factors []string, planned bool) []termCell {
	query := struct {
		Person           string
		Factors, Columns []string
		Planned          bool
	}{Person: study.Person, Planned: planned}
	for _, variable := range factors {
		query.Factors = append(query.Factors, lmm.ColumnOf(variable))
	}
	// A model derives stratum and time_number, which a panel from release 0.1.0 lacks, from other columns.
	query.Columns = slices.DeleteFunc(fit.Formula.Columns(), func(name string) bool { return !r.HasColumn("panel", name) })
	if slices.ContainsFunc(query.Factors, func(name string) bool { return !r.HasColumn("panel", name) }) {
		return nil
	}
	return stored.All(r, "term_cells", query, func(c *termCell) (fields []any) {
		c.levels = make([]string, len(factors))
		for i := range c.levels {
			fields = append(fields, &c.levels[i])
		}
		return append(fields, &c.people)
	})
}
