package reports

import (
	"cmp"
	"context"
	"io"

	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
	"ssmpq/reports/internal/dataset"
	"ssmpq/reports/internal/page"
	"ssmpq/reports/internal/script"
	"ssmpq/reports/internal/stored"
)

// writeStudy writes everything. others are the schema's tables that are not ssmpq's.
func (e *export) writeStudy(ctx context.Context, reader *stored.Reader, plan stored.Plan, others []string) error {
	if len(others) > 0 {
		e.notices.Add(notice.Note("not-ours", "ssmpq did not make %s, so the report leaves %s out.",
			wording.Examples(others, len(others)), wording.Pick(len(others), "it", "them")))
	}
	e.manifest.describe(e.store.Schema, plan, reader.Has("summary"))
	if !reader.Has("summary") {
		return e.writeData(ctx, reader, page.OfPower(reader))
	}
	if plan.Edited != nil {
		reader.Tables.Find("summary").Column("optimal").Override("false")
	}
	models := reader.Models()
	if err := e.writeScripts(reader, plan.Simulated, models); err != nil {
		return err
	}
	return e.writeData(ctx, reader, page.OfStudy(reader, plan, models))
}

// writeData writes each table, the page and its figures.
func (e *export) writeData(ctx context.Context, reader *stored.Reader, p *page.Page) error {
	if err := reader.Err(); err != nil {
		return err
	}
	e.manifest.Rows = map[string]int64{}
	for _, table := range reader.Tables {
		if err := e.writeTable(ctx, table); err != nil {
			return err
		}
	}
	for _, figure := range p.Figures() {
		err := e.add(figure.Name, func(w io.Writer) error {
			_, err := io.WriteString(w, figure.SVG)
			return err
		})
		if err != nil {
			return err
		}
		e.Figures++
	}
	return cmp.Or(e.add("dictionary.csv", reader.Tables.WriteDictionary), e.add(PageName, p.Write))
}

func (e *export) writeTable(ctx context.Context, table *dataset.Table) error {
	db := e.store.DB
	e.Tables, e.manifest.Rows[table.Name] = e.Tables+1, table.Rows
	personal, err := table.PersonalColumns(ctx, db)
	if err != nil {
		return err
	}
	if n := len(personal); n > 0 {
		e.notices.Add(notice.Warning("personal-columns", "%s.csv has %s, which %s like names or addresses, beside people's scores.",
			table.Name, wording.Names(personal), wording.Pick(n, "looks", "look")).
			Advise("To leave %s out, give ssmpq survey a query without %[1]s.", wording.Pick(n, "it", "them")))
	}
	e.Progress(table.Name + ".parquet")
	if err := e.draft.Create(table.Name+".parquet", func(path string) error { return table.WriteParquet(ctx, db, path) }); err != nil {
		return err
	}
	e.Progress(table.Name + ".csv")
	return e.draft.Create(table.Name+".csv", func(path string) error { return table.WriteCSV(ctx, db, path) })
}

func (e *export) writeScripts(reader *stored.Reader, simulated bool, models []stored.Model) error {
	analysis := script.New(reader, simulated, models)
	if err := reader.Err(); err != nil {
		return err
	}
	e.Models = len(analysis.Models)
	if analysis.Elsewhere > 0 {
		e.notices.Add(notice.Note("models-elsewhere", "The scripts leave out %s fitted to a source other than the panel, "+
			"since the report does not hold that data.", wording.Count(analysis.Elsewhere, "model")))
	} else if analysis.HasPanel && !analysis.Fitted {
		e.notices.Add(notice.Note("no-models", "There are scores but no model yet: ssmpq model adds the effects to the page."))
	}
	return cmp.Or(e.add("analysis.R", analysis.WriteR), e.add("analysis.py", analysis.WritePython))
}
