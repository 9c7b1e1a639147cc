package contrast

import (
	"math"
	"slices"

	"ssmpq/study"
	"ssmpq/study/lmm"
)

// Baseline is the covariate that holds each person's own score at baseline.
const Baseline = "baseline"

// AtBaseline gives each row the value that its person had at the baseline, which is a level of visit. If the
// column never varies within anyone, as with sex, a value from any time will do.
func AtBaseline(c, person, visit lmm.Column, baseline string, anyTime bool) lmm.Column {
	level := float64(slices.Index(visit.Levels, baseline))
	known := slices.Repeat([]float64{math.NaN()}, count(person))
	for row, value := range c.Values {
		if p := person.Values[row]; !math.IsNaN(p) && !math.IsNaN(value) && (anyTime || visit.Values[row] == level) {
			known[int(p)] = value
		}
	}
	c.Values = slices.Repeat([]float64{math.NaN()}, len(c.Values))
	for row, p := range person.Values {
		if !math.IsNaN(p) {
			c.Values[row] = known[int(p)]
		}
	}
	return c
}

// count is one more than the highest of a column's numbers.
func count(c lmm.Column) (n int) {
	for _, value := range c.Values {
		if value >= float64(n) {
			n = int(value) + 1
		}
	}
	return n
}

func (c *Comparison) baseline() lmm.Column {
	baseline := AtBaseline(*c.data.Score, *c.data.Person, *c.data.Visit, c.Times[0], false)
	baseline.Name = Baseline
	return baseline
}

// Covariates are all that the comparison adjusts for.
func (c *Comparison) Covariates() []lmm.Column {
	if c.data.AdjustBaseline {
		return append([]lmm.Column{c.baseline()}, c.data.Covariates...)
	}
	return c.data.Covariates
}

func names(columns []lmm.Column) (names []string) {
	for _, c := range columns {
		names = append(names, c.Name)
	}
	return names
}

// prepareModel leaves out those who lack a covariate and, if the baseline is one, the rows up to it.
func (c *Comparison) prepareModel() error {
	d, covariates := c.data, c.Covariates()
	if covariates != nil {
		known, leftOut := c.knownRows(covariates)
		places := c.places()
		c.LeftOut = leftOut
		d = d.Among(func(row int) bool {
			return known[row] && (!d.AdjustBaseline || places[int(d.Visit.Values[row])] > 0)
		})
		if rows := Complete(d.columns()); len(rows) == 0 {
			return Obstaclef("nobody has both a later score and all that is adjusted for")
		}
	}
	c.Text, c.Simplified = d.AdjustedFormula(names(covariates)...)
	c.Columns = append(d.columns(), covariates...)
	return nil
}

// knownRows marks the rows that are complete and have all of some columns too. It counts the people whose later
// scores are lost for want of those.
func (c *Comparison) knownRows(needed []lmm.Column) (known []bool, people int) {
	d, places := c.data, c.places()
	known = make([]bool, len(d.Score.Values))
	leftOut := map[float64]bool{}
	for _, row := range Complete(d.columns()) {
		known[row] = !slices.ContainsFunc(needed, func(c lmm.Column) bool { return math.IsNaN(c.Values[row]) })
		if !known[row] && places[int(d.Visit.Values[row])] > 0 {
			leftOut[d.Person.Values[row]] = true
		}
	}
	return known, len(leftOut)
}

// laterDifferences reads a model of the later scores alone: for each arm, each time and then their average. It is
// nil if any is not estimable.
func laterDifferences(m *lmm.Model, time, arm string, later []string) (differences []study.Difference) {
	if len(m.Levels[arm]) < 2 || len(later) > 1 && len(m.Levels[time]) < len(later) {
		return nil
	}
	for _, who := range m.Levels[arm][1:] {
		for i, label := range append(slices.Clone(later), "") {
			times := later
			if i < len(later) {
				times = later[i : i+1]
			}
			weights := map[string]float64{lmm.Quote(arm) + who: 1}
			for _, when := range times {
				if len(later) > 1 && when != m.Levels[time][0] { // the reference level has no coefficient
					weights[lmm.Quote(time)+when+":"+lmm.Quote(arm)+who] = 1 / float64(len(times))
				}
			}
			effect, estimable := m.Contrast(weights)
			if !estimable {
				return nil
			}
			differences = append(differences, study.Difference{Effect: effect, Arm: who, Time: label})
		}
	}
	return differences
}

// amounts turns each categorical column into a column of 0 and 1 for each level but the first.
func amounts(columns []lmm.Column) (amounts [][]float64) {
	for _, c := range columns {
		if c.Levels == nil {
			amounts = append(amounts, c.Values)
		}
		for level := 1; level < len(c.Levels); level++ {
			amount := make([]float64, len(c.Values))
			for row, value := range c.Values {
				if value == float64(level) {
					amount[row] = 1
				}
			}
			amounts = append(amounts, amount)
		}
	}
	return amounts
}
