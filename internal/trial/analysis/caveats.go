package analysis

import (
	"math"
	"regexp"
	"slices"

	"ssmpq/internal/notice"
	"ssmpq/internal/trial/contrast"
	"ssmpq/internal/trial/survey"
	"ssmpq/internal/wording"
	"ssmpq/study/lmm"
)

// NotRandomised is the caveat on any comparison by the plan's roles.
var NotRandomised = notice.Warning("roles-compared", "Comparing recipients with others is not a randomised comparison: "+
	"the plan chose them for their place in the network.")

func (f *Fit) addCaveats(d *data) error {
	columns, err := d.columnsOf(f.Formula)
	if err != nil {
		return err
	}
	f.doubtFit()
	f.doubtTerms(d)
	f.doubtGroups(d)
	f.doubtColumns(d, columns)
	if f.comparison != nil && f.Populations == nil && f.isTrial(d) { // a population has its own warning
		few, err := d.fewClusters(columns[0], columns.column(f.comparison.arm))
		if err != nil {
			return err
		}
		f.warnOfFewClusters(Population{fewClusters: few}, false)
	}
	if err := f.measureClustering(d); err != nil {
		return err
	}
	return f.doubtDropout(d, columns[0])
}

func (f *Fit) doubtFit() {
	outcome := f.Formula.Outcome
	if n := len(f.Collinear); n > 0 {
		f.tell(notice.Warning("collinear", "%s %s collinear with earlier terms in the model of %s, and %s dropped.",
			wording.Examples(f.Collinear, n), wording.Pick(n, "is", "are"), outcome, wording.Pick(n, "was", "were")))
	}
	for _, c := range f.Components {
		if c.Singular && !f.comparesUnits() {
			f.tell(notice.Warning("singular", "The fit of %s is singular: at the level of %s a variance is zero or "+
				"a correlation is ±1. The effects can still be read, but the data do not support that much random structure.", outcome, c.Grouping))
		}
	}
	if f.Unidentified {
		f.tell(notice.Warning("not-converged", "The model of %s did not converge to one answer: several sets of "+
			"variances fit equally well.",
			outcome).
			Advise("Simplify its random terms with {{formula}}."))
	} else if !f.Converged {
		f.tell(notice.Warning("not-converged", "The model of %s did not converge, so do not rely on its results.", outcome).
			Advise("Simplify its random terms with {{formula}}."))
	}
	for _, p := range f.Populations {
		if !p.Converged && p.Model != f.Model {
			f.tell(notice.Warning("not-converged", "The model behind the contrasts of %s (%s) did not converge to "+
				"one answer, so do not rely on their intervals.",
				outcome, p.Name))
		}
	}
}

func (f *Fit) doubtTerms(d *data) {
	predicts := func(name string) bool { return slices.Contains(f.Formula.Predictors(), name) }
	if (predicts("role") || predicts("sgs_after")) && f.scope != unrelated {
		f.tell(NotRandomised)
	}
	if predicts(armColumn) && d.design.Randomized && d.design.Unit == "" && d.given != nil && !f.allowsClusterTrends(d.design.Time) {
		f.tell(notice.Warning("no-cluster-trends", "Arms were drawn by cluster, but this model has no %s. If "+
			"friends' trends are alike, its intervals are too narrow.",
			lmm.Random{Slope: d.trendColumn(), Group: lmm.Term{clusterColumn}}))
	}
	if predicts(armColumn) && predicts(d.design.Time) && d.design.Stratified && d.given != nil && !predicts(stratumColumn) && !predicts("group_id") {
		f.tell(notice.Warning("no-strata-term", "Arms were drawn within strata, but this model has no %s * "+
			"stratum. If the strata have trends of their own, those can pass for an effect.",
			lmm.Quote(d.design.Time)))
	}
	if d.design.isGrouped() && f.groupsBy("participant_id") != nil && f.groupsBy("group_id") == nil {
		f.tell(notice.Warning("merged-people", "participant_id is unique only within a group, so this model "+
			"merges different people.").
			Advise("Group by person instead."))
	}
}

// doubtGroups finds whole schools in a panel that an earlier release made, which recorded no unit.
func (f *Fit) doubtGroups(d *data) {
	groups, arms := d.table.Find("group_id"), d.table.Find(armColumn)
	if d.source != "" || d.design.isClustered() || len(d.design.Arms) < 2 || !d.design.isGrouped() || groups == nil || arms == nil {
		return
	}
	columns := frame{*categories(arms, arms.Distinct()), *categories(groups, groups.Distinct())}
	if _, varies := withinGroups(columns[0], columns[1:], columns.complete()); !varies {
		f.tell(notice.Warning("unit-suspected", "No group has two arms. If each was drawn whole, these intervals are far too narrow.").
			Advise("Run ssmpq survey again, which will record that."))
	}
}

// trendColumn is the one that a random slope on time should name.
func (d *data) trendColumn() string {
	if time := d.table.Find(d.design.Time); time != nil && time.Type == "VARCHAR" && len(d.design.Times) > 2 {
		return numberColumn
	}
	return d.design.Time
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
	if slices.Equal(contrast.Distinct(columns[0], rows), []float64{0, 1}) {
		f.tell(notice.Note("binary-outcome", "%s is only ever 0 or 1, so the model's points are shares of "+
			"people, and its intervals are approximate.", f.Formula.Outcome).
			Advise("For odds ratios, fit a logistic model, such as lme4's glmer."))
	}
	counts := []string{d.design.Time, numberColumn, "degree", "sgs_before", "sgs_after"}
	for _, name := range f.fixedVariables(func(column string) bool { return !slices.Contains(counts, column) }) {
		c := columns.column(name)
		if c.Levels != nil {
			continue
		}
		values := contrast.Distinct(c, rows)
		areCodes := len(values) > 2 && !slices.ContainsFunc(values, func(v float64) bool { return v != math.Trunc(v) })
		isTrait := slices.ContainsFunc(f.Formula.Random, func(level lmm.Random) bool { return columns.isFixedWithin(c, level, rows) })
		if areCodes && isTrait && (len(values) <= mostCodes || groupName.MatchString(name)) {
			f.tell(notice.Note("coded-slope", "%s has %d whole numbers, and is fitted as one slope. If they are "+
				"codes for groups, write %s.",
				name, len(values), lmm.Quote(lmm.Factor(name))))
		}
	}
}

// doubtDropout counts everyone who was allocated, so that those who never answered are among the lost.
func (f *Fit) doubtDropout(d *data, score lmm.Column) error {
	if !f.isTrial(d) || f.scope != whole || !d.has(armColumn) || !slices.Contains(f.Formula.Predictors(), armColumn) {
		return nil
	}
	visits, err := d.visits(true)
	if err != nil {
		return err
	}
	order, arms, last := map[string]int{}, map[string]int{}, map[string]int{}
	for i, time := range d.design.Times {
		order[time] = i
	}
	for row, v := range visits {
		if arm := slices.Index(d.design.Arms, v.arm); arm >= 0 {
			arms[v.person] = arm
		}
		if !math.IsNaN(score.Values[row]) {
			last[v.person] = max(last[v.person], order[v.time])
		}
	}
	attendance := survey.NewAttendance(d.design.Arms, len(d.design.Times))
	for person, arm := range arms {
		attendance.People[arm]++
		if time, answered := last[person]; answered {
			attendance.Last[arm][time]++
		}
	}
	if d.source == "" && d.design.Allocation != nil && slices.Equal(d.design.Allocation.Arms, d.design.Arms) {
		clear(attendance.People)
		for _, place := range d.design.Allocation.Places {
			attendance.People[place.Arm]++
		}
	}
	when := func(time int) string { return d.design.Time + " " + d.design.Times[time] }
	f.tell(attendance.Warn(f.Formula.Outcome+" score", when))
	return nil
}
