// Package script writes the R and Python scripts that refit a study's models.
//
// New works out what both must do: which models to fit, and how to prepare each column of the panel.
// r.go and python.go then put each model into that language's terms, and fill in its template.
//
// A column's name or a level reaches a script only as a quoted literal or a quoted name, never in a comment.
package script

import (
	"embed"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"text/template"
	"unicode"

	"ssmpq/internal/trial/contrast"
	"ssmpq/reports/internal/dataset"
	"ssmpq/reports/internal/stored"
	"ssmpq/study/lmm"
)

//go:embed *.tmpl
var files embed.FS

var templates = template.Must(template.New("").Funcs(template.FuncMap{
	"text": literal, "texts": literals, "join": strings.Join, "columnOf": lmm.ColumnOf,
}).ParseFS(files, "*.tmpl"))

// An Analysis is what both scripts do.
type Analysis struct {
	Simulated    bool
	HasPanel     bool
	Elsewhere    int  // models that were fitted to data which the report does not hold
	Fitted       bool // the models are those in fits; otherwise they are the default ones
	Models       []stored.Model
	Time, Person string // the panel's columns

	IsAdjusted, ComparesUnits, ComparesPeople bool // some contrasts are, or do

	// What must be done to the panel first. The scripts make a column for each variable in Factored.
	Factored                     []string
	IDs, Numerals, Days, Seconds []string
	LacksStratum                 bool     // the panel is from release 0.1.0, so strata come from arms
	NumberedTimes, TimeNumbers   []string // to make time_number from, if the panel lacks it

	panel  *dataset.Table
	reader *stored.Reader
}

// New takes the models that were fitted to the panel or, if there are none, the default ones.
func New(r *stored.Reader, simulated bool, models []stored.Model) *Analysis {
	a := &Analysis{Simulated: simulated, HasPanel: r.Has("panel"), panel: r.Tables.Find("panel"), reader: r}
	if study := r.Study(); study != nil {
		a.Time, a.Person = study.Time, study.Person
	}
	a.Models = slices.DeleteFunc(slices.Clone(models), a.lacksData)
	a.Elsewhere, a.Fitted = len(models)-len(a.Models), len(a.Models) > 0
	if !a.Fitted {
		a.Models = slices.DeleteFunc(r.DefaultModels(), a.lacksData)
	}
	for _, m := range a.Models {
		a.prepareFor(m)
		for _, c := range m.Contrasts {
			a.prepareFor(c.Model)
			a.IsAdjusted = a.IsAdjusted || c.Adjusted != nil
			a.ComparesUnits, a.ComparesPeople = a.ComparesUnits || c.OfUnits, a.ComparesPeople || !c.OfUnits
		}
	}
	return a
}

// HasContrasts reports whether any score has them.
func (a *Analysis) HasContrasts() bool {
	return slices.ContainsFunc(a.Models, func(m stored.Model) bool { return m.Contrasts != nil })
}

// IsOfLater reports whether a model is of the later scores alone, given the baseline.
func (*Analysis) IsOfLater(c stored.ContrastModel) bool {
	return c.Adjusted != nil && slices.Contains(c.Formula.Variables(), contrast.Baseline)
}

// Covariates are the panel's columns that a model adjusts for.
func (*Analysis) Covariates(c stored.ContrastModel) []string {
	return slices.DeleteFunc(slices.Clone(c.Adjusted), func(name string) bool { return name == contrast.Baseline || name == c.Outcome })
}

// lacksData is true of a model of something that is not in the report's folder.
func (a *Analysis) lacksData(m stored.Model) bool {
	hasStrata := a.reader.HasColumn("panel", "stratum") || a.reader.HasColumn("arms", "stratum")
	return m.Source != "" || !a.HasPanel || !hasStrata && slices.Contains(m.Formula.Predictors(), "stratum")
}

func (a *Analysis) prepareFor(m stored.Model) {
	add := func(list *[]string, name string) {
		if list != nil && !slices.Contains(*list, name) {
			*list = append(*list, name)
		}
	}
	for _, variable := range m.Formula.Variables() {
		if lmm.ColumnOf(variable) != variable {
			add(&a.Factored, variable)
		}
	}
	for _, name := range m.Formula.Columns() {
		switch {
		case name == contrast.Baseline && m.Adjusted != nil: // the scripts make it
		case a.panel.Column(name) != nil:
			add(a.kindOf(m, name), name)
		case name == "stratum":
			a.LacksStratum = true
		case name == "time_number":
			a.NumberedTimes, a.TimeNumbers = a.reader.Times()
		}
	}
}

// kindOf is the list in which a column belongs, or nil if it needs nothing done.
func (a *Analysis) kindOf(m stored.Model, name string) *[]string {
	isNumber := name == m.Formula.Outcome || slices.Contains(m.Formula.Variables(), name)
	isGroup := slices.ContainsFunc(m.Formula.Random, func(level lmm.Random) bool { return slices.Contains(level.Group, name) })
	switch column := a.panel.Column(name); {
	case m.Levels(name) != nil || !isNumber && !isGroup:
		return nil
	case !isNumber:
		return &a.IDs
	case column.Type == "DATE" || strings.HasPrefix(column.Type, "TIMESTAMP") && a.countsDays(name):
		return &a.Days
	case strings.HasPrefix(column.Type, "TIMESTAMP"):
		return &a.Seconds
	case column.Exported == "VARCHAR":
		return &a.Numerals
	}
	return nil
}

// countsDays is true of timestamps that all fall at midnight, but not in a fit by release 0.1.0, which counted seconds.
func (a *Analysis) countsDays(name string) bool {
	if a.Fitted && !a.reader.Has("contrasts") {
		return false
	}
	return stored.One(a.reader, "midnights", name, func(all *bool) []any { return []any{all} })
}

// A dialect is how a language writes the values that differ between the two.
type dialect struct {
	truth         map[string]string
	integerSuffix string
}

// values lists some of a variable's levels, in the type in which its column arrives.
func (a *Analysis) values(variable string, levels []string, d dialect) string {
	column := a.panel.Column(lmm.ColumnOf(variable))
	spelled := make([]string, len(levels))
	for i, level := range levels {
		number, err := strconv.ParseFloat(level, 64)
		switch {
		case column != nil && column.Exported == "BOOLEAN":
			spelled[i] = d.truth[level]
		case column != nil && column.Exported != "VARCHAR" && err == nil:
			spelled[i] = strconv.FormatFloat(number, 'f', -1, 64)
			if column.Exported == "INTEGER" {
				spelled[i] += d.integerSuffix
			}
		default:
			spelled[i] = literal(level)
		}
	}
	return strings.Join(spelled, ", ")
}

// literal quotes text in the way that R and Python share.
func literal(text string) string {
	var out strings.Builder
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			out.WriteString(`\` + string(r))
		case unicode.IsPrint(r):
			out.WriteRune(r)
		default:
			fmt.Fprintf(&out, `\U%08x`, r)
		}
	}
	return `"` + out.String() + `"`
}

func literals(texts []string) string {
	quoted := make([]string, len(texts))
	for i, text := range texts {
		quoted[i] = literal(text)
	}
	return strings.Join(quoted, ", ")
}
