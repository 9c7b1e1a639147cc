package analysis

import (
	"context"

	"ssmpq/internal/db/store"
	"ssmpq/study/lmm"
)

// Unfitted gives the default models of the panel without fitting them: each has only its formula and
// its levels. It leaves out a score that has no model.
func Unfitted(ctx context.Context, s *store.Store) ([]*Fit, error) {
	d, err := openData(ctx, s, Options{}, nil)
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
		if f.Formula, err = lmm.ParseFormula(f.Text); err != nil {
			continue
		}
		for _, c := range []*lmm.Column{measures.Time, measures.Arm, measures.Stratum} {
			if c != nil {
				f.Levels[c.Name] = c.Levels
			}
		}
		fits = append(fits, f)
	}
	return fits, nil
}
