package shell

import (
	"slices"
	"strings"
	"testing"
)

func TestScriptEncodings(t *testing.T) {
	for _, source := range []string{"\xef\xbb\xbfFROM é;\r\n", "\xff\xfeF\x00R\x00O\x00M\x00 \x00\xe9\x00", "-- note\rFROM é;\r"} {
		script, err := ParseScript("q.sql", []byte(source))
		if err != nil || len(script.statements) != 1 || script.statements[0].text != "FROM é" {
			t.Errorf("%q: got %+v, %v", source, script, err)
		}
	}
	if _, err := ParseScript("q.sql", []byte("SELECT 1;\nFROM \xe9")); err == nil || !strings.Contains(err.Error(), "q.sql, line 2") {
		t.Errorf("Latin-1 gave %v", err)
	}
}

func TestCompletion(t *testing.T) {
	c := completer{load: func() (words, tables []string) {
		tables = []string{`"my table"`, "ssmp.my_view", "ssmp.recipients", "ssmp.summary", "survey"}
		return append([]string{"recipients", "semester", "sgs_after"}, tables...), tables
	}}
	for line, want := range map[string][]string{
		"FROM ssmp.re":     {"FROM ssmp.recipients"},
		"SELECT '王', p.sg": {"SELECT '王', p.sgs_after"},
		`FROM "my t`:       {`FROM "my table"`},
		"FROM rec":         {"FROM ssmp.recipients"},
		"SELECT rec":       {"SELECT recipients"},
		"FROM sur":         {"FROM survey"},
		"SE":               {"SELECT"},
		"se":               {"select", "semester"},
		".ta":              {".tables"},
		"":                 {" "},
	} {
		head, got, _ := c.complete(line, len([]rune(line)))
		for i := range got {
			got[i] = head + got[i]
		}
		if !slices.Equal(got, want) {
			t.Errorf("%q: got %q, want %q", line, got, want)
		}
	}
}

func TestRecalledStatementKeepsItsMeaning(t *testing.T) {
	got := statement{text: "SELECT 'a  --b', -- why\n    c\nFROM t"}.oneLine()
	if want := "SELECT 'a  --b', c FROM t;"; got != want {
		t.Errorf("got %q", got)
	}
}
