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
	Floor                  string // such as 30%; "" with none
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
	if r.Plan.Floor != nil {
		p.Floor = percent(r.Plan.Floor.Share)
	}
	return p
}

// String says that the plan is optimal, or how far from the best it can be.
func (p Proof) String() string {
	switch {
	case p.Optimal && p.Target != "":
		return fmt.Sprintf("It is optimal: no plan%s removes %s with fewer links.", p.withFloor(""), p.Target)
	case p.Optimal && p.Weight != nil:
		return fmt.Sprintf("It is optimal: no plan%s removes more weight.", p.withFloor(" with these settings"))
	case p.Optimal:
		return fmt.Sprintf("It is optimal: no plan%s removes more.", p.withFloor(" with these settings"))
	case p.Floor != "" && p.meetsBound():
		return fmt.Sprintf("It is the best with a floor of %s, but a higher floor was not ruled out.", p.Floor)
	case p.Target != "":
		return fmt.Sprintf("That is the best found, not a proven least: removing %s%s takes at least %s.",
			p.Target, p.withFloor(""), wording.Count(p.LinksLowerBound, "link"))
	case p.Weight != nil:
		return p.boundOnWeight()
	}
	return fmt.Sprintf("It is at most %s short of the best possible: no plan%s removes more than %s.",
		wording.Number(p.UpperBound-p.Removed), p.withFloor(""), wording.Number(p.UpperBound))
}

// withFloor says which plans the proof is about.
func (p Proof) withFloor(otherwise string) string {
	if p.Floor == "" {
		return otherwise
	}
	return " with a floor of " + p.Floor
}

func (p Proof) meetsBound() bool {
	switch {
	case p.Target != "":
		return p.Links == p.LinksLowerBound
	case p.Weight != nil:
		return p.Weight.Removed == p.Weight.UpperBound
	}
	return p.Removed == p.UpperBound
}

func (p Proof) boundOnWeight() string {
	w := p.Weight
	switch {
	case p.HideWeights:
		const tenths = 1000 // of a percent; the bound is rounded up, so that it stays true
		return fmt.Sprintf("It removes %.1f%% of the weight, and no plan%s removes more than %.1f%%.",
			math.Floor(tenths*w.Removed/w.Before)/10, p.withFloor(""), math.Ceil(tenths*w.UpperBound/w.Before)/10)
	case w.BestAsRounded:
		return fmt.Sprintf("It is the best to within rounding: with each weight taken to the next %.2g, "+
			"no plan%s removes %.2g more than this one.", w.Precision, p.withFloor(""), w.UpperBound-w.Removed)
	}
	return fmt.Sprintf("It removes a weight of %s, and no plan%s removes more than %s.",
		wording.Amount(w.Removed), p.withFloor(""), wording.Amount(w.UpperBound))
}
