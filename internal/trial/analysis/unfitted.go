package analysis

import (
	"ssmpq/internal/trial/contrast"
	"ssmpq/study/lmm"
)

// Unfitted gives the default models of the panel without fitting them: each has only its formula and
// its levels, and its populations only their formulas and times. It leaves out a score that has no model.
func Unfitted(in Input) ([]*Fit, error) {
	d, err := newData(in, Options{})
	if err != nil {
		return nil, err
	}
	var fits []*Fit
	for _, outcome := range d.design.Scores {
		measures, err := d.measures(outcome)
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
		f.prepare(d)
		fits = append(fits, f)
	}
	return fits, nil
}

// prepare adds the populations in which the arms could be compared.
func (f *Fit) prepare(d *data) {
	add := func(name string, trial contrast.Data) bool {
		c, err := trial.Prepare()
		if err == nil {
			f.Populations = append(f.Populations, Population{Name: name, Fitted: Fitted{Formula: c.Formula, Text: c.Text}, Times: c.Times})
		}
		return err == nil
	}
	if trial, err := f.trialData(d); err == nil && add(contrast.Everyone, trial) && d.reachedRows() != nil {
		add(contrast.Planned, trial.Among(d.reachedRows()))
	}
}
