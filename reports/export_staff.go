package reports

import (
	"cmp"
	"context"
	"fmt"
	"io"

	"ssmpq/internal/notice"
	"ssmpq/reports/internal/page"
	"ssmpq/reports/internal/staff"
	"ssmpq/reports/internal/stored"
)

// writeLists writes a page and a CSV file for each professional who has a link.
func (e *export) writeLists(ctx context.Context, reader *stored.Reader, plan stored.Plan) error {
	lists, circles := reader.Lists(plan.Professionals, plan.Links), reader.Circles()
	if err := reader.Err(); err != nil {
		return err
	}
	if lists == nil {
		return fmt.Errorf("the plan in the schema %s has no links, so nobody has a list", e.store.Schema)
	}
	names, err := staff.ReadNames(ctx, e.store.DB, e.Names, reader, plan)
	if err != nil {
		return err
	}
	e.notices.Add(names.Review(lists)...)
	if plan.Warnings != "" {
		e.notices.Add(notice.Warning("plan-warned", "The plan has warnings, which the staff's pages do not show:\n%s", plan.Warnings))
	}
	for i, file := range staff.FileNames(lists) {
		p := page.OfProfessional(plan, lists[i], circles, names.Know)
		p.File = file + ".csv"
		answers := func(w io.Writer) error { return names.WriteAnswerSheet(w, lists[i], circles) }
		if err := cmp.Or(e.add(file+".html", p.Write), e.add(p.File, answers)); err != nil {
			return err
		}
	}
	e.Lists = len(lists)
	return nil
}
