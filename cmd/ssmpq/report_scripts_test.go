package main

import (
	"math"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"ssmpq/internal/machine/testneed"
	"ssmpq/study/lmm"
)

// A refitter runs one of the report's scripts.
type refitter struct {
	program, script string
	tolerance       float64 // in standard errors
}

func refitters(t *testing.T) []refitter {
	return []refitter{
		{testneed.Program(t, []string{"Rscript"}, "-e", "library(lmerTest)"), "analysis.R", 0.001},
		{testneed.Program(t, []string{"python3", "/usr/bin/python3"}, "-c", "import statsmodels"), "analysis.py", 0.05},
	}
}

var (
	printedEffect = regexp.MustCompile(`(?m)^(\S.*?) +(-?\d\S*) +(\d\S*)(?: +-?\d\S*){3}$`)
	printedAlias  = regexp.MustCompile(`(?m)^(column_\d+) is '(.*)'$`)
	pythonLevel   = regexp.MustCompile(`\[T\.(.*?)\]`)
)

// termKey is the same for a term as lme4 and as statsmodels name it.
func termKey(term string) string {
	parts := strings.Split(strings.ToLower(strings.NewReplacer("`", "", "(", "", ")", "", "_", "").Replace(pythonLevel.ReplaceAllString(term, "$1"))), ":")
	slices.Sort(parts)
	return strings.Join(parts, ":")
}

// check runs the script from another folder, and compares each estimate that it prints with the tables effects and contrasts.
func (r refitter) check(w workspace, report string) {
	w.Helper()
	r.checkAgainst(w, report, "ssmp.effects", "ssmp.contrasts")
}

func (r refitter) checkAgainst(w workspace, report, effectsTable, contrastsTable string) {
	w.Helper()
	out := newWorkspace(w.T).run(r.program, w.path(report+"/"+r.script))
	for _, alias := range printedAlias.FindAllStringSubmatch(out, -1) {
		out = strings.ReplaceAll(out, alias[1], alias[2])
	}
	printed := map[string][][]string{}
	for _, found := range printedEffect.FindAllStringSubmatch(out, -1) {
		printed[termKey(found[1])] = append(printed[termKey(found[1])], found[2:])
	}
	effects := w.rows("SELECT term, estimate, std_error FROM " + effectsTable)
	effects = append(effects, w.rows("SELECT concat_ws(' ', population, arm, coalesce(time, 'average')), estimate, std_error FROM "+contrastsTable)...)
	if len(effects) < 4 || strings.Contains(out, "Warning") {
		w.Fatalf("%d effects, and %s printed:\n%s", len(effects), r.script, out)
	}
	for _, want := range effects {
		key := termKey(want[0])
		if len(printed[key]) == 0 {
			w.Fatalf("%s does not print %s:\n%s", r.script, want[0], out)
		}
		for i, got := range printed[key][0] {
			if gap := math.Abs(w.number(got)-w.number(want[i+1])) / w.number(want[2]); !(gap <= r.tolerance) {
				w.Errorf("%s gives %s for %s, and ssmpq %s: %.2g standard errors apart", r.script, got, want[0], want[i+1], gap)
			}
		}
		printed[key] = printed[key][1:]
	}
}

func (w workspace) number(text string) float64 {
	w.Helper()
	x, err := strconv.ParseFloat(text, 64)
	w.must(err)
	return x
}

// smallTrial has 60 triangles of friends in three strata, with arms and a plan.
func smallTrial(t *testing.T) workspace {
	w := newWorkspace(t)
	w.run("ssmpq", "sql", "CREATE TABLE ties AS "+triangles(60)+"; CREATE TABLE roster AS SELECT range AS id, 'site ' || range // 60 AS site FROM range(180)")
	w.run("ssmpq", "randomize", "ties", "--roster", "roster", "--strata", "site")
	w.run("ssmpq", "solve", "ties", "--arm", "Exp", "--budget", "60")
	return w
}

// smallScores is a query of four simulated scores for each person in smallTrial. time is SQL over their step, from 0 to 3.
func smallScores(time string) string {
	return strings.NewReplacer("<", "(hash(", ">", ") / 2 ** 64 - 0.5)", "TIME", time).Replace(`SELECT id, TIME AS visit,
		9 * <id> + 6 * <id // 3 + 500> + step * (3 * <id + 1000> + 2 * <id // 3 + 2000> + id // 60) + 3 * <id * 10 + step + 5000> AS mood
		FROM range(180) a(id), range(4) b(step)`)
}

func TestScriptsRefitATrialWhateverItsTimes(t *testing.T) {
	t.Parallel()
	scripts, w := refitters(t), smallTrial(t)
	for _, survey := range [][]string{
		{smallScores("2019 + step")},
		{smallScores("TIMESTAMP '2025-01-06' + INTERVAL (28 * step) DAY")},
		{smallScores("TIMESTAMP '2025-01-06 09:30:00' + INTERVAL (28 * step) DAY")},
		{smallScores("['pre', 'mid', 'end', 'later'][step + 1]"), "--times", "pre=0,mid=1,end=2,later=4"},
	} {
		w.run("ssmpq", append([]string{"survey", "--scores", "mood"}, survey...)...)
		w.run("ssmpq", "model")
		w.run("ssmpq", "report")
		if got := w.query("SELECT count(*) FROM ssmp.contrasts"); got != "8" {
			t.Fatalf("%s: %s contrasts, want 3 times and their average in 2 populations", survey, got)
		}
		for _, r := range scripts {
			r.check(w, "report")
		}
	}
}

func TestScriptsRefitAdjustedResultsAndWholeUnits(t *testing.T) {
	t.Parallel()
	scripts, w := refitters(t), smallTrial(t)
	// Some lack a baseline, sex is asked once, and one class misses a visit.
	scores := `SELECT *, if(visit = 0, ['f', 'm', 'x'][1 + id % 7 % 3], NULL) AS sex, hash(id, visit) % 9 AS sleep FROM (` +
		smallScores("step") + ") WHERE (id + visit * 7) % 17 > 0 AND (id >= 15 OR visit <> 2)"
	refit := func(source string, flags ...string) {
		w.run("ssmpq", "survey", source, "--scores", "mood")
		w.run("ssmpq", append([]string{"model"}, flags...)...)
		w.run("ssmpq", "report")
		for _, r := range scripts {
			r.check(w, "report")
		}
	}
	refit(scores, "--adjust", "baseline,sex,sleep")
	w.run("ssmpq", "randomize", "ties", "--roster", "SELECT *, id // 15 AS class FROM roster", "--unit", "class", "--strata", "site", "--redraw")
	w.run("ssmpq", "solve", "ties", "--arm", "Exp", "--budget", "60")
	refit(scores, "--adjust", "baseline,sex")
	w.run("ssmpq", "report", "--for", "sharing", "--out", "shared") // in which the strata have other names
	for _, r := range scripts {
		r.checkAgainst(w, "shared", "'shared/effects.parquet'", "ssmp.contrasts")
	}
	w.run("ssmpq", "sql", "DROP TABLE ssmp.arms")
	w.run("ssmpq", "solve", "ties")
	refit("SELECT *, if(id % 2 = 0, 'A', 'B') AS arm FROM ("+scores+") WHERE visit < 2", "--adjust", "baseline")
}

// A panel from release 0.1.0 has neither stratum nor time_number, so the scripts must make them.
func TestScriptsRefitAPanelThatLacksTheNewColumns(t *testing.T) {
	t.Parallel()
	scripts, w := refitters(t), smallTrial(t)
	w.run("ssmpq", "survey", smallScores("'T' || step"), "--scores", "mood")
	w.run("ssmpq", "sql", "ALTER TABLE ssmp.panel DROP time_number; ALTER TABLE ssmp.panel DROP stratum; ALTER TABLE ssmp.panel DROP planned_role")
	if out := w.run("ssmpq", "model"); !strings.Contains(out, "visit * stratum + (1 + time_number | participant_id)") {
		t.Fatalf("the model lacks its strata or its slopes:\n%s", out)
	}
	w.run("ssmpq", "report")
	for _, r := range scripts {
		r.check(w, "report")
	}
}

// Each script must give the same from Parquet as from CSV, with the other kind of file gone.
func TestScriptsReadParquetAndCSV(t *testing.T) {
	t.Parallel()
	rscript := testneed.Program(t, []string{"Rscript"}, "-e", "library(lmerTest); library(nanoparquet)")
	python := testneed.Program(t, []string{"python3"}, "-c", "import statsmodels, pyarrow")
	w := awkwardStudy(t)
	w.run("ssmpq", "model", "--formula", "score ~ factor(`"+awkwardTime+"`) * arm + class + (1 + `"+awkwardTime+"` | person)", "--reference", awkwardTime+"=1")
	for _, folder := range []string{"parquet", "csv"} {
		w.run("ssmpq", "report", "--out", folder)
	}
	w.must(os.Remove(w.path("parquet/panel.csv")))
	w.must(os.Remove(w.path("csv/panel.parquet")))
	// These stand in for a machine with no reader of Parquet.
	w.write("csv/bare.R", "Sys.setlocale('LC_CTYPE', 'C.UTF-8')\nrequireNamespace <- function(...) FALSE\n"+
		"source("+strconv.Quote(w.path("csv/analysis.R"))+", encoding = 'UTF-8')")
	w.write("csv/bare.py", "import runpy, sys\nsys.modules['pyarrow'] = sys.modules['fastparquet'] = None\n"+
		"runpy.run_path("+strconv.Quote(w.path("csv/analysis.py"))+", run_name='__main__')")
	refitter{rscript, "analysis.R", 0.001}.check(w, "parquet")
	refitter{python, "analysis.py", 0.05}.check(w, "parquet")
	refitter{rscript, "bare.R", 0.001}.check(w, "csv")
	refitter{python, "bare.py", 0.05}.check(w, "csv")
}

func TestThePythonScriptPassesRuffAndMypy(t *testing.T) {
	t.Parallel()
	ruff, mypy := testneed.Program(t, []string{"ruff"}, "--version"), testneed.Program(t, []string{"mypy"}, "--version")
	w := newDemo(t)
	w.run("ssmpq", "report", "--out", "trial")
	w.run("ssmpq", "solve", "edges", "--schema", "alone")
	w.run("ssmpq", "report", "--schema", "alone", "--out", "alone")
	for _, script := range []string{"trial/analysis.py", "alone/analysis.py"} {
		w.run(ruff, "check", "--no-cache", script)
		w.run(mypy, "--disallow-untyped-defs", "--ignore-missing-imports", script)
	}
}

func TestTheCookbooksRAndPythonRun(t *testing.T) {
	t.Parallel()
	programs := map[string][]string{
		"r":      {testneed.Program(t, []string{"Rscript"}, "-e", "library(duckdb)"), "cat(nrow(high))"},
		"python": {testneed.Program(t, []string{"python3"}, "-c", "import duckdb, pandas"), "print(len(high))"},
	}
	w := newDemo(t)
	want := w.query("SELECT count(*) FROM ssmp.participants JOIN survey USING (participant_id) WHERE sgs_after > 0 AND depression >= 10")
	for _, block := range fencedBlock.FindAllStringSubmatch(manual(t)[checkout+"/docs/cookbook.md"], -1) {
		if program := programs[block[1]]; program != nil && strings.Contains(block[3], "high") {
			w.write("example", block[3]+program[1]+"\n")
			if got := strings.TrimSpace(w.run(program[0], "example")); got != want {
				t.Errorf("the %s example finds %s people, want %s", block[1], got, want)
			}
			delete(programs, block[1])
		}
	}
	if len(programs) > 0 {
		t.Errorf("the cookbook has no example for %v", programs)
	}
}

func TestScriptsRefitAwkwardColumns(t *testing.T) {
	t.Parallel()
	scripts, w := refitters(t), awkwardStudy(t)
	// Before model has run, the scripts fit the model that it would.
	w.run("ssmpq", "report", "--out", "the report's folder")
	w.run("ssmpq", "model")
	for _, r := range scripts {
		r.check(w, "the report's folder")
	}
	w.run("ssmpq", "model", "--factors", "dose", "--reference", "dose=100000",
		"--formula", "score ~ seen + arm * class + dose + fee + `=kind` + (1 | group_id:participant_id) + (1 | cluster_id)")
	w.run("ssmpq", "report")
	for _, r := range scripts {
		r.check(w, "report")
	}
	if !strings.Contains(w.text("report", "analysis.R"), lmm.Quote(awkwardScore)) {
		t.Error("analysis.R does not use the score's own name")
	}
}

func TestScriptsRunOnAPlanAlone(t *testing.T) {
	t.Parallel()
	scripts, w := refitters(t), newWorkspace(t)
	w.write("ties.csv", "src,dst\n1,2\n2,3\n3,1\n")
	w.run("ssmpq", "solve", "ties.csv")
	w.run("ssmpq", "report")
	for _, r := range scripts {
		if out := w.run(r.program, w.path("report/"+r.script)); !strings.Contains(out, "recipient") || !strings.Contains(out, "no scores yet") {
			t.Errorf("%s printed:\n%s", r.script, out)
		}
	}
}
