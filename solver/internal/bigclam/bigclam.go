// Package bigclam finds overlapping communities with the model of Yang and Leskovec. Each person
// has a strength of at least 0 in each community, and two people are friends with probability
// 1 − exp(−Σ strength × strength). The likelihood is raised by projected gradient ascent, a person
// at a time.
//
// The original finds the number of communities by cross-validation. Here it is the number of
// cohesive neighbourhoods that barely overlap (seeds.go), and a person belongs to a few communities
// at most, so that a sweep over everyone takes time in proportion to the ties.
package bigclam

import "context"

// Network lists each person's friends. Ties between equal choices go to the lower number.
type Network [][]int32

// The fit ends after mostSweeps, or when a sweep raises the log-likelihood by less than
// leastRisePerTie for each tie.
const (
	mostSweeps      = 30
	leastRisePerTie = 0.01
)

// Communities fits the model and returns the members of each community, ascending.
func Communities(ctx context.Context, n Network) ([][]int32, error) {
	seeds, err := n.seeds(ctx)
	if err != nil {
		return nil, err
	}
	m := newModel(n, seeds)
	for range mostSweeps {
		rise, err := m.sweep(ctx)
		if err != nil {
			return nil, err
		}
		if rise <= leastRisePerTie*float64(n.ties()) {
			break
		}
	}
	return m.members(), nil
}

func (n Network) ties() int {
	ends := 0
	for _, friends := range n {
		ends += len(friends)
	}
	return ends / 2
}
