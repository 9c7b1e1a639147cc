package plan

import (
	"math"
	"slices"

	"ssmpq/internal/network"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
	"ssmpq/solver"
)

// mostWeight is far above any score, and leaves room to add weights up.
const mostWeight = 1e100

// weigh gives each person their weight, and refuses one that is missing or negative.
func (p *Planner) weigh(weights []network.Weight) error {
	p.weights = make([]float64, p.network.Len())
	for _, weight := range weights {
		if person, found := p.network.Find(weight.Person); found { // the roster has warned of its rows without an ID
			p.weights[person] = weight.Value
		}
	}
	for _, fault := range []struct {
		has  func(float64) bool
		what string
		fix  notice.Text
	}{
		{math.IsNaN, "NULL", notice.Textf("say what a missing score should weigh, as in {{weight=coalesce(depression, 0)}}")},
		{func(w float64) bool { return w < 0 }, "negative",
			notice.Textf("weights are 0 or more. If that is a code for no answer, replace it, as with " +
				"greatest(depression, 0)")},
		{func(w float64) bool { return w > mostWeight }, "infinite", notice.Textf("check it for a division by zero")},
	} {
		count, examples := p.network.Describe(func(person solver.Person) bool { return fault.has(p.weights[person]) })
		if count > 0 {
			return notice.Errorf("{{weight}} is %s for %s (%s): %s",
				fault.what, wording.Count(count, "person"), examples, fault.fix)
		}
	}
	if !slices.ContainsFunc(p.weights, func(w float64) bool { return w > 0 }) {
		p.notices.Add(notice.Warning("weightless", "{{weight}} is 0 for everyone, so no Δ-SG is worth a link."))
	}
	return nil
}

// subgroupWeights is nil when every Δ-SG counts alike.
func (p *Planner) subgroupWeights(census *solver.Census) []float64 {
	if p.weights == nil && p.unseen == nil {
		return nil
	}
	weights := slices.Repeat([]float64{1}, len(census.Subgroups))
	if p.weights != nil {
		for i, sg := range census.Subgroups {
			weights[i] = p.weights[sg[0]] + p.weights[sg[1]] + p.weights[sg[2]]
		}
	}
	if p.unseen != nil {
		for i, chance := range p.unseen.chancesReal(census) {
			weights[i] *= chance
		}
	}
	return weights
}
