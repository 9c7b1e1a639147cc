package analysis

import (
	"context"

	"ssmpq/internal/db/store"
	"ssmpq/study/lmm"
)

// Unfitted gives the default models of the panel without fitting them: each has only its formula and
// its levels, and its populations only their formulas and times. It leaves out a score that has no model.
func Unfitted(ctx context.Context, s *store.Store) ([]*Fit, error) {
	d, err := openData(ctx, s, Options{}, nil)
	if err != nil {
		return nil, err
	}
	reached, err := d.reachedRows(ctx)
	if err != nil {
		return nil, err
	}
	var fits []*Fit
	for _, outcome := range d.design.scores {
		measures, err := d.measures(ctx, outcome)
		if err != nil {
			return nil, err
		}
		f := &Fit{Fitted: Fitted{Model: &lmm.Model{Levels: map[string][]string{}}}}
		f.Text, _ = measures.DefaultFormula()
		f.Formula, err = lmm.ParseFormula(f.Text)
		if err != nil {
			continue
		}
		for _, c := range []*lmm.Column{measures.Time, measures.Arm, measures.Stratum} {
			if c != nil {
				f.Levels[c.Name] = c.Levels
			}
		}
		for _, p := range []Population{{Name: Everyone}, {Name: Planned, keep: reached}} {
			_, obstacle, err := f.prepare(ctx, d, &p)
			if err != nil {
				return nil, err
			}
			if obstacle != "" || p.Name == Planned && reached == nil {
				break
			}
			f.Populations = append(f.Populations, p)
		}
		fits = append(fits, f)
	}
	return fits, nil
}

// Times lists the panel's times in order, spelt as a model's levels are, with each one's time_number.
func Times(ctx context.Context, s *store.Store) (levels, numbers []string, err error) {
	var d design
	err = d.loadTimes(ctx, s)
	return d.times, d.numbers, err
}
