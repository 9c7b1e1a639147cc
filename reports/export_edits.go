package reports

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"ssmpq/internal/db/store"
	"ssmpq/internal/db/trialdb"
	"ssmpq/internal/notice"
	"ssmpq/internal/schema"
)

// edits is what a report must make of the tables that were changed by hand.
type edits struct {
	warnings notice.List
	inPlan   []string // the altered tables of the plan
	leftOut  []string // the tables that can no longer be shown as current
}

func findEdits(ctx context.Context, s *store.Store) (found edits, err error) {
	all, err := trialdb.Edits(ctx, s)
	if err != nil {
		return found, err
	}
	stale, err := s.Outdated(ctx, "fits")
	if err != nil {
		return found, err
	}
	for _, edit := range all {
		if !edit.Altered {
			continue
		}
		found.warnings.Add(edit.Notice())
		switch {
		case slices.Contains(store.PlanTables, edit.Table):
			found.inPlan = append(found.inPlan, edit.Schema+"."+edit.Table)
		case slices.Contains(schema.Names(schema.OfModels), edit.Table):
			stale = edit.Table
		case slices.Contains(schema.Names(schema.OfPanel), edit.Table) && edit.Gone:
			found.leftOut = schema.Names(schema.OfPanel, schema.OfModels)
			found.warnings.Add(notice.Warning("panel-incomplete",
				"Without it, the report leaves out the scores and their models: run ssmpq survey again."))
		}
	}
	if stale != "" && found.leftOut == nil {
		found.leftOut = schema.Names(schema.OfModels)
		found.warnings.Add(notice.Warning("models-stale",
			"%s.%s has changed since the models were fitted, so the report leaves them out: run ssmpq model again.", s.Schema, stale))
	}
	return found, nil
}

// explain puts the edits before an error that they may well have caused.
func (e edits) explain(err error) error {
	if err == nil || e.warnings == nil {
		return err
	}
	return fmt.Errorf("%s\n%w", strings.Join(e.warnings.Strings(), "\n"), err)
}
