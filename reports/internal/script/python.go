package script

import (
	"cmp"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"ssmpq/internal/trial/analysis"
	"ssmpq/reports/internal/stored"
	"ssmpq/study/lmm"
)

// python is the analysis in statsmodels' terms. Its formulas are Python code, so odd names get aliases.
type python struct {
	*Analysis
	Aliases [][2]string // a column, and its new name
	Copies  [][2]string // a column that stands for a factor(), and the one that it copies
	Fits    []pythonFit
	Nested  bool // some model has a slope at an inner level
}

type pythonFit struct {
	Formula      string
	Columns      []string
	Factors      [][2]string // the column, and the list of its levels
	Outer, Inner *pythonLevel

	ShowEffects                  bool
	Population, Time, Times, Arm string // for contrasts; empty without them
	Outcome, Person, TimeColumn  string // for those that need the baseline; otherwise empty
	Covariates                   []string
	OfLater, OfUnits             bool
}

type pythonLevel struct {
	Columns []string
	Slope   string
	Centre  string // as the script's class Level explains; or ""
}

var pythonDialect = dialect{truth: map[string]string{"FALSE": "False", "TRUE": "True"}}

// WritePython writes analysis.py.
func (a *Analysis) WritePython(w io.Writer) error {
	p := &python{Analysis: a}
	for _, m := range a.Models {
		p.Fits = append(p.Fits, p.translate(m))
		p.Fits[len(p.Fits)-1].ShowEffects = true
		for _, c := range m.Contrasts {
			if c.Text != m.Text || c.Population != analysis.Everyone {
				p.Fits = append(p.Fits, p.translate(c.Model))
			}
			fit := &p.Fits[len(p.Fits)-1]
			fit.Population, fit.Times = c.Population, p.Values(a.Time, c.Times)
			fit.Time, fit.Arm = p.alias(c.Categorical(a.Time)), p.alias(c.Categorical("arm"))
			if c.Adjusted != nil || c.OfUnits {
				fit.Outcome, fit.Person, fit.TimeColumn = p.alias(c.Outcome), a.Person, p.alias(a.Time)
				fit.Covariates, fit.OfLater, fit.OfUnits = p.aliases(a.Covariates(c)), a.IsOfLater(c), c.OfUnits
			}
		}
	}
	for _, variable := range a.Factored {
		p.Copies = append(p.Copies, [2]string{p.alias(variable), lmm.ColumnOf(variable)})
	}
	return templates.ExecuteTemplate(w, "analysis.py.tmpl", p)
}

// Values lists some of a variable's levels.
func (p *python) Values(variable string, levels []string) string {
	return p.values(variable, levels, pythonDialect)
}

func (p *python) translate(m stored.Model) pythonFit {
	terms := []string{}
	for _, term := range m.Formula.Fixed {
		terms = append(terms, strings.Join(p.aliases(term), ":"))
	}
	fit := pythonFit{Formula: p.alias(m.Formula.Outcome) + " ~ " + cmp.Or(strings.Join(terms, " + "), "1")}
	used := append([]string{m.Formula.Outcome}, m.Formula.Variables()...)
	for _, level := range m.Formula.Random {
		used = append(used, level.Group...)
	}
	for _, name := range p.aliases(used) {
		if !slices.Contains(fit.Columns, name) {
			fit.Columns = append(fit.Columns, name)
		}
	}
	for _, factor := range m.Factors {
		fit.Factors = append(fit.Factors, [2]string{p.alias(factor.Name), p.Values(factor.Name, factor.Values())})
	}
	levels := slices.SortedFunc(slices.Values(m.Formula.Random), func(a, b lmm.Random) int {
		return p.reader.Groups(a.Group) - p.reader.Groups(b.Group)
	})
	for i, level := range levels {
		translated := &pythonLevel{Columns: p.aliases(level.Group)}
		if level.Slope != "" {
			translated.Slope = p.alias(level.Slope)
		}
		if i == 0 {
			fit.Outer = translated
			continue
		}
		fit.Inner = translated
		if level.Slope != "" {
			translated.Centre, p.Nested = p.centre(m.Outcome, level), true
		}
	}
	return fit
}

// centre is the value of a slope's column at which ssmpq found the level's intercept and slope uncorrelated.
func (p *python) centre(outcome string, level lmm.Random) string {
	if !p.Fitted || !p.reader.Has("variances") {
		return ""
	}
	centres := stored.All(p.reader, "slope_centre", []string{outcome, level.Group.String()}, func(x *float64) []any { return []any{x} })
	if len(centres) == 0 {
		return ""
	}
	return strconv.FormatFloat(centres[0], 'g', 10, 64)
}

var (
	identifier = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_]*$`)
	// reserved are Python's keywords, and the names that patsy or the script gives a meaning.
	reserved = strings.Fields(`False None True and as assert async await break class continue def del elif else except
		finally for from global if import in is lambda nonlocal not or pass raise return try while with yield C I Q Intercept`)
)

func (p *python) alias(name string) string {
	if column := lmm.ColumnOf(name); column != name {
		return p.unused("factor_" + p.alias(column))
	}
	if identifier.MatchString(name) && !slices.Contains(reserved, name) {
		return name
	}
	if i := slices.IndexFunc(p.Aliases, func(pair [2]string) bool { return pair[0] == name }); i >= 0 {
		return p.Aliases[i][1]
	}
	alias := p.unused(fmt.Sprintf("column_%d", len(p.Aliases)+1))
	p.Aliases = append(p.Aliases, [2]string{name, alias})
	return alias
}

// unused lengthens a name until it is none of the panel's.
func (p *python) unused(name string) string {
	for p.panel.Column(name) != nil {
		name += "_"
	}
	return name
}

func (p *python) aliases(names []string) []string {
	all := make([]string, len(names))
	for i, name := range names {
		all[i] = p.alias(name)
	}
	return all
}
