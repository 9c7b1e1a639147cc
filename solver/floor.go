package solver

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// Floor is the least share of its places that every group must lose, or HighestFloor. A Δ-SG has a place for each
// of its three members. Zero is no floor. A pointer to one is a flag value.
type Floor Share

// HighestFloor asks for the highest whole percent that can be had.
const HighestFloor Floor = -1

// MaxGroups is the most groups with a place in some Δ-SG, under a floor.
const MaxGroups = 1000

// Set reads a share as Share does, "max", or "none".
func (f *Floor) Set(text string) error {
	var share Share
	switch strings.ToLower(strings.TrimSpace(text)) {
	case "max":
		share = Share(HighestFloor)
	case "none", "0", "0%":
	default:
		if share.Set(text) != nil {
			return fmt.Errorf("%q is not a share from 0%% to 100%%; write it like 30%%, or give max", text)
		}
	}
	*f = Floor(share)
	return nil
}

// String returns what Set reads, and "" for no floor.
func (f Floor) String() string {
	if f == HighestFloor {
		return "max"
	}
	return Share(f).String()
}

// Type names the kind of value in a flag's help.
func (Floor) Type() string { return "share" }

// PlanFloor is the floor that a plan meets, and what it cost.
type PlanFloor struct {
	Share Share
	// Ceiling is above Share if the highest floor was asked for, and those up to this one were not ruled out.
	Ceiling Share
	// The plan that the same settings give with no floor.
	RemovedWithout, LinksWithout int
	WeightWithout                float64 // 0 unless the problem has weights
}

// ErrFloorOutOfReach matches a FloorError under errors.Is.
var ErrFloorOutOfReach = errors.New("the floor is out of reach")

// FloorError is the refusal of a floor that no plan was found to meet.
type FloorError struct {
	Asked   Share
	Highest Share // the highest whole percent that some plan meets
	Ceiling Share // no plan meets a higher whole percent
	Proven  bool  // no plan meets what was asked
	// Group is one that could not meet it even if every candidate were lifted, or NoGroup.
	Group int32
}

// NoGroup is the group of someone who is in none.
const NoGroup = -1

func (e *FloorError) Error() string {
	if e.Proven {
		return fmt.Sprintf("a floor of %s is out of reach: the highest that was met is %d%%", e.Asked, e.Highest/Percent)
	}
	return fmt.Sprintf("a floor of %s may be out of reach: the highest that was met is %d%%", e.Asked, e.Highest/Percent)
}

// Is makes the error match ErrFloorOutOfReach.
func (*FloorError) Is(target error) bool { return target == ErrFloorOutOfReach }

func (p Problem) validateFloor(o Options) error {
	people := p.Census.Graph.People()
	switch {
	case o.Floor == 0:
		return nil
	case len(p.Groups) != people:
		return fmt.Errorf("a floor needs a group for each person, and the problem has %d for %d people", len(p.Groups), people)
	}
	if len(p.Groups) > 0 && (slices.Min(p.Groups) < NoGroup || int(slices.Max(p.Groups)) >= people) {
		return errors.New("groups must be numbered from 0, and be no more than the people")
	}
	return checkCount("the number of groups under a floor", p.GroupsWithPlaces(), MaxGroups)
}

// GroupsWithPlaces counts the groups that have a member in some Δ-SG.
func (p Problem) GroupsWithPlaces() int {
	placed := map[int32]bool{}
	for person, group := range p.Groups {
		if group != NoGroup && p.Census.Count[person] > 0 {
			placed[group] = true
		}
	}
	return len(placed)
}
