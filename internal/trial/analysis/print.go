package analysis

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"ssmpq/internal/grid"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
	"ssmpq/study/lmm"
)

// decimalsFor shows two significant digits of a standard error or deviation.
func decimalsFor(spread float64) int {
	if !(spread > 0) {
		return 0
	}
	return min(12, max(0, 1-int(math.Floor(math.Log10(spread)))))
}

const leastShownP = 0.001

func showP(p float64) string {
	if p < leastShownP {
		return fmt.Sprint("<", leastShownP)
	}
	return fmt.Sprintf("%.3f", p)
}

// Effects is the table effects, for programs.
func Effects(fits []*Fit) *grid.Table {
	t := grid.New(append([]string{"outcome"}, effectColumns...)...)
	for _, f := range fits {
		for _, row := range effectRows(f.Effects) {
			t.Add(append([]grid.Cell{grid.Text(f.Formula.Outcome)}, row...)...)
		}
	}
	return t
}

// Coefficients is the model's effects, for people. It leaves out, and counts, the default model's terms for strata.
func (f *Fit) Coefficients() (t *grid.Table, ofStrata int) {
	shown := slices.DeleteFunc(slices.Clone(f.Effects), func(e lmm.Effect) bool { return f.isDefault && IsOfStrata(f.Levels[stratumColumn], e.Term) })
	t = grid.New(effectColumns...)
	for _, row := range effectRows(shown) {
		t.Add(row...)
	}
	return t, len(f.Effects) - len(shown)
}

// IsOfStrata reports whether a coefficient belongs to one of the strata, which a model only adjusts for.
func IsOfStrata(strata []string, term string) bool {
	return slices.ContainsFunc(strata, func(level string) bool { return strings.HasSuffix(":"+term, ":"+stratumColumn+level) })
}

var effectColumns = []string{"term", "estimate", "std_error", "df", "t_value", "p_value", "ci_low", "ci_high"}

func effectRows(effects []lmm.Effect) (rows [][]grid.Cell) {
	least := math.Inf(1)
	for _, e := range effects {
		least = min(least, e.StdError)
	}
	places := max(2, decimalsFor(least))
	for _, e := range effects {
		rows = append(rows, []grid.Cell{
			grid.Text(e.Term), grid.Float(e.Estimate, places), grid.Float(e.StdError, places), grid.Float(e.DF, 1),
			grid.Float(e.T, 2), grid.Float(e.P, 3).Shown(showP(e.P)), grid.Float(e.Low, places), grid.Float(e.High, places),
		})
	}
	return rows
}

// IsResult reports whether the model's own coefficients are worth showing. Beside a comparison of whole units they would
// only mislead.
func (f *Fit) IsResult() bool { return !f.comparesUnits() }

// Caption says what the table of the contrasts for everyone shows.
func (f *Fit) Caption() string {
	p, adjusted := f.Populations[0], ""
	if f.Adjusted != nil {
		adjusted = ", adjusted for " + wording.And(f.Adjusted)
	}
	return fmt.Sprintf("The change in %s from %s %s, less that in %s%s:", f.Formula.Outcome, p.time, p.Times[0], p.reference, adjusted)
}

// Notices are those of all the fits, once each. A trial's default model ends with what it does not show.
func Notices(fits []*Fit) (all notice.List) {
	for _, f := range fits {
		all.Add(f.Notices...)
	}
	if f := fits[0]; f.Source == "" && f.Populations != nil && !all.Has(NotRandomised.Code) {
		reminder := NotRandomised
		reminder.IsWarning = false
		all.Add(reminder)
	}
	return all
}

// Table is the population's contrasts, for people.
func (p Population) Table() *grid.Table {
	t := grid.New("arm", p.time, "estimate", "ci_low", "ci_high", "p_value")
	places := max(2, decimalsFor(p.Contrasts[0].StdError))
	for _, c := range p.Contrasts {
		if c.Time != "" || len(p.Times) > 2 { // the average of one time is that time
			t.Add(grid.Text(c.Arm), grid.Text(cmp.Or(c.Time, "average")), grid.Float(c.Estimate, places),
				grid.Float(c.Low, places), grid.Float(c.High, places), grid.Float(c.P, 3).Shown(showP(c.P)))
		}
	}
	return t
}

// Extent says which rows were fitted.
func (f *Fit) Extent() string {
	var groups []string
	for _, c := range f.Components {
		groups = append(groups, wording.Count(c.Groups, "group")+" of "+c.Grouping)
	}
	text := fmt.Sprintf("Fitted by REML to %s, in %s.", wording.Count(f.Observations, "row"), wording.And(groups))
	if f.Incomplete > 0 {
		text += fmt.Sprintf(" %s %s dropped.", wording.Count(f.Incomplete, "incomplete row"), wording.Pick(f.Incomplete, "was", "were"))
	}
	return text
}

// Spread gives the standard deviations of the random effects.
func (f *Fit) Spread() string {
	var parts []string
	for _, c := range f.Components {
		part := fmt.Sprintf("%s %.3g", c.Grouping, c.InterceptSD)
		if c.Slope != "" {
			part += fmt.Sprintf(" (slope %.3g)", c.SlopeSD)
		}
		parts = append(parts, part)
	}
	text := fmt.Sprintf("Standard deviations: %s, residual %.3g.", strings.Join(parts, ", "), f.ResidualSD)
	if !math.IsNaN(f.ICC) {
		text += fmt.Sprintf(" The intracluster correlation at baseline is %.3f.", f.ICC)
	}
	return text
}
