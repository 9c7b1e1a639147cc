package lmm

import (
	"strings"
	"testing"
)

func TestParseFormulaExpandsAsRDoes(t *testing.T) {
	for text, want := range map[string]string{
		"y~(1|g)":                          "y ~ 1 + (1 | g)",
		"y ~ 1 + t * a + b + (t | g)":      "y ~ t + a + b + t:a + (1 + t | g)",
		"y ~ (t + 1 | g) + a:t + t + a":    "y ~ t + a + a:t + (1 + t | g)",
		"y ~ a*b*c + (1|g)":                "y ~ a + b + c + a:b + a:c + b:c + a:b:c + (1 | g)",
		"y ~ (a + b) * c + c:a + (1|g)":    "y ~ a + b + c + a:c + b:c + (1 | g)",
		"y ~ factor(t) * a + t:b + (t|g)":  "y ~ factor(t) + a + factor(t):a + t:b + (1 + t | g)",
		"y ~ factor + `factor(t)` + (1|g)": "y ~ factor + `factor(t)` + (1 | g)",
		"y ~ a:a + (1 | s/g)":              "y ~ a + (1 | g:s) + (1 | s)",
		"憂鬱 ~ `a b` + `if` + (1 | `g\\``)": "憂鬱 ~ `a b` + `if` + (1 | `g\\``)",
	} {
		f, err := ParseFormula(text)
		if err != nil || f.String() != want {
			t.Errorf("%s: got %v, %v; want %s", text, f, err, want)
		}
	}
}

func TestParseFormulaRefusesByName(t *testing.T) {
	for text, want := range map[string]string{
		"":                                "needs an outcome",
		"~ t + (1|g)":                     "needs an outcome",
		"y ~ t":                           "no random term",
		"y ~ t + (1|g) +":                 "ends too soon",
		"y ~ t + (1|g":                    "ends too soon",
		"y + z ~ t + (1|g)":               "one column",
		"log(y) ~ t + (1|g)":              "log()",
		"y ~ poly(t, 2) + (1|g)":          "poly()",
		"y ~ factor(t, 2) + (1|g)":        "takes one column",
		"y ~ factor(y) + (1|g)":           "also on the right",
		"y ~ t + (1|factor(g))":           "among the fixed terms",
		"y ~ t - 1 + (1|g)":               "with -",
		"y ~ 0 + t + (1|g)":               "with 0",
		"y ~ t + (0 + t|g)":               "with 0",
		"y ~ t^2 + (1|g)":                 "^",
		"y ~ a/b + (1|g)":                 "/ is supported only",
		"y ~ a %in% b + (1|g)":            "%in%",
		"y ~ . + (1|g)":                   ". for all",
		"y ~ t + (t||g)":                  "||",
		"y ~ t + 1|g":                     "in brackets",
		"y ~ t * (1|g)":                   "in brackets",
		"y ~ t + (t + a|g)":               "second random slope, a",
		"y ~ t + (t:a|g)":                 "interaction t:a",
		"y ~ t + (1|g + s)":               "crossing groups",
		"y ~ t + (1|a) + (1|b) + (1|c)":   "third random term, (1 | c)",
		"y ~ y + (1|g)":                   "also on the right",
		"y ~ `t + (1|g)":                  "never closed",
		"y ~ my week + (1|g)":             `unexpected "week"`,
		"y ~ a*b*c*d*e*f*h*i*j*k*l+(1|g)": "more than 1000 terms",
	} {
		if _, err := ParseFormula(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

func FuzzFormulaSurvivesPrinting(f *testing.F) {
	f.Add("y ~ t * `a b` + (1 + t | s/g)")
	f.Add("y ~ (a + b):c + (1 | g:s)")
	f.Fuzz(func(t *testing.T, text string) {
		first, err := ParseFormula(text)
		if err != nil {
			return
		}
		second, err := ParseFormula(first.String())
		if err != nil || second.Outcome != first.Outcome || len(second.Fixed) != len(first.Fixed) || len(second.Random) != len(first.Random) {
			t.Errorf("%q printed as %q, which reads as %v, %v", text, first, second, err)
		}
	})
}
