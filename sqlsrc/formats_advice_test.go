package sqlsrc

import (
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"ssmpq/internal/machine/testneed"
)

// The advice that is left out of this test is to use the menus of a program such as Excel, Gephi or MATLAB.
func TestTheAdviceForARefusedFormatGivesTheNetwork(t *testing.T) {
	python := testneed.Program(t, []string{"python3"}, "-c", "import pyreadstat, pyarrow, networkx, igraph")
	r := testneed.Program(t, []string{"Rscript"}, "-e", "library(haven); library(arrow)")
	testneed.Program(t, []string{"sqlite3"}, "-version")
	run := func(t *testing.T, command ...string) {
		t.Helper()
		if out, err := exec.CommandContext(t.Context(), command[0], command[1:]...).CombinedOutput(); err != nil {
			t.Fatalf("%q: %v\n%s", command, err, out)
		}
	}
	runWriter(t, python, "refused.py")
	run(t, r, "-e", `people <- read.csv("data.csv"); saveRDS(people, "in.rds"); save(people, file = "in.RData"); haven::write_sas(people, "in.sas7bdat")`)
	must(t, os.Remove("data.csv"))

	db := openDB(t)
	recipe, result := regexp.MustCompile(`(in R|in Python|table) with (.*)|unpack it`), regexp.MustCompile(`data\.\w+`)
	for _, extension := range strings.Fields("por sas7bdat dta rds RData feather sqlite gml gexf tgz") {
		t.Run(extension, func(t *testing.T) {
			file := "in." + extension
			_, refusal := ReadStudy(t.Context(), db, Spec{Source: file})
			if refusal == nil || !recipe.MatchString(refusal.Error()) {
				t.Fatalf("want a refusal with a recipe, got %v", refusal)
			}
			advice := recipe.FindStringSubmatch(refusal.Error())
			code := strings.ReplaceAll(advice[2], "FILE", `"`+file+`"`)
			command := map[string][]string{"in R": {r, "-e", code}, "in Python": {python, "-c", code}, "table": {"sh", "-c", code}}[advice[1]]
			if command == nil {
				command, code = []string{"tar", "xzf", file}, "data.csv"
			}
			run(t, command...)
			converted := result.FindString(code)
			defer os.Remove(converted)
			n, err := ReadStudy(t.Context(), db, Spec{Source: converted})
			must(t, err)
			if got := outline(n.People, n.Graph); got != triangle+" 4" {
				t.Errorf("%s gives %q", converted, got)
			}
		})
	}
}
