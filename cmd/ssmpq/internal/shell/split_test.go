package shell

import (
	"slices"
	"testing"
)

func TestSplit(t *testing.T) {
	for _, c := range []struct {
		script string
		done   []statement
		rest   string
	}{
		{"-- a; comment\nSELECT 1;;\n\nSELECT\n2; -- end", []statement{{"SELECT 1", 2}, {"SELECT\n2", 4}}, ""},
		{`SELECT 'a;''b' AS "c;""d"; FROM t`, []statement{{`SELECT 'a;''b' AS "c;""d"`, 1}}, "FROM t"},
		{`SELECT e'a\';''\';', date'\';`, []statement{{`SELECT e'a\';''\';', date'\'`, 1}}, ""},
		{"SELECT $x$ $$; $x$, $1, a$b$c;", []statement{{"SELECT $x$ $$; $x$, $1, a$b$c", 1}}, ""},
		{"/* a /* b; */ ; */ SELECT 1;", []statement{{"SELECT 1", 1}}, ""},
		{".tables it's;\r\nSELECT x\n.y;", []statement{{".tables it's", 1}, {"SELECT x\n.y", 2}}, ""},
		{"SELECT 'open;", nil, "SELECT 'open;"},
		{"/* open;", nil, "/* open;"},
	} {
		done, rest := split(c.script)
		if !slices.Equal(done, c.done) || rest.text != c.rest {
			t.Errorf("%q: got %+v and %q", c.script, done, rest.text)
		}
	}
}
