package store

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/notice"
	"ssmpq/internal/schema"
	"ssmpq/internal/schema/ledger"
)

// Retire removes all that was made from a part of the study, which is about to be replaced, so that nothing stays behind
// to look current. A plan outlives its allocation, since people may be acting on it, but says that it is out of date.
func (c *Change) Retire(ctx context.Context, replaced schema.Part) error {
	name := map[schema.Part]string{schema.OfAllocation: "allocation", schema.OfPlan: "plan", schema.OfPanel: "panel"}[replaced]
	if replaced < schema.OfPanel {
		if err := c.retirePanel(ctx, name); err != nil {
			return err
		}
	}
	if err := c.retireModels(ctx, name); err != nil || replaced != schema.OfAllocation || !c.Holds("summary") {
		return err
	}
	return c.markPlanOutdated(ctx)
}

// retirePanel moves the survey's own columns to retired_scores, since its file may be gone by now.
func (c *Change) retirePanel(ctx context.Context, replaced string) error {
	if c.Holds("panel") {
		if err := c.keepScores(ctx); err != nil {
			return err
		}
		c.Tell(notice.Note("panel-retired", "The panel and its views belonged to the earlier %s, and were removed: "+
			"run ssmpq survey again. Its scores are kept in %s.retired_scores.", replaced, c.Schema))
	}
	_, err := c.Drop(ctx, schema.Names(schema.OfPanel)...)
	return err
}

func (c *Change) keepScores(ctx context.Context) error {
	ownArms, grouped := true, false
	if c.Holds("study") {
		query := "SELECT NOT randomized AND reference_arm IS NOT NULL, person_column = 'person' FROM " + c.Table("study").String()
		if err := c.DB.QueryRow(ctx, query).Scan(&ownArms, &grouped); err != nil {
			return err
		}
	}
	// The survey's own columns stand before arm, and one of them can have a name such as stratum.
	columns := c.objects["panel"].columns
	arm := slices.IndexFunc(columns, func(col ledger.Column) bool { return col.Name == "arm" })
	var kept []ledger.Column
	var comments []Comment
	for i, col := range columns {
		_, isDeclared := schema.Panel.Column(col.Name)
		if i > arm && isDeclared && col.Name != "participant_id" && col.Name != "group_id" || i == arm && !ownArms || grouped && col.Name == "person" {
			continue
		}
		kept, comments = append(kept, col), append(comments, Comment{Column: col.Name, Text: "As it was in the panel."})
	}
	return c.Define(ctx, schema.RetiredScores.Query, kept, comments...)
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
	if err != nil || !c.HasColumn(schema.Participants, "planned_role") {
		return err
	}
	return c.Update(ctx, "participants",
		"UPDATE "+c.Table("participants").String()+" SET planned_role = NULL WHERE planned_role IS NOT NULL")
}
