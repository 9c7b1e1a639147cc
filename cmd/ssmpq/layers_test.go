package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// layers is the picture in docs/architecture.md, from the bottom up. A package may import those in
// its own folder and in the folders of a lower layer.
var layers = [][]string{
	{"internal/grid", "internal/machine", "internal/version", "internal/wording"},
	{"internal/column", "internal/notice", "solver"},
	{"internal/network", "queries", "study"},
	{"internal/schema"},
	{"internal/plan"},
	{"internal/trial"},
	{"internal/db", "extension"},
	{"sqlsrc", "plugin"},
	{"reports"},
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
		"ssmpq/internal/grid", "ssmpq/sqlsrc", "ssmpq/reports", "gonum.org/v1/plot",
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
	// Listing them shows as much as building them without cgo, which would compile all that they import again.
	steps := strings.Fields("./solver/... ./queries ./study/... ./sqlsrc/internal/datafile/... ./internal/network/... " +
		"./internal/plan/... ./internal/trial/... ./internal/notice ./internal/schema/...")
	const usingC = `{{if and .CgoFiles (not .Standard)}}{{.ImportPath}} {{end}}`
	if found := strings.TrimSpace(w.succeeds(w.program("go", append([]string{"list", "-deps", "-f", usingC}, steps...)...))); found != "" {
		t.Errorf("the steps need cgo for %s", found)
	}
}

// Only the command knows of flags. Below it, a message names a setting: see internal/notice.
func TestNothingBelowTheCommandSpellsAFlag(t *testing.T) {
	t.Parallel()
	w := workspace{t, checkout}
	flag, looked := regexp.MustCompile(`(^|[\s("'])--[a-z]{2}`), 0
	// Help and the stored comments are the command's manual, and only the command prints a grid.
	isManual := regexp.MustCompile(`^internal/(schema/|plan/settings_table|grid/)`)
	const files = `{{$dir := .ImportPath}}{{range .GoFiles}}{{$dir}}/{{.}} {{end}}`
	for path := range strings.FieldsSeq(w.succeeds(w.program("go", "list", "-f", files, "./internal/...", "./sqlsrc/...", "./plugin", "./extension", "./solver/...", "./study", "./reports/internal/folder"))) {
		path = strings.TrimPrefix(path, "ssmpq/")
		if isManual.MatchString(path) || path == "internal/notice/host.go" {
			continue
		}
		file, err := parser.ParseFile(token.NewFileSet(), w.path(path), nil, parser.SkipObjectResolution)
		w.must(err)
		for node := range ast.Preorder(file) {
			if text, isText := node.(*ast.BasicLit); isText && text.Kind == token.STRING {
				looked++
				if flag.MatchString(text.Value) {
					t.Errorf("%s spells a flag: %s", path, text.Value)
				}
			}
		}
	}
	if looked < 1000 {
		t.Errorf("only %d strings were looked at", looked)
	}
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
