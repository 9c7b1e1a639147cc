package job

import (
	"context"

	"ssmpq/cmd/ssmpq/internal/console"
	"ssmpq/internal/column"
	"ssmpq/internal/db/store"
	"ssmpq/internal/db/trialdb"
	"ssmpq/internal/network"
	"ssmpq/internal/plan"
	"ssmpq/internal/schema"
	"ssmpq/internal/trial/allocation"
	"ssmpq/internal/wording/usage"
	"ssmpq/sqlsrc"
)

// openPlanner reads all that a request names, for solve or sweep. It also returns the allocation that
// the plans go with, if there is one.
func openPlanner(ctx context.Context, s *store.Store, request plan.Request, progress *console.Progress) (*plan.Planner, *allocation.Record, error) {
	spec := request.Network
	spec.KeepRoster = request.Field.NeedsRoster()
	if err := request.Field.Validate(spec.Roster); err != nil {
		return nil, nil, err
	}
	record, err := trialdb.Followed(ctx, s, spec.Roster, request.Arm != "")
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
	planner, err := plannerOf(ctx, s, study, spec, request.Field)
	if err != nil || request.Arm == "" {
		return planner, record, err
	}
	return planner, record, planner.Follow(record.Arms, record.ArmsOf(study.Network), request.Arm)
}

func plannerOf(ctx context.Context, s *store.Store, study *sqlsrc.Study, spec network.Spec, sources network.FieldSpec) (*plan.Planner, error) {
	field, err := study.ReadField(ctx, s.DB, spec, sources)
	if err != nil {
		return nil, err
	}
	return plan.NewPlanner(study.Network, field, spec.Discount)
}

// inheritDesign has a plan for an arm take its Δ and wave from the allocation, unless they were given.
func inheritDesign(ctx context.Context, s *store.Store, request *plan.Request, hasDelta bool) error {
	if request.Arm == "" {
		return nil
	}
	record, err := trialdb.Followed(ctx, s, request.Network.Roster, true)
	if err != nil {
		return err
	}
	if !hasDelta {
		request.Delta = record.Delta
	}
	useWaveOf(record, &request.Network)
	return usage.Mark(request.Validate())
}

// useWaveOf reads the wave of the draw where none was chosen.
func useWaveOf(record *allocation.Record, spec *network.Spec) {
	if spec.WaveName() != "" && spec.Wave == "" && spec.Source == record.Intakes[0].Network {
		spec.Wave = record.Wave()
	}
}

// follow completes a plan that goes with an allocation. It returns any tables that must be stored with the plan.
func follow(ctx context.Context, s *store.Store, record *allocation.Record, result *plan.Result, request plan.Request) ([]schema.Table, error) {
	if result.Network.Fingerprint == record.Intakes[0].Fingerprint { // then no earlier plan matters
		return record.Follow(ctx, result, request, nil)
	}
	earlier, err := trialdb.EarlierRoles(ctx, s, record)
	if err != nil {
		return nil, err
	}
	return record.Follow(ctx, result, request, earlier)
}
