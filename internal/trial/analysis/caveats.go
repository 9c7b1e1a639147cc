package analysis

import (
	"context"
	"math"
	"regexp"
	"slices"

	"ssmpq/internal/trial/survey"
	"ssmpq/internal/wording"
	"ssmpq/study/lmm"
)

// NotRandomised is the caveat on any comparison by the plan's roles.
const NotRandomised = "Comparing recipients with others is not a randomised comparison: the plan chose them for their place in the network."

func (f *Fit) addCaveats(ctx context.Context, d *data) error {
	columns, err := d.columnsOf(ctx, f.Formula)
	if err != nil {
		return err
	}
	f.doubtFit()
	f.doubtTerms(d)
	f.doubtColumns(d, columns)
	if f.comparison != nil && f.Populations == nil && f.isTrial(d) { // a population has its own warning
		few, err := d.fewClusters(ctx, columns.column(f.comparison.arm), columns.complete())
		if err != nil {
			return err
		}
		f.warnOfFewClusters(Population{fewClusters: few}, false)
	}
	if err := f.measureClustering(ctx, d); err != nil {
		return err
	}
	return f.doubtDropout(ctx, d, columns[0])
}

func (f *Fit) doubtFit() {
	outcome := f.Formula.Outcome
	if n := len(f.Collinear); n > 0 {
		f.warn("%s %s collinear with earlier terms in the model of %s, and %s dropped.",
			wording.Examples(f.Collinear, n), wording.Pick(n, "is", "are"), outcome, wording.Pick(n, "was", "were"))
	}
	for _, c := range f.Components {
		if c.Singular {
			f.warn("The fit of %s is singular: at the level of %s a variance is zero or a correlation is ±1. The effects can still be read, "+
				"but the data do not support that much random structure.", outcome, c.Grouping)
		}
	}
	if f.Unidentified {
		f.warn("The model of %s did not converge to one answer: several sets of variances fit equally well. Simplify its random terms with --formula.",
			outcome)
	} else if !f.Converged {
		f.warn("The model of %s did not converge, so do not rely on its results. Simplify its random terms with --formula.", outcome)
	}
	for _, p := range f.Populations {
		if !p.Converged && p.Model != f.Model {
			f.warn("The model behind the contrasts of %s (%s) did not converge to one answer, so do not rely on their intervals.",
				outcome, p.Name)
		}
	}
}

func (f *Fit) doubtTerms(d *data) {
	predicts := func(name string) bool { return slices.Contains(f.Formula.Predictors(), name) }
	if slices.ContainsFunc(afterTheDraw, predicts) && f.scope != unrelated {
		f.warn("%s", NotRandomised)
	}
	if predicts(armColumn) && d.design.randomized && d.given != nil && !f.allowsClusterTrends(d.design.time) {
		f.warn("Arms were drawn by cluster, but this model has no %s. If friends' trends are alike, its intervals are too narrow.",
			lmm.Random{Slope: d.trendColumn(), Group: lmm.Term{clusterColumn}})
	}
	if predicts(armColumn) && predicts(d.design.time) && d.design.stratified && d.given != nil && !predicts(stratumColumn) && !predicts("group_id") {
		f.warn("Arms were drawn within strata, but this model has no %s * stratum. If the strata have trends of their own, those can pass for an effect.",
			lmm.Quote(d.design.time))
	}
	if d.design.grouped && f.groupsBy("participant_id") != nil && f.groupsBy("group_id") == nil {
		f.warn("participant_id is unique only within a group, so this model merges different people. Group by person instead.")
	}
}

// trendColumn is the one that a random slope on time should name.
func (d *data) trendColumn() string {
	if time, err := d.describe(d.design.time); err == nil && time.Type == "VARCHAR" && len(d.design.times) > 2 {
		return numberColumn
	}
	return d.design.time
}

// allowsClusterTrends reports whether friends, who were drawn together, may be alike in all that the model lets vary with time.
func (f *Fit) allowsClusterTrends(time string) bool {
	level := f.groupsBy(clusterColumn)
	return level != nil && (level.Slope != "" || !slices.Contains(f.Formula.Predictors(), time))
}

// groupsBy is the outermost random term that groups by a column, or nil.
func (f *Fitted) groupsBy(name string) (found *lmm.Random) {
	for i, level := range f.Formula.Random {
		if slices.Contains(level.Group, name) && (found == nil || len(level.Group) < len(found.Group)) {
			found = &f.Formula.Random[i]
		}
	}
	return found
}

// mostCodes is how many whole numbers a column can hold and still look like codes for groups, whatever its name.
const mostCodes = 8

var groupName = regexp.MustCompile(`(?i)(^|[^a-z])(arm|group|treatment|condition|school|class|site|centre|center|cluster|stratum|region|id)($|[^a-z])`)

// doubtColumns notes the columns that a linear model takes for something that they may not be.
func (f *Fit) doubtColumns(d *data, columns frame) {
	rows := columns.complete()
	if slices.Equal(distinct(columns[0], rows), []float64{0, 1}) {
		f.note("%s is only ever 0 or 1, so the model's points are shares of people, and its intervals are approximate. "+
			"For odds ratios, fit a logistic model, such as lme4's glmer.", f.Formula.Outcome)
	}
	counts := []string{d.design.time, numberColumn, "degree", "sgs_before", "sgs_after"}
	for _, name := range f.fixedVariables(func(column string) bool { return !slices.Contains(counts, column) }) {
		c := columns.column(name)
		if c.Levels != nil {
			continue
		}
		values := distinct(c, rows)
		areCodes := len(values) > 2 && !slices.ContainsFunc(values, func(v float64) bool { return v != math.Trunc(v) })
		isTrait := slices.ContainsFunc(f.Formula.Random, func(level lmm.Random) bool { return columns.isFixedWithin(c, level, rows) })
		if areCodes && isTrait && (len(values) <= mostCodes || groupName.MatchString(name)) {
			f.note("%s has %d whole numbers, and is fitted as one slope. If they are codes for groups, write %s.",
				name, len(values), lmm.Quote(lmm.Factor(name)))
		}
	}
}

// doubtDropout counts everyone who was allocated, so that those who never answered are among the lost.
func (f *Fit) doubtDropout(ctx context.Context, d *data, score lmm.Column) error {
	if !f.isTrial(d) || f.scope != whole || !d.has(armColumn) || !slices.Contains(f.Formula.Predictors(), armColumn) {
		return nil
	}
	visits, err := d.visits(ctx, true)
	if err != nil {
		return err
	}
	order, arms, last := map[string]int{}, map[string]int{}, map[string]int{}
	for i, time := range d.design.times {
		order[time] = i
	}
	for row, v := range visits {
		if arm := slices.Index(d.design.arms, v.arm); arm >= 0 {
			arms[v.person] = arm
		}
		if !math.IsNaN(score.Values[row]) {
			last[v.person] = max(last[v.person], order[v.time])
		}
	}
	attendance := survey.NewAttendance(d.design.arms, len(d.design.times))
	for person, arm := range arms {
		attendance.People[arm]++
		if time, answered := last[person]; answered {
			attendance.Last[arm][time]++
		}
	}
	if d.source == "" && d.design.allocation != nil && slices.Equal(d.design.allocation.Arms, d.design.arms) {
		clear(attendance.People)
		for _, place := range d.design.allocation.Places {
			attendance.People[place.Arm]++
		}
	}
	when := func(time int) string { return d.design.time + " " + d.design.times[time] }
	f.Warnings = append(f.Warnings, attendance.Warn(f.Formula.Outcome+" score", when)...)
	return nil
}
