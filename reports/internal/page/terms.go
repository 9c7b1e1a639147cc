package page

import (
	"slices"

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
