package analysis

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"ssmpq/internal/notice"
	"ssmpq/internal/trial/contrast"
	"ssmpq/study"
	"ssmpq/study/lmm"
)

// The populations of the table contrasts.
const (
	Everyone = contrast.Everyone
	Planned  = contrast.Planned
)

// A Population is some of the trial's people, with how the arms differ among them.
type Population struct {
	Name string
	Fitted
	Times     []string // the baseline, and then those that are compared with it
	Contrasts []Contrast

	comparison  *contrast.Comparison // nil for a user's formula
	time        string               // the column
	reference   string               // the arm
	units       int                  // how many were compared whole
	fewClusters float64              // the smallest arm's effective number of clusters, if that is too few; otherwise 0
}

// A Contrast is a row of the table contrasts.
type Contrast struct {
	study.Difference
	PRandomized float64 // NaN where there is none
}

// comparesUnits reports whether the result comes from the units' means, and from no mixed model.
func (f *Fit) comparesUnits() bool { return f.Populations != nil && f.Populations[0].units > 0 }

// addContrasts compares the arms as the design asks. A user's formula has contrasts if it has time as a factor.
func (f *Fit) addContrasts(ctx context.Context, d *data) error {
	c := f.comparison
	if c == nil || len(d.design.Arms) == 0 || lmm.ColumnOf(c.time) != d.design.Time || lmm.ColumnOf(c.arm) != armColumn {
		return nil
	}
	if d.given != nil && f.Levels[c.time] == nil {
		f.tell(notice.Note("no-contrasts", "The table contrasts has no rows for this model, which takes %s as a straight line. "+
			"With %s * arm it would.", d.design.Time, lmm.Quote(lmm.Factor(d.design.Time))))
		return nil
	}
	trial, err := f.trialData(d)
	if err == nil {
		err = f.addPopulation(ctx, d, contrast.Everyone, trial)
	}
	if obstacle, found := errors.AsType[contrast.Obstacle](err); found {
		f.warnOfObstacle(d, obstacle)
		return nil
	} else if err != nil {
		return err
	}
	f.describeMethod(d, trial)
	reached := d.reachedRows()
	if d.given != nil || f.scope != whole || reached == nil {
		return nil
	}
	err = f.addPopulation(ctx, d, contrast.Planned, trial.Among(reached))
	if obstacle, found := errors.AsType[contrast.Obstacle](err); found {
		f.tell(notice.Note("no-secondary", "There is no secondary result for %s, because among those whom the plans reach %v.",
			f.Formula.Outcome, obstacle))
		return nil
	}
	return err
}

// warnOfObstacle says what stands in for the contrasts. Nothing can when whole units were drawn.
func (f *Fit) warnOfObstacle(d *data, obstacle error) {
	instead := "The result given is the arms' straight-line trends, which can mislead if an effect comes and goes."
	switch {
	case d.design.Unit != "" && d.given == nil:
		f.comparison = nil
		instead = "So there is no result: whole units were drawn, and the intervals in effects can be far too narrow."
	case f.Levels[f.comparison.time] != nil:
		instead = "The result given is only the times at which the arms can be compared."
	}
	if len(d.options.Adjust) > 0 && f.comparison != nil {
		instead += " It is not adjusted."
	}
	f.tell(notice.Warning("no-contrasts", "The table contrasts has no rows for %s, because %v. %s", f.Formula.Outcome, obstacle, instead))
}

// describeMethod records how the result for everyone was reached.
func (f *Fit) describeMethod(d *data, trial contrast.Data) {
	f.Adjusted, f.Unit = slices.Clone(d.options.Adjust), d.design.Unit
	if len(f.Adjusted) == 0 {
		f.Adjusted = nil
	}
	var first []float64
	for _, row := range contrast.Complete([]lmm.Column{*trial.Score, *trial.Visit, *trial.Arm}) {
		if trial.Visit.Levels[int(trial.Visit.Values[row])] == trial.Times[0] {
			first = append(first, trial.Score.Values[row])
		}
	}
	f.spread = stat.StdDev(first, nil)
	if c := f.Populations[0].comparison; c != nil {
		f.warnOfSimplifying(c.Simplified)
		f.tellOfLeftOut(c.LeftOut)
	}
	if f.comparesUnits() {
		f.tell(notice.Note("units-compared", "Each %s was drawn whole, so the result compares their mean changes, each counting once. "+
			"The mixed model in effects does not allow for a unit's good and bad terms: do not rely on its intervals.", f.Unit))
	}
	if d.isLateReference() {
		f.tell(notice.Warning("no-baseline", "Change is measured from %s %s, after the baseline, so this is not the trial's result: "+
			"an effect that had already come does not show in it.", d.design.Time, trial.Times[0]))
	}
}

// trialData gathers one score as package contrast needs it.
func (f *Fit) trialData(d *data) (trial contrast.Data, err error) {
	design := d.design
	trial.Measures, err = d.measures(f.Formula.Outcome)
	if err != nil {
		return trial, err
	}
	trial.Visit, trial.Units = trial.Time, d.design.Unit != ""
	if trial.Time.Levels == nil {
		trial.Visit, err = d.variable(lmm.Factor(design.Time), asPredictor)
		if err != nil {
			return trial, err
		}
	}
	if slices.ContainsFunc(trial.Visit.Levels, func(level string) bool { return !slices.Contains(design.Times, level) }) {
		return trial, contrast.Obstaclef("some of its times are not the panel's")
	}
	baseline, chosen := d.references[design.Time]
	if !chosen {
		baseline = design.Baseline
	}
	trial.Times = design.Times[max(0, slices.Index(design.Times, baseline)):]
	return trial, f.adjust(d, &trial)
}

// reachedRows accepts the rows of the planned population. It is nil if no plan was made for an arm.
func (d *data) reachedRows() func(row int) bool {
	roles := d.table.Find(plannedColumn)
	if roles == nil || !d.design.Randomized || len(roles.Distinct()) == 0 {
		return nil
	}
	return func(row int) bool { return contrast.IsReached(roles.At(row)) }
}

// addPopulation compares the arms among some people. Its error is an obstacle if they cannot be.
func (f *Fit) addPopulation(ctx context.Context, d *data, name string, trial contrast.Data) error {
	p := Population{Name: name, Fitted: f.Fitted, time: d.design.Time}
	compare := f.compareByDesign
	if d.given != nil {
		compare = f.compareByFormula
	}
	result, err := compare(ctx, d, trial, &p)
	if err != nil {
		return err
	}
	p.Model, p.reference = result.Model, result.Reference
	if p.reference != f.Levels[f.comparison.arm][0] {
		return contrast.Obstaclef("the reference arm has no scores")
	}
	for _, difference := range result.Differences {
		p.Contrasts = append(p.Contrasts, Contrast{difference, math.NaN()})
	}
	if p.units == 0 {
		p.fewClusters, err = d.fewClusters(*trial.Score, *trial.Arm)
	}
	f.Populations = append(f.Populations, p)
	return err
}

func (f *Fit) compareByDesign(ctx context.Context, d *data, trial contrast.Data, p *Population) (*contrast.Result, error) {
	c, err := trial.Prepare()
	if err != nil {
		return nil, err
	}
	p.comparison, p.Text, p.Formula, p.Times, p.units = c, c.Text, c.Formula, c.Times, c.Units
	if c.Text == f.Text && p.Name == contrast.Everyone {
		return c.Read(f.Model)
	}
	if c.Units == 0 {
		if err := refuseLarge(c.Formula, c.Columns, d.options.MemoryLimit); err != nil {
			return nil, notice.Errorf("cannot fit %s: %w", c.Text, err)
		}
	}
	return c.Fit(ctx)
}

func (f *Fit) compareByFormula(_ context.Context, d *data, trial contrast.Data, p *Population) (*contrast.Result, error) {
	columns, err := d.columnsOf(f.Formula)
	if err != nil {
		return nil, err
	}
	time, arm := columns.categorical(d.design.Time), columns.categorical(armColumn)
	p.Times, err = contrast.ComparedTimes(time, arm, columns.complete(), trial.Times)
	if err != nil {
		return nil, err
	}
	return contrast.OfModel(f.Model, time.Name, arm.Name, p.Times)
}

// fewClusters is as in package contrast, and 0 if the clusters that were drawn are not known.
func (d *data) fewClusters(score, arm lmm.Column) (float64, error) {
	if !d.design.isClustered() || !d.has(clusterColumn) {
		return 0, nil
	}
	cluster, err := d.variable(clusterColumn, asGroup)
	if err != nil {
		return 0, err
	}
	return contrast.FewClusters(score, arm, *cluster), nil
}
