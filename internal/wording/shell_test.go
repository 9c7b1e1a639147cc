package wording

import "testing"

func TestASuggestedArgumentStaysText(t *testing.T) {
	for _, c := range []struct{ text, posix, windows string }{
		{"friends.csv", "friends.csv", "friends.csv"},
		{`C:\資料\a.duckdb`, `'C:\資料\a.duckdb'`, `C:\資料\a.duckdb`},
		{`C:\My study\a.xlsx#wave 1`, `'C:\My study\a.xlsx#wave 1'`, `"C:\My study\a.xlsx#wave 1"`},
		{"99,-9", "99,-9", `"99,-9"`},
		{"arm = 'Exp'", `"arm = 'Exp'"`, `"arm = 'Exp'"`},
		{`"a b" = '$x'`, `'"a b" = '\''$x'\'''`, `'"a b" = ''$x'''`},
	} {
		if got := PosixWord(c.text); got != c.posix {
			t.Errorf("%s is %s for sh, want %s", c.text, got, c.posix)
		}
		if got := windowsWord(c.text); got != c.windows {
			t.Errorf("%s is %s for Windows, want %s", c.text, got, c.windows)
		}
	}
}
