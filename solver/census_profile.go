package solver

import "sync/atomic"

// Profile returns a Level for each Δ from 2 to the census's own, without another pass over the
// network. Past Δ = 1,000 it ends at the highest degree in a Δ-SG.
func (c *Census) Profile() []Level {
	highest := shortProfile
	for p, count := range c.Count {
		if count > 0 {
			highest = max(highest, c.Graph.Degree(Person(p)))
		}
	}
	t := &thresholds{c.Graph, make([]atomic.Int64, min(c.Delta, highest)+1), make([]atomic.Int32, c.Graph.People())}
	for i := range c.Subgroups {
		sg := &c.Subgroups[i]
		_ = t.record(sg[0], sg[1], sg[2:])
	}
	return t.levels()
}
