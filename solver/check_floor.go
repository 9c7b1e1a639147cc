package solver

import (
	"errors"
	"fmt"
)

// floor checks that every group loses its share of its places.
func (r *recount) floor() error {
	claimed, asked := r.plan.Floor, r.options.Floor
	switch {
	case (claimed == nil) != (asked == 0):
		return errors.New("it must state a floor exactly when one was asked for")
	case claimed == nil:
		return nil
	case asked != HighestFloor && claimed.Share != Share(asked), claimed.Ceiling < claimed.Share:
		return fmt.Errorf("it claims a floor of %s, where %s was asked for", claimed.Share, asked)
	}
	places, removed := map[int32]int64{}, map[int32]int64{}
	for _, sg := range r.Census.Subgroups {
		gone := r.isLifted(sg[0]) || r.isLifted(sg[1]) || r.isLifted(sg[2])
		for _, member := range sg {
			places[r.Groups[member]]++
			if gone {
				removed[r.Groups[member]]++
			}
		}
	}
	for group, all := range places {
		if group != NoGroup && removed[group]*int64(100*Percent) < all*int64(claimed.Share) {
			return fmt.Errorf("group %d loses %d of its %d places, under the floor of %s", group, removed[group], all, claimed.Share)
		}
	}
	return nil
}

// servesFloor reports whether a Δ-SG has a place that a floor could need.
func (r *recount) servesFloor(sg Subgroup) bool {
	return r.options.Floor != 0 && max(r.Groups[sg[0]], r.Groups[sg[1]], r.Groups[sg[2]]) != NoGroup
}
