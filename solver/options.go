package solver

import (
	"fmt"
	"math"
)

// Limits, far above real use, past which Solve refuses.
const (
	MaxProfessionals = 10_000
	MaxLinks         = 50_000_000 // in a plan; the budget may be larger
)

// Options are the settings of a plan. Start from DefaultOptions.
type Options struct {
	Algorithm     Algorithm
	Professionals int   // unless the problem has Staff
	Budget        int   // links in all
	Target        Share // if not zero, replaces Budget: remove this share with the fewest links
	Floor         Floor // if not zero, the share of its places that each of the problem's Groups must lose
	Prune         Pruning
	Assign        Assignment
	Seed          int64 // breaks ties
	// MemoryLimit bounds, in bytes, the working tables of Exact; 0 means 1 GiB. Auto keeps to a
	// small fixed allowance instead, so that its plan does not depend on the machine.
	MemoryLimit int64
	// Progress, if not nil, is called now and then during a long search, by one goroutine at a time.
	Progress func(Progress)

	steps int64 // replaces the work limit of Auto, in tests
}

// Progress is the best plan so far, and what is proven. The fields are those of Plan.
type Progress struct {
	Removed, UpperBound, Links, LinksLowerBound int
	// Where there are weights, these take the place of Removed and UpperBound, which are then 0.
	WeightRemoved, WeightUpperBound float64
}

// DefaultOptions returns the settings of the paper's study, 9 professionals and 90 links, with Auto.
func DefaultOptions() Options {
	return Options{Algorithm: Auto, Professionals: 9, Budget: 90, Prune: PruneCost | PruneTriangle | PruneSubset, Seed: 1}
}

// Validate reports the first setting that is out of range, or that does not apply at this Δ.
func (o Options) Validate(delta int) error {
	for _, err := range []error{
		checkCount("delta", delta, math.MaxInt32),
		checkCount("professionals", o.Professionals, MaxProfessionals),
		checkCount("budget", o.Budget, math.MaxInt32),
	} {
		if err != nil {
			return err
		}
	}
	switch {
	case int(o.Algorithm) >= len(algorithmNames):
		return fmt.Errorf("there is no algorithm %d", o.Algorithm)
	case int(o.Assign) >= len(assignmentNames):
		return fmt.Errorf("there is no assignment %d", o.Assign)
	case o.Target < 0 || o.Target > 100*Percent:
		return fmt.Errorf("target is %s, but must be above 0%% and at most 100%%", o.Target)
	case o.Floor < HighestFloor || Share(o.Floor) > 100*Percent:
		return fmt.Errorf("floor is %s, but must be from 0%% to 100%%", o.Floor)
	case o.Floor != 0 && o.Algorithm != Auto && o.Algorithm != Exact:
		return notApplicable(fmt.Sprintf("algorithm %s cannot honour a floor; use auto or exact", o.Algorithm))
	case o.Algorithm == SMMTG && delta > 3:
		return notApplicable(fmt.Sprintf("algorithm smmtg needs a delta of at most 3, not %d; use auto or esgr", delta))
	}
	return nil
}

func checkCount(name string, value, most int) error {
	if value < 0 {
		return fmt.Errorf("%s is %d, but must be 0 or more", name, value)
	}
	if value > most {
		return fmt.Errorf("%s is %d, above the limit of %d", name, value, most)
	}
	return nil
}

// ErrNotApplicable matches, under errors.Is, the refusal of an algorithm that cannot take a
// problem which others can: SMMTG above Δ = 3, Brute with too many sets to try, or an algorithm or
// assignment that cannot honour weights, staff, kept links or a floor.
var ErrNotApplicable error = notApplicable("the algorithm does not apply")

type notApplicable string

func (e notApplicable) Error() string      { return string(e) }
func (notApplicable) Is(target error) bool { return target == ErrNotApplicable }
