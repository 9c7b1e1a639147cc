package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// layers is the picture in docs/architecture.md, from the bottom up. A package may import those in
// its own folder and in the folders of a lower layer.
var layers = [][]string{
	{"internal/grid", "internal/machine", "internal/version", "internal/wording"},
	{"internal/column", "solver"},
	{"internal/network", "queries", "study"},
	{"internal/datafile", "internal/plan"},
	{"internal/db", "extension"},
	{"sqlsrc", "plugin"},
	{"internal/trial"},
	{"reports"},
	{"internal/cli"},
	{"clients", "cmd", "tools"},
}

func layerOf(pkg string) (folder string, layer int) {
	for layer, folders := range layers {
		for _, folder := range folders {
			if strings.HasPrefix(pkg+"/", "ssmpq/"+folder+"/") {
				return folder, layer
			}
		}
	}
	return "", -1
}

func TestPackagesImportOnlyDownwards(t *testing.T) {
	t.Parallel()
	w := workspace{t, checkout}
	for line := range strings.Lines(w.succeeds(w.program("go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "./..."))) {
		packages := strings.Fields(line)
		folder, layer := layerOf(packages[0])
		if layer < 0 {
			t.Errorf("%s is in no layer", packages[0])
		}
		for _, imported := range packages[1:] {
			if other, otherLayer := layerOf(imported); other != folder && otherLayer >= layer {
				t.Errorf("%s imports %s, which is not below it", packages[0], imported)
			}
		}
	}
}

func TestTheCoreCarriesNothingThatItDoesNotNeed(t *testing.T) {
	t.Parallel()
	w := workspace{t, checkout}
	duckDB := []string{"github.com/duckdb/", "database/sql"}
	forPeople := []string{
		"ssmpq/sqlsrc/internal/datafile", "ssmpq/internal/grid", "ssmpq/sqlsrc", "ssmpq/reports", "gonum.org/v1/plot",
		"github.com/xuri/", "github.com/olekukonko/", "github.com/peterh/liner", "github.com/spf13/",
	}
	for part, forbidden := range map[string][]string{
		"./solver/... ./study/... ./queries ./internal/plan/... ./extension": slices.Concat(duckDB, forPeople),
		"./plugin": forPeople,
	} {
		dependencies := "\n" + w.succeeds(w.program("go", append([]string{"list", "-deps"}, strings.Fields(part)...)...))
		for _, other := range forbidden {
			if strings.Contains(dependencies, "\n"+other) {
				t.Errorf("%s depends on %s", part, other)
			}
		}
	}
	withoutC := w.program("go", "build", "./solver/...", "./queries", "./study/...", "./internal/plan/...", "./internal/datafile/...")
	withoutC.Env = append(os.Environ(), "CGO_ENABLED=0")
	w.succeeds(withoutC)
}

func TestTheArchitectureNamesEveryFolder(t *testing.T) {
	w := workspace{t, checkout}
	const mostInternalFolders = 12
	if folders, _ := filepath.Glob(w.path("internal/*")); len(folders) > mostInternalFolders {
		t.Errorf("internal has %d folders side by side: nest some", len(folders))
	}
	manual := string(w.read("docs/architecture.md"))
	for pkg := range strings.FieldsSeq(w.succeeds(w.program("go", "list", "./..."))) {
		if name := filepath.Base(pkg); !strings.Contains(manual, "`"+name+"`") && !strings.Contains(manual, "/"+name+"`") {
			t.Errorf("docs/architecture.md does not name %s", pkg)
		}
	}
}
