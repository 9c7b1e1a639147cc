package reports

import (
	"context"
	"fmt"

	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
	"ssmpq/reports/internal/dataset"
	"ssmpq/reports/internal/page"
	"ssmpq/reports/internal/sharing"
	"ssmpq/reports/internal/stored"
)

// writeShared exports a pseudonymised copy of the results, just as it would the study itself.
func (e *export) writeShared(ctx context.Context, study *stored.Reader, plan stored.Plan) error {
	if study.Study() == nil {
		return fmt.Errorf("the schema %s has no scores to share: run ssmpq survey and ssmpq model first", e.store.Schema)
	}
	shared, err := sharing.Copy(ctx, e.store, study)
	if err != nil {
		return err
	}
	tables, _, err := dataset.Inspect(ctx, shared.Store, nil)
	if err != nil {
		return err
	}
	reader := stored.NewReader(ctx, shared.Store, tables)
	models, rare := reader.Models(), shared.Rarities(reader)
	for _, r := range rare {
		e.notices.Add(notice.Note("rare-values", "In the panel, %s %s their %s with fewer than four others, and could be recognised.",
			wording.Count(r.People, "person"), wording.Pick(r.People, "shares", "share"), wording.Names(r.Columns)))
	}
	if err := e.writeScripts(reader, plan.Simulated, models); err != nil {
		return err
	}
	return e.writeData(ctx, reader, page.ToShare(reader, plan.Simulated, models, rare))
}
