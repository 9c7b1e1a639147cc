package clients_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// examples joins a page's blocks of code in one language.
func examples(t *testing.T, page, fence string) (script string) {
	text := must(os.ReadFile(filepath.Join("..", page)))(t)
	for _, block := range regexp.MustCompile("(?ms)^```"+fence+"\n(.*?)^```$").FindAllSubmatch(text, -1) {
		script += string(block[1])
	}
	return script
}

// The tests of cmd/ssmpq run the manual's other examples. They only save a block that has a file's
// name, which is how one for the DuckDB shell is marked.
func TestTheManualsExamplesRunInTheirClients(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	ssmpq(t).run(t, dir, "demo")
	dir = filepath.Join(dir, "ssmpq-demo")
	write(t, dir, "ssmp.duckdb_extension", string(must(os.ReadFile(extension(t)))(t)))
	var estimates []string
	for _, client := range []struct {
		name, fence string
		program     func(testing.TB) program
	}{
		{"shell", `sql shell\.sql`, func(t testing.TB) program { return shell(t).with("-bail", "-f") }},
		{"python", "python", func(t testing.TB) program { return pythonWithPackage(t, "statsmodels") }},
		{"r", "r", func(t testing.TB) program { return rWithPackage(t, "lmerTest") }},
	} {
		t.Run(client.name, func(t *testing.T) {
			printed := ""
			for _, page := range []string{"README.md", "docs/clients.md", "docs/cookbook.md"} {
				if script := examples(t, page, client.fence); script != "" {
					write(t, dir, "example", script)
					printed += client.program(t).run(t, dir, "example")
				}
			}
			if !strings.Contains(printed, "recipient") {
				t.Errorf("the examples show no recipient:\n%s", printed)
			}
			estimates = append(estimates, regexp.MustCompile(`Exp differs by .*`).FindAllString(printed, -1)...)
			if client.name != "shell" && !strings.Contains(printed, "Exp differs by -0.") {
				t.Errorf("the model misses the demo's planted effect:\n%s", printed)
			}
		})
	}
	if len(estimates) == 2 && estimates[0] != estimates[1] {
		t.Errorf("Python and R disagree: %q", estimates)
	}
}
