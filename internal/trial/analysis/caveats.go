package analysis

import (
	"fmt"
	"slices"

	"ssmpq/internal/wording"
	"ssmpq/study/lmm"
)

// NotRandomised is the caveat on any comparison by the plan's roles.
const NotRandomised = "Comparing recipients with others is not a randomised comparison: the plan chose them for their place in the network."

func (f *Fit) addCaveats(d *data) {
	warn := func(format string, args ...any) { f.Warnings = append(f.Warnings, fmt.Sprintf(format, args...)) }
	outcome := f.Formula.Outcome
	if n := len(f.Collinear); n > 0 {
		warn("%s %s collinear with earlier terms in the model of %s, and %s dropped.", wording.Examples(f.Collinear, n), wording.Pick(n, "is", "are"), outcome, wording.Pick(n, "was", "were"))
	}
	for _, c := range f.Components {
		if c.Singular {
			warn("The fit of %s is singular: at the level of %s a variance is zero or a correlation is ±1. The effects can still be read, "+
				"but the data do not support that much random structure.", outcome, c.Grouping)
		}
	}
	if f.Unidentified {
		warn("The model of %s did not converge to one answer: several sets of variances fit equally well. Simplify its random terms with --formula.", outcome)
	} else if !f.Converged {
		warn("The model of %s did not converge, so do not rely on its results. Simplify its random terms with --formula.", outcome)
	}
	predicts := func(name string) bool { return slices.Contains(f.Formula.Predictors(), name) }
	if slices.ContainsFunc([]string{"role", "sgs_after"}, predicts) && d.design.time != "" {
		warn("%s", NotRandomised)
	}
	if predicts(armColumn) && d.design.randomized && d.options.Formula != "" && !f.allowsClusterTrends(d.design.time) {
		warn("Arms were drawn by cluster, but this model has no %s. If friends' trends are alike, its intervals are too narrow.",
			lmm.Random{Slope: d.design.time, Group: lmm.Term{clusterColumn}})
	}
	if d.design.grouped && f.groupsBy("participant_id") != nil && f.groupsBy("group_id") == nil {
		warn("participant_id is unique only within a group, so this model merges different people. Group by person instead.")
	}
	if levels := f.Levels[d.design.time]; levels != nil && levels[0] != d.design.times[0] && slices.Contains(levels, d.design.times[0]) && d.references[d.design.time] == "" {
		f.Notes = append(f.Notes, fmt.Sprintf("Labels sort as in R, so the reference %s is %s. --reference %[1]s=%[3]s measures change from the first time.",
			d.design.time, levels[0], d.design.times[0]))
	}
}

// allowsClusterTrends reports whether friends, who were drawn together, may be alike in all that the model lets vary with time.
func (f *Fit) allowsClusterTrends(time string) bool {
	level := f.groupsBy(clusterColumn)
	return level != nil && (level.Slope != "" || !slices.Contains(f.Formula.Predictors(), time) || len(f.Levels[time]) > 2)
}

// groupsBy is the outermost random term that groups by a column, or nil.
func (f *Fit) groupsBy(name string) (found *lmm.Random) {
	for i, level := range f.Formula.Random {
		if slices.Contains(level.Group, name) && (found == nil || len(level.Group) < len(found.Group)) {
			found = &f.Formula.Random[i]
		}
	}
	return found
}
