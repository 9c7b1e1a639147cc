package lmm

import (
	"fmt"
	"slices"
)

// maxTerms stops a long product, which doubles with each factor.
const maxTerms = 1000

// The fixed part's operators, from the loosest to the tightest. Each returns
// the terms that its expression stands for.

func (p *parser) sum() ([]Term, error) {
	return p.chain("+", p.product, union)
}

func (p *parser) product() ([]Term, error) {
	return p.chain("*", p.interaction, func(a, b []Term) []Term { return union(union(a, b), cross(a, b)) })
}

func (p *parser) interaction() ([]Term, error) {
	return p.chain(":", p.operand, cross)
}

func (p *parser) chain(operator string, operand func() ([]Term, error), combine func(a, b []Term) []Term) ([]Term, error) {
	terms, err := operand()
	for err == nil && p.accept(operator) {
		var next []Term
		next, err = operand()
		if len(terms)*len(next) > maxTerms {
			return nil, fmt.Errorf("it expands to more than %d terms", maxTerms)
		}
		terms = combine(terms, next)
	}
	return terms, err
}

func (p *parser) operand() ([]Term, error) {
	if p.atRandomTerm() {
		return nil, token{text: "|"}.unexpected()
	}
	if p.accept("(") {
		terms, err := p.sum()
		if err != nil {
			return nil, err
		}
		return terms, p.expect(")")
	}
	name, err := p.variable()
	p.seen = p.seen.with(Term{name})
	return []Term{{name}}, err
}

func union(a, b []Term) []Term {
	all := slices.Clone(a)
	for _, t := range b {
		if !slices.ContainsFunc(all, func(old Term) bool { return len(old) == len(t) && old.contains(t) }) {
			all = append(all, t)
		}
	}
	return all
}

func cross(a, b []Term) []Term {
	var pairs []Term
	for _, left := range a {
		for _, right := range b {
			pairs = append(pairs, left.with(right))
		}
	}
	return union(nil, pairs)
}
