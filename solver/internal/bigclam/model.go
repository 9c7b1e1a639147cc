package bigclam

import (
	"context"
	"math"
)

const mostAffiliations = 8

type affiliation struct {
	community int32
	strength  float64
}

type model struct {
	network    Network
	rows       [][]affiliation // by person
	totals     []float64       // by community
	background float64         // added to every pair, so that a tie between strangers is possible
}

func newModel(n Network, seeds []int32) *model {
	m := &model{n, make([][]affiliation, len(n)), make([]float64, len(seeds)), 1 / float64(len(n))}
	store := make([]affiliation, mostAffiliations*len(n))
	for person := range n {
		m.rows[person], store = store[:0:mostAffiliations], store[mostAffiliations:]
	}
	for community, seed := range seeds {
		for _, person := range append([]int32{seed}, n[seed]...) {
			if len(m.rows[person]) < mostAffiliations {
				m.rows[person] = append(m.rows[person], affiliation{int32(community), 1})
				m.totals[community]++
			}
		}
	}
	return m
}

// sweep moves everyone once, and returns the rise in the log-likelihood.
func (m *model) sweep(ctx context.Context) (rise float64, err error) {
	a := ascent{model: m, axisOf: make([]int32, len(m.totals))}
	for person := range m.network {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		rise += a.move(person)
	}
	return rise, nil
}

// members admits a person whose strength makes a tie likelier than between two people at random.
func (m *model) members() [][]int32 {
	people := float64(len(m.network))
	density := 2 * float64(m.network.ties()) / (people * people)
	threshold := math.Sqrt(-math.Log1p(-density))
	members := make([][]int32, len(m.totals))
	for person, row := range m.rows {
		for _, a := range row {
			if a.strength >= threshold {
				members[a.community] = append(members[a.community], int32(person))
			}
		}
	}
	return members
}
