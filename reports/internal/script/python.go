package script

import (
	"cmp"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"ssmpq/reports/internal/stored"
	"ssmpq/study/lmm"
)

// python is the analysis in statsmodels' terms. Its formulas are Python code, so odd names get aliases.
type python struct {
	*Analysis
	Aliases [][2]string
	Fits    []pythonFit
	Nested  bool // some model has a slope at an inner level
}

type pythonFit struct {
	Formula      string
	Columns      []string
	Factors      [][2]string // the column, and the list of its levels
	Outer, Inner *pythonLevel
}

type pythonLevel struct {
	Columns []string
	Slope   string
}

var pythonDialect = dialect{truth: map[string]string{"FALSE": "False", "TRUE": "True"}}

// WritePython writes analysis.py.
func (a *Analysis) WritePython(w io.Writer) error {
	p := &python{Analysis: a}
	for _, m := range a.Models {
		p.Fits = append(p.Fits, p.translate(m))
	}
	return templates.ExecuteTemplate(w, "analysis.py.tmpl", p)
}

func (p *python) translate(m stored.Model) pythonFit {
	terms := []string{}
	for _, term := range m.Formula.Fixed {
		terms = append(terms, strings.Join(p.aliases(term), ":"))
	}
	fit := pythonFit{
		Formula: p.alias(m.Formula.Outcome) + " ~ " + cmp.Or(strings.Join(terms, " + "), "1"),
		Columns: p.aliases(m.Formula.Columns()),
	}
	for _, factor := range m.Factors {
		fit.Factors = append(fit.Factors, [2]string{p.alias(factor.Name), p.levels(factor, pythonDialect)})
	}
	levels := slices.SortedFunc(slices.Values(m.Formula.Random), func(a, b lmm.Random) int {
		return p.groups(a.Group) - p.groups(b.Group)
	})
	for i, level := range levels {
		translated := &pythonLevel{Columns: p.aliases(level.Group)}
		if level.Slope != "" {
			translated.Slope = p.alias(level.Slope)
		}
		if i == 0 {
			fit.Outer = translated
		} else {
			fit.Inner, p.Nested = translated, p.Nested || level.Slope != ""
		}
	}
	return fit
}

var (
	identifier = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_]*$`)
	// reserved are Python's keywords, and the names that patsy or the script gives a meaning.
	reserved = strings.Fields(`False None True and as assert async await break class continue def del elif else except
		finally for from global if import in is lambda nonlocal not or pass raise return try while with yield C I Q Intercept`)
)

func (p *python) alias(name string) string {
	if identifier.MatchString(name) && !slices.Contains(reserved, name) {
		return name
	}
	if i := slices.IndexFunc(p.Aliases, func(pair [2]string) bool { return pair[0] == name }); i >= 0 {
		return p.Aliases[i][1]
	}
	alias := fmt.Sprintf("column_%d", len(p.Aliases)+1)
	for p.panel.Column(alias) != nil {
		alias += "_"
	}
	p.Aliases = append(p.Aliases, [2]string{name, alias})
	return alias
}

func (p *python) aliases(names []string) []string {
	all := make([]string, len(names))
	for i, name := range names {
		all[i] = p.alias(name)
	}
	return all
}
