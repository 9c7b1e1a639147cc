package plan

import (
	"fmt"
	"math"

	"ssmpq/internal/wording"
	"ssmpq/solver"
)

// Proof is what is known of how good a plan is. Every host, and the report, says it in the words of [Proof.String].
type Proof struct {
	Optimal                bool
	Target                 string // such as 80%; "" under a budget
	Removed, UpperBound    int
	Links, LinksLowerBound int
	Weight                 *solver.PlanWeight // nil without weights

	// HideWeights gives weights only as shares of their sum, for readers who may not see people's scores.
	HideWeights bool
}

// Proof is that of the result's plan.
func (r *Result) Proof() Proof {
	p := Proof{
		Optimal: r.Plan.Optimal, Removed: r.Plan.Removed, UpperBound: r.Plan.UpperBound,
		Links: len(r.Plan.Links), LinksLowerBound: r.Plan.LinksLowerBound, Weight: r.Plan.Weight,
	}
	if r.HasTarget() {
		p.Target = r.Options.Target.String()
	}
	return p
}

// String says that the plan is optimal, or how far from the best it can be.
func (p Proof) String() string {
	switch {
	case p.Optimal && p.Target != "":
		return fmt.Sprintf("It is optimal: no plan removes %s with fewer links.", p.Target)
	case p.Optimal && p.Weight != nil:
		return "It is optimal: no plan with these settings removes more weight."
	case p.Optimal:
		return "It is optimal: no plan with these settings removes more."
	case p.Target != "":
		return fmt.Sprintf("That is the best found, not a proven least: removing %s takes at least %s.",
			p.Target, wording.Count(p.LinksLowerBound, "link"))
	case p.Weight != nil:
		return p.boundOnWeight()
	}
	return fmt.Sprintf("It is at most %s short of the best possible: no plan removes more than %s.",
		wording.Number(p.UpperBound-p.Removed), wording.Number(p.UpperBound))
}

func (p Proof) boundOnWeight() string {
	w := p.Weight
	switch {
	case p.HideWeights:
		const tenths = 1000 // of a percent; the bound is rounded up, so that it stays true
		return fmt.Sprintf("It removes %.1f%% of the weight, and no plan removes more than %.1f%%.",
			math.Floor(tenths*w.Removed/w.Before)/10, math.Ceil(tenths*w.UpperBound/w.Before)/10)
	case w.BestAsRounded:
		return fmt.Sprintf("It is the best to within rounding: with each weight taken to the next %.2g, "+
			"no plan removes %.2g more than this one.", w.Precision, w.UpperBound-w.Removed)
	}
	return fmt.Sprintf("It removes a weight of %s, and no plan removes more than %s.",
		wording.Amount(w.Removed), wording.Amount(w.UpperBound))
}
