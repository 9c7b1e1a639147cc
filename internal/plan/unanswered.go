package plan

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mathext"

	"ssmpq/internal/network"
	"ssmpq/internal/notice"
	"ssmpq/solver"
)

// unseenFriends estimates how many friendships absence has hidden from each person. A Δ-SG is real
// only if all three members would still be within Δ.
//
// Let r be the share of a group who answered, and x an answerer's nominations of other answerers that
// were not returned: the ties that would be lost if they were absent.
//
//   - Everyone lacks the absent people who alone would have named them. That count is taken as Poisson,
//     with mean λ = mean(x)·(1 − r)/r.
//   - Someone absent also lacks their own unreturned nominations: x/r of them, with x drawn from the answerers'.
//
// Where ties must be mutual, the absent have none, and an answerer lacks those of their nominations of
// absent people that would have been returned: a binomial count, at the rate seen among answerers.
type unseenFriends struct {
	network    *network.Network
	answered   []float64 // r, by group
	unreturned []float64 // the share of answerers with each x
	mean       float64   // of x
	returned   float64   // the share of nominations among answerers that were returned
}

func newUnseenFriends(n *network.Network) (*unseenFriends, error) {
	a := n.Answers
	if a == nil {
		return nil, notice.Errorf("{{unanswered=discount}} must know who named whom, but %s is undirected, or lists nearly "+
			"every tie just once: give the nominations as they were collected, or {{unanswered=count}}", n.Name)
	}
	groups := n.GroupRank(solver.Person(n.Len()-1)) + 1
	u := &unseenFriends{network: n, answered: make([]float64, groups), unreturned: make([]float64, slices.Max(a.Unreturned)+1)}
	sizes := make([]float64, groups)
	var answerers, returned, unreturned float64
	for p, answered := range a.Answered {
		group := n.GroupRank(solver.Person(p))
		sizes[group]++
		if answered {
			answerers++
			u.answered[group]++
			u.unreturned[a.Unreturned[p]]++
			returned += float64(a.Returned[p])
			unreturned += float64(a.Unreturned[p])
		}
	}
	for group, size := range sizes {
		u.answered[group] /= size
	}
	for x := range u.unreturned {
		u.unreturned[x] /= answerers
	}
	u.mean, u.returned = unreturned/answerers, returned/(returned+unreturned)
	return u, nil
}

// chanceSteps rounds a chance to thousandths. It is only an estimate, and so the solver can be exact.
const chanceSteps = 1000

// chancesReal gives, for each Δ-SG, the chance that it would be one had everyone answered.
func (u *unseenFriends) chancesReal(census *solver.Census) []float64 {
	known := map[situation]float64{}
	within := make([]float64, len(census.Count))
	for p, sgs := range census.Count {
		if sgs == 0 {
			continue
		}
		s := u.situationOf(solver.Person(p), census.Delta)
		if _, found := known[s]; !found {
			known[s] = u.chanceWithin(s)
		}
		within[p] = known[s]
	}
	chances := make([]float64, len(census.Subgroups))
	for i, sg := range census.Subgroups {
		chances[i] = max(1, math.Round(chanceSteps*within[sg[0]]*within[sg[1]]*within[sg[2]])) / chanceSteps
	}
	return chances
}

// situation is all that one person's chance depends on.
type situation struct {
	group       int
	room        int // the unseen friends that they could have, and stay within Δ
	answered    bool
	namedAbsent int // only where ties must be mutual
}

func (u *unseenFriends) situationOf(p solver.Person, delta int) situation {
	n := u.network
	s := situation{group: n.GroupRank(p), room: delta - n.Graph.Degree(p), answered: n.Answers.Answered[p]}
	if n.Answers.Mutual {
		s.namedAbsent = int(n.Answers.Unanswered[p])
	}
	return s
}

func (u *unseenFriends) chanceWithin(s situation) float64 {
	if u.network.Answers.Mutual {
		return binomialAtMost(s.room, s.namedAbsent, u.returned)
	}
	r := u.answered[s.group]
	lambda := u.mean * (1 - r) / r
	if s.answered {
		return poissonAtMost(s.room, lambda)
	}
	chance := 0.0
	for x, share := range u.unreturned {
		own, fraction := math.Modf(float64(x) / r) // 2.4 friends are 2, or 3 with a chance of 0.4
		room := s.room - int(own)
		chance += share * ((1-fraction)*poissonAtMost(room, lambda) + fraction*poissonAtMost(room-1, lambda))
	}
	return chance
}

func poissonAtMost(k int, mean float64) float64 {
	switch {
	case k < 0:
		return 0
	case mean == 0:
		return 1
	}
	return mathext.GammaIncRegComp(float64(k)+1, mean)
}

func binomialAtMost(k, trials int, chance float64) float64 {
	if k >= trials {
		return 1
	}
	return mathext.RegIncBeta(float64(trials-k), float64(k)+1, 1-chance)
}
