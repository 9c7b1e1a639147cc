package analysis

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"ssmpq/internal/trial/survey"
	"ssmpq/internal/wording"
	"ssmpq/study/lmm"
)

// addFindings puts each time × arm coefficient into words or, in a study with no arms, the trend.
// It says nothing of a model in which those coefficients would mean something else.
func (f *Fit) addFindings(d *data) {
	time := f.timeColumn(d)
	if !f.hasTerm(time) {
		return
	}
	arm := f.armColumn(time)
	for _, when := range f.contrasts(time) {
		subject, unit := "The trend in "+f.Formula.Outcome, " per "+d.unitOf(time)
		if when.level != "" {
			subject, unit = fmt.Sprintf("The change in %s from %s %s to %s", f.Formula.Outcome, time, f.Levels[time][0], when.level), ""
		}
		if e := f.effect(when.term); arm == "" && e != nil {
			f.Findings = append(f.Findings, fmt.Sprintf("%s was %s%s.", subject, size(e, unit), f.condition(time)))
		}
		for _, who := range f.contrasts(arm) {
			e := cmp.Or(f.effect(when.term+":"+who.term), f.effect(who.term+":"+when.term))
			if e == nil {
				continue
			}
			compared := "for each unit of " + arm
			if who.level != "" {
				compared = fmt.Sprintf("in %s than in %s", who.level, f.Levels[arm][0])
			}
			f.Findings = append(f.Findings, fmt.Sprintf("%s was %s %s%s: a difference of %s.", subject, direction(e), compared, f.condition(time, arm), size(e, unit)))
		}
	}
}

// timeColumn is the panel's, or else one that is named or used like a time.
func (f *Fit) timeColumn(d *data) string {
	names := f.Formula.Predictors()
	if slices.Contains(names, d.design.time) {
		return d.design.time
	}
	if at := slices.IndexFunc(names, survey.IsTimeName); at >= 0 {
		return names[at]
	}
	return f.Formula.Random[0].Slope
}

// armColumn is arm, or else the first column that interacts with time; "" if none does.
func (f *Fit) armColumn(time string) string {
	for _, name := range append([]string{armColumn}, f.Formula.Predictors()...) {
		if name != time && f.hasTerm(name) && f.hasTerm(time, name) {
			return name
		}
	}
	return ""
}

func (f *Fit) hasTerm(columns ...string) bool {
	return slices.ContainsFunc(f.Formula.Fixed, func(t lmm.Term) bool { return len(t) == len(columns) && holdsAll(t, columns) })
}

func holdsAll(t lmm.Term, columns []string) bool {
	return !slices.ContainsFunc(columns, func(name string) bool { return !slices.Contains(t, name) })
}

// condition says for whom a coefficient holds, when a higher interaction lets it vary.
func (f *Fit) condition(columns ...string) string {
	var held []string
	for _, name := range f.Formula.Predictors() {
		if !slices.Contains(columns, name) && slices.ContainsFunc(f.Formula.Fixed, func(t lmm.Term) bool { return holdsAll(t, columns) && slices.Contains(t, name) }) {
			held = append(held, name+" is "+append(f.Levels[name], "0")[0])
		}
	}
	if held == nil {
		return ""
	}
	return ", where " + wording.And(held)
}

// A contrast is one coefficient of a column. Its level is "" for a number.
type contrast struct{ term, level string }

func (f *Fit) contrasts(name string) (list []contrast) {
	levels := f.Levels[name]
	if levels == nil {
		return []contrast{{term: lmm.Quote(name)}}
	}
	for _, level := range levels[1:] {
		list = append(list, contrast{lmm.Quote(name) + level, level})
	}
	return list
}

func (f *Fit) effect(term string) *lmm.Effect {
	if at := slices.IndexFunc(f.Effects, func(e lmm.Effect) bool { return e.Term == term }); at >= 0 {
		return &f.Effects[at]
	}
	return nil
}

func (d *data) unitOf(time string) string {
	if (survey.IsTimeName(time) || strings.EqualFold(time, "grade")) && !strings.HasPrefix(strings.ToLower(time), "time") {
		return cmp.Or(d.units[time], strings.TrimSuffix(strings.ToLower(time), "s"))
	}
	return cmp.Or(d.units[time], "unit of "+time)
}

func direction(e *lmm.Effect) string {
	switch {
	case e.High < 0:
		return "lower"
	case e.Low > 0:
		return "higher"
	}
	return "not clearly higher or lower"
}

// size keeps the digits that the standard error gives a meaning.
func size(e *lmm.Effect, unit string) string {
	p := "= " + showP(e.P)
	if e.P < leastShownP {
		p = fmt.Sprint("< ", leastShownP)
	}
	places := decimalsFor(e.StdError)
	estimate := e.Estimate
	if math.Abs(estimate) < math.Pow10(-places)/2 { // or it would print as -0.0
		estimate = 0
	}
	return fmt.Sprintf("%.*f points%s (95%% CI %.*f to %.*f, p %s)", places, estimate, unit, places, e.Low, places, e.High, p)
}
