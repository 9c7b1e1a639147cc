package job

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"ssmpq/internal/db/store"
	"ssmpq/internal/grid"
	"ssmpq/internal/machine/private"
	"ssmpq/internal/wording"
	"ssmpq/internal/wording/usage"
	"ssmpq/reports"
)

// DefaultReport is the folder of the study's report when --out names none. Another audience's adds its name.
const DefaultReport = "report"

// Report exports what one audience may see to the folder env.Out.
type Report struct{ For, Names string }

// Run only reads the database.
func (o Report) Run(ctx context.Context, env *Env) (err error) {
	options := reports.Options{For: reports.Audience(strings.ToLower(o.For)), Names: o.Names, Review: env.Review}
	dir := cmp.Or(env.Out, DefaultReport+"-"+string(options.For))
	switch options.For {
	case reports.ForStudy:
		dir = cmp.Or(env.Out, DefaultReport)
	case reports.ForStaff, reports.ForSharing:
	default:
		return usage.Errorf("--for is %s: give study, staff or sharing", wording.Quote(o.For))
	}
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
	hasOnlyPower := options.For == reports.ForStudy && s.Holds("power") && !slices.ContainsFunc(store.PlanTables, s.Holds)
	if err := s.NeedPlan(ctx); err != nil && !hasOnlyPower {
		return err
	}
	progress := env.Console.Start("Reading the plan")
	defer progress.Done()
	options.Progress = func(file string) { progress.Describe("Writing " + file) }
	exported, err := options.Export(ctx, s, dir)
	if err != nil {
		return fmt.Errorf("no report was written to %s: %w", dir, err)
	}
	progress.Done()
	env.Console.Tell(exported.KeptFiles)
	return tellReport(env, options.For, dir, exported, s.Holds("summary"))
}

func tellReport(env *Env, audience reports.Audience, dir string, exported *reports.Exported, hasScripts bool) error {
	contents := grid.New("file", "holds")
	add := func(file, holds string) {
		contents.Add(grid.Text(filepath.Join(dir, file)).Shown(file), grid.Text(holds))
	}
	next := fmt.Sprintf("Open %s in a browser.", filepath.Join(dir, reports.PageName))
	if audience == reports.ForStaff {
		add("list-*.html", wording.Count(exported.Lists, "page")+" to print, one for each professional")
		add("list-*.csv", "the same lists, with a column for the answers")
		next = fmt.Sprintf("Hand each professional their own two files from %s.", dir)
	} else {
		add(reports.PageName, "the page to read and print")
		add("figure-*.svg", "its "+wording.Count(exported.Figures, "figure"))
		add("*.parquet", wording.Number(exported.Tables)+" tables and views, exact")
		add("*.csv", "the same, safe in a spreadsheet")
		add("dictionary.csv", "what each column means")
		if scripts := "loads the data"; hasScripts {
			if exported.Models > 0 {
				scripts = "fits " + wording.Count(exported.Models, "model")
			}
			add("analysis.R", scripts+" in R")
			add("analysis.py", scripts+" in Python")
		}
		add("manifest.json", "versions, row counts and checksums")
	}
	if err := env.Console.Print(contents); err != nil {
		return err
	}
	if audience == reports.ForSharing {
		next += " It is pseudonymised, and not anonymous."
	}
	privacy := "so only you can read it"
	if !private.Is(dir) {
		privacy = "and this drive cannot keep others out of it: move it to one that can"
	}
	env.Console.Say("%s The folder holds personal data, %s.", next, privacy)
	return nil
}
