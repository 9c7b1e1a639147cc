package clients_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// examples joins a page's blocks of code in one language.
func examples(t *testing.T, page, fence string) (script string) {
	text := must(os.ReadFile(page))(t)
	for _, block := range regexp.MustCompile("(?ms)^```"+fence+"\n(.*?)^```$").FindAllSubmatch(text, -1) {
		script += string(block[1])
	}
	return script
}

// The tests of cmd/ssmpq run the manual's other examples. They only save a block that has a file's
// name, which is how one for the DuckDB shell is marked.
func TestTheManualsExamplesRunInTheirClients(t *testing.T) {
	t.Parallel()
	shell := shell(t).with("-bail", "-f") // which comes first, since it makes a file for the others
	dir := t.TempDir()
	ssmpq(t).run(t, dir, "demo")
	dir = filepath.Join(dir, "ssmpq-demo")
	write(t, dir, "ssmp.duckdb_extension", string(must(os.ReadFile(extension(t)))(t)))
	runAll := func(t *testing.T, client program, fence string) (printed string) {
		for _, page := range []string{"README.md", "docs/clients.md", "docs/cookbook.md", "docs/cookbook-clients.md"} {
			if script := examples(t, filepath.Join("..", page), fence); script != "" {
				write(t, dir, "example", script)
				printed += client.run(t, dir, "example")
			}
		}
		return printed
	}

	if printed := runAll(t, shell, `sql shell\.sql`); !strings.Contains(printed, "\n4|385|279|true\n") {
		t.Errorf("the sweep misses the demo's plan:\n%s", printed)
	}
	estimate := regexp.MustCompile(`Exp differs by -0\..*|goes with -?\d.*`)
	var inPython, inR []string
	t.Run("python", func(t *testing.T) {
		inPython = estimate.FindAllString(runAll(t, pythonWithPackage(t, "statsmodels"), "python"), -1)
		ssmpq(t).run(t, dir, "report", "--db", "panel-python.duckdb", "--strict")
	})
	t.Run("r", func(t *testing.T) {
		inR = estimate.FindAllString(runAll(t, rWithPackage(t, "lmerTest", "igraph"), "r"), -1)
		ssmpq(t).run(t, dir, "report", "--db", "panel-r.duckdb", "--strict")
		must(os.Stat(filepath.Join(dir, "class.pdf")))(t)
		if len(inR) == 0 || (inPython != nil && !slices.Equal(inPython, inR)) {
			t.Errorf("Python's models give %q, and R's %q", inPython, inR)
		}
	})
}
