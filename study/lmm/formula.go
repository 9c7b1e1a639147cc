package lmm

import (
	"slices"
	"strings"
	"unicode"
)

// Formula is a model in lme4's notation, with * and / expanded. The fixed part
// always has an intercept, which Fixed does not list.
type Formula struct {
	Outcome string
	Fixed   []Term // in R's order: main effects, then two-way interactions, and so on
	Random  []Random
}

// Term is one variable, or the interaction of several. A variable is a column's name, or its [Factor].
type Term []string

// Random is a random intercept for each level of Group, with a correlated
// slope on the column Slope unless that is empty.
type Random struct {
	Slope string
	Group Term
}

// String writes the term as R does.
func (t Term) String() string {
	names := make([]string, len(t))
	for i, name := range t {
		names[i] = Quote(name)
	}
	return strings.Join(names, ":")
}

// String writes the term as lme4 reads it.
func (r Random) String() string {
	if r.Slope == "" {
		return "(1 | " + r.Group.String() + ")"
	}
	return "(1 + " + Quote(r.Slope) + " | " + r.Group.String() + ")"
}

// String writes the formula, expanded, so that both ParseFormula and lme4 read it.
func (f *Formula) String() string {
	var terms []string
	for _, t := range f.Fixed {
		terms = append(terms, t.String())
	}
	if len(terms) == 0 {
		terms = append(terms, "1")
	}
	for _, r := range f.Random {
		terms = append(terms, r.String())
	}
	return Quote(f.Outcome) + " ~ " + strings.Join(terms, " + ")
}

// Predictors lists, once each, the columns in the fixed part and the random slopes.
func (f *Formula) Predictors() []string {
	var names Term
	for _, variable := range f.Variables() {
		names = names.with(Term{ColumnOf(variable)})
	}
	return names
}

// Variables is like Predictors, but lists week and factor(week) apart.
func (f *Formula) Variables() []string {
	var names Term
	for _, t := range f.Fixed {
		names = names.with(t)
	}
	for _, r := range f.Random {
		if r.Slope != "" {
			names = names.with(Term{r.Slope})
		}
	}
	return names
}

// Columns lists, once each, the outcome, the predictors and the grouping columns.
func (f *Formula) Columns() []string {
	names := Term{f.Outcome}.with(f.Predictors())
	for _, r := range f.Random {
		names = names.with(r.Group)
	}
	return names
}

// with returns t followed by the columns of other that it lacks.
func (t Term) with(other Term) Term {
	union := slices.Clone(t)
	for _, name := range other {
		if !slices.Contains(union, name) {
			union = append(union, name)
		}
	}
	return union
}

func (t Term) contains(other Term) bool { return len(t.with(other)) == len(t) }

var reservedInR = strings.Fields(`if else repeat while function for in next break
	TRUE FALSE NULL Inf NaN NA NA_integer_ NA_real_ NA_character_ NA_complex_`)

// Quote writes a variable for a formula, with its column's name in backticks where R needs them.
func Quote(name string) string {
	if column := ColumnOf(name); column != name {
		return "factor(" + Quote(column) + ")"
	}
	if isPlainName(name) {
		return name
	}
	return "`" + strings.NewReplacer(`\`, `\\`, "`", "\\`").Replace(name) + "`"
}

func isPlainName(name string) bool {
	if name == "" || slices.Contains(reservedInR, name) {
		return false
	}
	runes := []rune(name)
	dotted := runes[0] == '.' && len(runes) > 1 && !unicode.IsDigit(runes[1])
	return (dotted || unicode.IsLetter(runes[0])) && !slices.ContainsFunc(runes, endsName)
}

func endsName(r rune) bool {
	return !unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark) && r != '.' && r != '_'
}
