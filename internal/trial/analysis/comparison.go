package analysis

import (
	"fmt"
	"slices"

	"ssmpq/internal/notice"
	"ssmpq/internal/trial/cells"
	"ssmpq/internal/trial/contrast"
	"ssmpq/internal/trial/survey"
	"ssmpq/study/lmm"
)

// A comparison names the variables whose interaction is a model's result. arm is "" when the result is a trend alone.
type comparison struct{ time, arm string }

// isTrial reports whether the rows are from a panel that has arms.
func (f *Fit) isTrial(d *data) bool { return len(d.design.Arms) > 0 && f.scope != unrelated }

// findComparison leaves f.comparison nil, and says why, when a sentence would claim more than the model shows.
func (f *Fit) findComparison(d *data) error {
	timeColumn := f.timeColumn(d)
	times := f.fixedVariables(func(column string) bool { return column == timeColumn })
	if len(times) == 0 || f.scope == selected && f.isTrial(d) { // findScope has warned
		return nil
	}
	c := comparison{time: times[0], arm: f.armVariable(d, times)}
	if at := slices.IndexFunc(times, func(time string) bool { return f.hasTerm(time, c.arm) }); at >= 0 {
		c.time = times[at]
	}
	columns, err := d.columnsOf(f.Formula)
	if err != nil {
		return err
	}
	if objection := f.objectToDesign(d, columns); objection != (notice.Notice{}) {
		f.tell(objection)
		return nil
	}
	objection := f.objectToTerms(d, c, times)
	if objection == "" {
		objection, err = f.objectToColumns(d, c, columns)
		if err != nil {
			return err
		}
	}
	if objection != "" {
		f.tell(notice.Note("no-sentence", "No sentence sums up the model of %s, because %s.", f.Formula.Outcome, objection))
		return nil
	}
	f.comparison = &c
	return nil
}

// timeColumn is the panel's, or else one that is named or used like a time.
func (f *Fit) timeColumn(d *data) string {
	names := f.Formula.Predictors()
	if slices.Contains(names, d.design.Time) {
		return d.design.Time
	}
	if at := slices.IndexFunc(names, survey.IsTimeName); at >= 0 {
		return names[at]
	}
	return lmm.ColumnOf(f.Formula.Random[0].Slope)
}

// fixedVariables lists the variables of the fixed terms whose column meets a test.
func (f *Fit) fixedVariables(meets func(column string) bool) (variables []string) {
	for _, variable := range slices.Concat(f.Formula.Fixed...) {
		if meets(lmm.ColumnOf(variable)) && !slices.Contains(variables, variable) {
			variables = append(variables, variable)
		}
	}
	return variables
}

// armVariable is the trial's arm or, in other data, the variable that time interacts with. It can be "".
func (f *Fit) armVariable(d *data, times []string) string {
	crossed := func(variable string) bool {
		return !slices.Contains(times, variable) && len(f.termsWith(variable, times)) > 0
	}
	named := f.fixedVariables(func(column string) bool { return column == armColumn })
	if len(named) > 0 && (f.isTrial(d) || crossed(named[0])) {
		return named[0]
	}
	all := f.fixedVariables(func(string) bool { return true })
	if at := slices.IndexFunc(all, crossed); at >= 0 && !f.isTrial(d) {
		return all[at]
	}
	return ""
}

// termsWith lists the fixed terms that cross a variable with any of some others.
func (f *Fit) termsWith(variable string, others []string) []lmm.Term {
	return slices.DeleteFunc(slices.Clone(f.Formula.Fixed), func(t lmm.Term) bool {
		return !slices.Contains(t, variable) || !slices.ContainsFunc(t, func(name string) bool { return slices.Contains(others, name) })
	})
}

func (f *Fitted) hasTerm(variables ...string) bool {
	return slices.ContainsFunc(f.Formula.Fixed, func(t lmm.Term) bool {
		return len(t) == len(variables) && !slices.ContainsFunc(variables, func(name string) bool { return !slices.Contains(t, name) })
	})
}

// objectToDesign finds a model whose time:arm is not the trial's effect, or has too narrow an interval, whatever its terms.
func (f *Fit) objectToDesign(d *data, columns frame) notice.Notice {
	if !f.isTrial(d) || d.design.Time == "" {
		return notice.Notice{}
	}
	const lead = "No sentence sums up the model of %s, because "
	times, _ := d.column(d.design.Time) // findScope has read it
	spelt, scored := times.AsLevels(), map[string]bool{}
	for _, row := range columns.complete() {
		scored[cells.PlainMoment(spelt.At(row))] = true
	}
	baseline := cells.PlainMoment(d.design.Baseline)
	switch {
	case !scored[baseline] && d.source != "", d.given != nil && d.isLateReference():
		return notice.Warning("no-baseline", lead+"it does not measure change from the baseline, %s %s: an effect that "+
			"had already come would not show in it.", f.Formula.Outcome, d.design.Time, d.design.Baseline).
			Advise("To compare the later scores given the first, fit the panel with {{adjust=baseline}}.")
	case d.design.Unit != "" && d.given != nil && !f.allowsUnitTerms(d, len(scored)):
		return notice.Warning("units-ignored", lead+"each %s was drawn whole, and the model does not allow for its good and "+
			"bad terms, so its intervals can be far too narrow.", f.Formula.Outcome, d.design.Unit).
			Advise("The default model does allow for them, and {{adjust}} adds columns to it.")
	}
	return notice.Notice{}
}

// isLateReference reports whether the user has change measured from a time after the baseline.
func (d *data) isLateReference() bool {
	times := d.design.Times
	return slices.Index(times, d.references[d.design.Time]) > slices.Index(times, d.design.Baseline)
}

// allowsUnitTerms reports whether each unit has a random effect of its own at every one of so many times.
func (f *Fit) allowsUnitTerms(d *data, times int) bool {
	return slices.ContainsFunc(f.Formula.Random, func(level lmm.Random) bool {
		isOfTime := slices.Contains(level.Group, d.design.Time)
		isOfUnit := slices.Contains(level.Group, clusterColumn) && !slices.Contains(level.Group, d.design.Person)
		return isOfUnit && (isOfTime || times == 2 && lmm.ColumnOf(level.Slope) == d.design.Time)
	})
}

// objectToTerms gives the reason why time:arm is not the difference between the arms' changes, or "".
func (f *Fit) objectToTerms(d *data, c comparison, times []string) string {
	crossed := lmm.Quote(c.time) + " * " + lmm.Quote(c.arm)
	switch {
	case c.arm == "" && f.isTrial(d):
		return "it does not compare the arms"
	case c.arm == "" && len(times) > 1:
		return "it has time both as a number and as a factor"
	case c.arm == "":
		return ""
	case !f.hasTerm(c.time) || !f.hasTerm(c.arm) || !f.hasTerm(c.time, c.arm):
		return "it lacks some of the terms of " + crossed + ", and the others then mean something else"
	}
	for _, term := range f.termsWith(c.arm, times) {
		if len(term) > 2 || !slices.Contains(term, c.time) {
			return fmt.Sprintf("with the term %s, no one coefficient is the difference for everyone", term)
		}
	}
	return ""
}

// objectToColumns gives the reason why some predictor spoils the comparison, or "". Adjusting for
// something that the arm can affect takes part of the effect away, or makes one up.
func (f *Fit) objectToColumns(d *data, c comparison, columns frame) (string, error) {
	rows := columns.complete()
	if c.arm != "" && f.Levels[c.arm] == nil && len(contrast.Distinct(columns.column(c.arm), rows)) > 2 {
		return c.arm + " is fitted as a number", nil
	}
	own := []string{lmm.ColumnOf(c.time), lmm.ColumnOf(c.arm), numberColumn, stratumColumn}
	for _, variable := range f.fixedVariables(func(string) bool { return true }) {
		name := lmm.ColumnOf(variable)
		switch {
		case slices.Contains(d.design.afterTheDraw(), name) && f.scope != unrelated:
			return name + " depends on the plan", nil
		case !f.isTrial(d) || slices.Contains(own, name):
			continue
		case d.source != "" && !d.panel.has(name) && len(f.termsWith(variable, []string{c.time})) > 0:
			return name + " is not a column of the panel, and so may depend on the arm", nil
		}
		person, err := d.variable(d.design.Person, asGroup)
		if err != nil {
			return "", err
		}
		if _, varies := withinGroups(columns.column(variable), []lmm.Column{*person}, rows); varies {
			return name + " changes during the trial, and so may depend on the arm", nil
		}
	}
	return "", nil
}
