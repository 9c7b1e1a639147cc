package reports

import (
	"cmp"
	"context"
	"fmt"
	"io"

	"ssmpq/internal/db/store"
	"ssmpq/internal/wording"
	"ssmpq/reports/internal/dataset"
	"ssmpq/reports/internal/folder"
	"ssmpq/reports/internal/page"
	"ssmpq/reports/internal/script"
	"ssmpq/reports/internal/stored"
)

// PageName is the file in a report's folder that people read.
const PageName = "report.html"

// Exported is what Export wrote.
type Exported struct {
	Tables   int      // each as Parquet and as CSV
	Models   int      // that the scripts refit
	Notes    []string // on what was left out or kept
	Warnings []string // of tables that were edited
}

// Export writes the plan in the store, and the study if there is one, to a folder. It replaces an
// earlier report there whole or not at all. It calls progress with each file before it writes it.
func Export(ctx context.Context, s *store.Store, dir string, progress func(file string)) (*Exported, error) {
	edited, err := findEdits(ctx, s)
	if err != nil {
		return nil, err
	}
	exported, err := export(ctx, s, dir, edited, progress)
	return exported, edited.explain(err)
}

func export(ctx context.Context, s *store.Store, dir string, edited edits, progress func(file string)) (*Exported, error) {
	draft, err := folder.Begin(dir)
	if err != nil {
		return nil, err
	}
	defer draft.Close()
	// So that a time with a zone reads the same on every machine.
	if err := s.DB.Exec(ctx, "SET TimeZone = 'UTC'"); err != nil {
		return nil, err
	}
	tables, others, err := dataset.Inspect(ctx, s, edited.leftOut)
	if err != nil {
		return nil, err
	}
	reader := stored.NewReader(ctx, s, tables)
	plan, models := reader.Plan(), reader.Models()
	plan.Edits = edited.warnings
	if edited.inPlan != nil {
		plan.Edited, plan.Optimal = edited.inPlan, false
		tables.Find("summary").Column("optimal").Override("false")
	}
	analysis := script.New(reader, plan.Simulated, models)
	if err := reader.Err(); err != nil {
		return nil, err
	}
	if err := draftTables(ctx, s, draft, tables, progress); err != nil {
		return nil, err
	}
	for _, file := range []struct {
		name  string
		write func(io.Writer) error
	}{
		{"dictionary.csv", tables.WriteDictionary},
		{"analysis.R", analysis.WriteR},
		{"analysis.py", analysis.WritePython},
		{PageName, func(w io.Writer) error { return page.Write(w, reader, plan, models) }},
		{folder.ManifestName, func(w io.Writer) error { return writeManifest(w, s.Schema, plan, tables, draft.Files()) }},
	} {
		progress(file.name)
		if err := draft.Write(file.name, file.write); err != nil {
			return nil, err
		}
	}
	if err := cmp.Or(reader.Err(), ctx.Err()); err != nil {
		return nil, err
	}
	kept, err := draft.Publish(store.CarriesMark)
	if err != nil {
		return nil, err
	}
	return &Exported{len(tables), len(analysis.Models), exportNotes(others, kept, analysis), edited.warnings}, nil
}

// InFolder reports whether Export has written to dir.
func InFolder(dir string) bool { return folder.HoldsReport(dir) }

func draftTables(ctx context.Context, s *store.Store, draft *folder.Draft, tables dataset.Tables, progress func(string)) error {
	for _, table := range tables {
		progress(table.Name + ".parquet")
		if err := draft.Create(table.Name+".parquet", func(path string) error { return table.WriteParquet(ctx, s.DB, path) }); err != nil {
			return err
		}
		progress(table.Name + ".csv")
		if err := draft.Create(table.Name+".csv", func(path string) error { return table.WriteCSV(ctx, s.DB, path) }); err != nil {
			return err
		}
	}
	return nil
}

func exportNotes(others, kept []string, analysis *script.Analysis) (notes []string) {
	if len(others) > 0 {
		notes = append(notes, fmt.Sprintf("ssmpq did not make %s, so the report leaves %s out.",
			wording.Examples(others, len(others)), wording.Pick(len(others), "it", "them")))
	}
	if len(kept) > 0 {
		notes = append(notes, "what you had changed in the earlier report is kept as "+wording.And(kept)+".")
	}
	if analysis.Elsewhere > 0 {
		notes = append(notes, fmt.Sprintf("the scripts leave out %s fitted to a source other than the panel, since the report does not hold that data.",
			wording.Count(analysis.Elsewhere, "model")))
	} else if analysis.HasPanel && !analysis.Fitted {
		notes = append(notes, "there are scores but no model yet: ssmpq model adds the effects to the page.")
	}
	return notes
}
