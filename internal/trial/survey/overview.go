package survey

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"ssmpq/internal/grid"
	"ssmpq/internal/notice"
	"ssmpq/internal/trial/cells"
	"ssmpq/internal/wording"
)

// Headline says what the panel holds, and which columns were read as what.
func (p *Panel) Headline() string {
	times := fmt.Sprintf("one time (%s %s)", p.Time.Name, p.Times[0].Value)
	if n := len(p.Times); n > 1 {
		times = fmt.Sprintf("%s (%s %s to %s)", wording.Count(n, "time"), p.Time.Name, p.Times[0].Value, p.Times[n-1].Value)
	}
	arms := "with no arms"
	if len(p.Arms) > 0 {
		arms = "in " + wording.Pick(len(p.Arms), "the arm ", "the arms ") + wording.And(p.Arms)
	}
	return fmt.Sprintf("The panel has %s: %s at %s, %s.\n%s",
		wording.Count(p.Time.Len(), "row"), wording.Count(p.People, "person"), times, arms, p.Columns)
}

// Overview has a row for each score, in which a code for no answer stands out as the lowest or highest.
func (p *Panel) Overview() *grid.Table {
	number := func(value float64) grid.Cell {
		if math.IsNaN(value) {
			return grid.Null().Shown("none")
		}
		return grid.Number(cells.Format(value)).Shown(fmt.Sprintf("%.6g", value))
	}
	t := grid.New("score", "answers", "missing", "lowest", "mean", "highest", "range", "cutoff")
	for _, score := range p.Scores {
		given := slices.DeleteFunc(slices.Clone(score.Values), math.IsNaN)
		lowest, highest, valid := math.NaN(), math.NaN(), grid.Null().Shown("any")
		if len(given) > 0 {
			lowest, highest = slices.Min(given), slices.Max(given)
		}
		if score.Range() != "" {
			valid = grid.Text(score.Range())
		}
		t.Add(grid.Text(score.Name), grid.Int(len(given)), grid.Int(len(score.Values)-len(given)),
			number(lowest), grid.Float(stat.Mean(given, nil), 2), number(highest), valid, number(orNaN(score.Cutoff)))
	}
	return t
}

// CaseRule says who counts as a case.
func (p *Panel) CaseRule() notice.Text {
	if slices.ContainsFunc(p.Scores, func(s Score) bool { return s.Cutoff != nil }) {
		return notice.Textf("A score at or above its cut-off counts as a case.")
	}
	return notice.Textf("No score has a cut-off, so the views count no cases. {{cutoff=%s=N}} sets one.", p.Scores[0].Name)
}
