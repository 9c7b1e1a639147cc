package sqlsrc

import (
	"fmt"
	"strings"
	"testing"
)

// manyRows are more than the rows from which a file's layout is decided.
func manyRows(separator, end string) string {
	var rows strings.Builder
	for i := range 10_500 {
		fmt.Fprint(&rows, 1000+i, separator, 1001+i, end)
	}
	return rows.String()
}

func TestLargeCleanTextIsLeftToDuckDB(t *testing.T) {
	t.Chdir(t.TempDir())
	db := openDB(t)
	for name, text := range map[string]string{
		"CSV":        "src,dst\n" + manyRows(",", "\n"),
		"from Excel": "\ufeffClass 7B;\r\n;\r\n\r\nsrc;dst\r\n" + manyRows(";", "\r\n"),
		"SNAP":       gzipped("# A graph\n# FromNodeId\tToNodeId\n" + manyRows("\t", "\n")),
		"no header":  "\ufeff" + manyRows(" ", "\n"),
		"quoted":     "\"src\",\"dst\"\n\"" + strings.TrimSuffix(manyRows(`","`, "\"\n\""), `"`),
	} {
		files{"in": text}.write(t)
		n, err := readStudy(t.Context(), db, from("in"), true)
		must(t, err)
		if rows, _ := openTies(t.Context(), db, from("in"), true); !rows.readInParallel || n.Graph.Ties() != 10_500 {
			t.Errorf("%s: %d ties, read by DuckDB: %v", name, n.Graph.Ties(), rows.readInParallel)
		}
	}
}

// Whichever reader starts on a file, the result must be that of the careful one.
func TestWhatComesLateInALargeFileIsReadAsIfItCameEarly(t *testing.T) {
	t.Chdir(t.TempDir())
	db := openDB(t)
	outcome := func(n *Study, err error) string {
		if err != nil {
			return err.Error()
		}
		return fmt.Sprint(n.Fingerprint, n.Len(), n.IDType, n.Rows, n.Notices.Strings())
	}
	compare := func(name, text string) {
		files{"in": text}.write(t)
		got, want := outcome(ReadStudy(t.Context(), db, from("in"))), outcome(readStudy(t.Context(), db, from("in"), false))
		if got != want {
			t.Errorf("%q: got %s, want %s", name, got, want)
		}
	}
	for separator, endings := range map[string][]string{
		",": {
			"007,8.0", "1;2", "1,2,3", "1,2,", "1,", ",1", ",", " ", "", "# 1,2", "#1,#2", "src,dst", "\ufeffsrc,dst", " src , dst ", "Total,5", "Jos\xe9,1", "Jose\u0301,José",
			`"1,2`, `"1"x,2`, `1,  "2"`, `1,="02"`, "\"a\r\nb\",1", "1,2\r3,4\r\n5,6", "\x1a", "1,2\x00", `"",""`, "```",
		},
		"\t": {"1 2", "1 2\t", "1\t\t2", "1 \t 2", "\t"},
		" ":  {"1\t2", "1  2", "1 2 ", "1 ", " 1", "1\t2 3", "% 1"},
	} {
		rows := "src" + separator + "dst\n" + manyRows(separator, "\n")
		for _, ending := range endings {
			compare(ending, rows+ending+"\n")
		}
	}
	rows := manyRows(",", "\n")
	compare("a quote in a comment", "# 5\" apart\n# \"a\n"+rows)
	compare("a header of two lines", "src,\"dst\n\"\n"+rows)
	packed := gzipped(strings.Repeat(rows, 4))
	for _, lost := range []int{1, 8, 1000} {
		compare(fmt.Sprint("gzip less ", lost, " bytes"), packed[:len(packed)-lost])
	}
	compare("gzip with a wrong sum", packed[:len(packed)-8]+"\x00\x00\x00\x00"+packed[len(packed)-4:])
}
