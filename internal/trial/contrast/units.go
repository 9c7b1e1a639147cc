package contrast

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"ssmpq/study"
	"ssmpq/study/lmm"
)

// A school has good and bad terms of its own, which move all its pupils at once. No trend for each school covers
// that, and a few schools say little about its size. So each unit is reduced to its people's mean change, and the
// units are compared by least squares, each counting once. With no strata or covariates that is Student's t test.

// A mean is of some people's changes from baseline, and then of each amount that is adjusted for.
type mean struct {
	values []float64
	count  float64
}

func (m *mean) add(values []float64) {
	if m.values == nil {
		m.values = make([]float64, len(values))
	}
	m.count++
	for i, value := range values {
		m.values[i] += (value - m.values[i]) / m.count
	}
}

// A unit is what was drawn, with its mean at each later time, and then the average of those.
type unit struct {
	cluster, arm, stratum float64
	means                 []mean
}

// eachChange gives each later score's change from baseline, followed by its person's amounts. It skips those who
// lack any of them, and counts them.
func (c *Comparison) eachChange(do func(row, later int, values []float64)) (leftOut int) {
	d, baseline, places := c.data, c.baseline(), c.places()
	known, leftOut := c.knownRows(append([]lmm.Column{baseline}, d.Covariates...))
	adjusted := amounts(c.Covariates())
	values := make([]float64, 1+len(adjusted))
	for row, score := range d.Score.Values {
		if !known[row] || places[int(d.Visit.Values[row])] < 1 {
			continue
		}
		values[0] = score - baseline.Values[row]
		for i, amount := range adjusted {
			values[1+i] = amount[row]
		}
		do(row, places[int(d.Visit.Values[row])]-1, values)
	}
	return leftOut
}

// summarize lists the units in which anyone has a change.
func (c *Comparison) summarize() []unit {
	d, later := c.data, len(c.Times)-1
	units := make([]unit, count(*d.Cluster))
	c.LeftOut = c.eachChange(func(row, time int, values []float64) {
		u := &units[int(d.Cluster.Values[row])]
		if u.means == nil {
			*u = unit{cluster: d.Cluster.Values[row], arm: d.Arm.Values[row], means: make([]mean, later+1)}
			if d.Stratum != nil {
				u.stratum = d.Stratum.Values[row]
			}
		}
		u.means[time].add(values)
	})
	units = slices.DeleteFunc(units, func(u unit) bool { return u.means == nil })
	// Each time is first centred on all the units, so that one which missed a time is not judged by the others'.
	for time := range later {
		var centre mean
		for _, u := range units {
			if u.means[time].count > 0 {
				centre.add(u.means[time].values)
			}
		}
		for _, u := range units {
			if own := u.means[time]; own.count > 0 {
				floats.Sub(own.values, centre.values)
				u.means[later].add(own.values)
			}
		}
	}
	return units
}

func (c *Comparison) prepareUnits() {
	c.units = c.summarize()
	c.Units = len(c.units)
	terms := []string{lmm.Quote(c.data.Arm.Name)}
	strata, cells := map[float64]bool{}, map[[2]float64]bool{}
	for _, u := range c.units {
		strata[u.stratum], cells[[2]float64{u.stratum, u.arm}] = true, true
	}
	if len(strata) > 1 && len(cells) > len(strata) {
		c.byStratum, terms = true, append(terms, lmm.Quote(c.data.Stratum.Name))
	} else if len(strata) > 1 {
		c.Simplified = append(c.Simplified, "no stratum has scores from two arms, so the model leaves the strata out")
	}
	for _, name := range names(c.Covariates()) {
		terms = append(terms, lmm.Quote(name))
	}
	c.Text = lmm.Quote(c.data.Score.Name) + " ~ " + strings.Join(terms, " + ")
}

// unitColumns has a row for each unit, at one later time or, past the last of them, on average. The change comes
// first, and then the arm.
func (c *Comparison) unitColumns(time int) []lmm.Column {
	column := func(name string, levels []string, value func(unit) float64) lmm.Column {
		made := lmm.Column{Name: name, Levels: levels, Values: slices.Repeat([]float64{math.NaN()}, len(c.units))}
		for i, u := range c.units {
			if u.means[time].count > 0 {
				made.Values[i] = value(u)
			}
		}
		return made
	}
	columns := []lmm.Column{
		column("change", nil, func(u unit) float64 { return u.means[time].values[0] }),
		column("arm", c.data.Arm.Levels, func(u unit) float64 { return u.arm }),
	}
	if stratum := c.data.Stratum; c.byStratum {
		strata := column("stratum", stratum.Levels, func(u unit) float64 { return u.stratum })
		if len(Distinct(strata, Complete(columns))) > 1 {
			columns = append(columns, strata)
		}
	}
	for i := 1; i < len(c.units[0].means[len(c.Times)-1].values); i++ {
		columns = append(columns, column(fmt.Sprint("amount", i), nil, func(u unit) float64 { return u.means[time].values[i] }))
	}
	return columns
}

func (c *Comparison) compareUnits(ctx context.Context) (*Result, error) {
	if c.Units == 0 {
		return nil, Obstaclef("nobody has a score both at the baseline and later")
	}
	labels := append(slices.Clone(c.Times[1:]), "")
	models := make([]*lmm.Model, len(labels))
	for time := range labels {
		var err error
		models[time], err = fitUnits(ctx, c.unitColumns(time))
		if err != nil {
			return nil, err
		}
	}
	average := models[len(models)-1]
	var differences []study.Difference
	for _, who := range average.Levels["arm"][1:] {
		for time, m := range models {
			effect, estimable := m.Contrast(map[string]float64{"arm" + who: 1})
			if !estimable || m.Levels["arm"][0] != average.Levels["arm"][0] {
				return newResult(m, "arm", nil)
			}
			differences = append(differences, study.Difference{Effect: effect, Arm: who, Time: labels[time]})
		}
	}
	return newResult(average, "arm", differences)
}

func fitUnits(ctx context.Context, columns []lmm.Column) (*lmm.Model, error) {
	formula := &lmm.Formula{Outcome: columns[0].Name}
	for _, c := range columns[1:] {
		formula.Fixed = append(formula.Fixed, lmm.Term{c.Name})
	}
	m, err := lmm.FitLinear(ctx, formula, columns)
	if err != nil && ctx.Err() == nil {
		err = Obstaclef("the %d units with scores are too few, or too alike, to show how much units vary by chance",
			len(Complete(columns)))
	}
	return m, err
}
