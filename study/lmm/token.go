package lmm

import (
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A token is a column's name or a symbol. The zero token ends the formula.
type token struct {
	text   string
	isName bool
}

func tokenize(formula string) ([]token, error) {
	if strings.Contains(formula, factorMark) {
		return nil, errors.New("it holds a NUL character")
	}
	var tokens []token
	for rest := strings.TrimSpace(formula); rest != ""; rest = strings.TrimSpace(rest) {
		var next token
		var err error
		if rest[0] == '`' {
			next, rest, err = cutQuoted(rest[1:])
			if err != nil {
				return nil, err
			}
		} else {
			next, rest = cutPlain(rest)
		}
		tokens = append(tokens, next)
	}
	return tokens, nil
}

func cutPlain(text string) (next token, rest string) {
	first, size := utf8.DecodeRuneInString(text)
	for _, symbol := range []string{"||", "%in%", "**"} {
		if strings.HasPrefix(text, symbol) {
			size = len(symbol)
		}
	}
	if endsName(first) {
		return token{text: text[:size]}, text[size:]
	}
	size = strings.IndexFunc(text, endsName)
	if size < 0 {
		size = len(text)
	}
	word := text[:size]
	return token{text: word, isName: word != "." && !unicode.IsDigit(first)}, text[size:]
}

func cutQuoted(text string) (next token, rest string, err error) {
	var name strings.Builder
	for i := 0; i < len(text); i++ {
		switch {
		case text[i] == '`' && i == 0:
			return token{}, "", errors.New("there is no name between the backticks")
		case text[i] == '`':
			return token{text: name.String(), isName: true}, text[i+1:], nil
		case text[i] == '\\' && i+1 < len(text):
			i++
		}
		name.WriteByte(text[i])
	}
	return token{}, "", errors.New("a backtick is never closed")
}

// unsupported explains the parts of R's notation that are refused.
var unsupported = map[string]string{
	"-":    "removing a term or the intercept with - is not supported; list the terms to keep",
	"0":    "removing the intercept with 0 is not supported",
	"^":    "^ is not supported; write interactions with * or :, and make powers as columns",
	"**":   "** is not supported; write interactions with * or :, and make powers as columns",
	"/":    "/ is supported only between grouping columns, as in (1 | school/pupil); write a + a:b",
	"%in%": "%in% is not supported; write a:b",
	".":    ". for all other columns is not supported; name them",
	"||":   "uncorrelated random effects (||) are not supported; use |",
	"|":    "a random term stands by itself in brackets, as in + (1 | id)",
	"":     "it ends too soon",
}

func (t token) unexpected() error {
	if why, known := unsupported[t.text]; known && !t.isName {
		return errors.New(why)
	}
	return fmt.Errorf("unexpected %q; terms are joined by +, * or :, and an unusual name goes in `backticks`", t.text)
}
