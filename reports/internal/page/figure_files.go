package page

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"ssmpq/reports/internal/chart"
)

// FigureFile is a figure of the page as an SVG file of its own.
type FigureFile struct{ Name, SVG string }

var notInFileName = regexp.MustCompile(`[^a-z0-9]+`)

// Figures gives each chart that the page draws, in its order.
func (p *Page) Figures() (files []FigureFile) {
	const longestName = 50
	for _, f := range p.figures() {
		if f.SVG == "" {
			continue
		}
		words := notInFileName.ReplaceAllString(strings.ToLower(strings.ReplaceAll(f.Title, "Δ", "delta")), "-")
		name := fmt.Sprintf("figure-%02d-%s", len(files)+1, words[:min(len(words), longestName)])
		if p.Simulated {
			f.Title += " (simulated data)"
		}
		files = append(files, FigureFile{strings.TrimRight(name, "-") + ".svg", f.Document(f.Title)})
	}
	return files
}

func (p *Page) figures() (all []figure) {
	if p.Fairness != nil {
		all = append(all, p.Fairness.Figures...)
	}
	all = append(all, p.Others...)
	if p.Sweep != nil && p.Sweep.Chart != nil {
		all = append(all, *p.Sweep.Chart)
	}
	if p.Power != nil {
		all = append(all, p.Power.Figures...)
	}
	if p.Results == nil {
		return all
	}
	if flow := p.Results.Flow; flow != nil {
		all = append(all, figure{Title: "Who took part", Figure: chart.Flow(flow.Top, flow.Arms)})
	}
	for _, o := range p.Results.Outcomes {
		for _, f := range slices.Concat(o.Lead, o.Figures) {
			if !strings.Contains(f.Title, o.Name) {
				f.Title = o.Name + ": " + f.Title
			}
			all = append(all, f)
		}
	}
	return all
}
