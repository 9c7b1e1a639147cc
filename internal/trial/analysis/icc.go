package analysis

import (
	"math"
	"slices"

	"ssmpq/study/lmm"
)

// measureClustering sets the intracluster correlation: the clusters' share of the variance at baseline,
// in the model that gives the headline, if that is of all the scores.
func (f *Fit) measureClustering(d *data) error {
	model := f.Fitted
	if f.Populations != nil && f.Adjusted == nil && f.Unit == "" {
		model = f.Populations[0].Fitted
	}
	if !d.design.isClustered() || !slices.ContainsFunc(model.Components, func(c lmm.Component) bool { return c.Grouping == clusterColumn }) {
		return nil
	}
	time, err := d.variable(lmm.Factor(d.design.Time), asPredictor)
	if err != nil {
		return err
	}
	row := slices.Index(time.Values, float64(slices.Index(time.Levels, d.design.Baseline)))
	var between float64
	total := model.ResidualSD * model.ResidualSD
	for _, level := range model.Formula.Random {
		var at float64 // the slope's column, at baseline
		if level.Slope != "" {
			if row < 0 || level.Slope != d.design.Time && level.Slope != numberColumn {
				return nil
			}
			slope, err := d.variable(level.Slope, asPredictor)
			if err != nil {
				return err
			}
			at = slope.Values[row]
			if levels := model.Levels[level.Slope]; levels != nil {
				at = float64(max(0, slices.Index(levels, d.design.Baseline)))
			}
		}
		c := model.Components[slices.IndexFunc(model.Components, func(c lmm.Component) bool { return c.Grouping == level.Group.String() })]
		total += varianceAt(c, at)
		if c.Grouping == clusterColumn {
			between = varianceAt(c, at)
		}
	}
	f.ICC = between / total
	return nil
}

// varianceAt is that of a level's random intercept plus x times its random slope.
func varianceAt(c lmm.Component, x float64) float64 {
	return max(0, c.InterceptSD*c.InterceptSD+2*x*covarianceOf(c)+x*x*c.SlopeSD*c.SlopeSD)
}

func covarianceOf(c lmm.Component) float64 {
	if math.IsNaN(c.Correlation) {
		return 0
	}
	return c.Correlation * c.InterceptSD * c.SlopeSD
}
