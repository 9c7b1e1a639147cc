package bigclam

import (
	"cmp"
	"math"
	"slices"
)

const (
	steepest       = 10   // gradients are clipped to this
	shrink         = 0.3  // of a step that is refused
	mostShrinks    = 8    // before a person is left as they are
	sufficientRise = 0.05 // the share of the promised rise that a step must give (Armijo's rule)
)

// ascent moves one person at a time, along the few communities that can matter to them.
type ascent struct {
	*model
	axes    []axis
	axisOf  []int32 // by community: its place in axes, from 1
	friends []point
}

// axis is one community of a person or of their friends. No other has a positive gradient.
type axis struct {
	community          int32
	strength, gradient float64
	strangers          float64 // the total strength of those who are not the person's friends
}

// point holds a strength for each axis.
type point [mostAffiliations]float64

// move takes the longest step along the gradient that passes the Armijo test, and returns the rise in
// the log-likelihood.
func (a *ascent) move(person int) float64 {
	a.findGradient(person)
	a.narrow(person)
	before, step := a.logLikelihood(a.after(0)), 1.0
	for range mostShrinks {
		step *= shrink
		trial, promised := a.after(step), 0.0
		for i, x := range a.axes {
			promised += float64(x.gradient * (trial[i] - x.strength))
		}
		if rise := a.logLikelihood(trial) - before; rise >= sufficientRise*promised {
			a.accept(person, trial)
			return rise
		}
	}
	return 0
}

func (a *ascent) axis(community int32) *axis {
	if a.axisOf[community] == 0 {
		a.axes = append(a.axes, axis{community: community, strangers: a.totals[community]})
		a.axisOf[community] = int32(len(a.axes))
	}
	return &a.axes[a.axisOf[community]-1]
}

func (a *ascent) findGradient(person int) {
	a.axes = a.axes[:0]
	for _, own := range a.rows[person] {
		x := a.axis(own.community)
		x.strength, x.strangers = own.strength, x.strangers-own.strength
	}
	for _, friend := range a.network[person] {
		bond := a.background
		for _, theirs := range a.rows[friend] {
			bond += float64(theirs.strength * a.axis(theirs.community).strength)
		}
		pull := 1 / math.Expm1(bond)
		for _, theirs := range a.rows[friend] {
			x := a.axis(theirs.community)
			x.gradient, x.strangers = x.gradient+float64(pull*theirs.strength), x.strangers-theirs.strength
		}
	}
	for i, x := range a.axes {
		a.axes[i].gradient, a.axisOf[x.community] = x.gradient-x.strangers, 0
	}
}

// narrow keeps the person's own axes and the steepest others, and places their friends on these.
func (a *ascent) narrow(person int) {
	if len(a.axes) > mostAffiliations {
		slices.SortFunc(a.axes[len(a.rows[person]):], func(x, y axis) int {
			return cmp.Or(cmp.Compare(y.gradient, x.gradient), cmp.Compare(x.community, y.community))
		})
		a.axes = a.axes[:mostAffiliations]
	}
	for i, x := range a.axes {
		a.axes[i].gradient, a.axisOf[x.community] = max(-steepest, min(x.gradient, steepest)), int32(i+1)
	}
	a.friends = a.friends[:0]
	for _, friend := range a.network[person] {
		var at point
		for _, theirs := range a.rows[friend] {
			if i := a.axisOf[theirs.community]; i != 0 {
				at[i-1] = theirs.strength
			}
		}
		a.friends = append(a.friends, at)
	}
	for _, x := range a.axes {
		a.axisOf[x.community] = 0
	}
}

func (a *ascent) after(step float64) (at point) {
	for i, x := range a.axes {
		at[i] = max(0, x.strength+float64(step*x.gradient))
	}
	return at
}

// logLikelihood is that of the person's ties and missing ties, if they stood at a point.
func (a *ascent) logLikelihood(at point) (sum float64) {
	for f := range a.friends {
		bond := a.background
		for i := range a.axes {
			bond += float64(at[i] * a.friends[f][i])
		}
		sum -= math.Log1p(1 / math.Expm1(bond)) // Log and Exp differ between processors
	}
	for i, x := range a.axes {
		sum -= float64(at[i] * x.strangers)
	}
	return sum
}

func (a *ascent) accept(person int, at point) {
	row := a.rows[person][:0]
	for i, x := range a.axes {
		a.totals[x.community] += at[i] - x.strength
		if at[i] > 0 {
			row = append(row, affiliation{x.community, at[i]})
		}
	}
	a.rows[person] = row
}
