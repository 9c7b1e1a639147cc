package page

import (
	"fmt"
	"slices"

	"ssmpq/internal/schema"
	"ssmpq/internal/trial/analysis"
	"ssmpq/internal/wording"
	"ssmpq/reports/internal/chart"
	"ssmpq/reports/internal/stored"
)

const (
	mostOutcomes = 8
	mostTimes    = 25
	mostSplits   = 2 // columns of --by
)

// results are the scores and the models.
type results struct {
	Study       *stored.Study // nil when the only models are of another source
	Arms        []arm
	Unallocated int // people who have no arm, though others do
	Flow        *flow
	Baseline    table
	Outcomes    []outcome
	LeftOut     []string
}

type outcome struct {
	Name    string
	Model   *model
	Lead    []figure
	Figures []figure
}

type arm struct {
	Order  int // 0 for people with none
	Name   string
	People int
}

type moment struct {
	order    int
	name     string
	place    *float64 // nil unless times are numbers
	baseline bool
}

type instrument struct {
	Name   string `column:"outcome"`
	Cutoff *float64
}

// A survey is what all of a study's figures share.
type survey struct {
	*stored.Study
	reader *stored.Reader
	arms   []arm
	times  []moment

	anyUnallocated bool
}

func readResults(r *stored.Reader, study *stored.Study, models []stored.Model) *results {
	if study == nil && len(models) == 0 {
		return nil
	}
	all := &results{Study: study}
	var s survey
	var instruments []instrument
	if study != nil {
		s = all.readSurvey(r)
		instruments = stored.Load[instrument](r, schema.Instruments)
	}
	var scores []score
	for _, i := range first(all, instruments, mostOutcomes, "scores") {
		sc := s.score(i)
		scores, all.Outcomes = append(scores, sc), append(all.Outcomes, sc.outcome())
	}
	if all.Arms != nil {
		all.Flow, all.Baseline = s.flow(instruments), s.baselineTable(scores)
	}
	for _, m := range first(all, models, mostOutcomes, "models") {
		at := slices.IndexFunc(all.Outcomes, func(o outcome) bool { return o.Name == m.Outcome && m.Source == "" })
		if at < 0 {
			at, all.Outcomes = len(all.Outcomes), append(all.Outcomes, outcome{Name: m.Outcome})
		}
		o := &all.Outcomes[at]
		o.Model = readModel(r, study, m)
		o.addModelFigures(s)
	}
	return all
}

// addModelFigures leads with the differences between arms where there are any, and otherwise with the coefficients.
func (o *outcome) addModelFigures(s survey) {
	populations := o.Model.populations
	if populations == nil {
		o.Lead = append(o.Lead, o.Model.forest()...)
		return
	}
	o.Lead = slices.Insert(o.Lead, 0, populations[0].figure(s))
	var secondary []figure
	for _, p := range populations[1:] {
		secondary = append(secondary, p.figure(s))
	}
	o.Figures = slices.Concat(secondary, o.Model.forest(), o.Figures)
}

// Design says which of the trial's methods the page must describe.
func (all *results) Design() (d struct{ Contrasts, Redrawn, Planned bool }) {
	for _, o := range all.Outcomes {
		if o.Model == nil {
			continue
		}
		for _, p := range o.Model.populations {
			d.Contrasts, d.Planned = true, d.Planned || p.Population == analysis.Planned
			d.Redrawn = d.Redrawn || slices.ContainsFunc(p.contrasts, func(c contrast) bool { return c.pRandomized != nil })
		}
	}
	return d
}

func (all *results) readSurvey(r *stored.Reader) survey {
	s := survey{Study: all.Study, reader: r}
	s.times = stored.All(r, "times", nil, func(m *moment) []any { return []any{&m.order, &m.name, &m.place, &m.baseline} })
	s.arms = stored.Rows[arm](r, "arms", s.Study)
	if last := len(s.arms) - 1; last == 0 && s.arms[last].Order == 0 {
		s.arms[last].Name = "Everyone"
	} else if last > 0 && s.arms[last].Order == 0 {
		all.Unallocated, s.arms, s.anyUnallocated = s.arms[last].People, s.arms[:last], true
	}
	s.arms = first(all, s.arms, chart.MostSeries, "arms")
	s.By = first(all, s.By, mostSplits, "columns of --by")
	if len(s.arms) > 1 {
		all.Arms = s.arms
	}
	return s
}

// first keeps the first of some items, and says so if there are more.
func first[T any](all *results, items []T, most int, what string) []T {
	if len(items) > most {
		all.LeftOut = append(all.LeftOut, fmt.Sprintf("the first %d of %s %s", most, wording.Number(len(items)), what))
	}
	return items[:min(most, len(items))]
}
