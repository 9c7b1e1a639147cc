package survey

import (
	"context"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/db/store"
)

const retiredScores = "retired_scores"

// Retire removes the panel and its views, once the plan or the arms that they were made from are
// replaced. The survey's own columns move to retired_scores, since its file may be gone by now.
func Retire(ctx context.Context, c *store.Change) (retired bool, err error) {
	retired = c.Holds("panel")
	if retired {
		if err := keepScores(ctx, c); err != nil {
			return false, err
		}
	}
	_, err = c.Drop(ctx, Stored()...)
	return retired, err
}

func keepScores(ctx context.Context, c *store.Change) error {
	ownArms, grouped := true, false
	if c.Holds("study") {
		err := c.DB.QueryRow(ctx, "SELECT NOT randomized AND reference_arm IS NOT NULL, person_column = 'person' FROM "+c.Table("study").String()).Scan(&ownArms, &grouped)
		if err != nil {
			return err
		}
	}
	columns, err := c.DB.Describe(ctx, c.Table("panel").String())
	if err != nil {
		return err
	}
	// The survey's own columns stand before arm, and one of them can have a name such as stratum.
	fromPlan := map[string]bool{"arm": !ownArms}
	for _, name := range strings.Fields("role cluster_id degree sgs_before sgs_after sgs wave_degree answered planned_role stratum time_number") {
		fromPlan[name] = true
	}
	arm := slices.IndexFunc(columns, func(col column.Column) bool { return col.Name == "arm" })
	var kept []column.Column
	var comments []store.Comment
	for i, col := range columns {
		if i >= arm && fromPlan[col.Name] || grouped && col.Name == "person" {
			continue
		}
		kept, comments = append(kept, col), append(comments, store.Comment{Column: col.Name, Text: "As it was in the panel."})
	}
	return c.Define(ctx, "study/"+retiredScores+".sql", kept, comments...)
}
