package job

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"

	"ssmpq/internal/db/store"
	"ssmpq/internal/grid"
	"ssmpq/internal/machine/private"
	"ssmpq/internal/wording"
	"ssmpq/reports"
)

// DefaultReport is the folder of a report when --out names none.
const DefaultReport = "report"

// Report exports the plan, and the study if there is one, to the folder env.Out.
type Report struct{}

// Run only reads the database.
func (Report) Run(ctx context.Context, env *Env) (err error) {
	if path := cmp.Or(env.DB, DefaultDB); isMissing(path) {
		return fmt.Errorf("there is no database %s, and so no plan: run ssmpq solve first, or name the plan's database with --db", path)
	}
	db, err := env.open(ctx, "", true)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, db.Close()) }()
	s, err := store.Open(ctx, db, env.Schema, "")
	if err != nil {
		return err
	}
	if err := s.NeedPlan(ctx); err != nil {
		return err
	}
	dir := cmp.Or(env.Out, DefaultReport)
	progress := env.Console.Start("Reading the plan")
	defer progress.Done()
	exported, err := reports.Export(ctx, s, dir, func(file string) { progress.Describe("Writing " + file) })
	if err != nil {
		return fmt.Errorf("no report was written to %s: %w", dir, err)
	}
	progress.Done()
	env.Console.Warn(exported.Warnings...)
	for _, note := range exported.Notes {
		env.Console.Note("%s", note)
	}
	if err := env.Console.Print(reportContents(dir, exported)); err != nil {
		return err
	}
	privacy := "so only you can read it"
	if !private.Is(dir) {
		privacy = "and this drive cannot keep others out of it: move it to one that can"
	}
	env.Console.Say("Open %s in a browser. The folder holds personal data, %s.", filepath.Join(dir, reports.PageName), privacy)
	return nil
}

func reportContents(dir string, exported *reports.Exported) *grid.Table {
	scripts := "loads the data"
	if exported.Models > 0 {
		scripts = "fits " + wording.Count(exported.Models, "model")
	}
	tables := wording.Number(exported.Tables) + " tables and views, "
	contents := grid.New("file", "holds")
	for _, row := range [][2]string{
		{reports.PageName, "the page to read and print"},
		{"*.parquet", tables + "exact"},
		{"*.csv", "the same, safe in a spreadsheet"},
		{"dictionary.csv", "what each column means"},
		{"analysis.R", scripts + " in R"},
		{"analysis.py", scripts + " in Python"},
		{"manifest.json", "settings, row counts and checksums"},
	} {
		contents.Add(grid.Text(filepath.Join(dir, row[0])).Shown(row[0]), grid.Text(row[1]))
	}
	return contents
}
