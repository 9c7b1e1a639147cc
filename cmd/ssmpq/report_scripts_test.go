package main

import (
	"math"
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
		{testneed.Program(t, []string{"python3", "/usr/bin/python3"}, "-c", "import statsmodels"), "analysis.py", 0.25},
	}
}

var (
	printedEffect = regexp.MustCompile(`(?m)^(\S.*?) +(-?\d\S*) +(\d\S*)(?: +-?\d\S*){3}$`)
	printedAlias  = regexp.MustCompile(`(?m)^(column_\d+) is '(.*)'$`)
	pythonLevel   = regexp.MustCompile(`\[T\.(.*?)\]`)
)

// termKey is the same for a term as lme4 and as statsmodels name it.
func termKey(term string) string {
	parts := strings.Split(strings.ToLower(strings.NewReplacer("`", "", "(", "", ")", "").Replace(pythonLevel.ReplaceAllString(term, "$1"))), ":")
	slices.Sort(parts)
	return strings.Join(parts, ":")
}

// check runs the script from another folder, and compares each estimate that it prints with the table effects.
func (r refitter) check(w workspace, report string) {
	w.Helper()
	out := newWorkspace(w.T).run(r.program, w.path(report+"/"+r.script))
	for _, alias := range printedAlias.FindAllStringSubmatch(out, -1) {
		out = strings.ReplaceAll(out, alias[1], alias[2])
	}
	printed := map[string][][]string{}
	for _, found := range printedEffect.FindAllStringSubmatch(out, -1) {
		printed[termKey(found[1])] = append(printed[termKey(found[1])], found[2:])
	}
	effects := w.rows("SELECT term, estimate, std_error FROM ssmp.effects ORDER BY rowid")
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

func TestScriptsRefitTheDemo(t *testing.T) {
	t.Parallel()
	scripts, w := refitters(t), newDemo(t)
	for _, r := range scripts {
		r.check(w, "report")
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
