// Package script writes the R and Python scripts that refit a study's models.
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

	"ssmpq/reports/internal/dataset"
	"ssmpq/reports/internal/stored"
)

//go:embed *.tmpl
var files embed.FS

var templates = template.Must(template.New("").Funcs(template.FuncMap{"text": literal, "texts": literals}).ParseFS(files, "*.tmpl"))

// An Analysis is what both scripts do.
type Analysis struct {
	Simulated bool
	HasPanel  bool
	Elsewhere int  // models that were fitted to data which the report does not hold
	Fitted    bool // the models are those in fits; otherwise they are the default ones
	Models    []stored.Model

	// The panel's columns that the models use, by what must be done to them first.
	IDs, Numerals, Dates, Moments []string

	panel  *dataset.Table
	groups func(columns []string) int
}

// New takes the models that were fitted to the panel or, if there are none, the default ones.
func New(r *stored.Reader, simulated bool, models []stored.Model) *Analysis {
	a := &Analysis{Simulated: simulated, HasPanel: r.Has("panel"), panel: r.Tables.Find("panel"), groups: r.Groups}
	a.Models = slices.DeleteFunc(slices.Clone(models), func(m stored.Model) bool { return m.Source != "" || !a.HasPanel })
	a.Elsewhere = len(models) - len(a.Models)
	if a.Fitted = len(a.Models) > 0; !a.Fitted {
		a.Models = r.DefaultModels()
	}
	for _, m := range a.Models {
		for _, name := range m.Formula.Columns() {
			if kind := a.kindOf(m, name); kind != nil && !slices.Contains(*kind, name) {
				*kind = append(*kind, name)
			}
		}
	}
	return a
}

func (a *Analysis) kindOf(m stored.Model, name string) *[]string {
	switch column := a.panel.Column(name); {
	case column == nil || m.Levels(name) != nil:
		return nil
	case name != m.Formula.Outcome && !slices.Contains(m.Formula.Predictors(), name):
		return &a.IDs
	case column.Type == "DATE":
		return &a.Dates
	case strings.HasPrefix(column.Type, "TIMESTAMP"):
		return &a.Moments
	case column.Exported == "VARCHAR":
		return &a.Numerals
	}
	return nil
}

// A dialect is how a language writes the values that differ between the two.
type dialect struct {
	truth         map[string]string
	integerSuffix string
}

// levels lists a factor's levels in the type in which its column arrives.
func (a *Analysis) levels(factor stored.Factor, d dialect) string {
	column := a.panel.Column(factor.Name)
	spelled := make([]string, len(factor.Levels))
	for i, level := range factor.Levels {
		level = factor.Value(level)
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
