package allocation

import (
	"context"
	"fmt"
	"slices"

	"ssmpq/internal/db/store"
	"ssmpq/internal/network"
	"ssmpq/internal/trial/cells"
	"ssmpq/internal/wording"
	"ssmpq/solver"
	"ssmpq/study"
)

// Only is the database's one allocation, for a plan by --arm in a schema that has none of its own.
func Only(ctx context.Context, s *store.Store) (*Record, error) {
	allocated, err := storesWith(ctx, s, "arms")
	switch {
	case err != nil:
		return nil, err
	case len(allocated) == 0:
		return nil, fmt.Errorf("--arm follows an allocation, and %s has none: run ssmpq randomize first, or name its database with --db",
			s.DB.Path)
	case len(allocated) == 1:
		return Load(ctx, allocated[0])
	}
	var names []string
	for _, other := range allocated {
		names = append(names, other.Schema)
	}
	return nil, fmt.Errorf("--arm could follow the allocation in any of the schemas %s: plan in one of them with --schema, "+
		"or give its table arms as --roster", wording.Names(names))
}

// ArmsOf gives each person's place in Arms, or study.NoArm.
func (r *Record) ArmsOf(n *network.Network) []int32 {
	arms := slices.Repeat([]int32{study.NoArm}, n.Len())
	for p := range solver.Person(len(arms)) {
		if place, found := r.Places[cells.Person{Group: n.Group(p), ID: n.ID(p)}]; found {
			arms[p] = place.Arm
		}
	}
	return arms
}
