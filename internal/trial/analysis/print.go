package analysis

import (
	"fmt"
	"math"
	"strings"

	"ssmpq/internal/grid"
	"ssmpq/internal/wording"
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

// Effects is the table effects, with or without its first column.
func Effects(withOutcome bool, fits ...*Fit) *grid.Table {
	skip := 1
	if withOutcome {
		skip = 0
	}
	t := grid.New([]string{"outcome", "term", "estimate", "std_error", "df", "t_value", "p_value", "ci_low", "ci_high"}[skip:]...)
	for _, f := range fits {
		least := math.Inf(1)
		for _, e := range f.Effects {
			least = min(least, e.StdError)
		}
		places := max(2, decimalsFor(least))
		for _, e := range f.Effects {
			t.Add([]grid.Cell{grid.Text(f.Formula.Outcome), grid.Text(e.Term), grid.Float(e.Estimate, places), grid.Float(e.StdError, places), grid.Float(e.DF, 1),
				grid.Float(e.T, 2), grid.Float(e.P, 3).Shown(showP(e.P)), grid.Float(e.Low, places), grid.Float(e.High, places)}[skip:]...)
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
	return fmt.Sprintf("Standard deviations: %s, residual %.3g.", strings.Join(parts, ", "), f.ResidualSD)
}
