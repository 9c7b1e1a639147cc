package survey

import (
	"context"

	"ssmpq/internal/column"

	"ssmpq/internal/db/store"
)

const retiredScores = "retired_scores"

// Retire removes the panel and its views, once the plan or the arms that they were made from are
// replaced. The survey's own columns move to retired_scores, since its file may be gone by now.
func Retire(ctx context.Context, c *store.Change) (retired bool, err error) {
	if retired = c.Holds("panel"); retired {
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
	derived := map[string]bool{"arm": !ownArms, "person": grouped, "role": true, "cluster_id": true, "degree": true, "sgs_before": true, "sgs_after": true, "sgs": true}
	var kept []column.Column
	var comments []store.Comment
	for _, col := range columns {
		if !derived[col.Name] {
			kept, comments = append(kept, col), append(comments, store.Comment{Column: col.Name, Text: "As it was in the panel."})
		}
	}
	return c.Define(ctx, "study/"+retiredScores+".sql", kept, comments...)
}
