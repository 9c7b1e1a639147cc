package job

import (
	"context"

	"ssmpq/cmd/ssmpq/internal/console"
	"ssmpq/internal/column"
	"ssmpq/internal/db/store"
	"ssmpq/internal/plan"
	"ssmpq/internal/trial/allocation"
)

// openPlanner reads all that a request names, for solve or sweep. It also returns the allocation that
// the plans go with, if there is one.
func openPlanner(ctx context.Context, s *store.Store, request plan.Request, progress *console.Progress) (*plan.Planner, *allocation.Record, error) {
	spec := request.Network
	spec.KeepRoster = request.Field.NeedsRoster()
	if err := request.Field.Validate(spec.Roster); err != nil {
		return nil, nil, err
	}
	record, err := findAllocation(ctx, s, request)
	if err != nil {
		return nil, nil, err
	}
	if request.Arm != "" && spec.Roster == "" { // so that the network is the one on which the arms were drawn
		spec.Roster = column.IdentIfNeeded(record.Schema) + ".arms"
	}
	study, err := readNetwork(ctx, s.DB, spec, progress)
	if err != nil {
		return nil, nil, err
	}
	field, err := study.ReadField(ctx, s.DB, spec, request.Field)
	if err != nil {
		return nil, nil, err
	}
	planner, err := plan.NewPlanner(study.Network, field, spec.Discount)
	if err != nil || request.Arm == "" {
		return planner, record, err
	}
	return planner, record, planner.Follow(record.Arms, record.ArmsOf(study.Network), request.Arm)
}

func findAllocation(ctx context.Context, s *store.Store, request plan.Request) (*allocation.Record, error) {
	record, err := allocation.Followed(ctx, s, request.Network.Roster)
	if err != nil || record != nil || request.Arm == "" {
		return record, err
	}
	return allocation.Only(ctx, s)
}
