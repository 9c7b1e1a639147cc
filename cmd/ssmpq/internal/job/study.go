package job

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"ssmpq/cmd/ssmpq/internal/console"
	"ssmpq/internal/column"
	"ssmpq/internal/db/store"
	"ssmpq/internal/trial/analysis"
	"ssmpq/internal/trial/survey"
)

// markPlanOutdated adds to the stored plan's warnings, which the report shows to those who would act on it.
func markPlanOutdated(ctx context.Context, c *store.Change) error {
	warning := column.Literal("This plan was made before the arms were last drawn, so its recipients can be in any arm. Run ssmpq solve again.")
	err := c.Update(ctx, "summary", "UPDATE "+c.Table("summary").String()+" SET warnings = concat_ws(chr(10), "+warning+", nullif(warnings, '')) "+
		"WHERE NOT contains(coalesce(warnings, ''), "+warning+")")
	if err != nil || !c.Holds("participants") {
		return err
	}
	return forgetPlannedRoles(ctx, c)
}

// forgetPlannedRoles keeps roles that were planned arm by arm from being compared across other arms.
func forgetPlannedRoles(ctx context.Context, c *store.Change) error {
	participants := c.Table("participants").String()
	columns, err := c.DB.Describe(ctx, participants)
	if err != nil || !slices.ContainsFunc(columns, func(col column.Column) bool { return col.Name == "planned_role" }) {
		return err
	}
	return c.Update(ctx, "participants", "UPDATE "+participants+" SET planned_role = NULL WHERE planned_role IS NOT NULL")
}

// retireFollower treats a plan that followed the replaced arms from another schema like their own schema's.
func retireFollower(ctx context.Context, c *store.Change, follower *store.Store) (notes []string, err error) {
	there, err := c.In(ctx, follower)
	if err != nil {
		return nil, err
	}
	notes, err = retireStudy(ctx, there, "allocation")
	if err != nil {
		return nil, err
	}
	notes = append([]string{fmt.Sprintf("The plan in the schema %s followed the earlier arms: run ssmpq solve there again.",
		follower.Schema)}, notes...)
	return []string{strings.Join(notes, "\n")}, markPlanOutdated(ctx, there)
}

// retireStudy removes the panel and the models, when what they were made from is replaced.
func retireStudy(ctx context.Context, c *store.Change, replaced string) (notes []string, err error) {
	hadPanel, err := survey.Retire(ctx, c)
	if err != nil {
		return nil, err
	}
	if hadPanel {
		notes = append(notes, fmt.Sprintf("The panel and its views belonged to the earlier %s, and were removed: run ssmpq survey again. "+
			"Its scores are kept in %s.retired_scores.", replaced, c.Schema))
	}
	more, err := retireModels(ctx, c, replaced)
	return append(notes, more...), err
}

// retireModels names the formulas that it removes, which may be written nowhere else.
func retireModels(ctx context.Context, c *store.Change, replaced string) (notes []string, err error) {
	formulas, err := analysis.Retire(ctx, c)
	if len(formulas) == 0 {
		return nil, err
	}
	note := fmt.Sprintf("The effects were older than this %s, and were removed: run ssmpq model again. They came from:", replaced)
	for _, formula := range formulas {
		note += "\n  " + formula
	}
	return []string{note}, err
}

func noteAll(c *console.Console, notes []string) {
	for _, note := range notes {
		c.Note("%s", note)
	}
}
