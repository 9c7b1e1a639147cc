// Package sweep makes a plan for every combination of some settings, and keeps the figures of each.
package sweep

import (
	"errors"
	"fmt"
	"iter"
	"slices"

	"ssmpq/internal/plan"
	"ssmpq/internal/wording"
	"ssmpq/solver"
)

// MaxSettings is the most combinations in a sweep.
const MaxSettings = 10_000

// Grid holds the values to try of each setting, and the settings that all plans share.
type Grid struct {
	Deltas, Professionals, Budgets List[int]
	Algorithms                     List[solver.Algorithm]
	Prunings                       List[solver.Pruning]
	Floors                         List[solver.Floor]

	Shared plan.Request // its time limit is for each plan by the exact algorithm
}

// Defaults is the grid of one combination: the default plan.
func Defaults() Grid {
	d := plan.Defaults()
	return Grid{
		Deltas: numbers(d.Delta), Professionals: numbers(d.Professionals), Budgets: numbers(d.Budget),
		Algorithms: choices(d.Algorithm), Prunings: choices(d.Prune), Floors: choices(d.Floor),
		Shared: d,
	}
}

// SharedSettings is the table of a plan's settings, less those that mean nothing to a sweep's figures.
func (g *Grid) SharedSettings() []plan.Setting {
	return slices.DeleteFunc(g.Shared.Table(), func(s plan.Setting) bool {
		return slices.Contains([]string{"target", "assign", "simulated"}, s.Flag)
	})
}

// Size is the number of combinations.
func (g Grid) Size() int64 { return int64(len(g.Deltas.Values)) * g.sizeAtOneDelta() }

func (g Grid) sizeAtOneDelta() int64 {
	methods := int64(len(g.Algorithms.Values) * len(g.Prunings.Values))
	return int64(len(g.Professionals.Values)) * int64(len(g.Budgets.Values)) * int64(len(g.Floors.Values)) * methods
}

// Validate refuses a grid that is too large or holds a value out of range.
func (g Grid) Validate() error {
	if g.Size() > MaxSettings {
		return fmt.Errorf("these lists make %s, above a sweep's limit of %s: shorten them, or give a range a step, as "+
			"in 10..900:10",
			wording.Count(g.Size(), "setting"), wording.Number(MaxSettings))
	}
	if g.Shared.TimeLimit > 0 && !slices.Contains(g.Algorithms.Values, solver.Exact) {
		return errors.New("time-limit is for algorithm exact, which this sweep does not run")
	}
	highest := g.Shared
	highest.Algorithm = solver.Exact
	highest.Professionals = slices.Max(g.Professionals.Values)
	if slices.ContainsFunc(g.Floors.Values, func(f solver.Floor) bool { return f != 0 }) {
		highest.Floor = solver.HighestFloor
	}
	return highest.Validate()
}

// requests yields the combinations to try at one Δ.
func (g Grid) requests(delta int) iter.Seq[plan.Request] {
	return func(yield func(plan.Request) bool) {
		o := g.Shared
		o.Delta = delta
		for _, o.Professionals = range g.Professionals.Values {
			for _, o.Budget = range g.Budgets.Values {
				for _, o.Floor = range g.Floors.Values {
					if !g.eachMethod(o, yield) {
						return
					}
				}
			}
		}
	}
}

func (g Grid) eachMethod(o plan.Request, yield func(plan.Request) bool) bool {
	for _, o.Algorithm = range g.Algorithms.Values {
		for _, o.Prune = range g.Prunings.Values {
			if !yield(o) {
				return false
			}
		}
	}
	return true
}
