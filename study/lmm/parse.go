package lmm

import (
	"errors"
	"fmt"
	"slices"
)

// ParseFormula reads the part of lme4's notation that Fit can fit: columns
// and factor(column), joined by +, * and :, with brackets, and one or two random terms such as
// (1 | id), (time | id), (1 + time | school:id) or (1 | school/id). Anything else
// is refused by name.
func ParseFormula(text string) (*Formula, error) {
	f, err := ParseLinear(text)
	if err == nil && len(f.Random) == 0 {
		err = errNoRandomTerm
	}
	return f, err
}

var errNoRandomTerm = errors.New("it has no random term; add one such as (1 | id)")

// ParseLinear is ParseFormula for a model that need not have a random term. [FitLinear] fits it.
func ParseLinear(text string) (*Formula, error) {
	tokens, err := tokenize(text)
	if err != nil {
		return nil, err
	}
	p := parser{tokens: tokens}
	if !slices.Contains(tokens, token{text: "~"}) || p.accept("~") {
		return nil, errors.New("it needs an outcome and a ~, as in score ~ week + (1 | id)")
	}
	f := &Formula{}
	f.Outcome, err = p.name()
	if err != nil {
		return nil, err
	}
	if !p.accept("~") {
		return nil, fmt.Errorf("the outcome must be one column, but %q follows %s", p.peek().text, Quote(f.Outcome))
	}
	if err := p.rightSide(f); err != nil {
		return nil, err
	}
	return f, f.validate()
}

func (f *Formula) validate() error {
	switch {
	case len(f.Random) > 2:
		return fmt.Errorf("a third random term, %s, is not supported; the limit is two nested levels", f.Random[2])
	case slices.Contains(f.Predictors(), f.Outcome),
		slices.ContainsFunc(f.Random, func(r Random) bool { return slices.Contains(r.Group, f.Outcome) }):
		return fmt.Errorf("the outcome %s is also on the right of the ~", Quote(f.Outcome))
	}
	return nil
}

type parser struct {
	tokens []token
	seen   Term // the fixed part's columns by first appearance, which is how R orders an interaction
}

func (p *parser) peek() token {
	if len(p.tokens) == 0 {
		return token{}
	}
	return p.tokens[0]
}

func (p *parser) accept(symbol string) bool {
	if p.peek() != (token{text: symbol}) {
		return false
	}
	p.tokens = p.tokens[1:]
	return true
}

func (p *parser) expect(symbol string) error {
	if !p.accept(symbol) {
		return p.peek().unexpected()
	}
	return nil
}

func (p *parser) name() (string, error) {
	next := p.peek()
	if !next.isName {
		return "", next.unexpected()
	}
	p.tokens = p.tokens[1:]
	if next.text == "factor" && p.accept("(") {
		return "", errors.New("factor() belongs among the fixed terms, and takes one column, as in factor(week) * arm")
	}
	if p.accept("(") {
		return "", fmt.Errorf("the function %s() is not supported; make its result a column of the data", next.text)
	}
	return next.text, nil
}

// variable reads a column's name, or factor(name).
func (p *parser) variable() (string, error) {
	if len(p.tokens) < 2 || p.tokens[0] != (token{text: "factor", isName: true}) || p.tokens[1] != (token{text: "("}) {
		return p.name()
	}
	p.tokens = p.tokens[2:]
	name, err := p.name()
	if err == nil && !p.accept(")") {
		err = errors.New("factor() takes one column and nothing else, as in factor(week)")
	}
	return Factor(name), err
}

func (p *parser) rightSide(f *Formula) error {
	for more := true; more; more = p.accept("+") {
		if p.atRandomTerm() {
			levels, err := p.random()
			if err != nil {
				return err
			}
			f.Random = append(f.Random, levels...)
		} else if !p.accept("1") {
			terms, err := p.product()
			if err != nil {
				return err
			}
			f.Fixed = union(f.Fixed, terms)
		}
	}
	if len(p.tokens) > 0 {
		return p.peek().unexpected()
	}
	for _, t := range f.Fixed {
		slices.SortFunc(t, func(a, b string) int { return slices.Index(p.seen, a) - slices.Index(p.seen, b) })
	}
	slices.SortStableFunc(f.Fixed, func(a, b Term) int { return len(a) - len(b) })
	return nil
}

// atRandomTerm reports whether the next bracket holds a bar of its own.
func (p *parser) atRandomTerm() bool {
	depth := 0
	for _, t := range p.tokens {
		switch t {
		case token{text: "("}:
			depth++
		case token{text: ")"}:
			depth--
		case token{text: "|"}, token{text: "||"}:
			return depth == 1
		}
		if depth <= 0 {
			break
		}
	}
	return false
}

func (p *parser) random() ([]Random, error) {
	p.accept("(")
	slope, err := p.slope()
	if err != nil {
		return nil, err
	}
	if err := p.expect("|"); err != nil {
		return nil, err
	}
	var levels []Random
	var outer Term
	for nested := true; nested; nested = p.accept("/") {
		var group Term
		for joined := true; joined; joined = p.accept(":") {
			name, err := p.name()
			if err != nil {
				return nil, err
			}
			group = append(group, name)
		}
		outer = group.with(outer) // lme4 names a/b's inner level b:a
		levels = slices.Insert(levels, 0, Random{Slope: slope, Group: outer})
	}
	if next := p.peek(); next == (token{text: "+"}) || next == (token{text: "*"}) {
		return nil, fmt.Errorf("crossing groups with %s is not supported; nest them, as in (1 | school/pupil)", next.text)
	}
	return levels, p.expect(")")
}

func (p *parser) slope() (string, error) {
	var slopes []Term
	inner := parser{tokens: p.tokens}
	for more := true; more; more = inner.accept("+") {
		if inner.accept("1") {
			continue
		}
		terms, err := inner.product()
		if err != nil {
			return "", err
		}
		slopes = union(slopes, terms)
	}
	p.tokens = inner.tokens
	switch {
	case len(slopes) == 0:
		return "", nil
	case len(slopes) > 1:
		return "", fmt.Errorf("a second random slope, %s, is not supported; each level has at most one", slopes[1])
	case len(slopes[0]) > 1:
		return "", fmt.Errorf("a random slope on the interaction %s is not supported", slopes[0])
	}
	return slopes[0][0], nil
}
