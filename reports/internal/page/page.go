// Package page writes report.html: one file, with no script, that asks the network for nothing.
//
// Every part has a limit, so that the page stays small whatever the network, and says what it leaves out.
package page

import (
	"embed"
	"html/template"
	"io"

	"ssmpq/internal/wording"
	"ssmpq/reports/internal/chart"
	"ssmpq/reports/internal/stored"
)

//go:embed *.html page.css
var files embed.FS

var templates = template.Must(template.New("").Funcs(template.FuncMap{
	"number":  wording.Number[int],
	"count":   wording.Count[int],
	"percent": wording.Percent[int],
	"pick":    wording.Pick[int, string],
	"shown":   shown,
}).ParseFS(files, "*.html", "page.css"))

type page struct {
	stored.Plan
	Grouped         bool
	Headline, Proof string
	Idea            template.HTML
	Limits          []string
	Drawings        drawings
	Choices         []figure
	Sweep           *sweep
	Results         *results
	Lists           lists
	Record          record
}

// A figure is a chart with its numbers as a table. Without a chart, the caption says why.
type figure struct {
	Title, Caption string
	chart.Figure
	Table table
}

// Write writes the page for a plan and the models beside it.
func Write(w io.Writer, r *stored.Reader, plan stored.Plan, models []stored.Model) error {
	study := r.Study()
	p := page{
		Plan: plan, Grouped: r.Grouped(), Headline: headline(plan), Proof: proof(plan), Idea: chart.Lift(),
		Limits:   readLimits(r),
		Drawings: drawClusters(r, plan),
		Choices:  choices(r, plan),
		Sweep:    readSweep(r, plan),
		Results:  readResults(r, study, models),
		Lists:    readLists(r, plan),
		Record:   readRecord(r, plan, study, models),
	}
	if plan.Edited != nil { // these would describe the plan as it no longer is
		p.Limits, p.Drawings, p.Choices = nil, drawings{}, nil
		p.Lists.Idle, p.Lists.LeftOut = 0, 0
	}
	if err := r.Err(); err != nil {
		return err
	}
	return templates.ExecuteTemplate(w, "page.html", p)
}

func readLimits(r *stored.Reader) []string {
	if !r.Has("limits") {
		return nil
	}
	return stored.All(r, "limits", nil, func(text *string) []any { return []any{text} })
}
