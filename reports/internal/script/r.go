package script

import (
	"io"
	"regexp"

	"ssmpq/reports/internal/stored"
)

// r is the analysis in lme4's terms.
type r struct{ *Analysis }

// WriteR writes analysis.R.
func (a *Analysis) WriteR(w io.Writer) error {
	return templates.ExecuteTemplate(w, "analysis.R.tmpl", r{a})
}

var plainFormula = regexp.MustCompile(`^[ A-Za-z0-9_~+*:/|()]+$`)

// Formula keeps the formula as it was typed where R is sure to read it the same way.
func (r) Formula(m stored.Model) string {
	if expanded := m.Formula.String(); !plainFormula.MatchString(m.Text) || !plainFormula.MatchString(expanded) {
		return expanded
	}
	return m.Text
}

// Levels marks integers as such, since R would match 100000 against "1e+05".
func (r r) Levels(factor stored.Factor) string {
	return r.levels(factor, dialect{map[string]string{"FALSE": "FALSE", "TRUE": "TRUE"}, "L"})
}
