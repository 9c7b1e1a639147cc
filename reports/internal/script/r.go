package script

import (
	"io"
	"regexp"
	"slices"
	"strings"

	"ssmpq/reports/internal/stored"
	"ssmpq/study/lmm"
)

// r is the analysis in lme4's terms.
type r struct{ *Analysis }

// WriteR writes analysis.R.
func (a *Analysis) WriteR(w io.Writer) error {
	return templates.ExecuteTemplate(w, "analysis.R.tmpl", r{a})
}

// Column is the script's column for a variable. factor(week) gets one of that name, so that its levels
// can be in any order while week is still a number.
func (r) Column(variable string) string {
	if column := lmm.ColumnOf(variable); column != variable {
		return "factor(" + column + ")"
	}
	return variable
}

var (
	plainFormula = regexp.MustCompile(`^[ A-Za-z0-9_~+*:/|()]+$`)
	plainFactor  = regexp.MustCompile(`\bfactor *\( *(\w+) *\)`)
	randomTerm   = regexp.MustCompile(`\+ *\([^()|]*\|[^()|]*\) *`)
)

// Formula has each numeric slope inside scale(), which is the same model: in years or seconds, lme4
// would stop far from the best fit. It keeps the fixed terms as they were typed where R is sure to read
// them the same way.
func (r r) Formula(m stored.Model) string {
	fixed := randomTerm.ReplaceAllString(m.Text, "")
	if plainFormula.MatchString(m.Text) && plainFormula.MatchString(m.Formula.String()) && !strings.Contains(fixed, "|") {
		fixed = plainFactor.ReplaceAllString(strings.TrimSpace(fixed), "`factor($1)`")
	} else {
		expanded := lmm.Formula{Outcome: m.Formula.Outcome}
		for _, term := range m.Formula.Fixed {
			term = slices.Clone(term)
			for i, variable := range term {
				term[i] = r.Column(variable)
			}
			expanded.Fixed = append(expanded.Fixed, term)
		}
		fixed = expanded.String()
	}
	terms := []string{fixed}
	for _, level := range m.Formula.Random {
		slope := lmm.Quote(r.Column(level.Slope))
		switch {
		case level.Slope == "":
			terms = append(terms, level.String())
		case m.Levels(level.Slope) == nil:
			terms = append(terms, "(1 + scale("+slope+") | "+level.Group.String()+")")
		default:
			terms = append(terms, "(1 + "+slope+" | "+level.Group.String()+")")
		}
	}
	return strings.Join(terms, " + ")
}

// Values marks integers as such, since R would match 100000 against "1e+05".
func (r r) Values(variable string, levels []string) string {
	return r.values(variable, levels, dialect{map[string]string{"FALSE": "FALSE", "TRUE": "TRUE"}, "L"})
}

// Fit pairs a model with the script, for the template that writes a call of refit.
func (r r) Fit(m stored.Model) rFit { return rFit{r, m} }

type rFit struct {
	Script r
	stored.Model
}
