package main

import (
	"fmt"
	"strings"
	"testing"
)

// withPupils is a folder with the simulated pupils in each format, which make.py beside them describes.
func withPupils(t *testing.T) workspace {
	w := newWorkspace(t)
	w.restore(workspace{t, checkout + "/sqlsrc/internal/datafile/testdata/labelled"}.files())
	return w
}

// tells runs ssmpq, which must succeed and say these words on standard error.
func (w workspace) tells(p *process, words ...string) {
	w.Helper()
	w.succeeds(p)
	for _, want := range words {
		if !strings.Contains(p.stderr.String(), want) {
			w.Errorf("%s does not say %q:\n%s", p, want, &p.stderr)
		}
	}
}

func (w workspace) holds(sql, want string) {
	w.Helper()
	if got := strings.ReplaceAll(w.query(sql), "\n", " | "); got != want {
		w.Errorf("%s\n got %s\nwant %s", sql, got, want)
	}
}

// Stata's encode and R's factor number labels by the alphabet.
func TestTimesWhoseCodesAreOutOfOrder(t *testing.T) {
	t.Parallel()
	w := withPupils(t)
	w.succeeds(w.ssmpq("import", "pupils.sav", "--table", "t", "--missing", "98,99"))
	labelWaves := func(first, second string) {
		w.succeeds(w.ssmpq("sql", fmt.Sprintf("DELETE FROM t_labels WHERE column_name = 'wave';"+
			"INSERT INTO t_labels VALUES ('wave', '1', '%s', false), ('wave', '2', '%s', false)", first, second)))
	}
	silent := func(p *process) {
		t.Helper()
		if w.succeeds(p); strings.Contains(p.stderr.String(), " code") {
			t.Errorf("%s doubts the codes:\n%s", p, &p.stderr)
		}
	}
	solve := []string{"solve", "t", "--nominations", "friend1", "--wave-column", "wave", "--delta", "2"}
	survey := []string{"survey", "t", "--scores", "mood", "--wave-times", "none"}
	const firstPupil = "SELECT time, mood FROM ssmp.panel JOIN ssmp.times ON time = panel.wave WHERE participant_id = 1 AND reference"

	labelWaves("post", "pre")
	w.tells(w.ssmpq(solve...), `are 1 ("post") and 2 ("pre")`, "--wave")
	silent(w.ssmpq(append(solve, "--wave", "2")...))
	w.tells(w.ssmpq(survey...), "the labels are taken as the times")
	w.holds(firstPupil, "pre,6.0")
	silent(w.ssmpq(append(survey, "--times", "2,1")...))
	w.holds(firstPupil, "2,6.0")

	labelWaves("nachher", "vorher")
	w.tells(w.ssmpq(survey...), `in the order "nachher" and "vorher"`, "--times")
	silent(w.ssmpq(append(survey, "--times", "vorher,nachher")...))
	w.holds(firstPupil, "vorher,6.0")

	labelWaves("pre", "baseline") // not the alphabet's order, so someone chose it
	w.tells(w.ssmpq(survey...), "--times")
	w.holds(firstPupil, "1,4.0")

	for _, labels := range [][2]string{{"pre", "post"}, {"vorher", "nachher"}, {"Wave 1", "Wave 2"}} {
		labelWaves(labels[0], labels[1])
		silent(w.ssmpq(solve...))
		silent(w.ssmpq(survey...))
		w.holds(firstPupil, "1,4.0")
	}
}

func TestLabelsFromFileToModel(t *testing.T) {
	t.Parallel()
	w := withPupils(t)
	solve := []string{"solve", "pupils.sav", "--nominations", "friend1", "--wave-column", "wave", "--delta", "2"}
	w.tells(w.ssmpq(solve...), `labels 98 ("more than 12 classmates") among its IDs`)
	solve = append(solve, "--missing", "98")
	w.succeeds(w.ssmpq("import", "pupils.sav", "--table", "roster"))
	w.succeeds(w.ssmpq("sql", "DELETE FROM roster WHERE wave = 2"))
	chosen := w.ssmpq(append(solve, "--roster", "roster", "--id", "id", "--eligible", "mood >= 10", "--weight", "mood")...)
	w.tells(chosen, `--eligible sees 99 ("Refused")`, `--weight sees 99 ("Refused")`)
	w.succeeds(w.ssmpq(solve...))
	w.holds("SELECT participants, ties, sgs_before FROM ssmp.summary", "6,4,1")

	w.succeeds(w.ssmpq("import", "pupils-114.dta", "--table", "pupils"))
	for _, source := range []string{"pupils.zsav", "pupils-117.dta", "pupils"} {
		w.tells(w.ssmpq("survey", source, "--scores", "mood", "--by", "sex"), `mood has 99 ("Refused")`)
		w.holds("SELECT arm, sex FROM ssmp.prevalence WHERE wave = 1", "Usual,Girl | Usual,Boy | Linked,Girl | Linked,Boy")
		w.holds("SELECT comment[:8] FROM duckdb_columns() WHERE table_name = 'panel' AND column_name = 'mood'", "Low mood")
	}
	w.succeeds(w.ssmpq("survey", "pupils.sav", "--scores", "mood", "--by", "sex", "--missing", "99", "--arms", "2,1"))
	w.succeeds(w.ssmpq("model", "--formula", "mood ~ arm + sex + track + (1 | participant_id)", "--factors", "track"))
	w.holds("SELECT term FROM ssmp.effects", "(Intercept) | armUsual | sexBoy | trackAcademic (2) | trackAcademic (3)")
	w.succeeds(w.ssmpq("report", "--out", "report"))
	if script := string(w.read("report/analysis.R")); !strings.Contains(script, `"track" = c(1L, 2L, 3L)`) {
		t.Errorf("the script does not give the levels as the panel holds them:\n%s", script)
	}
	w.succeeds(w.ssmpq("model", "pupils.sav", "--formula", "mood ~ sex + (1 | id)", "--reference", "sex=2"))
	w.holds("SELECT term FROM ssmp.effects", "(Intercept) | sexGirl")
}

func TestImportChangesATableOnlyWhenToldTo(t *testing.T) {
	t.Parallel()
	w := withPupils(t)
	const tables = "SELECT table_name, estimated_size FROM duckdb_tables() WHERE schema_name = 'main' ORDER BY 1"
	w.succeeds(w.ssmpq("import", "pupils.sav", "--table", "t"))
	w.holds(tables, "t,12 | t_labels,9")
	w.holds("SELECT typeof(id), typeof(mood), born FROM t LIMIT 1", "INTEGER,DOUBLE,2010-01-01")

	w.write("new.csv", "id;score;seat;consent\n1;4,5;07;true\n2;-9;12;false\n")
	w.write("config.yaml", "replace: true\n")
	w.refuses(w.ssmpq("import", "new.csv", "--table", "T"), "add --replace")
	w.write("cut.sav", string(w.read("pupils.sav")[:900]))
	w.refuses(w.ssmpq("import", "cut.sav", "--table", "t", "--replace"), "cut short")
	w.refuses(w.ssmpq("import", "SELECT error('no') AS x", "--table", "t", "--replace"))
	w.holds(tables, "t,12 | t_labels,9")

	w.tells(w.ssmpq("import", "new.csv", "--table", "t", "--replace", "--missing", "-9"), `became NULL in "score"`)
	w.holds(tables, "t,2")
	w.holds("SELECT typeof(id), score * 2, seat, NOT consent FROM t", "INTEGER,9.0,07,false | INTEGER,,12,true")

	w.succeeds(w.ssmpq("import", "new.csv", "--table", "t_labels"))
	w.refuses(w.ssmpq("import", "pupils.sav", "--table", "t", "--replace"), "a table of yours")
	w.holds(tables, "t,2 | t_labels,2")

	w.succeeds(w.ssmpq("solve", "pupils.xpt", "--nominations", "friend1", "--schema", "plan"))
	w.refuses(w.ssmpq("import", "new.csv", "--table", "plan.summary", "--replace"), "one of ssmpq's results")
	w.refuses(w.ssmpq("import", "new.csv"), "--table")
}

func TestLabelsThatNoLongerApplyArePointedOut(t *testing.T) {
	t.Parallel()
	for name, commands := range map[string][][]string{
		"made anew": {{"sql", "CREATE OR REPLACE TABLE t AS FROM t"}},
		"restored": {
			{"sql", "EXPORT DATABASE 'backup'"},
			{"sql", "DROP SCHEMA ssmp CASCADE; DROP TABLE t; DROP TABLE t_labels; IMPORT DATABASE 'backup'"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			w := withPupils(t)
			w.succeeds(w.ssmpq("solve", "pupils.xpt", "--nominations", "friend1"))
			w.succeeds(w.ssmpq("import", "pupils.sav", "--table", "t"))
			for _, command := range commands {
				w.succeeds(w.ssmpq(command...))
			}
			const arms, stray = "SELECT DISTINCT arm FROM ssmp.panel ORDER BY arm::VARCHAR", "without the labels in t_labels"
			w.tells(w.ssmpq("survey", "t", "--id", "id", "--scores", "mood"), stray)
			w.holds(arms, "1 | 2")

			w.succeeds(w.ssmpq("sql", "DROP TABLE t_labels"))
			w.succeeds(w.ssmpq("import", "pupils.sav", "--table", "t", "--replace"))
			again := w.ssmpq("survey", "t", "--id", "id", "--scores", "mood")
			w.succeeds(again)
			w.holds(arms, "Linked | Usual")
			if strings.Contains(again.stderr.String(), stray) {
				t.Errorf("the warning outlasts its advice:\n%s", &again.stderr)
			}
		})
	}
}

func TestGraphFilesAsRosterStaffAndRefusals(t *testing.T) {
	t.Parallel()
	w := newWorkspace(t)
	w.write("class.net", "*Vertices 4\n1 ann\n2 bob\n3 cy\n4 di\n*Edges\n1 2\n2 3\n3 1\n*Vector mood\n*Vertices 4\n3\n12\n15\n20\n")
	w.write("staff.dl", "dl nr=2 nc=1\nrow labels: Lin Wu\ncolumn labels: capacity\ndata:\n0\n2\n")
	w.write("declined.graphml", `<graphml><graph><node id="cy"/></graph></graphml>`)
	w.succeeds(w.ssmpq("solve", "class.net", "--delta", "2", "--roster", "class.net", "--eligible", "mood >= 10",
		"--staff", "staff.dl", "--declined", "declined.graphml"))
	w.holds("SELECT professional_id, participant_id FROM ssmp.assignments", "Wu,bob")
	w.tells(w.ssmpq("import", "class.net", "--table", "ties"), "class.net#nodes")
	w.succeeds(w.ssmpq("import", "class.net#nodes", "--table", "people"))
	w.holds("SELECT sum(mood) FROM people WHERE id NOT IN (SELECT src FROM ties)", "20")
}
