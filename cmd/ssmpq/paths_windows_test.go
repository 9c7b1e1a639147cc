package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/sys/windows"

	"ssmpq/internal/machine/private"
)

const triangle = "src,dst\r\n王,李\r\n李,陳\r\n陳,王\r\n"

func TestOnWindowsEveryKindOfPathIsASource(t *testing.T) {
	w := newWorkspace(t)
	w.must(os.Mkdir(w.path("學校 [一]"), 0o700))
	w.write(`學校 [一]\朋友#1.csv`, triangle)
	w.must(os.Mkdir(w.path("班級"), 0o700))
	w.write(`班級\甲.csv`, triangle)
	w.write(`班級\乙.csv`, "src,dst\r\n王,林\r\n")
	database := w.path(`學校 [一]\研究.duckdb`)
	w.succeeds(w.ssmpq("sql", "--db", database, `CREATE TABLE 朋友 AS FROM '班級\甲.csv'; CREATE TABLE other AS SELECT 1;
		COPY 朋友 TO '班級\甲.parquet'; COPY (SELECT *, 1 AS wave FROM 朋友) TO 'waves.parquet' (FORMAT parquet, PARTITION_BY wave)`))
	for source, ties := range map[string]string{
		w.path(`學校 [一]\朋友#1.csv`): "3", `.\學校 [一]\朋友#1.csv`: "3", filepath.ToSlash(w.path(`班級\甲.csv`)): "3",
		`班級\*.csv`: "4", w.path(`班級\*.csv`): "4", w.path(`班級\甲.parquet`): "3", `班級\*.parquet`: "3", `waves.parquet\`: "3",
		database + "#朋友": "3",
	} {
		w.succeeds(w.ssmpq("solve", source, "--db", "ssmpq.duckdb", "--out", w.path(`學校 [一]\結果`)))
		if got := w.query("SELECT ties, sgs_removed FROM ssmp.summary"); got != ties+",1" {
			t.Errorf("%s gives %s ties and Δ-SGs removed, want %s,1", source, got, ties)
		}
	}
	w.refuses(w.ssmpq("solve", `C:\no such\friends.csv`), `there is no file C:\no such\friends.csv`)
	w.refuses(w.ssmpq("solve", `班級\甲.csv`, "--db", `C:\no such\a.duckdb`), `there is no folder C:\no such`)
	w.refuses(w.ssmpq("solve", database), `as in "`+database+`#`)
	if said := w.succeeds(w.ssmpq("solve", database+"#朋友")); !strings.Contains(said, `ssmpq sql --db "`+database+`" "FROM`) || !strings.Contains(said, "Δ-SG") {
		t.Errorf("the suggested command cannot be pasted, or Δ is lost:\n%s", said)
	}
}

func TestOnWindowsAFailedRunLeavesNoDatabase(t *testing.T) {
	w := newWorkspace(t)
	w.refuses(w.ssmpq("solve", "missing.csv"))
	if left, _ := os.ReadDir(w.dir); len(left) > 0 {
		t.Errorf("it left %v", left)
	}
}

func TestOnWindowsAReportIsPrivateAndReplacedWholeOrNotAtAll(t *testing.T) {
	w := newWorkspace(t)
	w.write("ties.csv", triangle)
	w.succeeds(w.ssmpq("solve", "ties.csv"))
	if said := w.succeeds(w.ssmpq("report", "--out", "報告")); !strings.Contains(said, "only you can read it") {
		t.Errorf("the folder could not be made private:\n%s", said)
	}
	for _, name := range []string{"ssmpq.duckdb", "報告", `報告\recipients.csv`} {
		if !private.Is(w.path(name)) {
			t.Errorf("others can read %s", name)
		}
	}
	w.succeeds(w.ssmpq("solve", "ties.csv", "--budget", "0"))
	before := string(w.read(`報告\assignments.csv`))

	// As Excel opens a file: others may read it, but not replace it.
	name, err := windows.UTF16PtrFromString(w.path(`報告\recipients.csv`))
	w.must(err)
	open, err := windows.CreateFile(name, windows.GENERIC_READ, windows.FILE_SHARE_READ, nil, windows.OPEN_EXISTING, 0, 0)
	w.must(err)
	w.refuses(w.ssmpq("report", "--out", "報告"), "recipients.csv is open in another program")
	w.must(windows.CloseHandle(open))
	if string(w.read(`報告\assignments.csv`)) != before {
		t.Error("the refusal changed the report")
	}
	w.succeeds(w.ssmpq("report", "--out", "報告"))
	if string(w.read(`報告\assignments.csv`)) == before {
		t.Error("the report was not replaced")
	}
}
