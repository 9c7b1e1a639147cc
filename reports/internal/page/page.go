// Package page writes a report's pages. Each is one file, with no script, that asks the network for nothing.
//
// Every part has a limit, so that a page stays small whatever the network, and says what it leaves out.
// The package disclosure decides what is hidden.
package page

import (
	"embed"
	"html/template"
	"io"
	"strings"

	"ssmpq/internal/schema"
	"ssmpq/internal/wording"
	"ssmpq/reports/internal/chart"
	"ssmpq/reports/internal/disclosure"
	"ssmpq/reports/internal/stored"
)

//go:embed *.html page.css
var files embed.FS

var templates = template.Must(template.New("").Funcs(template.FuncMap{
	"number":   wording.Number[int],
	"count":    wording.Count[int],
	"percent":  wording.Percent[int],
	"pick":     wording.Pick[int, string],
	"and_list": wording.And,
	"join":     strings.Join,
	"shown":    shown,
	"is_query": func(source string) bool { return disclosure.Setting("source", source) },
}).ParseFS(files, "*.html", "page.css"))

// Page is the page for a study's team, or the part of it that can be shared.
type Page struct {
	stored.Plan
	Title           string
	Grouped         bool
	Headline, Proof string
	Lasting         string
	Idea            template.HTML
	Fairness        *fairness
	Limits          []string
	Drawings        drawings
	Others          []figure
	Sweep           *sweep
	Power           *power
	Results         *results
	Lists           lists
	Record          record
	Rare            []Rarity

	template string
}

// A figure is a chart with its numbers as a table. Without a chart, the caption says why.
type figure struct {
	Title, Caption string
	chart.Figure
	Table table
}

// OfStudy is the page for a plan and the models beside it.
func OfStudy(r *stored.Reader, plan stored.Plan, models []stored.Model) *Page {
	study := r.Study()
	p := &Page{
		template: "page.html", Title: "Network intervention plan", Plan: plan, Grouped: r.Grouped(),
		Headline: headline(plan), Proof: proof(plan), Idea: chart.Lift(),
		Sweep: readSweep(r, plan), Power: readPower(r), Results: readResults(r, study, models),
		Lists: readLists(r, plan), Record: newRecord(plan, study, models),
	}
	if plan.Edited != nil { // the rest would describe the plan as it no longer is
		p.Lists.Idle, p.Lists.LeftOut = 0, 0
		return p
	}
	p.Drawings, p.Others = drawClusters(r, plan), otherSettings(r, plan)
	p.Fairness, p.Lasting = readFairness(r, plan), lasting(r)
	p.Limits = readLimits(r)
	return p
}

// readLimits gives the first few limits of each cause, which are those with most to gain.
func readLimits(r *stored.Reader) (limits []string) {
	const mostAlike = 5
	seen, leftOut := map[string]int{}, 0
	for _, limit := range stored.Load[struct{ Cause, Description string }](r, schema.Limits) {
		seen[limit.Cause]++
		if seen[limit.Cause] <= mostAlike {
			limits = append(limits, limit.Description)
		} else {
			leftOut++
		}
	}
	if leftOut > 0 {
		limits = append(limits, "limits.csv has "+wording.Number(leftOut)+" more.")
	}
	return limits
}

// OfPower is the page of a schema that has no plan yet.
func OfPower(r *stored.Reader) *Page {
	return &Page{template: "power.html", Title: "Power of a trial", Power: readPower(r)}
}

// Rarity is some columns in which a number of people share their values with fewer than four others.
type Rarity struct {
	Columns []string
	People  int
}

// ToShare is the page of a pseudonymised copy. Of the plan, it tells only whether it was simulated.
func ToShare(r *stored.Reader, simulated bool, models []stored.Model, rare []Rarity) *Page {
	p := &Page{template: "sharing.html", Title: "A study's results", Results: readResults(r, r.Study(), models), Rare: rare}
	p.Simulated = simulated
	return p
}

// Write writes the page.
func (p *Page) Write(w io.Writer) error { return templates.ExecuteTemplate(w, p.template, p) }
