package analysis

import (
	"slices"

	"ssmpq/internal/notice"
	"ssmpq/internal/trial/contrast"
	"ssmpq/internal/wording"
	"ssmpq/internal/wording/usage"
	"ssmpq/study/lmm"
)

// checkAdjustment refuses a column that was not known before the draw, or that the design already has a part for.
func (d *data) checkAdjustment() error {
	if len(d.options.Adjust) > 0 && (len(d.design.Arms) < 2 || d.design.Time == "") {
		return usage.Mark(notice.Errorf("{{adjust}} is for comparing a panel's arms, and %s has no two: "+
			"put the columns in a {{formula}}", d.table.Name))
	}
	own := []string{d.design.Time, d.design.Person, "participant_id", armColumn, clusterColumn, stratumColumn, numberColumn}
	for i, name := range d.options.Adjust {
		var fault string
		switch {
		case slices.Contains(d.options.Adjust[:i], name):
			fault = "twice"
		case slices.Contains(d.design.afterTheDraw(), name):
			fault = "though it was settled after the draw, and may depend on the arm"
		case slices.Contains(own, name):
			fault = "which is already a part of the design"
		case name == contrast.Baseline:
			continue
		default:
			if _, err := d.column(name); err != nil {
				return notice.Errorf("{{adjust}}: %w. A column of the roster must be in the survey too", err)
			}
			continue
		}
		return usage.Mark(notice.Errorf("{{adjust}} names %s, %s: leave it out", name, fault))
	}
	return nil
}

// adjust gives each covariate its value at baseline, so that none can carry a part of the effect.
func (f *Fit) adjust(d *data, trial *contrast.Data) error {
	for _, name := range d.options.Adjust {
		if name == contrast.Baseline || name == trial.Score.Name {
			trial.AdjustBaseline = true
			continue
		}
		c, err := d.variable(name, asPredictor)
		if err != nil {
			return err
		}
		f.tell(d.doubts[name]...)
		if d.source != "" && !d.panel.has(name) {
			f.tell(notice.Warning("adjusted-unknown", "%s is not a column of the panel, so ssmpq cannot tell that it was known "+
				"before the draw. If it was not, the result is not a randomised comparison.", name))
		}
		columns := []lmm.Column{*c, *trial.Person}
		_, varies := withinGroups(*c, columns[1:], contrast.Complete(columns))
		if varies {
			f.tell(notice.Note("adjusted-at-baseline", "%s changes during the trial, so its value at %s %s is what is adjusted for.",
				name, d.design.Time, trial.Times[0]))
		}
		trial.Covariates = append(trial.Covariates, contrast.AtBaseline(*c, *trial.Person, *trial.Visit, trial.Times[0], !varies))
	}
	return nil
}

func (f *Fit) tellOfLeftOut(people int) {
	if people == 0 {
		return
	}
	needed := "a score at baseline"
	if slices.ContainsFunc(f.Adjusted, func(name string) bool { return name != contrast.Baseline }) {
		needed += ", or something else that is adjusted for"
	}
	f.tell(notice.Note("left-out", "The result for %s leaves out %s with later scores, for want of %s.",
		f.Formula.Outcome, wording.Count(people, "person"), needed))
}
