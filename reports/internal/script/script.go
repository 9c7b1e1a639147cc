// Package script writes the R and Python scripts that refit a study's models.
//
// A column's name or a level reaches a script only as a quoted literal or a quoted name, never in a comment.
package script

import (
	"embed"
	"fmt"
	"io"
	"regexp"
	"slices"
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
	Elsewhere int // models that were fitted to data which the report does not hold
	Models    []stored.Model

	// The panel's columns that the models use, by what must be done to them first.
	IDs, Dates, Moments, Flags []string

	panel  *dataset.Table
	groups func(columns []string) int
}

// New takes the models that were fitted to the panel.
func New(r *stored.Reader, simulated bool, models []stored.Model) *Analysis {
	a := &Analysis{Simulated: simulated, HasPanel: r.Has("panel"), panel: r.Tables.Find("panel"), groups: r.Groups}
	for _, m := range models {
		if m.Source != "" || !a.HasPanel {
			a.Elsewhere++
			continue
		}
		a.Models = append(a.Models, m)
		for _, name := range m.Formula.Columns() {
			if kind := a.kindOf(m, name); kind != nil && !slices.Contains(*kind, name) {
				*kind = append(*kind, name)
			}
		}
	}
	return a
}

func (a *Analysis) kindOf(m stored.Model, name string) *[]string {
	column := a.panel.Column(name)
	switch {
	case column == nil:
		return nil
	case !a.isMeasured(name, m):
		return &a.IDs
	case column.Type == "BOOLEAN":
		return &a.Flags
	case m.Levels(name) != nil:
		return nil
	case column.Type == "DATE":
		return &a.Dates
	case strings.HasPrefix(column.Type, "TIMESTAMP"):
		return &a.Moments
	}
	return nil
}

func (a *Analysis) isMeasured(name string, m stored.Model) bool {
	return name == m.Formula.Outcome || slices.Contains(m.Formula.Predictors(), name)
}

// WriteR writes analysis.R.
func (a *Analysis) WriteR(w io.Writer) error {
	return templates.ExecuteTemplate(w, "analysis.R.tmpl", a)
}

var plainFormula = regexp.MustCompile(`^[ A-Za-z0-9_~+*:/|()]+$`)

// RFormula keeps the formula as it was typed where R is sure to read it the same way.
func (*Analysis) RFormula(m stored.Model) string {
	if expanded := m.Formula.String(); !plainFormula.MatchString(m.Text) || !plainFormula.MatchString(expanded) {
		return expanded
	}
	return m.Text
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
