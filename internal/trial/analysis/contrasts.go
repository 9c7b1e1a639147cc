package analysis

import (
	"context"
	"fmt"
	"math"
	"slices"

	"ssmpq/study"
	"ssmpq/study/lmm"
)

// The populations of the table contrasts.
const (
	Everyone = "everyone"
	Planned  = "planned"
)

// mostTimes limits the factor model, which has a coefficient for each arm and time. Past it, the times
// are more likely each person's own dates than visits that everyone shares.
const mostTimes = 30

// A Population is some of the trial's people, with how the arms differ among them.
type Population struct {
	Name string
	Fitted
	Times     []string // the baseline, and then those that are compared with it
	Contrasts []Contrast

	keep        func(row int) bool // nil for everyone
	time        string             // the column
	reference   string             // the arm
	simplified  []string           // why its formula lacks some of the default terms
	fewClusters float64            // the smallest arm's effective number of clusters, if that is too few; otherwise 0
}

// A Contrast is a row of the table contrasts.
type Contrast struct {
	study.Difference
	PRandomized float64 // NaN where there is none
}

// addContrasts fits the default model with time as a factor. A user's formula has contrasts if it has that form itself.
func (f *Fit) addContrasts(ctx context.Context, d *data) error {
	c := f.comparison
	if c == nil || len(d.design.arms) == 0 || lmm.ColumnOf(c.time) != d.design.time || lmm.ColumnOf(c.arm) != armColumn {
		return nil
	}
	if d.given != nil && f.Levels[c.time] == nil {
		f.note("The table contrasts has no rows for this model, which takes %s as a straight line. With %s * arm it would.",
			d.design.time, lmm.Quote(lmm.Factor(d.design.time)))
		return nil
	}
	everyone := Population{Name: Everyone}
	obstacle, err := f.compare(ctx, d, &everyone)
	if err != nil {
		return err
	}
	if obstacle != "" {
		instead := "the arms' straight-line trends, which can mislead if an effect comes and goes"
		if f.Levels[c.time] != nil {
			instead = "only the times at which the arms can be compared"
		}
		f.warn("The table contrasts has no rows for %s, because %s. The result given is %s.", f.Formula.Outcome, obstacle, instead)
		return nil
	}
	f.Populations = []Population{everyone}
	f.warnOfSimplifying(everyone.simplified)
	return f.addPlanned(ctx, d)
}

// reachedRows accepts the rows of the planned population. It is nil if the plan was made without --arm.
func (d *data) reachedRows(ctx context.Context) (func(row int) bool, error) {
	if !d.has(plannedColumn) || !d.design.randomized {
		return nil, nil
	}
	roles, err := d.column(ctx, plannedColumn)
	if err != nil || len(roles.Distinct()) == 0 {
		return nil, err
	}
	return func(row int) bool { return roles.At(row) == "recipient" || roles.At(row) == "peer" }, nil
}

// addPlanned compares those whom the plan reached with those whom it would have reached in the other arms.
func (f *Fit) addPlanned(ctx context.Context, d *data) error {
	if d.given != nil || f.scope != whole {
		return nil
	}
	reached, err := d.reachedRows(ctx)
	if err != nil || reached == nil {
		return err
	}
	planned := Population{Name: Planned, keep: reached}
	obstacle, err := f.compare(ctx, d, &planned)
	if obstacle != "" {
		f.note("There is no secondary result for %s, because among those whom the plans reach %s.", f.Formula.Outcome, obstacle)
	} else if err == nil {
		f.Populations = append(f.Populations, planned)
	}
	return err
}

// prepare settles a population's formula and times, and returns its data. The obstacle is why it has no contrasts.
func (f *Fit) prepare(ctx context.Context, d *data, p *Population) (columns frame, obstacle string, err error) {
	p.Fitted, p.time = f.Fitted, d.design.time
	if d.given == nil {
		measures, err := d.measures(ctx, f.Formula.Outcome)
		if err != nil {
			return nil, "", err
		}
		measures.Score.Values = only(measures.Score.Values, p.keep)
		p.Text, p.simplified = measures.ContrastFormula()
		p.Formula, _ = lmm.ParseFormula(p.Text) // nil when so little is left that it has no random term
		if p.Formula == nil || !p.hasTerm(d.design.time, armColumn) && !p.hasTerm(lmm.Factor(d.design.time), armColumn) {
			return nil, "too few arms or times have scores", nil
		}
	}
	columns, err = d.columnsOf(ctx, p.Formula)
	if err != nil {
		return nil, "", err
	}
	columns[0].Values = only(columns[0].Values, p.keep)
	p.Times, obstacle = d.comparedTimes(columns.categorical(d.design.time), columns.categorical(armColumn), columns.complete())
	return columns, obstacle, nil
}

// compare fits a population's model, unless that is f's own, and estimates its contrasts.
func (f *Fit) compare(ctx context.Context, d *data, p *Population) (obstacle string, err error) {
	columns, obstacle, err := f.prepare(ctx, d, p)
	if obstacle != "" || err != nil {
		return obstacle, err
	}
	if p.keep != nil || p.Text != f.Text {
		p.Model, err = lmm.Fit(ctx, p.Formula, columns)
		if err != nil {
			return fmt.Sprintf("the model %s cannot be fitted: %v", p.Text, err), ctx.Err()
		}
	}
	time, arm := columns.categorical(d.design.time), columns.categorical(armColumn)
	p.reference = p.Levels[arm.Name][0]
	if p.reference != f.Levels[f.comparison.arm][0] {
		return "the reference arm has no scores", nil
	}
	for _, difference := range study.Differences(p.Model, time.Name, arm.Name, p.Times) {
		p.Contrasts = append(p.Contrasts, Contrast{difference, math.NaN()})
	}
	if p.Contrasts == nil {
		return "the arms cannot be told apart from the model's other terms at every time", nil
	}
	p.fewClusters, err = d.fewClusters(ctx, arm, columns.complete())
	return "", err
}

// only makes the scores of the other rows missing.
func only(scores []float64, keep func(row int) bool) []float64 {
	scores = slices.Clone(scores)
	for row := range scores {
		if keep != nil && !keep(row) {
			scores[row] = math.NaN()
		}
	}
	return scores
}

// categorical is factor(name) if the frame has it, and otherwise the column itself.
func (fr frame) categorical(name string) lmm.Column {
	if slices.ContainsFunc(fr, func(c lmm.Column) bool { return c.Name == lmm.Factor(name) }) {
		return fr.column(lmm.Factor(name))
	}
	return fr.column(name)
}

// comparedTimes is the baseline, followed by the later times that have scores.
func (d *data) comparedTimes(time, arm lmm.Column, rows []int) (times []string, obstacle string) {
	var scored []string
	for _, level := range distinct(time, rows) {
		scored = append(scored, time.Levels[int(level)])
	}
	if len(scored) > mostTimes {
		return nil, fmt.Sprintf("%s has %d distinct values, and the limit is %d: give survey a --time that numbers the visits",
			d.design.time, len(scored), mostTimes)
	}
	baseline, chosen := d.references[d.design.time]
	if !chosen {
		baseline = d.design.baseline
	}
	if !slices.Contains(scored, baseline) {
		return nil, fmt.Sprintf("there are no scores at the baseline, %s %s", d.design.time, baseline)
	}
	if slices.ContainsFunc(scored, func(level string) bool { return !slices.Contains(d.design.times, level) }) {
		return nil, "some of its times are not the panel's"
	}
	times = slices.Clone(d.design.times[slices.Index(d.design.times, baseline):])
	times = slices.DeleteFunc(times, func(level string) bool { return !slices.Contains(scored, level) })
	if len(times) < 2 {
		return nil, fmt.Sprintf("there are no scores after the baseline, %s %s", d.design.time, baseline)
	}
	filled := map[[2]string]bool{}
	for _, row := range rows {
		filled[[2]string{arm.Levels[int(arm.Values[row])], time.Levels[int(time.Values[row])]}] = true
	}
	for _, level := range distinct(arm, rows) {
		for _, when := range times {
			if who := arm.Levels[int(level)]; !filled[[2]string{who, when}] {
				return nil, fmt.Sprintf("%s has no scores at %s %s", who, d.design.time, when)
			}
		}
	}
	return times, ""
}
