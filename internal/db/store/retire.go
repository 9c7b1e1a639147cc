package store

import (
	"context"
	"fmt"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/notice"
	"ssmpq/internal/schema"
)

// Retire removes all that was made from a part of the study, which is about to be replaced, so that nothing stays behind
// to look current. A plan outlives its allocation, since people may be acting on it, but says that it is out of date.
func (c *Change) Retire(ctx context.Context, replaced schema.Part) error {
	if replaced == schema.OfPanel {
		return c.retireModels(ctx, "panel")
	}
	if replaced == schema.OfPlan {
		return c.RetirePanel(ctx, "plan")
	}
	if err := c.RetirePanel(ctx, "allocation"); err != nil || !c.Holds("summary") {
		return err
	}
	return c.markPlanOutdated(ctx)
}

// RetirePanel removes the panel and its models, and keeps its scores. replaced names what it was made from.
func (c *Change) RetirePanel(ctx context.Context, replaced string) error {
	if c.Holds("panel") {
		if err := c.KeepScores(ctx); err != nil {
			return err
		}
		c.Tell(notice.Note("panel-retired", "The panel and its views belonged to the earlier %s, and were removed: "+
			"run ssmpq survey again. Its scores are kept in %s.retired_scores.", replaced, c.Schema))
	}
	if _, err := c.Drop(ctx, schema.Names(schema.OfPanel)...); err != nil {
		return err
	}
	return c.retireModels(ctx, replaced)
}

// retireModels names the formulas that it removes, which may be written nowhere else.
func (c *Change) retireModels(ctx context.Context, replaced string) error {
	formulas, err := duck.List[string](ctx, c.DB, "SELECT formula FROM "+c.Current(schema.Fits))
	if err != nil {
		return err
	}
	if len(formulas) > 0 {
		c.Tell(notice.Note("models-retired", "The effects were older than this %s, and were removed: run ssmpq model again. "+
			"They came from:\n  %s", replaced, strings.Join(formulas, "\n  ")))
	}
	_, err = c.Drop(ctx, schema.Names(schema.OfModels)...)
	return err
}

// markPlanOutdated adds to the stored plan's warnings, which the report shows to those who would act on it. It also
// forgets the roles that were planned arm by arm, so that they are not compared across other arms.
func (c *Change) markPlanOutdated(ctx context.Context) error {
	warning := column.Literal("This plan was made before the arms were last drawn, so its recipients can be in any arm. Run ssmpq solve again.")
	err := c.Update(ctx, "summary", fmt.Sprintf(
		"UPDATE %s SET warnings = concat_ws(chr(10), %s, nullif(warnings, '')) WHERE NOT contains(coalesce(warnings, ''), %[2]s)",
		c.Table("summary"), warning))
	if err == nil {
		_, err = c.Drop(ctx, schema.PlannedRoles.Name)
	}
	if err != nil || !c.HasColumn(schema.Participants, "planned_role") {
		return err
	}
	return c.Update(ctx, "participants",
		"UPDATE "+c.Table("participants").String()+" SET planned_role = NULL WHERE planned_role IS NOT NULL")
}
