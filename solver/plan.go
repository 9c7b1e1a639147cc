package solver

// Plan says whom to link to which professional, and how close to the best possible that is.
type Plan struct {
	Algorithm Algorithm // as it was asked for
	// Recipients holds everyone with a link. Those whom kept links lift already come first, and those
	// whom they leave within Δ come last. Between them are the people who get new links, by gain for
	// each new link: whom to reach first.
	Recipients []Recipient
	Links      []Link // in the order of Recipients, kept links included
	Removed    int    // Δ-SGs, including those that kept links remove

	UpperBound      int // no plan within the budget removes more; under a target or weights, Reachable
	LinksLowerBound int // no plan meets the target with fewer links; 0 without a target
	Candidates      int // eligible members of a Δ-SG whom the professionals and the budget can lift
	// Reachable counts the Δ-SGs that these professionals could remove with no limit on links.
	// Where they have capacities, each of those is within reach, but perhaps not all at once.
	Reachable int

	// Optimal says that the plan meets its bound: Removed equals UpperBound, or the weight removed
	// equals its own bound, or, under a target, the links equal LinksLowerBound. Under HighestFloor, it
	// must also be proven that no higher floor can be met.
	Optimal bool
	Stopped bool // Exact was cut short, by its context or its memory limit, before it had a proof

	Kept   []bool      // for each of Links, whether it was kept; nil if none was
	Weight *PlanWeight // nil unless the problem has weights
	Floor  *PlanFloor  // nil unless the options have a floor
}

// PlanWeight measures a plan by the weight of its Δ-SGs.
//
// The search counts in whole steps. It is exact when every weight is a multiple of one step, which covers
// whole numbers and simple fractions. Otherwise it rounds each weight up, so that its bound still holds.
// docs/proof.md gives the number of steps, under "Weights".
type PlanWeight struct {
	Before     float64 // of all Δ-SGs
	Removed    float64
	UpperBound float64 // no plan within the budget removes more; under a target, Reachable
	Reachable  float64 // of the Δ-SGs that Plan.Reachable counts
	Precision  float64 // the step to which weights were rounded up, or 0 if they were used exactly
	// BestAsRounded says that only rounding keeps the plan from being Optimal. More search would not help.
	BestAsRounded bool
}

// Recipient is a person with a link. Anyone who gets a new one is lifted just past Δ.
type Recipient struct {
	Person Person
	Links  int // kept and new
	Gain   int // Δ-SGs removed beyond those of earlier recipients
}

// Link is a tie between a recipient and a professional, who is numbered from 1.
type Link struct {
	Professional int
	Person       Person
}
