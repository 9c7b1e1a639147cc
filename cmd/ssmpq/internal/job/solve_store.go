package job

import (
	"context"

	"ssmpq/internal/db/library"
	"ssmpq/internal/db/store"
	"ssmpq/internal/plan"
	"ssmpq/reports"
)

// storePlan replaces the plan and all that hangs on it, in one transaction. The notes say what
// else changed.
func storePlan(ctx context.Context, s *store.Store, result *plan.Result) (notes []string, err error) {
	err = s.Replace(ctx, func(c *store.Change) error {
		if notes, err = retireStudy(ctx, c, "plan"); err != nil {
			return err
		}
		if err := reports.Save(ctx, c, result); err != nil {
			return err
		}
		return library.Install(ctx, c, library.Plan{Grouped: result.Network.GroupType != "", Staffed: result.Staff != nil, Kept: result.Kept != nil})
	})
	return notes, err
}
